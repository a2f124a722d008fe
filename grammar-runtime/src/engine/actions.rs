//! The typed half of a parser, as the engines see it.
//!
//! Every engine reports a parse as the same series of shifts and reductions, so one implementation
//! of [`Actions`] serves them all, and the user's actions run in one order under every algorithm.

use super::sink::Stop;
use super::spans::Spans;
use crate::tables::{Production, Shape, Symbol, Terminal};
use crate::text::AnyText;
use alloc::vec::Vec;
use core::ops::Range;

/// Builds values. Generated code keeps one stack for each type of value.
pub trait Actions {
    /// What a token carries: its text, or the token of an `extern` lexer.
    type Token;
    /// What a failed action gives.
    type Error;
    /// Whether any action reads a span. If not, `reduce` may be given none.
    const SPANS: bool;
    /// Whether any action can fail.
    const FALLIBLE: bool = false;
    /// Whether any action uses `soft_error!`.
    const SOFT_ERRORS: bool = false;

    /// Keeps the token's value, if anything reads it.
    fn shift(&mut self, terminal: Terminal, token: Self::Token);

    /// Replaces the values of the production's symbols with its own. On failure they are gone, and
    /// nothing replaces them. A large grammar leaves some shapes to be looked up.
    fn reduce(&mut self, production: Production, spans: &Spans) -> Result<Option<Shape>, Stop>;

    /// Drops the value of `symbol`, which is the latest symbol that has one.
    fn discard(&mut self, symbol: Symbol);

    /// Whether the guard that makes `terminal` holds for `text`.
    #[inline]
    fn guard(&self, _terminal: Terminal, _text: AnyText<'_>) -> bool {
        false
    }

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
    /// What `soft_error!` has reported, if the parse goes on after that.
    pub(crate) soft: Option<Vec<Failure<E>>>,
}

pub(crate) struct Failure<E> {
    pub error: E,
    /// The symbols of the production that the failed action was written for.
    pub symbols: Range<usize>,
}

impl<E> Default for Attempts<E> {
    #[inline]
    fn default() -> Self {
        Self { count: 0, failure: None, soft: None }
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

    /// The same, for an action that has `reported` errors with `soft_error!` on the way.
    #[inline]
    pub fn check_soft<T>(&mut self, outcome: Result<T, E>, reported: Vec<E>, symbols: Range<usize>) -> Result<T, Stop> {
        for error in reported {
            match &mut self.soft {
                Some(soft) => soft.push(Failure { error, symbols: symbols.clone() }),
                None => return self.check(Err(error), symbols),
            }
        }
        self.check(outcome, symbols)
    }

    #[cold]
    fn fail(&mut self, failure: Failure<E>) -> Stop {
        self.failure = Some(failure);
        Stop
    }
}
