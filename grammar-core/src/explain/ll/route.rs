//! The shortest input that leads to a conflict, by Dijkstra's algorithm over calls.

use crate::analysis::Shortest;
use crate::budget::Budget;
use crate::id::Id;
use crate::ll::{Conflict, NodeId, Step, Table, VariantId, symbols};
use crate::model::{AlternativeId, Grammar, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// A way to a conflict.
#[derive(Default)]
pub(super) struct Route {
    /// What is matched on the way, in the rewritten grammar's symbols.
    pub prefix: Vec<Symbol>,
    /// The alternative in which the conflict's token follows.
    pub follower: Option<AlternativeId>,
    /// The innermost alternative that is under way, and has more to match.
    pub caller: Option<AlternativeId>,
}

/// A variant, and whether the token that is sought can follow it there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    variant: VariantId,
    is_followed: bool,
}

/// A step of a branch that calls another variant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Call {
    from: Place,
    branch: usize,
    position: usize,
}

pub(super) struct Router<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    rewritten: Grammar,
    shortest: Shortest,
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
        let starts_with_it = |&branch: &usize| {
            self.table.starts.of(self.steps(conflict.variant, branch)).first.contains(conflict.terminal)
        };
        !conflict.branches.iter().all(starts_with_it)
    }

    /// The way to `node`, unless `budget` runs out.
    pub fn to_node(&self, node: NodeId, budget: &Budget) -> Option<Route> {
        self.search(None, |place| self.table.variants[place.variant].node == node, budget)
    }

    /// With `followed`, the way must be one on which the conflict's token can follow its node.
    pub fn to_conflict(&self, conflict: &Conflict, followed: bool, budget: &Budget) -> Option<Route> {
        let goal = Place { variant: conflict.variant, is_followed: followed };
        self.search(followed.then_some(conflict.terminal), |place| place == goal, budget)
    }

    fn steps(&self, variant: VariantId, branch: usize) -> &'a [Step] {
        &self.table.plan.nodes[self.table.variants[variant].node].branches[branch]
    }

    fn search(&self, next: Option<TerminalId>, is_goal: impl Fn(Place) -> bool, budget: &Budget) -> Option<Route> {
        let entries = (0..self.table.plan.entries.len()).map(VariantId::new);
        let start = |variant| Reverse((0, Place { variant, is_followed: next == Some(TerminalId::END) }, None));
        let mut pending: BinaryHeap<_> = entries.map(start).collect();
        let mut ways_in = BTreeMap::<Place, Option<Call>>::new();
        while let Some(Reverse((distance, from, way_in))) = pending.pop() {
            if ways_in.contains_key(&from) {
                continue;
            }
            ways_in.insert(from, way_in);
            if is_goal(from) {
                let calls: Vec<_> = std::iter::successors(way_in, |call| ways_in[&call.from]).collect();
                return Some(self.route(&calls, next));
            }
            for (branch, callees) in self.table.variants[from.variant].callees.iter().enumerate() {
                let (steps, mut distance) = (self.steps(from.variant, branch), distance);
                budget.spend(2 * steps.len()).ok()?;
                let followed = self.followed(steps, next, from.is_followed);
                for (position, &callee) in callees.iter().enumerate() {
                    if let Some(variant) = callee {
                        let (call, is_followed) = (Call { from, branch, position }, followed[position]);
                        pending.push(Reverse((distance, Place { variant, is_followed }, Some(call))));
                    }
                    distance = (distance + self.len_of(steps[position])).min(Shortest::NEVER);
                }
            }
        }
        Some(Route::default())
    }

    /// For each of `steps`, whether `next` can come after it. `at_end` says whether it can come after them all.
    fn followed(&self, steps: &[Step], next: Option<TerminalId>, at_end: bool) -> Vec<bool> {
        let mut followed = vec![false; steps.len()];
        let Some(next) = next else { return followed };
        let mut can_come = at_end;
        for (position, &step) in steps.iter().enumerate().rev() {
            followed[position] = can_come;
            can_come = match step {
                Step::Take { terminal, .. } => terminal == next,
                Step::Call { node, .. } => {
                    let start = &self.table.starts.nodes[node];
                    start.first.contains(next) || (start.nullable && can_come)
                }
                Step::Reduce(_) => can_come,
            };
        }
        followed
    }

    fn len_of(&self, step: Step) -> usize {
        match step {
            Step::Take { terminal, .. } => self.shortest.len_of(Symbol::Terminal(terminal)),
            Step::Call { node, .. } => self.shortest.len_of(Symbol::Rule(RuleId::new(node.index()))),
            Step::Reduce(_) => 0,
        }
    }

    /// The route that makes `calls`, which are innermost first.
    fn route(&self, calls: &[Call], next: Option<TerminalId>) -> Route {
        let split = |call: &Call| self.steps(call.from.variant, call.branch).split_at(call.position);
        let owner = |call: &Call| {
            let production = self.table.plan.owner(self.grammar, split(call).1)?;
            Some(self.grammar.productions[production].alternative)
        };
        let is_followed_here =
            |call: &&Call| next.is_some_and(|next| self.table.starts.of(&split(call).1[1..]).first.contains(next));
        Route {
            prefix: calls.iter().rev().flat_map(|call| symbols(split(call).0)).collect(),
            follower: calls.iter().find(is_followed_here).and_then(owner),
            caller: calls.iter().filter(|call| split(call).1.len() > 1).find_map(owner),
        }
    }
}
