//! Lays a graph out as nested blocks and loops, after Ramsey, "Beyond Relooper" (2022).
//!
//! A state with one way in is written where it is reached. One with several comes after a labelled
//! block inside its dominator, and is reached by `break`. An edge back to a dominator is `continue`.

use super::bytes::Moves;
use grammar_core::id::IdVec;
use grammar_core::lexer::DfaStateId;

/// How code gets from one state to another.
pub(super) enum Jump {
    Inline,
    Forward,
    Back,
    /// The edge enters a loop from the side, which structured code cannot do.
    Impossible,
}

#[derive(Clone, Default)]
struct Node {
    /// Its place in reverse postorder.
    order: usize,
    dominator: Option<DfaStateId>,
    ways_in: usize,
    /// Whether its code is short enough to repeat.
    is_leaf: bool,
    is_loop_head: bool,
    joins: Vec<DfaStateId>,
}

pub(super) struct Layout {
    nodes: IdVec<DfaStateId, Node>,
}

impl Layout {
    /// States beyond `moves` have no part in it.
    pub fn new(moves: &IdVec<DfaStateId, Moves>, start: DfaStateId) -> Self {
        let mut layout = Self { nodes: IdVec::filled(Node::default(), moves.len()) };
        let targets = |state: DfaStateId| moves[state].targets().filter(|next| (next.0 as usize) < moves.len());
        let mut order = Vec::new();
        if layout.holds(start) {
            postorder(start, &targets, &mut IdVec::filled(false, moves.len()), &mut order);
        }
        order.reverse();
        order.iter().enumerate().for_each(|(place, &state)| layout.nodes[state].order = place);
        for &state in &order {
            layout.nodes[state].is_leaf = moves[state].targets().next().is_none() && !moves[state].loops();
            if let Some(dominator) = layout.nodes[state].dominator.filter(|_| layout.is_join(state)) {
                layout.nodes[dominator].joins.push(state);
            }
            for next in targets(state) {
                if layout.nodes[next].order > layout.nodes[state].order {
                    let dominator =
                        layout.nodes[next].dominator.map_or(state, |other| layout.common_dominator(state, other));
                    layout.nodes[next].dominator = Some(dominator);
                    layout.nodes[next].ways_in += 1;
                } else if layout.common_dominator(state, next) == next {
                    layout.nodes[next].is_loop_head = true;
                }
            }
        }
        layout
    }

    fn holds(&self, state: DfaStateId) -> bool {
        (state.0 as usize) < self.nodes.len()
    }

    fn is_join(&self, state: DfaStateId) -> bool {
        self.nodes[state].ways_in > 1 && !self.nodes[state].is_leaf
    }

    fn common_dominator(&self, mut a: DfaStateId, mut b: DfaStateId) -> DfaStateId {
        while a != b {
            let later = if self.nodes[a].order > self.nodes[b].order { &mut a } else { &mut b };
            *later = self.nodes[*later].dominator.expect("only the start has no dominator, and it is never the later");
        }
        a
    }

    /// The states with several ways in that `state` dominates directly, earliest first.
    pub fn joins_under(&self, state: DfaStateId) -> &[DfaStateId] {
        &self.nodes[state].joins
    }

    pub fn is_loop_head(&self, state: DfaStateId) -> bool {
        self.nodes[state].is_loop_head
    }

    pub fn jump(&self, from: DfaStateId, to: DfaStateId) -> Jump {
        if !self.holds(to) {
            Jump::Impossible
        } else if self.nodes[to].order > self.nodes[from].order {
            if self.is_join(to) { Jump::Forward } else { Jump::Inline }
        } else if self.common_dominator(from, to) == to {
            Jump::Back
        } else {
            Jump::Impossible
        }
    }
}

fn postorder<I: Iterator<Item = DfaStateId>>(
    state: DfaStateId,
    targets: &impl Fn(DfaStateId) -> I,
    seen: &mut IdVec<DfaStateId, bool>,
    order: &mut Vec<DfaStateId>,
) {
    if !std::mem::replace(&mut seen[state], true) {
        targets(state).for_each(|next| postorder(next, targets, seen, order));
        order.push(state);
    }
}
