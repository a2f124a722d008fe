//! What a parse keeps while its stack is split: the graph of stacks, and all that the sink has yet to hear.

use super::sink::Event;
use crate::glr::{Base, Glr, Graph, Part, Place, Spines, Vertex, Vertices};
use crate::lexer::Token;
use crate::tables::State;
use alloc::vec::Vec;

/// The steps that a parse may take, unless `max_steps` says otherwise.
pub(crate) const BASE_STEPS: usize = 1 << 22;
/// It may take this many more for each token that it takes while split.
const STEPS_PER_TOKEN: usize = 200;
/// And this many for each byte or `extern` token, since a fork may have to reduce all that is on the stack.
const STEPS_PER_OFFSET: usize = 8;
/// The most for one stretch of input, whatever `max_steps` says. The graph's ids have 32 bits.
const MOST_STEPS_PER_SPLIT: usize = 1 << 30;

/// The steps of a parse up to some offset.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort {
    pub spent: usize,
    /// How far the default limit has risen.
    pub earned: usize,
}

/// Something that waits until one stack is left.
pub(super) enum Held<T> {
    /// The stacks have moved on this token, from these heads.
    Lookahead { token: Token, heads: Vertices },
    /// The sink is to hear this once that token is shifted.
    Event(Event<T>),
}

pub(crate) struct Split<T> {
    pub(super) glr: Glr,
    /// It is empty just when the stack is not split.
    pub(super) held: Vec<Held<T>>,
    /// The entry rule's phrase, once a sink that keeps the forest has accepted.
    pub(super) sentence: Option<Part>,
    /// It is kept up while the stack is not split, too.
    pub(crate) spines: Spines,
    /// How many tokens have been taken while split, in the whole parse.
    tokens: usize,
    /// The steps that had been taken when the stack split.
    steps_before: usize,
}

impl<T> Default for Split<T> {
    fn default() -> Self {
        Self {
            glr: Glr::default(),
            held: Vec::new(),
            sentence: None,
            spines: Spines::default(),
            tokens: 0,
            steps_before: 0,
        }
    }
}

impl<T> Split<T> {
    /// The graph, if the stack is split.
    #[inline]
    pub fn graph(&self) -> Option<&Graph> {
        (!self.held.is_empty()).then_some(&self.glr.graph)
    }

    /// The top of the stack that holds a sentence, once there is one.
    pub fn accepted(&self) -> Option<Vertex> {
        self.glr.accepted()
    }

    /// Starts from one stack, all of whose `entries` stay as they are until it is one again.
    pub(super) fn begin(&mut self, entries: &[State]) {
        let height = entries.len() as u32 - 1;
        self.glr.graph.reset(Base { entries, graph: None });
        self.glr.graph.heads = Vertex(height).into();
        self.glr.forest.clear();
        self.glr.forest.first_token = Place(height);
        self.steps_before = self.glr.steps.spent;
    }

    pub(super) fn effort(&self, offset: usize) -> Effort {
        let earned =
            STEPS_PER_TOKEN.saturating_mul(self.tokens).saturating_add(STEPS_PER_OFFSET.saturating_mul(offset));
        Effort { spent: self.glr.steps.spent, earned }
    }

    /// Sets the limit on steps for the token at `offset`.
    pub(super) fn allow(&mut self, max_steps: Option<usize>, offset: usize) {
        self.tokens += 1;
        let limit = max_steps.unwrap_or(BASE_STEPS.saturating_add(self.effort(offset).earned));
        self.glr.steps.limit = limit.min(self.steps_before.saturating_add(MOST_STEPS_PER_SPLIT));
    }

    /// The index in `held` of the token that starts at `place`, and the heads before it.
    fn find(&self, place: Place) -> Option<(usize, Vertices)> {
        let now = self.glr.graph.place_of_heads();
        let mut lookaheads = self.held.iter().enumerate().rev().filter_map(|(index, held)| match held {
            Held::Lookahead { heads, .. } => Some((index, *heads)),
            Held::Event(_) => None,
        });
        match (now.0 - place.0).checked_sub(1) {
            Some(later) => lookaheads.nth(later as usize),
            None => Some((self.held.len(), self.glr.graph.heads)),
        }
    }

    /// The heads that were at `place`, unless that is before the fork.
    pub(super) fn heads_at(&self, place: Place) -> Option<Vertices> {
        if place >= self.glr.forest.first_token { self.find(place).map(|(_, heads)| heads) } else { None }
    }

    /// Goes back to the heads at `place`, and returns what has been held since.
    pub(super) fn take_from(&mut self, place: Place) -> Vec<Held<T>> {
        let Some((index, heads)) = self.find(place) else { return Vec::new() };
        self.glr.graph.heads = heads;
        self.held.split_off(index)
    }

    /// The tokens that the stacks have moved on since they split.
    pub fn tokens(&self) -> impl Iterator<Item = Token> {
        self.held.iter().filter_map(|held| match held {
            Held::Lookahead { token, .. } => Some(*token),
            Held::Event(_) => None,
        })
    }
}
