//! Moves every stack over one token. The vertices that this makes are a *level* of the graph.
//!
//! A reduction goes down the graph one edge at a time, and two that reach one vertex with the same symbols still to
//! pop go on as one. That is BRNGLR's binarisation, which keeps the time cubic however long the productions are.
//!
//! Empty rules put edges within a level, so a vertex can gain an edge after a reduction has passed through it. RNGLR
//! avoids that with *right-nulled* reductions, which end a production before its nullable end. But those would pass
//! over what precedence has settled for that end, and add forks to states that have none. So here a reduction
//! *waits* at each vertex of the level that it passes, and goes on along every edge that comes later. Each reduction
//! crosses each edge once, and hidden left recursion becomes a cycle in the graph.

use super::graph::{Base, Edge, Graph, Stacks, Vertices};
use super::ids::{PhraseId, Place, Vertex, WaitingId};
use super::map::{Key, Map};
use super::shared::{Derivation, Part, PhraseKind, SharedForest};
use super::steps::{OutOfSteps, Steps};
use crate::tables::{Forking, Production, State, Step, Symbols, Terminal};
use alloc::vec::Vec;

/// Some stacks, and what they have parsed.
#[derive(Default)]
pub(crate) struct Glr {
    pub graph: Graph,
    pub forest: SharedForest,
    pub steps: Steps,
    scratch: Scratch,
}

/// What has come of a token.
#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    /// The graph has new heads.
    Shifted,
    /// The stack with this top holds a sentence.
    Accepted(Vertex),
    Rejected,
}

/// The stacks that have moved on one token, to look at.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub(crate) stacks: Stacks<'a>,
    pub(crate) tables: &'a Forking,
    /// The heads that it started from.
    heads: Vertices,
    /// The vertices that its reductions made.
    pub(crate) reduced: Vertices,
}

impl Level<'_> {
    /// The top of each stack that was offered the token, in the order that they moved.
    pub(crate) fn tops(&self) -> impl Iterator<Item = Vertex> + use<> {
        self.heads.iter().chain(self.reduced.iter())
    }
}

/// A reduction that is under way.
#[derive(Clone, Copy)]
struct Reduction {
    production: Production,
    /// How many symbols are still to be popped.
    left: u16,
    /// The symbols that have been.
    popped: Part,
}

enum Task {
    /// Take a reduction down every edge of a vertex.
    Pop(Vertex, Reduction),
    /// Take it down one edge.
    Cross(Edge, Reduction),
}

struct Waiting {
    reduction: Reduction,
    older: Option<WaitingId>,
}

/// What holds for one level only.
#[derive(Default)]
struct Scratch {
    /// The new vertex for each state.
    vertices: Map<Vertex>,
    /// The phrase for each rule that starts at a vertex.
    rules: Map<PhraseId>,
    /// The phrase for each suffix of a production that starts at a vertex.
    suffixes: Map<PhraseId>,
    tasks: Vec<Task>,
    waiting: Vec<Waiting>,
    /// For each new vertex, the last reduction that has passed through it.
    last_waiting: Vec<Option<WaitingId>>,
    shifts: Vec<(Vertex, State)>,
    accepted: Option<Vertex>,
    /// The heads that the level started from, and the vertices that its reductions made.
    heads: Vertices,
    reduced: Vertices,
}

impl Glr {
    /// Offers `terminal` to the stacks under `heads`. Unless one takes it, the graph and the forest stay as they were.
    pub fn take(
        &mut self,
        tables: &Forking,
        symbols: &Symbols,
        base: Base<'_>,
        heads: Vertices,
        terminal: Terminal,
    ) -> Result<Outcome, OutOfSteps> {
        let (graph_size, forest_size) = (self.graph.size(), self.forest.size());
        let (first, place) = (self.graph.end(), self.graph.on(base).place(heads.first));
        self.scratch.heads = heads;
        let outcome = Mover { tables, symbols, base, first, place, glr: self }.run(terminal);
        if let Ok(Outcome::Rejected) | Err(OutOfSteps) = outcome {
            self.graph.truncate(graph_size);
            self.forest.truncate(forest_size);
        }
        self.forest.end_level(forest_size);
        outcome
    }

    /// The top of the stack that holds a sentence, if the last token was the end and was accepted.
    pub fn accepted(&self) -> Option<Vertex> {
        self.scratch.accepted
    }

    /// The moves on the last token, which must have been taken.
    pub fn level<'a>(&'a self, tables: &'a Forking, base: Base<'a>) -> Level<'a> {
        Level { stacks: self.graph.on(base), tables, heads: self.scratch.heads, reduced: self.scratch.reduced }
    }
}

/// Makes one level.
struct Mover<'a> {
    tables: &'a Forking,
    symbols: &'a Symbols,
    base: Base<'a>,
    /// The first vertex that it makes. The heads that it starts from are older, and gain no edges.
    first: Vertex,
    /// Where its token starts.
    place: Place,
    glr: &'a mut Glr,
}

