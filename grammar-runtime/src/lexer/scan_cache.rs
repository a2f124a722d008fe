//! Calls `#[scan]` functions: once for each token, and over a linear amount of text in all.
//!
//! A function that finds no closer has searched all the rest of the text, and recovery may meet an
//! opener on every line. So each refusal is paid for out of an allowance of bytes. Once that is spent,
//! a function is shown only as much of the text as has been earned since.

use crate::tables::{Lexicon, ScanId};
use alloc::collections::VecDeque;

/// How many times refusals may search the whole text at first, and again in the course of reading it.
const SEARCHES: usize = 16;
/// A function is always shown this many bytes past its pattern's match.
const LEAST_SHOWN: usize = 256;

/// The arguments of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Call {
    pub function: ScanId,
    pub start: usize,
    pub matched: usize,
}

#[derive(Default)]
pub(super) struct ScanCache {
    /// What each call returned, in order of `start`.
    answers: VecDeque<(Call, Option<usize>)>,
    /// The bytes shown to calls that refused, beyond the least.
    spent: usize,
}

impl ScanCache {
    /// The length that the function gives the token.
    pub fn call(&mut self, lexicon: &Lexicon, text: &str, call: Call) -> Option<usize> {
        let index = self.answers.partition_point(|(earlier, _)| earlier.start < call.start);
        let mut here = self.answers.range(index..).take_while(|(earlier, _)| earlier.start == call.start);
        if let Some(&(_, answer)) = here.find(|(earlier, _)| *earlier == call) {
            return answer;
        }
        let answer = self.ask(lexicon, text, call);
        self.answers.insert(index, (call, answer));
        answer
    }

    fn ask(&mut self, lexicon: &Lexicon, text: &str, call: Call) -> Option<usize> {
        let function = lexicon.scan(call.function);
        let rest = &text[call.start..];
        let least = call.matched + LEAST_SHOWN;
        let allowance = SEARCHES.saturating_mul(text.len() + call.start).saturating_sub(self.spent);
        let mut shown = least.saturating_add(allowance).min(rest.len());
        while !rest.is_char_boundary(shown) {
            shown += 1;
        }
        let mut answer = function(&rest[..shown], call.matched);
        if shown < rest.len() && answer.is_some_and(|len| len >= shown) {
            // The token may go on past what the function was shown.
            shown = rest.len();
            answer = function(rest, call.matched);
        }
        if answer.is_none_or(|len| len > shown) {
            self.spent += shown.saturating_sub(least);
        }
        answer
    }

    /// Drops the answers for tokens that start before `offset`, which the lexer will not go back past.
    #[inline]
    pub fn forget_before(&mut self, offset: usize) {
        while self.answers.front().is_some_and(|(call, _)| call.start < offset) {
            self.answers.pop_front();
        }
    }
}
