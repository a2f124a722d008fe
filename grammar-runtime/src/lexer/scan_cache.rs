//! Calls `#[scan]` functions: once for each token, and over a linear amount of text in all.
//!
//! A function that finds no closer has searched all the rest of the text, and recovery may meet an
//! opener on every line. So each refusal is paid for out of an allowance of bytes. Once that is spent,
//! a function is shown only as much of the text as has been earned since.

use crate::tables::{Lexicon, ScanId};
use crate::text::AnyText;
use alloc::collections::VecDeque;

/// How many times refusals may search the whole text at first, and again in the course of reading it.
const SEARCHES: usize = 16;
/// So many refusals never change what a function is shown.
pub(crate) const MOST_FREE_REFUSALS: usize = SEARCHES - 1;
/// A function is always shown this many bytes past its pattern's match.
const LEAST_SHOWN: usize = 256;

/// The arguments of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Call {
    pub function: ScanId,
    pub start: usize,
    pub matched: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Answer {
    /// The length that the function gives the token.
    pub len: Option<usize>,
    /// Whether it has been paid for out of the allowance.
    pub is_refusal: bool,
    /// The offset up to which the text has decided it. That is only known if the cache is observed.
    pub looked_to: usize,
}

#[derive(Default)]
pub(super) struct ScanCache {
    /// Whether to find out how much text each answer depends on.
    pub is_observed: bool,
    /// What each call returned, in order of `start`.
    answers: VecDeque<(Call, Answer)>,
    /// The bytes shown to calls that refused, beyond the least.
    spent: usize,
}

impl ScanCache {
    pub fn call(&mut self, lexicon: &Lexicon, text: AnyText<'_>, call: Call) -> Answer {
        let index = self.answers.partition_point(|(earlier, _)| earlier.start < call.start);
        let mut here = self.answers.range(index..).take_while(|(earlier, _)| earlier.start == call.start);
        if let Some(&(_, answer)) = here.find(|(earlier, _)| *earlier == call) {
            return answer;
        }
        let answer = self.ask(lexicon, text, call);
        self.answers.insert(index, (call, answer));
        answer
    }

    fn ask(&mut self, lexicon: &Lexicon, text: AnyText<'_>, call: Call) -> Answer {
        let function = |shown: AnyText<'_>| lexicon.scan(call.function, shown, call.matched);
        let rest = text.slice(call.start..);
        let least = call.matched + LEAST_SHOWN;
        let allowance = SEARCHES.saturating_mul(text.len() + call.start).saturating_sub(self.spent);
        let mut shown = prefix(rest, least.saturating_add(allowance)).len();
        let mut answer = function(rest.slice(..shown));
        if shown < rest.len() && answer.is_some_and(|len| len >= shown) {
            // The token may go on past what the function was shown.
            shown = rest.len();
            answer = function(rest);
        }
        let is_refusal = answer.is_none_or(|len| len > shown);
        if is_refusal {
            self.spent += shown.saturating_sub(least);
        }
        let needed = match answer {
            Some(len) if self.is_observed && !is_refusal => needed(function, rest, call, len),
            _ => rest.len(),
        };
        Answer { len: answer, is_refusal, looked_to: call.start + needed }
    }

    /// Drops the answers for tokens that start before `offset`, which the lexer will not go back past.
    #[inline]
    pub fn forget_before(&mut self, offset: usize) {
        while self.answers.front().is_some_and(|(call, _)| call.start < offset) {
            self.answers.pop_front();
        }
    }
}

/// How much of `rest` it takes for `function` to give `len`. Once it has seen well past its token and given a length, it
/// is taken to give that length whatever follows.
fn needed(function: impl Fn(AnyText<'_>) -> Option<usize>, rest: AnyText<'_>, call: Call, len: usize) -> usize {
    let mut shown = prefix(rest, len.max(call.matched) + LEAST_SHOWN);
    while shown.len() < rest.len() && function(shown) != Some(len) {
        shown = prefix(rest, 2 * shown.len());
    }
    shown.len()
}

/// The shortest start of `text` that has `len` bytes, or all of it.
fn prefix(text: AnyText<'_>, len: usize) -> AnyText<'_> {
    text.slice(..text.boundary_after(len))
}
