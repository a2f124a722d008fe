//! Builds the value of a parse with errors in it.
//!
//! A symbol that was given up on has no value. Nor has whatever it is part of, whose action does not
//! run, but all other actions still do.

use crate::engine::{Driver, Evaluator, Failure, RecoverySink, Sink, Stop, Syntax, Timing};
use crate::error::{BoxError, Error};
use crate::lexer::Token;
use crate::span::Span;
use crate::tables::{Production, Shape, Symbol, Terminal};
use crate::text::AnyText;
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
enum Defect {
    /// Its value was made from an inserted token. If an action fails on it, the input is not to blame.
    Invented,
    /// It has no value.
    Missing,
}

/// A symbol with a defect. `index` counts from the bottom of the stack.
#[derive(Clone, Copy)]
struct Defective {
    index: usize,
    defect: Defect,
}

pub(crate) struct Values<D: Driver> {
    evaluator: Evaluator<D>,
    /// In order. On valid input it stays empty, so nothing is kept for each symbol but its span.
    defective: Vec<Defective>,
    errors: Vec<Error<D::Error>>,
}

impl<D: Driver> Values<D> {
    pub fn new(mut driver: D) -> Self {
        driver.attempts().soft = Some(Vec::new());
        Self { evaluator: Evaluator::new(driver), defective: Vec::new(), errors: Vec::new() }
    }

    /// `finish` takes the value from the driver, if the parse `is_complete` and has left one.
    pub fn into_recovered<T>(mut self, is_complete: bool, finish: fn(&mut D) -> T) -> Recovered<T, D::Error> {
        let has_value = is_complete && self.defective.iter().all(|defective| defective.defect != Defect::Missing);
        Recovered { value: has_value.then(|| finish(&mut self.evaluator.driver)), errors: self.errors }
    }

    fn shape(&self, production: Production) -> Shape {
        self.evaluator.driver.syntax().language().symbols.shape(production)
    }

    /// The defects among the last `len` symbols, each with its position among those.
    fn defects(&self, len: usize) -> impl Iterator<Item = (usize, Defect)> {
        let first = self.evaluator.spans.len() - len;
        let among = self.defective.iter().rev().take_while(move |defective| defective.index >= first);
        among.map(move |defective| (defective.index - first, defective.defect))
    }

    /// Whether `production` reads an invented value at one of these positions.
    fn reads_invented(&self, production: Production, positions: Range<usize>) -> bool {
        let details = self.evaluator.driver.details();
        let mut defects = self.defects(self.shape(production).len);
        defects.any(|(position, _)| positions.contains(&position) && details.reads(production, position))
    }

    /// Makes the last `len` symbols one, which may have a `defect`.
    fn merge(&mut self, len: usize, defect: Option<Defect>, next: usize) {
        let index = self.evaluator.spans.len() - len;
        while self.defective.pop_if(|defective| defective.index >= index).is_some() {}
        self.defective.extend(defect.map(|defect| Defective { index, defect }));
        self.evaluator.spans.reduce(len, next);
    }

    /// Drops the values of the last symbols, which are `parts`.
    fn discard(&mut self, parts: &[Symbol]) {
        for (position, &part) in parts.iter().enumerate().rev() {
            if !self.defects(parts.len()).any(|defective| defective == (position, Defect::Missing)) {
                self.evaluator.driver.discard(part);
            }
        }
    }

    /// Reduces `production` with no action run, if one of its symbols is missing. Returns whether it did.
    #[cold]
    fn reduce_if_missing(&mut self, production: Production, next: usize) -> bool {
        let len = self.shape(production).len;
        let is_missing = self.defects(len).any(|(_, defect)| defect == Defect::Missing);
        if is_missing {
            let parts: Vec<_> = self.evaluator.driver.details().right_side(production).collect();
            self.discard(&parts);
            self.merge(len, Some(Defect::Missing), next);
        }
        is_missing
    }

    /// Ends a reduction whose actions have run, and that may have defects or errors.
    #[cold]
    fn finish_with_care(&mut self, production: Production, next: usize) -> Shape {
        let attempts = self.evaluator.driver.attempts();
        let soft = attempts.soft.replace(Vec::new()).unwrap_or_default();
        let failure = attempts.failure.take();
        let shape = self.shape(production);
        let defect = match failure {
            Some(_) => Some(Defect::Missing),
            None => self.reads_invented(production, 0..shape.len).then_some(Defect::Invented),
        };
        for failure in soft.into_iter().chain(failure) {
            self.report(production, failure);
        }
        self.merge(shape.len, defect, next);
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

    fn shift_eof(&mut self, token: Token) {
        self.evaluator.driver.shift_eof(token.terminal);
        self.evaluator.spans.shift(token.span());
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        if !self.defective.is_empty() && self.reduce_if_missing(production, next) {
            return Ok(self.shape(production));
        }
        match self.evaluator.run_actions(production) {
            Ok(shape) if self.defective.is_empty() && !self.has_soft_errors() => {
                self.evaluator.spans.reduce(shape.len, next);
                Ok(shape)
            }
            _ => Ok(self.finish_with_care(production, next)),
        }
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        self.evaluator.driver.guard(terminal, text)
    }
}

impl<D: Driver> RecoverySink<D::Token> for Values<D> {
    type Error = D::Error;

    fn errors(&mut self) -> &mut Vec<Error<D::Error>> {
        &mut self.errors
    }

    fn insert(&mut self, token: Token, value: Option<D::Token>) {
        self.defective.push(Defective { index: self.evaluator.spans.len(), defect: Defect::Invented });
        self.evaluator.spans.shift(token.span());
        if let Some(value) = value {
            self.evaluator.driver.shift(token.terminal, value);
        }
    }

    fn delete(&mut self, _: Token) {}

    fn pop(&mut self, symbol: Symbol) {
        self.discard(&[symbol]);
        self.evaluator.spans.pop();
        self.defective.pop_if(|defective| defective.index == self.evaluator.spans.len());
    }

    fn take_error(&mut self, span: Span) {
        self.evaluator.spans.shift(span);
    }

    fn give_up(&mut self, _: Symbol, parts: &[Symbol], next: usize) {
        self.discard(parts);
        self.merge(parts.len(), Some(Defect::Missing), next);
    }
}
