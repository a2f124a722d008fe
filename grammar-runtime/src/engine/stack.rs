//! The parser's stack, and the stacks that are tried out on top of it.

use crate::glr::{Base, Graph, Stacks, indices};
use crate::tables::{Stack, State};
use alloc::vec::Vec;

/// How many entries a stack holds in place, so that a small parse allocates none.
const INLINE_ENTRIES: usize = 64;

/// A stack to look at.
#[derive(Clone, Copy)]
pub struct StackView<'a> {
    pub(crate) below: &'a [State],
    pub(crate) top: State,
    /// If it is split, the stacks that stand on `below`. Then `top` only says so.
    pub(crate) graph: Option<&'a Graph>,
}

impl<'a> StackView<'a> {
    #[inline(always)]
    pub(crate) fn new(below: &'a [State], top: State) -> Self {
        Self { below, top, graph: None }
    }

    #[inline(always)]
    pub(crate) fn with_graph(self, graph: Option<&'a Graph>) -> Self {
        Self { graph, ..self }
    }

    /// What a graph of trials stands on.
    #[inline]
    pub(crate) fn base(self) -> Base<'a> {
        Base { entries: self.below, graph: self.graph }
    }

    /// Its stacks, if it is split.
    #[inline]
    pub(crate) fn stacks(self) -> Option<Stacks<'a>> {
        Some(self.graph?.on(Base { entries: self.below, graph: None }))
    }
}

/// The real stack. The top entry is kept apart, so that a loop can hold it in a register.
pub(crate) struct ParseStack {
    inline: [State; INLINE_ENTRIES],
    /// Takes over from `inline` once that is full.
    heap: Vec<State>,
    /// How many entries lie below the top.
    pub height: usize,
    pub top: State,
}

impl ParseStack {
    #[inline]
    pub fn new(top: State) -> Self {
        Self { inline: [State(0); INLINE_ENTRIES], heap: Vec::new(), height: 0, top }
    }

    #[inline]
    pub fn view(&self) -> StackView<'_> {
        let storage = if self.heap.is_empty() { &self.inline[..] } else { &self.heap };
        StackView::new(&storage[..self.height], self.top)
    }

    #[inline]
    fn storage(&mut self) -> &mut [State] {
        if self.heap.is_empty() { &mut self.inline } else { &mut self.heap }
    }

    /// The room that a loop may write in, which with the top makes at most `limit` entries. So one
    /// comparison serves it for bounds, for growth and for the limit on depth.
    #[inline]
    pub fn room(&mut self, limit: usize) -> &mut [State] {
        // Recovery may have left the stack at the limit, or one past it.
        let most = limit.saturating_sub(1).max(self.height);
        let storage = self.storage();
        let len = most.min(storage.len());
        &mut storage[..len]
    }

    /// Makes more room, and returns true, unless there is room for `limit` entries already.
    #[cold]
    pub fn make_room(&mut self, limit: usize) -> bool {
        let can_grow = self.storage().len() + 1 < limit;
        if can_grow {
            self.grow();
        }
        can_grow
    }

    #[cold]
    fn grow(&mut self) {
        if self.heap.is_empty() {
            self.heap.extend_from_slice(&self.inline);
        }
        self.heap.resize(2 * self.heap.len(), State(0));
    }
}

impl Stack for ParseStack {
    #[inline]
    fn top(&self) -> State {
        self.top
    }

    #[inline]
    fn set_top(&mut self, state: State) {
        self.top = state;
    }

    #[inline]
    fn push(&mut self, state: State) {
        let (height, top) = (self.height, self.top);
        if height == self.storage().len() {
            self.grow();
        }
        self.storage()[height] = top;
        self.height += 1;
        self.top = state;
    }

    #[inline]
    fn pop(&mut self) {
        self.top = self.drop_below_top(0);
        self.height -= 1;
    }

    #[inline]
    fn drop_below_top(&mut self, count: usize) -> State {
        self.height -= count;
        self.view().below[self.height - 1]
    }
}

/// Writes an entry into a loop's `$room`, taking more from `$stack` if it is full. Evaluates
/// `$too_deep`, which must break out, if there is no more to be had.
macro_rules! store {
    ($room:ident[$index:expr] = $entry:expr, $stack:expr, $limit:expr, $too_deep:expr) => {
        if $index < $room.len() {
            $room[$index] = $entry;
        } else {
            let has_grown = $stack.make_room($limit);
            $room = $stack.room($limit);
            if !has_grown {
                $too_deep
            }
            $room[$index] = $entry;
        }
    };
}
pub(super) use store;

indices! {
    /// The tops of the stacks that a trial has split an overlay into.
    HeadsId;
}

/// A stack that shares its lowest entries with the real one, and holds as long as those do not change.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Overlay {
    /// How many entries it shares.
    pub shared: usize,
    /// Its other entries below the top.
    pub own: Vec<State>,
    pub top: State,
    /// If a trial has split it, the tops of its stacks. Then it has no entries, and `shared` is the height of the lowest.
    pub heads: Option<HeadsId>,
}

impl Overlay {
    #[inline]
    pub fn new(shared: usize, own: Vec<State>, top: State) -> Self {
        Self { shared, own, top, heads: None }
    }

    #[inline]
    pub fn split(heads: HeadsId, lowest: usize, top: State) -> Self {
        Self { shared: lowest, own: Vec::new(), top, heads: Some(heads) }
    }

    /// The stack itself.
    #[inline]
    pub fn of(stack: StackView<'_>) -> Self {
        Self::new(stack.below.len(), Vec::new(), stack.top)
    }

    /// How many entries lie below the top.
    #[inline]
    pub fn height(&self) -> usize {
        self.shared + self.own.len()
    }

    /// Lets `moves` work on it. `below` is what lies below the top of the real stack.
    #[inline]
    pub fn work<T>(&mut self, below: &[State], moves: impl FnOnce(&mut Trial<'_>) -> T) -> T {
        let mut trial = Trial { shared: &below[..self.shared], own: &mut self.own, top: self.top };
        let result = moves(&mut trial);
        self.shared = trial.shared.len();
        self.top = trial.top;
        result
    }
}

/// An [`Overlay`] while moves are made on it.
pub(crate) struct Trial<'a> {
    pub shared: &'a [State],
    pub own: &'a mut Vec<State>,
    pub top: State,
}

impl Stack for Trial<'_> {
    #[inline(always)]
    fn top(&self) -> State {
        self.top
    }

    #[inline(always)]
    fn set_top(&mut self, state: State) {
        self.top = state;
    }

    #[inline(always)]
    fn push(&mut self, state: State) {
        self.own.push(self.top);
        self.top = state;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self) {
        if let Some(state) = self.own.pop() {
            self.top = state;
        } else {
            self.top = self.shared[self.shared.len() - 1];
            self.shared = &self.shared[..self.shared.len() - 1];
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop_below_top(&mut self, mut count: usize) -> State {
        let own = self.own.len();
        if own > 0 {
            if count < own {
                self.own.truncate(own - count);
                return self.own[own - count - 1];
            }
            self.own.clear();
            count -= own;
        }
        self.shared = &self.shared[..self.shared.len() - count];
        self.shared[self.shared.len() - 1]
    }
}
