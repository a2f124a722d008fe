//! Visits the vertices under some heads, the latest in the input first.

use super::graph::{Edge, Stacks, Vertices};
use super::ids::{Place, Vertex};
use super::shared::Part;
use crate::tables::State;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// How many vertices a walk may come across.
const REACH: usize = 256;

/// An edge on the way down from a head.
struct Reached {
    edge: Edge,
    /// The index of the one before it.
    previous: Option<usize>,
    /// How many symbols lie above its vertex.
    depth: usize,
}

pub(crate) struct Walk<'a> {
    stacks: Stacks<'a>,
    most_depth: usize,
    reached: Vec<Reached>,
    pending: BTreeSet<(Place, usize)>,
    /// The index of the vertex that was visited last.
    current: Option<usize>,
}

impl<'a> Walk<'a> {
    /// It goes down by at most `most_depth` symbols.
    pub fn new(stacks: Stacks<'a>, heads: Vertices, most_depth: usize) -> Self {
        let mut walk = Self { stacks, most_depth, reached: Vec::new(), pending: BTreeSet::new(), current: None };
        for to in heads.iter() {
            walk.add(Edge { to, symbol: Part::Nothing }, 0);
        }
        walk
    }

    fn add(&mut self, edge: Edge, depth: usize) {
        if depth <= self.most_depth && self.reached.iter().all(|earlier| earlier.edge.to != edge.to) {
            self.pending.insert((self.stacks.place(edge.to), self.reached.len()));
            self.reached.push(Reached { edge, previous: self.current, depth });
        }
    }

    /// Whether it has come across so many vertices that it should be given up.
    pub fn is_too_wide(&self) -> bool {
        self.reached.len() >= REACH
    }

    /// The symbols from a head down to the vertex that was visited last.
    pub fn symbols_above(&self) -> Vec<Part> {
        self.way_down().map(|edge| edge.symbol).collect()
    }

    /// How many symbols lie above the vertex that was visited last.
    pub fn depth(&self) -> usize {
        self.current.map_or(0, |index| self.reached[index].depth)
    }

    /// The states of a stack through the vertex that was visited last, from its head to some way below that vertex.
    pub fn states(&self) -> Vec<State> {
        let mut vertices: Vec<_> = self.way_down().map(|edge| edge.to).collect();
        while vertices.len() < REACH
            && let Some(edge) = vertices.last().and_then(|&last| self.stacks.edges(last).next())
        {
            vertices.push(edge.to);
        }
        vertices.into_iter().map(|vertex| self.stacks.state(vertex)).collect()
    }

    fn way_down(&self) -> impl Iterator<Item = Edge> {
        let way_up: Vec<_> = core::iter::successors(self.current, |&index| self.reached[index].previous).collect();
        way_up.into_iter().rev().map(|index| self.reached[index].edge)
    }
}

impl Iterator for Walk<'_> {
    type Item = Vertex;

    fn next(&mut self) -> Option<Vertex> {
        if let Some(index) = self.current {
            let Reached { edge, depth, .. } = self.reached[index];
            for below in self.stacks.edges(edge.to).take(REACH) {
                self.add(below, depth + 1);
            }
        }
        self.current = self.pending.pop_last().map(|(_, index)| index);
        self.current.map(|index| self.reached[index].edge.to)
    }
}
