//! Turns rules into nodes, removing left recursion by the left-corner transform (Rosenkrantz and
//! Lewis, 1970), applied only among rules that are left-recursive together.
//!
//! For such a rule A, the node A/B finishes an A once a B has been matched at its start:
//!
//! - A → β A/B, for each B → β that does not start with one of those rules;
//! - A/B → γ A/C, for each C → B γ;
//! - A/A → ε.
//!
//! For direct left recursion, that is the textbook's A → β A' and A' → α A' | ε.

use super::{Branch, MAX_STEPS, Node, NodeId, Plan, Rewriting, Role, Step, TooLarge};
use crate::analysis::Useful;
use crate::analysis::graph::Graph;
use crate::id::IdVec;
use crate::model::{Grammar, ProductionId, RuleId, RuleKind, Symbol};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Rules that are left-recursive together.
struct Family {
    members: Vec<RuleId>,
    /// Their productions in written order, by the member that each starts with.
    by_corner: BTreeMap<Option<RuleId>, Vec<ProductionId>>,
}

impl Family {
    fn new(grammar: &Grammar, useful: &Useful, members: Vec<RuleId>) -> Self {
        let is_member: BTreeSet<_> = members.iter().copied().collect();
        let mut productions: Vec<_> = members.iter().flat_map(|&member| &useful.productions[member]).copied().collect();
        productions.sort_by_key(|&id| (grammar.productions[id].alternative, id));
        let mut by_corner = BTreeMap::<_, Vec<_>>::new();
        for id in productions {
            let first = grammar.productions[id].symbols.first().and_then(|symbol| symbol.rule());
            by_corner.entry(first.filter(|first| is_member.contains(first))).or_default().push(id);
        }
        Self { members, by_corner }
    }
}

struct Remover<'a> {
    grammar: &'a Grammar,
    useful: Useful,
    /// The family of each left-recursive rule.
    families: IdVec<RuleId, Option<Rc<Family>>>,
    wholly_greedy: IdVec<RuleId, bool>,
    /// The nodes made so far, by the rule that they finish and the rule that they go on from.
    nodes: BTreeMap<(RuleId, Option<RuleId>), NodeId>,
    plan: Plan,
}

pub(super) fn remove(grammar: &Grammar, rewriting: Rewriting) -> Result<Plan, TooLarge> {
    let useful = Useful::new(grammar);
    let corners = |(rule, productions): (RuleId, &Vec<ProductionId>)| {
        let firsts = productions.iter().filter_map(|&id| grammar.productions[id].symbols.first()?.rule());
        let is_repetition = grammar.rules[rule].kind == RuleKind::Repetition;
        firsts.filter(|&first| rewriting != Rewriting::AsWritten || (is_repetition && first == rule)).collect()
    };
    let graph: Graph<RuleId> = useful.productions.entries().map(corners).collect();
    let mut families = IdVec::filled(None, grammar.rules.len());
    for component in graph.components().into_iter().filter(|component| graph.is_cyclic(component)) {
        let family = Rc::new(Family::new(grammar, &useful, component));
        for &rule in &family.members {
            families[rule] = Some(Rc::clone(&family));
        }
    }
    let wholly_greedy = wholly_greedy(grammar);
    let mut remover =
        Remover { grammar, useful, families, wholly_greedy, nodes: BTreeMap::new(), plan: Plan::default() };
    remover.plan.entries = grammar.entries.iter().map(|&entry| remover.node(entry, None)).collect();
    let (mut next, mut steps) = (NodeId(0), 0);
    while next < remover.plan.nodes.next_id() {
        let branches = remover.branches(next);
        steps += branches.iter().map(Vec::len).sum::<usize>();
        if steps > MAX_STEPS {
            return Err(TooLarge);
        }
        let node = &mut remover.plan.nodes[next];
        node.branches = branches;
        if node.role == Role::Rule {
            let members = remover.families[node.rule].iter().flat_map(|family| &family.members);
            node.opens = members.copied().chain([node.rule]).collect();
        }
        next.0 += 1;
    }
    Ok(remover.plan)
}

/// The helpers that are used only inside `#[greedy]` alternatives.
fn wholly_greedy(grammar: &Grammar) -> IdVec<RuleId, bool> {
    let mut plain_uses = Graph::unconnected(grammar.rules.len());
    for production in grammar.productions.iter() {
        let uses = production.symbols.iter().enumerate().filter(|&(position, _)| !production.is_greedy_at(position));
        plain_uses[production.rule].extend(uses.filter_map(|(_, symbol)| symbol.rule()));
    }
    let plain = plain_uses.reachable(grammar.rules.ids().filter(|&rule| !grammar.rules[rule].kind.is_helper()));
    plain.iter().map(|plain| !plain).collect()
}

impl Remover<'_> {
    fn node(&mut self, rule: RuleId, after: Option<RuleId>) -> NodeId {
        *self.nodes.entry((rule, after)).or_insert_with(|| {
            let role = if after.is_some() { Role::Loop } else { Role::Rule };
            self.plan.nodes.push(Node {
                role,
                opens: Vec::new(),
                rule,
                inherits: after.map(Symbol::Rule).into_iter().collect(),
                branches: Vec::new(),
            })
        })
    }

    fn branches(&mut self, id: NodeId) -> Vec<Branch> {
        let (rule, after) =
            (self.plan.nodes[id].rule, self.plan.nodes[id].inherits.first().and_then(|symbol| symbol.rule()));
        let Some(family) = self.families[rule].clone() else {
            let productions = self.useful.productions[rule].clone();
            return productions.into_iter().map(|production| self.steps(production, 0)).collect();
        };
        let mut branches = Vec::new();
        for &id in family.by_corner.get(&after).into_iter().flatten() {
            let mut steps = self.steps(id, usize::from(after.is_some()));
            steps.push(Step::call(self.node(rule, Some(self.grammar.productions[id].rule))));
            branches.push(steps);
        }
        branches.extend((after == Some(rule)).then(Vec::new));
        branches
    }

    /// The steps of a production, from position `from` on.
    fn steps(&mut self, id: ProductionId, from: usize) -> Branch {
        let production = &self.grammar.productions[id];
        let step = |(position, &symbol): (usize, &Symbol)| {
            let greedy = production.is_greedy_at(position) || self.wholly_greedy[production.rule];
            match symbol {
                Symbol::Terminal(terminal) => Step::Take { terminal, greedy },
                Symbol::Rule(rule) => Step::Call { node: self.node(rule, None), greedy },
            }
        };
        production.symbols.iter().enumerate().skip(from).map(step).chain([Step::Reduce(id)]).collect()
    }
}
