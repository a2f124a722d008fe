//! The LL(1) table, from FIRST and FOLLOW.

use super::climb::{Climbing, Context, Judge, Ruling};
use super::{Plan, Start, Starts, Variant, VariantId};
use crate::analysis::graph::Graph;
use crate::id::{Id, IdVec};
use crate::model::{Grammar, TerminalId, TerminalSet, Verdict};

/// One row of the table.
#[derive(Clone)]
pub struct Decision {
    /// For each branch, the terminals that select it. They overlap only where there is a [`Conflict`].
    pub selectors: Vec<TerminalSet>,
    /// The terminals that `nonassoc` makes errors.
    pub forbidden: TerminalSet,
    /// The terminals that can follow the variant.
    pub follow: TerminalSet,
    /// The branch to take on any other terminal: the only one, or one that can match nothing.
    pub default: Option<usize>,
}

/// A cell with several branches.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Its row.
    pub variant: VariantId,
    /// Its column.
    pub terminal: TerminalId,
    /// The branches, in order.
    pub branches: Vec<usize>,
}

/// A rewritten grammar and its table.
pub struct Table {
    /// The rewritten grammar.
    pub plan: Plan,
    /// How its nodes start.
    pub starts: Starts,
    /// The table's rows. Entry rule number `n` starts at variant `n`.
    pub variants: IdVec<VariantId, Variant>,
    /// What each row holds.
    pub decisions: IdVec<VariantId, Decision>,
    /// The cells with several branches.
    pub conflicts: Vec<Conflict>,
}

/// What can come after each variant.
struct Follows {
    all: IdVec<VariantId, TerminalSet>,
    /// What can come after it, other than by ending a part of a `#[greedy]` alternative.
    open: IdVec<VariantId, TerminalSet>,
    /// What can be taken after it with no reduction between, which precedence has no say in.
    direct: IdVec<VariantId, TerminalSet>,
}

fn follows(grammar: &Grammar, plan: &Plan, starts: &Starts, variants: &IdVec<VariantId, Variant>) -> Follows {
    let empty = IdVec::filled(grammar.empty_set(), variants.len());
    let mut follows = Follows { all: empty.clone(), open: empty.clone(), direct: empty };
    let [mut all, mut open, mut direct] = [(); 3].map(|()| Graph::unconnected(variants.len()));
    for entry in (0..plan.entries.len()).map(VariantId::new) {
        follows.all[entry].insert(TerminalId::END);
        follows.open[entry].insert(TerminalId::END);
    }
    for (caller, variant) in variants.entries() {
        for (branch, callees) in plan.nodes[variant.node].branches.iter().zip(&variant.callees) {
            for ((step, &callee), rest) in branch.iter().zip(callees).zip(starts.after_each(branch)) {
                let Some(callee) = callee else { continue };
                follows.all[callee].add(&rest.first);
                all[callee].extend(rest.nullable.then_some(caller));
                follows.direct[callee].add(&rest.direct);
                direct[callee].extend(rest.transparent.then_some(caller));
                if !step.is_greedy() {
                    follows.open[callee].add(&rest.first);
                    open[callee].extend(rest.nullable.then_some(caller));
                }
            }
        }
    }
    all.propagate(&mut follows.all);
    open.propagate(&mut follows.open);
    direct.propagate(&mut follows.direct);
    follows
}

pub(super) fn decide(grammar: &Grammar, plan: Plan, starts: Starts, climbing: Climbing) -> Table {
    let Climbing { judge, contexts, variants } = climbing;
    let follows = follows(grammar, &plan, &starts, &variants);
    let (mut decisions, mut conflicts) = (IdVec::default(), Vec::new());
    for (id, variant) in variants.entries() {
        let branches: Vec<_> = plan.nodes[variant.node].branches.iter().map(|branch| starts.of(branch)).collect();
        let (mut seen, mut contested) = (grammar.empty_set(), grammar.empty_set());
        let mut selectors = Vec::new();
        for start in &branches {
            let mut selector = start.first.clone();
            if start.nullable {
                selector.add(&follows.all[id]);
            }
            contested.add(&seen.intersection(&selector));
            seen.add(&selector);
            selectors.push(selector);
        }
        let row = Row {
            grammar,
            judge: &judge,
            branches: &branches,
            context: &contexts[variant.context],
            open: &follows.open[id],
            direct: &follows.direct[id],
        };
        let mut forbidden = grammar.empty_set();
        for terminal in contested.iter() {
            let contenders: Vec<_> = (0..branches.len()).filter(|&index| selectors[index].contains(terminal)).collect();
            let winners = row.settle(terminal, contenders.clone());
            contenders
                .iter()
                .filter(|index| !winners.contains(index))
                .for_each(|&index| selectors[index].remove(terminal));
            match winners.len() {
                0 => forbidden.insert(terminal),
                1 => {}
                _ => conflicts.push(Conflict { variant: id, terminal, branches: winners }),
            }
        }
        let default = branches.iter().position(|start| start.nullable || branches.len() == 1);
        decisions.push(Decision { selectors, forbidden, follow: follows.all[id].clone(), default });
    }
    Table { plan, starts, variants, decisions, conflicts }
}

struct Row<'a> {
    grammar: &'a Grammar,
    judge: &'a Judge,
    branches: &'a [Start],
    context: &'a Context,
    open: &'a TerminalSet,
    direct: &'a TerminalSet,
}

impl Row<'_> {
    /// The branches that are left once precedence and `#[greedy]` have had their say.
    fn settle(&self, terminal: TerminalId, mut contenders: Vec<usize>) -> Vec<usize> {
        let takes = |&index: &usize| self.branches[index].direct.contains(terminal);
        let takers: Vec<_> = contenders.iter().copied().filter(takes).collect();
        if !takers.is_empty() {
            for rival in contenders.clone().into_iter().filter(|index| !takes(index)) {
                match self.ruling(rival, terminal) {
                    Some(Ruling::Settled(Verdict::Take)) => contenders.retain(|&index| index != rival),
                    Some(Ruling::Settled(Verdict::End)) => {
                        return contenders.into_iter().filter(|index| !takes(index)).collect();
                    }
                    Some(Ruling::Settled(Verdict::Forbid)) => return Vec::new(),
                    Some(Ruling::Varies) => return contenders,
                    None => {}
                }
            }
        }
        let is_greedy = |&index: &usize| self.branches[index].greedy.contains(terminal);
        let starts_with_it = |&index: &usize| self.branches[index].first.contains(terminal);
        // A branch that would take the token at once is never the one that `#[greedy]` ends.
        let greedy_wins =
            if takers.is_empty() { contenders.iter().any(is_greedy) } else { takers.iter().any(is_greedy) };
        if greedy_wins {
            contenders.retain(|index| if takers.is_empty() { is_greedy(index) } else { takes(index) });
        } else if !self.open.contains(terminal) && contenders.iter().any(starts_with_it) {
            contenders.retain(starts_with_it);
        }
        contenders
    }

    /// What precedence says about taking `terminal` rather than going into a branch that would not at once.
    fn ruling(&self, branch: usize, terminal: TerminalId) -> Option<Ruling> {
        let start = &self.branches[branch];
        if !start.transparent {
            return self.judge.rule(self.grammar, &start.reductions, terminal);
        }
        let is_only_an_exit = start.reductions.is_empty() && !self.direct.contains(terminal);
        if is_only_an_exit { self.context.get(&terminal).copied() } else { Some(Ruling::Varies) }
    }
}
