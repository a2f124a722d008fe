//! The graph-structured stack of Tomita, "Efficient parsing for natural language" (1985).
//!
//! Stacks that are in the same state after the same input share a vertex, and each path down from a *head* is one
//! stack. The paths end in the real stack, whose entries count as vertices and are never copied.

use super::ids::{EdgeId, Place, Vertex};
use super::shared::Part;
use crate::tables::State;
use alloc::vec::Vec;

/// Leads from a vertex to one below it.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub to: Vertex,
    /// The symbol between the two.
    pub symbol: Part,
}

/// Vertices that were made one after another.
#[derive(Clone, Copy, Default)]
pub(crate) struct Vertices {
    pub first: Vertex,
    pub end: Vertex,
}

impl From<Vertex> for Vertices {
    fn from(vertex: Vertex) -> Self {
        Self { first: vertex, end: Vertex(vertex.0 + 1) }
    }
}

impl Vertices {
    pub fn iter(self) -> impl ExactSizeIterator<Item = Vertex> {
        (self.first.0..self.end.0).map(Vertex)
    }
}

struct VertexData {
    state: State,
    /// Whether just one stack leads down from it. That is known once it can gain no more edges.
    is_linear: bool,
    place: Place,
    /// How many entries lie below it, in the lowest stack that was known when it gained its last edge.
    height: u32,
    newest_edge: Option<EdgeId>,
}

struct EdgeData {
    edge: Edge,
    older: Option<EdgeId>,
}

/// The vertices above some [`Base`].
#[derive(Default)]
pub(crate) struct Graph {
    first: Vertex,
    vertices: Vec<VertexData>,
    edges: Vec<EdgeData>,
    /// The tops of the stacks that took the last token.
    pub heads: Vertices,
}

/// How large a graph was.
#[derive(Clone, Copy)]
pub(super) struct GraphSize {
    vertices: usize,
    edges: usize,
}

/// What a graph is built on, and leaves as it is.
#[derive(Clone, Copy)]
pub(crate) struct Base<'a> {
    /// The entries of the real stack.
    pub entries: &'a [State],
    /// For a graph of trials, the real graph, if the real stack is split.
    pub graph: Option<&'a Graph>,
}

impl Base<'_> {
    /// The first vertex above it.
    pub fn end(self) -> Vertex {
        self.graph.map_or(Vertex(self.entries.len() as u32), Graph::end)
    }
}

impl Graph {
    /// Empties it, for use above `base`.
    pub fn reset(&mut self, base: Base<'_>) {
        self.first = base.end();
        self.truncate(GraphSize { vertices: 0, edges: 0 });
    }

    pub fn first(&self) -> Vertex {
        self.first
    }

    /// The vertex that will be made next.
    #[inline]
    pub fn end(&self) -> Vertex {
        Vertex(self.first.0 + self.vertices.len() as u32)
    }

    /// Where its heads are, once it has taken a token.
    pub fn place_of_heads(&self) -> Place {
        self.vertices[(self.heads.first.0 - self.first.0) as usize].place
    }

    pub(super) fn size(&self) -> GraphSize {
        GraphSize { vertices: self.vertices.len(), edges: self.edges.len() }
    }

    /// Forgets what has been added since it had this `size`. Only new vertices may have gained edges.
    pub(super) fn truncate(&mut self, size: GraphSize) {
        self.vertices.truncate(size.vertices);
        self.edges.truncate(size.edges);
    }

    pub fn on<'a>(&'a self, base: Base<'a>) -> Stacks<'a> {
        Stacks { base, graph: self }
    }

    #[inline]
    pub(super) fn add_vertex(&mut self, state: State, place: Place) -> Vertex {
        let vertex = self.end();
        self.vertices.push(VertexData { state, is_linear: true, place, height: 0, newest_edge: None });
        vertex
    }

    #[inline]
    pub(super) fn add_edge(&mut self, base: Base<'_>, from: Vertex, edge: Edge) {
        let height = self.on(base).height(edge.to) as u32 + 1;
        let data = &mut self.vertices[(from.0 - self.first.0) as usize];
        let older = data.newest_edge.replace(EdgeId::new(self.edges.len()));
        data.height = if older.is_some() { data.height.min(height) } else { height };
        self.edges.push(EdgeData { edge, older });
    }

