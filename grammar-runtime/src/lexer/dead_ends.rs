//! Keeps lexing linear when a token is found by backing up a long way.
//!
//! With the tokens `a` and `a*b`, each `a` of `aaaa…` is a token only once the rest has been searched
//! for a `b`. Reps ("Maximal-munch tokenization in linear time", 1998) remembers each state and
//! position from which nothing matched. Here those runs are carried along with the scanner instead,
//! so the memory is a few states, whatever the length of the text.

use super::Lexicon;
use crate::table::Terminal;
use alloc::vec::Vec;

/// A search that overshoots by fewer bytes than this is cheaper to repeat than to remember.
pub(super) const WORTH_REMEMBERING: usize = 32;

#[derive(Clone, PartialEq)]
struct DeadEnd {
    state: u16,
    /// The contextual tokens that do match further on. It is dead only while they are unwanted.
    refused: Vec<Terminal>,
}

/// The states from which no token can be finished, at one offset of the text.
#[derive(Clone, Default)]
pub(super) struct DeadEnds {
    ends: Vec<DeadEnd>,
    at: usize,
}

impl DeadEnds {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Moves every run on to `to`. Runs that the DFA itself ends are forgotten.
    pub fn advance_to(&mut self, lexicon: &Lexicon, text: &str, to: usize) {
        if to < self.at {
            self.ends.clear();
        }
        while self.at < to && !self.ends.is_empty() {
            let (class, width) = lexicon.class_at(text, self.at);
            self.ends.retain_mut(|end| lexicon.next(end.state, class).map(|next| end.state = next).is_some());
            self.at += width;
        }
        self.at = to;
    }

    /// Notes that `state` is dead at the current offset.
    pub fn add(&mut self, state: u16, refused: Vec<Terminal>) {
        let mut distinct = Vec::new();
        for end in self.ends.drain(..).chain([DeadEnd { state, refused }]) {
            if !distinct.contains(&end) {
                distinct.push(end);
            }
        }
        self.ends = distinct;
    }

    /// If `state` is dead at the current offset: the contextual tokens that this rests on.
    pub fn blocks(&self, state: u16, takes: &mut dyn FnMut(Terminal) -> bool) -> Option<&[Terminal]> {
        let mut ends = self.ends.iter().filter(|end| end.state == state);
        Some(&ends.find(|end| !end.refused.iter().any(|&terminal| takes(terminal)))?.refused)
    }
}
