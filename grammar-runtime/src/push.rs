//! Parsing tokens that arrive one at a time.

use crate::cursor::{Cursor, Ignore};
use crate::driver::Driver;
use crate::error::{Fault, Found};
use crate::evaluate::Evaluator;
use crate::lexer::Takes;
use crate::machine::{Machine, Settings};
use crate::source::{Next, Prefix, Source};
use crate::table::Symbols;
use crate::{Entry, Error, Span, Tokens};
use alloc::vec::Vec;
use core::fmt;

type Token<R> = <<R as Entry>::Driver as crate::actions::Actions>::Token;

/// A parse that is given its tokens one at a time, as [`Parser::push`](crate::Parser::push) starts it.
///
/// An action runs when the token after its alternative is fed. Under `backtracking`, a grammar that
/// is not LL(1) keeps its tokens, and runs all actions and finds any error in [`finish`](Self::finish).
#[must_use = "the value comes from `finish`"]
pub struct Push<R: Entry> {
    evaluator: Evaluator<R::Driver>,
    cursor: Cursor<<R::Driver as Driver>::Machine>,
    settings: Settings,
    /// The tokens so far, if they cannot be parsed as they come.
    kept: Vec<Next<Token<R>>>,
    end: usize,
    /// The failed action or limit that has ended the parse.
    ended: Option<Fault>,
}

impl<R: Entry> fmt::Debug for Push<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Push").finish_non_exhaustive()
    }
}

impl<T, R: Entry<Input = Tokens<T>>> Push<R> {
    const DETERMINISTIC: bool = <R::Driver as Driver>::Machine::DETERMINISTIC;

    pub(crate) fn new(driver: R::Driver, settings: Settings) -> Self {
        let cursor = Cursor::new(driver.language(), settings);
        Self { evaluator: Evaluator::new(driver), cursor, settings, kept: Vec::new(), end: 0, ended: None }
    }

    /// Gives the parser its next token.
    ///
    /// # Errors
    ///
    /// If the token cannot come here, it is dropped and the parser is as it was, so another may be
    /// tried. If an action fails or a limit is passed, the parse is over, and every later call fails.
    pub fn feed(&mut self, token: T, span: impl Into<Span>) -> Result<(), Error<R::Error>> {
        self.advance(Next { terminal: R::Driver::classify(&token), span: span.into(), token: Ok(token) })
    }

    /// Exactly the tokens that may be fed next, and `end of input` if the parse may finish.
    pub fn expected(&self) -> Vec<&'static str> {
        let language = self.cursor.language;
        if self.ended.is_some() {
            return Vec::new();
        }
        if Self::DETERMINISTIC {
            return language.symbols.names(&self.cursor.expected());
        }
        let tokens = self.kept.iter().map(|next| Next { terminal: next.terminal, span: next.span, token: Ok(()) });
        let mut source = Prefix(Kept { tokens, symbols: &language.symbols, end: self.end });
        let fault = Machine::drive(language, self.settings, &mut source, &mut Ignore).err();
        fault.and_then(|fault| fault.expected_at_end().ok()).unwrap_or_default()
    }

    /// Ends the input, and returns the rule's value.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, an action fails, or the parse was already over.
    pub fn finish(mut self) -> Result<R::Value, Error<R::Error>> {
        if Self::DETERMINISTIC {
            self.advance(Next::end(self.end))?;
        } else {
            let language = self.cursor.language;
            let mut source = Kept { tokens: self.kept.into_iter(), symbols: &language.symbols, end: self.end };
            let driven = Machine::drive(language, self.settings, &mut source, &mut self.evaluator);
            driven.map_err(|fault| Error::new(fault, self.evaluator.error.take()))?;
        }
        Ok(R::finish(&mut self.evaluator.driver))
    }

    fn advance(&mut self, next: Next<T>) -> Result<(), Error<R::Error>> {
        if let Some(fault) = &self.ended {
            return Err(Error::new(fault.clone(), None));
        }
        if Self::DETERMINISTIC && !self.cursor.takes(next.terminal) {
            let source = Kept { tokens: core::iter::empty(), symbols: &self.cursor.language.symbols, end: self.end };
            return Err(Error::new(self.cursor.unexpected(&source, &next), None));
        }
        self.end = next.span.end;
        if !Self::DETERMINISTIC {
            self.kept.push(next);
        } else if let Err(fault) = self.cursor.advance(next, &mut self.evaluator) {
            return Err(Error::new(self.ended.insert(fault).clone(), self.evaluator.error.take()));
        }
        Ok(())
    }
}

/// Tokens that have already been fed.
struct Kept<I> {
    tokens: I,
    symbols: &'static Symbols,
    end: usize,
}

impl<T, I: Iterator<Item = Next<T>>> Source for Kept<I> {
    type Token = T;

    fn next(&mut self, _: Takes<'_>) -> Next<T> {
        self.tokens.next().unwrap_or(Next::end(self.end))
    }

    fn describe(&self, next: &Next<T>, _: Takes<'_>) -> Found {
        next.describe_by_name(self.symbols)
    }
}
