//! How each node can start: FIRST, and the finer facts that tell taking a token from reducing first.

use super::{Branch, NodeId, Plan, Step};
use crate::analysis::graph::Graph;
use crate::id::IdVec;
use crate::model::{Grammar, ProductionId, RuleKind, TerminalSet};

/// How some steps can start.
#[derive(Clone)]
pub struct Start {
    /// The terminals that can be taken first.
    pub first: TerminalSet,
    /// Those that can be taken with no reduction before them. An LR parser would shift these.
    pub direct: TerminalSet,
    /// Those that are taken inside a `#[greedy]` alternative.
    pub greedy: TerminalSet,
    /// The productions that can be reduced before anything else happens.
    pub reductions: Vec<ProductionId>,
    /// Whether they can match nothing.
    pub nullable: bool,
    /// Whether they can end with no step at all, as a loop does.
    pub transparent: bool,
}

impl Start {
    fn nothing(empty: &TerminalSet) -> Self {
        let (first, direct, greedy) = (empty.clone(), empty.clone(), empty.clone());
        Self { first, direct, greedy, reductions: Vec::new(), nullable: false, transparent: false }
    }

    /// Makes it the start of a choice that has `other` too.
    pub(super) fn add(&mut self, other: &Self) {
        self.first.add(&other.first);
        self.direct.add(&other.direct);
        self.greedy.add(&other.greedy);
        self.add_reductions(&other.reductions);
        self.nullable |= other.nullable;
        self.transparent |= other.transparent;
    }

    /// Makes it the start of a sequence that goes on with `rest`.
    fn append(&mut self, rest: &Self) {
        if self.transparent {
            self.direct.add(&rest.direct);
            self.add_reductions(&rest.reductions);
            self.transparent = rest.transparent;
        }
        if self.nullable {
            self.first.add(&rest.first);
            self.greedy.add(&rest.greedy);
            self.nullable = rest.nullable;
        }
    }

    fn add_reductions(&mut self, reductions: &[ProductionId]) {
        for production in reductions {
            if !self.reductions.contains(production) {
                self.reductions.push(*production);
            }
        }
    }
}

/// How each node can start, and end.
pub struct Starts {
    /// How each node can start.
    pub nodes: IdVec<NodeId, Start>,
    /// A cycle for each set of nodes that are still left-recursive.
    pub left_recursion: Vec<Vec<NodeId>>,
    /// For each node, the terminals on which it ends in a loop that could either stop or go round again.
    pub(super) trails: IdVec<NodeId, TerminalSet>,
    /// The productions of options and groups. An LR parser has these written out, and so never
    /// reduces them: they must not count as reductions when a choice is settled as it would be there.
    soft: IdVec<ProductionId, bool>,
    empty: TerminalSet,
}

impl Starts {
    pub(super) fn new(grammar: &Grammar, plan: &Plan) -> Self {
        let nullable = nullable(plan);
        let leading = |branch: &Branch| {
            let is_solid =
                |step: &Step| matches!(step, Step::Take { .. }) || step.callee().is_some_and(|node| !nullable[node]);
            let len = branch.iter().position(is_solid).map_or(branch.len(), |last| last + 1);
            branch[..len].iter().filter_map(|step| step.callee()).collect::<Vec<_>>()
        };
        let graph: Graph<NodeId> =
            plan.nodes.iter().map(|node| node.branches.iter().flat_map(leading).collect()).collect();
        let empty = grammar.empty_set();
        let (nodes, trails) = (IdVec::filled(Start::nothing(&empty), plan.nodes.len()), IdVec::default());
        let soft = grammar
            .productions
            .iter()
            .map(|production| grammar.rules[production.rule].kind == RuleKind::Choice)
            .collect();
        let mut starts = Self { nodes, trails, soft, empty, left_recursion: Vec::new() };
        for component in graph.components() {
            let is_cyclic = graph.is_cyclic(&component);
            if is_cyclic {
                starts
                    .left_recursion
                    .push(graph.cycle_through(component.iter().copied().min().unwrap_or(component[0])));
            }
            loop {
                let mut changed = false;
                // Callees mostly come after their callers, so this way round takes few passes.
                for &node in component.iter().rev() {
                    let start = starts.of_choice(&plan.nodes[node].branches);
                    changed |= start.first != starts.nodes[node].first || start.nullable != starts.nodes[node].nullable;
                    starts.nodes[node] = start;
                }
                if !(is_cyclic && changed) {
                    break;
                }
            }
        }
        starts.trails = starts.nodes.iter().map(|start| starts.own_trail(start)).collect();
        let tail_calls: Graph<NodeId> =
            plan.nodes.iter().map(|node| starts.tail_calls(&node.branches).collect()).collect();
        tail_calls.propagate(&mut starts.trails);
        starts
    }

