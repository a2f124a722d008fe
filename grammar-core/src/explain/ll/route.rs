//! The shortest input that leads to a conflict, by Dijkstra's algorithm over calls.

use crate::analysis::Shortest;
use crate::id::Id;
use crate::ll::{Conflict, Table, VariantId, symbols};
use crate::model::{AlternativeId, Grammar, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// A way to a conflict.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Route {
    /// What is matched on the way, in the rewritten grammar's symbols.
    pub prefix: Vec<Symbol>,
    /// The alternative in which the conflict's token follows.
    pub follower: Option<AlternativeId>,
    /// The alternatives that are under way, innermost last.
    pub callers: Vec<AlternativeId>,
}

pub(super) struct Router<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    rewritten: Grammar,
    shortest: Shortest,
}

/// The first place that `is_goal` accepts, and the way there. `onward` gives what lies beyond a place.
fn nearest<P: Ord + Copy>(
    shortest: &Shortest,
    starts: impl Iterator<Item = P>,
    is_goal: impl Fn(P) -> bool,
    onward: impl Fn(P, &Route) -> Vec<(P, Route)>,
) -> Route {
    let mut pending: BinaryHeap<_> = starts.map(|start| Reverse((0, start, Route::default()))).collect();
    let mut seen = BTreeSet::new();
    while let Some(Reverse((_, place, route))) = pending.pop() {
        if is_goal(place) {
            return route;
        }
        if seen.insert(place) {
            let new = onward(place, &route).into_iter().filter(|(next, _)| !seen.contains(next));
            pending.extend(new.map(|(next, route)| Reverse((shortest.len(&route.prefix), next, route))));
        }
    }
    Route::default()
}

/// The symbols of the shortest input after which `goal` is expected.
pub(super) fn prefix_of_rule(grammar: &Grammar, shortest: &Shortest, goal: RuleId) -> Vec<Symbol> {
    let onward = |rule, route: &Route| {
        let mut next = Vec::new();
        for symbols in grammar.productions_of(rule).map(|production| &production.symbols) {
            let way = |position| Route { prefix: [&route.prefix, &symbols[..position]].concat(), ..Route::default() };
            next.extend(
                symbols.iter().enumerate().filter_map(|(position, symbol)| Some((symbol.rule()?, way(position)))),
            );
        }
        next
    };
    nearest(shortest, grammar.entries.iter().copied(), |rule| rule == goal, onward).prefix
}

impl<'a> Router<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let rewritten = table.plan.to_grammar(grammar);
        Self { grammar, table, shortest: Shortest::new(&rewritten), rewritten }
    }

    pub fn sentence(&self, symbols: &[Symbol]) -> impl Iterator<Item = TerminalId> {
        self.shortest.sentence(&self.rewritten, symbols)
    }

    /// How many tokens come before the conflict.
    pub fn len(&self, route: &Route) -> usize {
        self.shortest.len(&route.prefix)
    }

    /// Whether some branch is in the conflict only because of what follows the node.
    pub fn needs_follow(&self, conflict: &Conflict) -> bool {
        let branches = &self.table.plan.nodes[self.table.variants[conflict.variant].node].branches;
        conflict
            .branches
            .iter()
            .any(|&branch| !self.table.starts.of(&branches[branch]).first.contains(conflict.terminal))
    }

    /// With `followed`, the way must be one on which the conflict's token can follow its node.
    pub fn route(&self, conflict: &Conflict, followed: bool) -> Route {
        let Table { plan, starts, variants, .. } = self.table;
        let onward = |(id, follows): (VariantId, bool), route: &Route| {
            let mut next = Vec::new();
            for (branch, callees) in plan.nodes[variants[id].node].branches.iter().zip(&variants[id].callees) {
                for (position, callee) in
                    callees.iter().enumerate().filter_map(|(position, callee)| Some((position, (*callee)?)))
                {
                    let owner = |from: usize| {
                        plan.owner(self.grammar, &branch[from..]).map(|id| self.grammar.productions[id].alternative)
                    };
                    let rest = starts.of(&branch[position + 1..]);
                    let mut route = route.clone();
                    route.prefix.extend(symbols(&branch[..position]));
                    if position + 1 < branch.len() {
                        route.callers.extend(owner(position));
                    }
                    let is_here = followed && rest.first.contains(conflict.terminal);
                    if is_here {
                        route.follower = owner(position);
                    }
                    next.push(((callee, is_here || (follows && rest.nullable)), route));
                }
            }
            next
        };
        let entries = (0..plan.entries.len())
            .map(|entry| (VariantId::new(entry), followed && conflict.terminal == TerminalId::END));
        nearest(&self.shortest, entries, |place| place == (conflict.variant, followed), onward)
    }
}
