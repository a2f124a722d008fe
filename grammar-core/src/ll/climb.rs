//! Precedence climbing, worked out ahead of time.
//!
//! Whether the loop of an operand goes round on `*` depends on the production that waits for the
//! operand. That is the choice which an LR parser settles by precedence, and it is settled here the
//! same way. A *context* holds the verdicts that a caller imposes; it is the "minimum precedence"
//! argument of precedence climbing. A *variant* is a node in one context.

use super::always_follow::always_follow;
use super::{MAX_STEPS, NodeId, Plan, Starts, Step, TooLarge};
use crate::id::{IdVec, ids};
use crate::model::{Grammar, ProductionId, RuleId, TerminalId, TerminalSet, Verdict};
use std::collections::BTreeMap;

ids! {
    /// A set of verdicts. A greater one lets fewer operators through.
    pub struct ContextId;
    /// A [`Variant`].
    pub struct VariantId;
}

impl ContextId {
    /// No verdict on anything.
    pub const FREE: Self = Self(0);
}

/// What precedence says about a choice between reducing and taking a token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Ruling {
    Settled(Verdict),
    /// LR(1) settles it in some places and finds no conflict in others. A top-down parser cannot
    /// tell those places apart, so it must not guess.
    Varies,
}

pub(super) type Context = BTreeMap<TerminalId, Ruling>;

/// A node in a context.
#[derive(Clone, Debug)]
pub struct Variant {
    /// The node.
    pub node: NodeId,
    /// The context.
    pub context: ContextId,
    /// For each step of each branch, the variant that it calls.
    pub callees: Vec<Vec<Option<VariantId>>>,
}

/// Rules on choices between reducing and taking a token.
pub(super) struct Judge {
    /// For each rule, the terminals that can follow it wherever it is used.
    always_follow: IdVec<RuleId, TerminalSet>,
}

pub(super) struct Climbing {
    pub judge: Judge,
    pub contexts: IdVec<ContextId, Context>,
    /// The variants that can be reached. The entry rules' come first.
    pub variants: IdVec<VariantId, Variant>,
}

impl Judge {
    /// The ruling on taking `terminal` where one of `reductions` could come first instead.
    pub fn rule(&self, grammar: &Grammar, reductions: &[ProductionId], terminal: TerminalId) -> Option<Ruling> {
        let ruling = |&id: &ProductionId| {
            Some(match grammar.verdict(id, terminal)? {
                Verdict::End | Verdict::Forbid
                    if !self.always_follow[grammar.productions[id].rule].contains(terminal) =>
                {
                    Ruling::Varies
                }
                verdict => Ruling::Settled(verdict),
            })
        };
        let mut rulings = reductions.iter().map(ruling);
        let first = rulings.next()?;
        let takes = |ruling| matches!(ruling, None | Some(Ruling::Settled(Verdict::Take)));
        rulings.fold(first, |so_far, ruling| match () {
            () if so_far == ruling => so_far,
            () if takes(so_far) && takes(ruling) => None,
            () => Some(Ruling::Varies),
        })
    }
}

pub(super) fn specialise(grammar: &Grammar, plan: &Plan, starts: &Starts) -> Result<Climbing, TooLarge> {
    let judge = Judge { always_follow: always_follow(grammar) };
    // A call in tail position passes its own context on. Any other has a reduction after it.
    let context_for = |callee: NodeId, rest: &[Step]| {
        let operators = starts.trails[callee].iter().filter(|&terminal| grammar.terminals[terminal].level.is_some());
        let mut reductions = None;
        let mut ruling =
            |terminal| judge.rule(grammar, reductions.get_or_insert_with(|| starts.of(rest).reductions), terminal);
        operators.filter_map(|terminal| Some((terminal, ruling(terminal)?))).collect::<Context>()
    };
    let mut numbers = BTreeMap::from([(Context::new(), 0)]);
    // The number of the context at each call, which is the same in every variant of the caller.
    let mut at_calls = BTreeMap::new();
    let mut keys: IdVec<VariantId, (NodeId, usize)> = plan.entries.iter().map(|&entry| (entry, 0)).collect();
    let mut known: BTreeMap<_, _> = keys.entries().map(|(id, &key)| (key, id)).collect();
    let (mut variants, mut steps) = (Vec::new(), 0);
    while let Some(&(node, context)) = keys.get(variants.len()) {
        let mut callees = Vec::new();
        for (index, branch) in plan.nodes[node].branches.iter().enumerate() {
            let callee = |(position, step): (usize, &Step)| {
                let (callee, rest) = (step.callee()?, &branch[position + 1..]);
                let context = match rest {
                    _ if starts.trails[callee].is_empty() => 0,
                    [] => context,
                    _ => *at_calls.entry((node, index, position)).or_insert_with(|| {
                        let next = numbers.len();
                        *numbers.entry(context_for(callee, rest)).or_insert(next)
                    }),
                };
                Some(*known.entry((callee, context)).or_insert_with(|| keys.push((callee, context))))
            };
            callees.push(branch.iter().enumerate().map(callee).collect());
            steps += branch.len() + 1;
        }
        if steps > MAX_STEPS {
            return Err(TooLarge);
        }
        variants.push((node, context, callees));
    }

    // In this order, the contexts that let an operator through are mostly all those up to some number.
    let mut contexts: Vec<_> = numbers.into_iter().collect();
    contexts.sort_by_cached_key(|(context, number)| {
        let count = |verdict| context.values().filter(|&&ruling| ruling == Ruling::Settled(verdict)).count();
        (count(Verdict::End) + count(Verdict::Forbid), count(Verdict::End), *number)
    });
    let ids: BTreeMap<_, _> = contexts.iter().zip(0..).map(|(&(_, number), id)| (number, ContextId(id))).collect();
    let variant = |(node, number, callees)| Variant { node, context: ids[&number], callees };
    Ok(Climbing {
        variants: variants.into_iter().map(variant).collect(),
        contexts: contexts.into_iter().map(|(context, _)| context).collect(),
        judge,
    })
}
