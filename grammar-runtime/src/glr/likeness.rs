//! Finds the vertices that have the same stacks under them, by hash-consing.
//!
//! The search for a repair comes to the same stacks by many different edits. Unless it can tell, it grows
//! exponentially with the number of edits.

use super::graph::{Base, Graph, Vertices};
use super::ids::Vertex;
use crate::tables::State;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// For each vertex of one graph, its *original*: the oldest with the same stacks.
#[derive(Default)]
pub(crate) struct Likeness {
    originals: Vec<Vertex>,
    /// The original for each state and set of originals below it.
    known: BTreeMap<(State, Vec<Vertex>), Vertex>,
}

impl Likeness {
    pub fn clear(&mut self) {
        self.originals.clear();
        self.known.clear();
    }

    /// The originals of `heads`, as a sorted set. No vertex of `graph` may gain edges or be taken away afterwards.
    pub fn originals_of(&mut self, graph: &Graph, base: Base<'_>, heads: Vertices) -> Vec<Vertex> {
        let stacks = graph.on(base);
        let unseen = Vertices { first: Vertex(graph.first().0 + self.originals.len() as u32), end: graph.end() };
        for vertex in unseen.iter() {
            let below = self.set_of(graph, stacks.edges(vertex).map(|edge| edge.to));
            self.originals.push(*self.known.entry((stacks.state(vertex), below)).or_insert(vertex));
        }
        self.set_of(graph, heads.iter())
    }

    /// A vertex of the base stands for itself. So does one that is yet to be seen, which empty rules can lead to.
    fn set_of(&self, graph: &Graph, vertices: impl Iterator<Item = Vertex>) -> Vec<Vertex> {
        let original = |vertex: Vertex| {
            let index = vertex.0.checked_sub(graph.first().0);
            index.and_then(|index| self.originals.get(index as usize).copied()).unwrap_or(vertex)
        };
        let mut set: Vec<_> = vertices.map(original).collect();
        set.sort_unstable();
        set.dedup();
        set
    }
}