impl Mover<'_> {
    fn run(mut self, terminal: Terminal) -> Result<Outcome, OutOfSteps> {
        self.clear();
        for head in self.glr.scratch.heads.iter() {
            self.offer(head, terminal)?;
        }
        let mut next = self.first;
        while next < self.glr.graph.end() {
            self.offer(next, terminal)?;
            next.0 += 1;
        }
        self.glr.scratch.reduced = Vertices { first: self.first, end: next };
        if let Some(top) = self.glr.scratch.accepted {
            return Ok(Outcome::Accepted(top));
        }
        if self.glr.scratch.shifts.is_empty() {
            return Ok(Outcome::Rejected);
        }
        self.shift();
        self.glr.graph.close(self.base, self.first);
        Ok(Outcome::Shifted)
    }

    fn clear(&mut self) {
        let scratch = &mut self.glr.scratch;
        scratch.vertices.clear();
        scratch.rules.clear();
        scratch.suffixes.clear();
        scratch.tasks.clear();
        scratch.waiting.clear();
        scratch.last_waiting.clear();
        scratch.shifts.clear();
        scratch.accepted = None;
    }

    fn stacks(&self) -> Stacks<'_> {
        self.glr.graph.on(self.base)
    }

    /// Makes the reductions that `top` has on `terminal`, and notes its other moves.
    fn offer(&mut self, top: Vertex, terminal: Terminal) -> Result<(), OutOfSteps> {
        let tables = self.tables;
        for step in tables.moves(self.stacks().state(top), terminal) {
            self.glr.steps.spend()?;
            match step {
                Step::Shift(state) => self.glr.scratch.shifts.push((top, state)),
                Step::Reduce(production) => self.reduce(top, production)?,
                _ => self.glr.scratch.accepted = Some(top),
            }
        }
        Ok(())
    }

    fn reduce(&mut self, top: Vertex, production: Production) -> Result<(), OutOfSteps> {
        match self.symbols.shape(production).len {
            0 => self.finish(top, Derivation { production, first: Part::Nothing, rest: Part::Nothing }),
            len => self.pop(top, Reduction { production, left: len as u16, popped: Part::Nothing }),
        }
        while let Some(task) = self.glr.scratch.tasks.pop() {
            match task {
                Task::Pop(vertex, reduction) => self.pop(vertex, reduction),
                Task::Cross(edge, reduction) => {
                    self.glr.steps.spend()?;
                    self.cross(edge, reduction);
                }
            }
        }
        Ok(())
    }

    fn pop(&mut self, vertex: Vertex, reduction: Reduction) {
        let Glr { graph, scratch, .. } = &mut *self.glr;
        if let Some(index) = vertex.0.checked_sub(self.first.0) {
            let older = scratch.last_waiting[index as usize].replace(WaitingId::new(scratch.waiting.len()));
            scratch.waiting.push(Waiting { reduction, older });
        }
        for edge in graph.on(self.base).edges(vertex) {
            scratch.tasks.push(Task::Cross(edge, reduction));
        }
    }

    fn cross(&mut self, edge: Edge, reduction: Reduction) {
        let Reduction { production, left, popped } = reduction;
        let derivation = Derivation { production, first: edge.symbol, rest: popped };
        let left = left - 1;
        if left == 0 {
            return self.finish(edge.to, derivation);
        }
        let popped = if popped == Part::Nothing {
            edge.symbol
        } else {
            let key = Key(edge.to.0, u32::from(production.0) << 16 | u32::from(left));
            if let Some(known) = self.glr.scratch.suffixes.get(key) {
                return self.glr.forest.add_derivation(known, derivation);
            }
            let suffix = self.add_phrase(PhraseKind::Suffix, edge.to, derivation);
            self.glr.scratch.suffixes.insert(key, suffix);
            Part::Phrase(suffix)
        };
        self.glr.scratch.tasks.push(Task::Pop(edge.to, Reduction { production, left, popped }));
    }

    /// Ends a reduction that has popped all its symbols, and come to `below`.
    fn finish(&mut self, below: Vertex, derivation: Derivation) {
        let rule = self.symbols.shape(derivation.production).rule();
        let key = Key(below.0, rule.0.into());
        if let Some(known) = self.glr.scratch.rules.get(key) {
            return self.glr.forest.add_derivation(known, derivation);
        }
        let phrase = self.add_phrase(PhraseKind::Rule, below, derivation);
        self.glr.scratch.rules.insert(key, phrase);

        let top = self.vertex(self.tables.tables.goto(self.stacks().state(below), rule), self.place);
        let edge = Edge { to: below, symbol: Part::Phrase(phrase) };
        self.glr.graph.add_edge(self.base, top, edge);
        let scratch = &mut self.glr.scratch;
        let mut next = scratch.last_waiting[(top.0 - self.first.0) as usize];
        while let Some(id) = next {
            let Waiting { reduction, older } = scratch.waiting[id.index()];
            scratch.tasks.push(Task::Cross(edge, reduction));
            next = older;
        }
    }

    fn add_phrase(&mut self, kind: PhraseKind, below: Vertex, derivation: Derivation) -> PhraseId {
        let start = self.stacks().place(below);
        self.glr.forest.add_phrase(kind, start, self.place, derivation)
    }

    /// The new vertex for `state`. One that follows a token never has the state of one that follows a rule.
    fn vertex(&mut self, state: State, place: Place) -> Vertex {
        let key = Key(state.0.into(), 0);
        if let Some(known) = self.glr.scratch.vertices.get(key) {
            return known;
        }
        let vertex = self.glr.graph.add_vertex(state, place);
        self.glr.scratch.vertices.insert(key, vertex);
        self.glr.scratch.last_waiting.push(None);
        vertex
    }

    fn shift(&mut self) {
        let first = self.glr.graph.end();
        for index in 0..self.glr.scratch.shifts.len() {
            let (below, state) = self.glr.scratch.shifts[index];
            let head = self.vertex(state, Place(self.place.0 + 1));
            self.glr.graph.add_edge(self.base, head, Edge { to: below, symbol: Part::Leaf(self.place) });
        }
        self.glr.graph.heads = Vertices { first, end: self.glr.graph.end() };
    }
}
