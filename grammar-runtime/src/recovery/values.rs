//! Builds the value of a parse with errors in it.
//!
//! A symbol that was given up on has no value. Nor has whatever it is part of, whose action does not
//! run, but all other actions still do.

use crate::engine::{Driver, Evaluator, Failure, RecoverySink, Sink, Stop, Syntax, Timing};
use crate::error::{BoxError, Error};
use crate::lexer::Token;
use crate::span::Span;
use crate::tables::{Production, Shape, Symbol};
use alloc::vec::Vec;
use core::ops::Range;

/// What [`recover`](crate::Parser::recover) returns.
#[derive(Debug)]
#[must_use]
pub struct Recovered<T, E = BoxError> {
    /// The value of the input as mended. There is none if an action failed or a rule was given up on.
    pub value: Option<T>,
    /// Every error, in the order found. The first is the one that `parse` gives.
    pub errors: Vec<Error<E>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flaw {
    /// Its value was made from an inserted token. If an action fails on it, the input is not to blame.
    Invented,
    /// It has no value.
    Missing,
}

/// A symbol with a flaw. `index` counts from the bottom of the stack.
#[derive(Clone, Copy)]
struct Flawed {
    index: usize,
    flaw: Flaw,
}

pub(crate) struct Values<D: Driver> {
    evaluator: Evaluator<D>,
    /// In order. On valid input it stays empty, so nothing is kept for each symbol but its span.
    flawed: Vec<Flawed>,
    errors: Vec<Error<D::Error>>,
}

impl<D: Driver> Values<D> {
    pub fn new(mut driver: D) -> Self {
        driver.attempts().soft = Some(Vec::new());
        Self { evaluator: Evaluator::new(driver), flawed: Vec::new(), errors: Vec::new() }
    }

    /// `finish` takes the value from the driver, if the parse `is_complete` and has left one.
    pub fn into_recovered<T>(mut self, is_complete: bool, finish: fn(&mut D) -> T) -> Recovered<T, D::Error> {
        let has_value = is_complete && self.flawed.iter().all(|flawed| flawed.flaw != Flaw::Missing);
        Recovered { value: has_value.then(|| finish(&mut self.evaluator.driver)), errors: self.errors }
    }

    fn shape(&self, production: Production) -> Shape {
        self.evaluator.driver.syntax().language().symbols.shape(production)
    }

    /// The flaws among the last `len` symbols, each with its position among those.
    fn flaws(&self, len: usize) -> impl Iterator<Item = (usize, Flaw)> {
        let first = self.evaluator.spans.len() - len;
        let among = self.flawed.iter().rev().take_while(move |flawed| flawed.index >= first);
        among.map(move |flawed| (flawed.index - first, flawed.flaw))
    }

    /// Whether `production` reads an invented value at one of these positions.
    fn reads_invented(&self, production: Production, positions: Range<usize>) -> bool {
        let details = self.evaluator.driver.details();
        let mut flaws = self.flaws(self.shape(production).len);
        flaws.any(|(position, _)| positions.contains(&position) && details.reads(production, position))
    }

    /// Makes the last `len` symbols one, which may have a `flaw`.
    fn merge(&mut self, len: usize, flaw: Option<Flaw>, next: usize) {
        let index = self.evaluator.spans.len() - len;
        while self.flawed.pop_if(|flawed| flawed.index >= index).is_some() {}
        self.flawed.extend(flaw.map(|flaw| Flawed { index, flaw }));
        self.evaluator.spans.reduce(len, next);
    }

    /// Drops the values of the last symbols, which are `parts`.
    fn discard(&mut self, parts: &[Symbol]) {
        for (position, &part) in parts.iter().enumerate().rev() {
            if !self.flaws(parts.len()).any(|flawed| flawed == (position, Flaw::Missing)) {
                self.evaluator.driver.discard(part);
            }
        }
    }

    /// Reduces `production` with no action run, if one of its symbols is missing. Returns whether it did.
    #[cold]
    fn reduce_if_missing(&mut self, production: Production, next: usize) -> bool {
        let len = self.shape(production).len;
        let is_missing = self.flaws(len).any(|(_, flaw)| flaw == Flaw::Missing);
        if is_missing {
            let parts: Vec<_> = self.evaluator.driver.details().right_side(production).collect();
            self.discard(&parts);
            self.merge(len, Some(Flaw::Missing), next);
        }
        is_missing
    }

    /// Ends a reduction whose actions have run, and that may have flaws or errors.
    #[cold]
    fn finish_with_care(&mut self, production: Production, next: usize) -> Shape {
        let attempts = self.evaluator.driver.attempts();
        let soft = attempts.soft.replace(Vec::new()).unwrap_or_default();
        let failure = attempts.failure.take();
        let shape = self.shape(production);
        let flaw = match failure {
            Some(_) => Some(Flaw::Missing),
            None => self.reads_invented(production, 0..shape.len).then_some(Flaw::Invented),
        };
        for failure in soft.into_iter().chain(failure) {
            self.report(production, failure);
        }
        self.merge(shape.len, flaw, next);
        shape
    }

    fn report(&mut self, production: Production, failure: Failure<D::Error>) {
        if !self.reads_invented(production, failure.symbols.clone()) {
            self.errors.push(self.evaluator.action_error(production, failure));
        }
    }

    #[inline(always)]
    fn has_soft_errors(&mut self) -> bool {
        D::SOFT_ERRORS && self.evaluator.driver.attempts().soft.as_ref().is_some_and(|soft| !soft.is_empty())
    }
}

impl<D: Driver> Sink<D::Token> for Values<D> {
    const TIMING: Timing = Timing::Noted;

    #[inline(always)]
    fn shift(&mut self, token: Token, value: D::Token) {
        self.evaluator.driver.shift(token.terminal, value);
        self.evaluator.spans.shift(token.span());
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        if !self.flawed.is_empty() && self.reduce_if_missing(production, next) {
            return Ok(self.shape(production));
        }
        match self.evaluator.run_actions(production) {
            Ok(shape) if self.flawed.is_empty() && !self.has_soft_errors() => {
                self.evaluator.spans.reduce(shape.len, next);
                Ok(shape)
            }
            _ => Ok(self.finish_with_care(production, next)),
        }
    }
}

impl<D: Driver> RecoverySink<D::Token> for Values<D> {
    type Error = D::Error;

    fn errors(&mut self) -> &mut Vec<Error<D::Error>> {
        &mut self.errors
    }

    fn insert(&mut self, token: Token, value: Option<D::Token>) {
        self.flawed.push(Flawed { index: self.evaluator.spans.len(), flaw: Flaw::Invented });
        self.evaluator.spans.shift(token.span());
        if let Some(value) = value {
            self.evaluator.driver.shift(token.terminal, value);
        }
    }

    fn delete(&mut self, _: Token) {}

    fn pop(&mut self, symbol: Symbol) {
        self.discard(&[symbol]);
        self.evaluator.spans.pop();
        self.flawed.pop_if(|flawed| flawed.index == self.evaluator.spans.len());
    }

    fn take_error(&mut self, span: Span) {
        self.evaluator.spans.shift(span);
    }

    fn give_up(&mut self, _: Symbol, parts: &[Symbol], next: usize) {
        self.discard(parts);
        self.merge(parts.len(), Some(Flaw::Missing), next);
    }
}
