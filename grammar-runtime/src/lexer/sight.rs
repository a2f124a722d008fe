//! How much of the text the lexer has looked at. An edit there could change what it has yielded.

use super::scan_cache::{Answer, Call, MOST_FREE_REFUSALS};
use crate::text::AnyText;
use alloc::vec::Vec;

/// A text of which the lexer is shown only a window.
pub(crate) trait WholeText {
    /// All of it, in one piece. That may take a copy.
    fn whole(&self) -> AnyText<'_>;

    fn len(&self) -> usize;
}

/// Where the lexer's text lies in a longer one. A hook must never take an end of the window for an end of the input.
#[derive(Clone, Copy)]
pub(crate) struct Origin<'t> {
    pub offset: usize,
    pub text: &'t dyn WholeText,
}

impl Origin<'_> {
    /// Whether there is more text after the `window`.
    pub(super) fn goes_past(&self, window: AnyText<'_>) -> bool {
        self.offset + window.len() < self.text.len()
    }
}

/// The stretch of text that some work has depended on.
#[derive(Clone, Copy)]
pub(crate) struct Sight {
    /// The lowest offset that a hook has looked back to. This one counts in the whole text, and not in a window.
    pub from: usize,
    /// Whether it has depended on where the text starts, and so on all of the text before it.
    pub sees_start: bool,
    /// The highest offset. The character there counts too, and so does its absence at the end of the text.
    pub to: usize,
}

impl Default for Sight {
    #[inline]
    fn default() -> Self {
        Self { from: usize::MAX, sees_start: false, to: 0 }
    }
}

impl Sight {
    #[inline]
    pub fn look_to(&mut self, offset: usize) {
        self.to = self.to.max(offset);
    }

    #[inline]
    pub fn add(&mut self, other: Self) {
        self.from = self.from.min(other.from);
        self.sees_start |= other.sees_start;
        self.look_to(other.to);
    }
}

/// What the scanner and the stages have done since they were last asked.
///
/// The lexer as code has no part in it. It looks one character past a token, and leaves the rest to the scanner.
#[derive(Default)]
pub(crate) struct Observed {
    pub sight: Sight,
    /// The calls of `#[scan]` functions that have refused, as far as their number matters.
    refusals: Vec<Call>,
}

impl Observed {
    pub(super) fn add_call(&mut self, call: Call, answer: Answer) {
        self.sight.look_to(answer.looked_to);
        if answer.is_refusal && self.refusals.len() <= MOST_FREE_REFUSALS && !self.refusals.contains(&call) {
            self.refusals.push(call);
        }
    }

    #[inline]
    pub fn refusals(&self) -> usize {
        self.refusals.len()
    }
}