    fn tail_calls(&self, branches: &[Branch]) -> impl Iterator<Item = NodeId> {
        let counts = |step: &&Step| !matches!(step, Step::Reduce(production) if self.soft[*production]);
        branches.iter().filter_map(move |branch| branch.iter().rfind(counts)?.callee())
    }

    fn own_trail(&self, start: &Start) -> TerminalSet {
        if start.transparent { start.direct.clone() } else { self.empty.clone() }
    }

    /// Takes in the next node of the plan, which has these branches.
    pub(super) fn add(&mut self, branches: &[Branch]) {
        let start = self.of_choice(branches);
        let mut trail = self.own_trail(&start);
        for node in self.tail_calls(branches) {
            trail.add(&self.trails[node]);
        }
        self.nodes.push(start);
        self.trails.push(trail);
    }

    fn of_choice(&self, branches: &[Branch]) -> Start {
        let mut all = Start::nothing(&self.empty);
        for branch in branches {
            all.add(&self.of(branch));
        }
        all
    }

    /// For each of `steps`, how those after it can start.
    pub fn after_each(&self, steps: &[Step]) -> Vec<Start> {
        let mut rests = Vec::new();
        let mut rest = self.of(&[]);
        for &step in steps.iter().rev() {
            let mut longer = self.of(&[step]);
            longer.append(&rest);
            rests.push(std::mem::replace(&mut rest, longer));
        }
        rests.reverse();
        rests
    }

    /// How `steps` can start.
    pub fn of(&self, steps: &[Step]) -> Start {
        let mut start = Start { nullable: true, transparent: true, ..Start::nothing(&self.empty) };
        for &step in steps {
            match step {
                Step::Take { terminal, greedy } => {
                    start.first.insert(terminal);
                    start.direct.extend(start.transparent.then_some(terminal));
                    start.greedy.extend(greedy.then_some(terminal));
                    (start.nullable, start.transparent) = (false, false);
                }
                Step::Call { node, greedy } => {
                    let inner = &self.nodes[node];
                    start.first.add(&inner.first);
                    start.greedy.add(if greedy { &inner.first } else { &inner.greedy });
                    if start.transparent {
                        start.direct.add(&inner.direct);
                        start.add_reductions(&inner.reductions);
                    }
                    (start.nullable, start.transparent) = (inner.nullable, start.transparent && inner.transparent);
                }
                Step::Reduce(production) if start.transparent && !self.soft[production] => {
                    start.add_reductions(&[production]);
                    start.transparent = false;
                }
                Step::Reduce(_) => {}
            }
            if !start.nullable {
                break;
            }
        }
        start
    }
}

fn nullable(plan: &Plan) -> IdVec<NodeId, bool> {
    let mut nullable = IdVec::filled(false, plan.nodes.len());
    loop {
        let mut changed = false;
        // Callees mostly come after their callers.
        for (id, node) in plan.nodes.entries().rev() {
            let passes =
                |step: &Step| matches!(step, Step::Reduce(_)) || step.callee().is_some_and(|node| nullable[node]);
            if !nullable[id] && node.branches.iter().any(|branch| branch.iter().all(passes)) {
                (nullable[id], changed) = (true, true);
            }
        }
        if !changed {
            return nullable;
        }
    }
}
