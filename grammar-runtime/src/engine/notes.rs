//! What a loop notes of the moves on one token, until it knows whether the token is taken.
//!
//! The moves are made on the real stack, once. If the token is taken, the sink is then told of the
//! reductions. If not, the few entries that the moves overwrote are put back.

use super::lookahead::LookaheadCache;
use crate::tables::{Production, State, Tables};
use alloc::vec::Vec;

/// How many reductions are noted. A token that needs more is tried out through the lookahead cache,
/// so that rejecting it never walks a long stack.
const MOST_REDUCTIONS: usize = 32;

/// Why a round of moves has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pause {
    Shift,
    Accept,
    Reject,
    /// The cell has several actions, or the stack is split already.
    Fork,
    /// No more reductions can be noted.
    Full,
    /// The next move would pass this limit on depth.
    TooDeep(usize),
    /// The program has gone back to a recursive-descent function.
    HandBack,
    /// The sink has stopped the parse.
    Stopped,
}

impl Pause {
    /// Whether the moves have ended before it is known that the token is taken. If it is not, that is
    /// the error, whatever else went wrong on the way.
    #[inline(always)]
    pub fn is_undecided(self) -> bool {
        matches!(self, Self::Fork | Self::Full | Self::TooDeep(_) | Self::Stopped)
    }
}

/// Tells the compiler that the branch which calls it is seldom taken.
#[cold]
#[inline]
pub(super) fn seldom() {}

/// The reductions that the sink has not been told of.
pub(super) struct Reductions {
    noted: [Production; MOST_REDUCTIONS],
}

impl Reductions {
    #[inline(always)]
    pub fn new() -> Self {
        Self { noted: [Production(0); MOST_REDUCTIONS] }
    }

    /// Notes one more than `count`, unless there is no room. The count is the loop's, so that it can be
    /// a register.
    #[inline(always)]
    pub fn add(&mut self, count: &mut usize, production: Production) -> bool {
        if *count >= MOST_REDUCTIONS {
            return false;
        }
        self.noted[*count] = production;
        *count += 1;
        true
    }

    #[inline(always)]
    pub fn first(&self, count: usize) -> &[Production] {
        &self.noted[..count]
    }
}

/// The entries of the stack that the moves on one token have overwritten.
#[derive(Default)]
pub(super) struct Overwritten {
    entries: Vec<(usize, State)>,
    /// The offset of that token. Entries noted for an earlier one are dropped only when the next is noted.
    offset: usize,
}

impl Overwritten {
    /// Notes that `state` was at `index`, before the token at `offset`.
    #[inline]
    pub fn add(&mut self, offset: usize, index: usize, state: State) {
        if self.offset != offset {
            self.offset = offset;
            self.entries.clear();
        }
        self.entries.push((index, state));
    }

    /// Says that the token at the last offset was empty, so that the next one has that offset too.
    #[inline]
    pub fn clear(&mut self) {
        self.entries.clear();
    }

    /// Puts back what the token at `offset` has overwritten in `room`, which held `height` entries. What
    /// `cache` has learnt of the stack in between is forgotten.
    #[cold]
    pub fn undo<M: Tables>(&mut self, offset: usize, room: &mut [State], height: usize, cache: &mut LookaheadCache<M>) {
        cache.shrink(height);
        if self.offset != offset {
            return;
        }
        while let Some((index, state)) = self.entries.pop() {
            room[index] = state;
            cache.shrink(index);
        }
    }
}
