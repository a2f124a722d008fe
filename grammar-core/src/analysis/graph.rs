//! Directed graphs over ids.

use crate::id::{Id, IdVec};
use crate::model::TerminalSet;
use std::collections::VecDeque;

/// For each node, the nodes that it has an edge to.
pub type Graph<I> = IdVec<I, Vec<I>>;

impl<I: Id + PartialEq> Graph<I> {
    /// A graph of `nodes` nodes and no edges.
    pub fn unconnected(nodes: usize) -> Self {
        Self::filled(Vec::new(), nodes)
    }

    /// The strongly connected components, each after all that it leads to (Tarjan, 1972).
    pub fn components(&self) -> Vec<Vec<I>> {
        const DONE: usize = usize::MAX;
        // Zero until visited, then the least height on `open` that the node is known to reach.
        let mut low = IdVec::<I, usize>::filled(0, self.len());
        let (mut open, mut components) = (Vec::new(), Vec::new());
        let mut path: Vec<(I, usize, &[I])> = Vec::new();
        for root in self.ids() {
            let mut entering = (low[root] == 0).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    open.push(node);
                    low[node] = open.len();
                    path.push((node, open.len(), &self[node]));
                }
                let Some((node, height, edges)) = path.last_mut() else { break };
                while let [next, rest @ ..] = *edges {
                    if low[*next] == 0 {
                        entering = Some(*next);
                        break;
                    }
                    if low[*next] < low[*node] {
                        low[*node] = low[*next];
                    }
                    *edges = rest;
                }
                if entering.is_none() {
                    if low[*node] == *height {
                        let component = open.split_off(*height - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
        components
    }

    /// Whether one of the [`components`](Self::components) holds a cycle.
    pub fn is_cyclic(&self, component: &[I]) -> bool {
        component.len() > 1 || self[component[0]].contains(&component[0])
    }

    /// Adds to each node's set the sets of all that it leads to. This is DeRemer and Pennello's `Digraph`.
    pub fn propagate(&self, sets: &mut IdVec<I, TerminalSet>) {
        for component in self.components() {
            if component.len() == 1 && self[component[0]].is_empty() {
                continue;
            }
            let mut union = sets[component[0]].clone();
            for &member in &component {
                // In a cycle every member is some member's successor, so this takes in them all.
                let mut edges = self[member].as_slice();
                while let [next, rest @ ..] = edges {
                    union.add(&sets[*next]);
                    edges = rest;
                }
            }
            component.iter().for_each(|&member| sets[member].clone_from(&union));
        }
    }

    /// Which nodes can be reached from `roots`, themselves included.
    pub fn reachable(&self, roots: impl IntoIterator<Item = I>) -> IdVec<I, bool> {
        let mut reached = IdVec::filled(false, self.len());
        let mut pending: Vec<I> = roots.into_iter().collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node], true) {
                pending.extend(&self[node]);
            }
        }
        reached
    }

    /// The nodes of a shortest cycle through `start`, beginning with it. It is empty if there is none.
    pub fn cycle_through(&self, start: I) -> Vec<I> {
        let mut came_from = IdVec::<I, Option<I>>::filled(None, self.len());
        let mut pending = VecDeque::from([start]);
        while let Some(node) = pending.pop_front() {
            for &next in &self[node] {
                if next == start {
                    let mut cycle: Vec<_> = std::iter::successors(Some(node), |&node| came_from[node]).collect();
                    cycle.reverse();
                    return cycle;
                }
                if came_from[next].is_none() {
                    came_from[next] = Some(node);
                    pending.push_back(next);
                }
            }
        }
        Vec::new()
    }
}