    /// Adds one stack of `states` on top of `below`, and returns its head.
    pub fn add_stack(&mut self, base: Base<'_>, mut below: Option<Vertex>, states: &[State], top: State) -> Vertex {
        for &state in states.iter().chain([&top]) {
            let vertex = self.add_vertex(state, Place::default());
            if let Some(to) = below.replace(vertex) {
                self.add_edge(base, vertex, Edge { to, symbol: Part::Nothing });
            }
        }
        Vertex(self.end().0 - 1)
    }

    /// Says that the vertices from `first` on can gain no more edges. A vertex's first edge leads to an older one,
    /// so one pass finds which are linear.
    pub(super) fn close(&mut self, base: Base<'_>, first: Vertex) {
        for index in (first.0 - self.first.0) as usize..self.vertices.len() {
            if let Some(newest) = self.vertices[index].newest_edge {
                let EdgeData { edge, older } = self.edges[newest.index()];
                self.vertices[index].is_linear = older.is_none() && self.on(base).is_linear(edge.to);
            }
        }
    }
}

/// A graph with its base, to look at.
#[derive(Clone, Copy)]
pub(crate) struct Stacks<'a> {
    base: Base<'a>,
    graph: &'a Graph,
}

impl<'a> Stacks<'a> {
    /// The graph that holds `vertex`, and what it holds, unless that is an entry of the real stack.
    #[inline]
    fn find(self, vertex: Vertex) -> Option<(&'a Graph, &'a VertexData)> {
        let graph = if vertex >= self.graph.first { self.graph } else { self.base.graph? };
        let index = vertex.0.checked_sub(graph.first.0)?;
        Some((graph, &graph.vertices[index as usize]))
    }

    /// Whether `vertex` is an entry of the real stack.
    pub fn is_entry(self, vertex: Vertex) -> bool {
        (vertex.0 as usize) < self.base.entries.len()
    }

    #[inline]
    pub fn state(self, vertex: Vertex) -> State {
        self.find(vertex).map_or_else(|| self.base.entries[vertex.0 as usize], |(_, data)| data.state)
    }

    #[inline]
    pub fn place(self, vertex: Vertex) -> Place {
        self.find(vertex).map_or(Place(vertex.0), |(_, data)| data.place)
    }

    #[inline]
    fn height(self, vertex: Vertex) -> usize {
        self.find(vertex).map_or(vertex.0, |(_, data)| data.height) as usize
    }

    /// How many entries lie below the top of the lowest stack, near enough to tell whether the stacks shrink.
    pub fn lowest(self, heads: Vertices) -> usize {
        heads.iter().map(|head| self.height(head)).min().unwrap_or(0)
    }

    #[inline]
    fn is_linear(self, vertex: Vertex) -> bool {
        self.find(vertex).is_none_or(|(_, data)| data.is_linear)
    }

    /// Whether `heads` are the top of just one stack.
    pub fn is_one_stack(self, heads: Vertices) -> bool {
        heads.iter().len() == 1 && self.is_linear(heads.first)
    }

    /// The edges down from `vertex`, newest first.
    #[inline]
    pub fn edges(self, vertex: Vertex) -> impl Iterator<Item = Edge> + 'a {
        let (mut of_entry, graph, mut next) = match self.find(vertex) {
            Some((graph, data)) => (None, graph, data.newest_edge),
            None => (vertex.0.checked_sub(1), self.graph, None),
        };
        core::iter::from_fn(move || {
            if let Some(below) = of_entry.take() {
                return Some(Edge { to: Vertex(below), symbol: Part::Leaf(Place(below)) });
            }
            let EdgeData { edge, older } = graph.edges[next?.index()];
            next = older;
            Some(edge)
        })
    }

    /// The edges of one stack, from `vertex` down to the real stack. Taking the oldest avoids every cycle.
    pub fn path(self, mut vertex: Vertex) -> impl Iterator<Item = Edge> + 'a {
        core::iter::from_fn(move || {
            if self.is_entry(vertex) {
                return None;
            }
            let oldest = self.edges(vertex).last()?;
            vertex = oldest.to;
            Some(oldest)
        })
    }
}
