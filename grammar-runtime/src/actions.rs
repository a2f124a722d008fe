//! The typed half of a parser, as the engines see it.
//!
//! Every engine reports a parse as the same series of shifts and reductions, so one implementation
//! of [`Actions`] serves them all, and the user's actions run in one order under every algorithm.

use crate::Span;
use crate::table::{Production, Shape, Symbol, Terminal};
use alloc::vec::Vec;
use core::ops::Range;

/// The parse cannot go on. Why not is worked out afterwards, off the hot path.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// Builds values. Generated code keeps one stack for each type of value.
pub trait Actions {
    /// What a token carries: its text, or the token of an `extern` lexer.
    type Token;
    /// What a failed action gives.
    type Error;
    /// Whether any action reads a span. If not, `reduce` may be given none.
    const SPANS: bool;

    /// Keeps the token's value, if anything reads it.
    fn shift(&mut self, terminal: Terminal, token: Self::Token);

    /// Replaces the values of the production's symbols with its own. On failure they are gone, and
    /// nothing replaces them.
    ///
    /// Returning the shape as a constant spares the engine a chain of dependent loads.
    fn reduce(&mut self, production: Production, spans: &Spans) -> Result<Option<Shape>, Stop>;

    /// Drops the value of `symbol`, which is the latest symbol that has one.
    fn discard(&mut self, symbol: Symbol);

    /// The record of the actions that can fail.
    fn attempts(&mut self) -> &mut Attempts<Self::Error>;
}

/// Counts the actions that could have failed, and keeps the error of the one that did.
///
/// The count is enough to find that action again in a second pass, so a grammar does not track
/// spans merely because it uses `?`.
pub struct Attempts<E> {
    pub(crate) count: usize,
    pub(crate) failure: Option<Failure<E>>,
}

pub(crate) struct Failure<E> {
    pub error: E,
    /// The symbols of the production that the failed action was written for.
    pub symbols: Range<usize>,
}

impl<E> Default for Attempts<E> {
    #[inline]
    fn default() -> Self {
        Self { count: 0, failure: None }
    }
}

impl<E> Attempts<E> {
    /// Notes the outcome of an action over `symbols` of the production being reduced.
    #[inline(always)]
    pub fn check<T>(&mut self, outcome: Result<T, E>, symbols: Range<usize>) -> Result<T, Stop> {
        self.count += 1;
        match outcome {
            Ok(value) => Ok(value),
            Err(error) => Err(self.fail(Failure { error, symbols })),
        }
    }

    #[cold]
    fn fail(&mut self, failure: Failure<E>) -> Stop {
        self.failure = Some(failure);
        Stop
    }
}

/// The extent of each symbol on the stack, as the two offsets that [`Span::matched`] takes.
#[derive(Default)]
pub struct Spans {
    stack: Vec<Span>,
    /// Where the last token ended before the first symbol on the stack.
    floor: usize,
}

impl Spans {
    /// No spans yet, after a token that ended at `floor`.
    pub(crate) fn after(floor: usize) -> Self {
        Self { stack: Vec::new(), floor }
    }

    /// Where the last token ended.
    pub(crate) fn last_end(&self) -> usize {
        self.end_before(self.stack.len())
    }

    #[inline]
    pub(crate) fn shift(&mut self, span: Span) {
        self.stack.push(span);
    }

    pub(crate) fn pop(&mut self) {
        self.stack.pop();
    }

    /// Merges the top `len` symbols. The next token starts at `next`.
    #[inline]
    pub(crate) fn reduce(&mut self, len: usize, next: usize) {
        if len == 1 {
            return;
        }
        let (first, end) = (self.stack.len() - len, self.end_before(self.stack.len()));
        if len == 0 {
            self.stack.push(Span::new(next, end));
        } else {
            self.stack[first].end = end;
            self.stack.truncate(first + 1);
        }
    }

    #[inline]
    fn end_before(&self, index: usize) -> usize {
        self.stack.get(index.wrapping_sub(1)).map_or(self.floor, |span| span.end)
    }

    /// The span of `symbols`, counted within the top `len`.
    #[inline]
    pub fn of(&self, len: usize, symbols: Range<usize>) -> Span {
        let base = self.stack.len() - len;
        let end = self.end_before(base + symbols.end);
        let start = if symbols.is_empty() { end } else { self.stack[base + symbols.start].start };
        Span::matched(start, end)
    }
}
