//! Parsing tokens that arrive one at a time.

use crate::engine::{Actions, Driver, Evaluator, Event, Fed, Halt, Ignore, ParseState, Settings, Syntax, Tokens};
use crate::engine::{run, run_to_error};
use crate::entry::Entry;
use crate::error::{Error, Expected, Fault, Found, LexerErrorId, Unexpected};
use crate::lexer::Token;
use crate::span::Span;
use crate::tables::{Tables, Terminal};
use alloc::vec::Vec;
use core::fmt;

/// On a stack deeper than this, every terminal is tried once in this many tokens.
const WARM_UP_INTERVAL: usize = 256;

/// A parse that is given its tokens one at a time, as [`Parser::push`](crate::Parser::push) starts it.
///
/// An action runs when the token after its alternative is fed or, after a fork, once one parse is left. Under `backtracking`, a grammar that
/// is not LL(1) keeps its tokens, and runs all actions and finds any error in [`finish`](Self::finish).
#[must_use = "the value comes from `finish`"]
pub struct Push<R: Entry> {
    state: ParseState<<R::Driver as Driver>::Syntax, Fed<<R::Driver as Actions>::Token>>,
    evaluator: Evaluator<R::Driver>,
    /// The failed action or limit that has ended the parse.
    ended: Option<Fault>,
}

impl<R: Entry> fmt::Debug for Push<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Push").finish_non_exhaustive()
    }
}

impl<T, E, R: Entry<Input = Tokens<T, E>>> Push<R> {
    const DETERMINISTIC: bool = <<R::Driver as Driver>::Syntax as Syntax>::Machine::DETERMINISTIC;

    pub(crate) fn new(driver: R::Driver, settings: Settings) -> Self {
        let state = ParseState::new(driver.syntax(), settings, Fed::new(&driver.syntax().language().symbols));
        Self { state, evaluator: Evaluator::new(driver), ended: None }
    }

    /// Gives the parser its next token.
    ///
    /// # Errors
    ///
    /// If the token cannot come here, it is dropped and the parser is as it was, so another may be
    /// tried. If an action fails or a limit is passed, the parse is over, and every later call fails.
    pub fn feed(&mut self, token: T, span: impl Into<Span>) -> Result<(), Error<R::Error>> {
        self.check_not_ended()?;
        let span = span.into();
        let next = Token::new(R::Driver::classify(&token), span);
        if !Self::DETERMINISTIC {
            self.state.source.feed(next, token);
        } else if let Err(halt) = self.take(next) {
            // An error describes the next token of the source.
            self.state.source.feed(next, token);
            return Err(self.error(halt));
        } else {
            self.state.tell(Event::Shift(next, token), &mut self.evaluator);
            self.state.offset += 1;
            self.warm_up();
        }
        self.state.source.end = span.end;
        Ok(())
    }

    /// As [`feed`](Self::feed), for what a lexer yields whose `extern` block has an `#[error(E)]`.
    ///
    /// ```
    /// # use std::num::ParseIntError;
    /// grammar_macro::grammar! {
    ///     struct Bytes;
    ///     #[error(ParseIntError)]
    ///     extern u8 { BYTE -> u8 = byte => byte }
    ///     pub rule all -> Vec<u8> { BYTE* }
    /// }
    /// let mut bytes = Bytes;
    /// let mut parser = bytes.all().push();
    /// let error = parser.feed_result("x".parse(), 0..1).unwrap_err();
    /// assert_eq!(error.to_string(), "offset 0: invalid digit found in string");
    /// parser.feed_result("7".parse(), 2..3).unwrap();
    /// assert_eq!(parser.finish().unwrap(), [7]);
    /// ```
    ///
    /// # Errors
    ///
    /// Those of `feed`. The lexer's error comes back converted, and leaves the parser as it was.
    pub fn feed_result(&mut self, token: Result<T, E>, span: impl Into<Span>) -> Result<(), Error<R::Error>> {
        let error = match token {
            Ok(token) => return self.feed(token, span),
            Err(error) => error,
        };
        self.check_not_ended()?;
        let found = Unexpected::token(span.into(), Found::KeptError(LexerErrorId(0)));
        let fault = Fault::unexpected(found, Expected { tokens: self.expected(), ..Expected::default() });
        Err(Error::new(fault, Some(R::Driver::convert(error))))
    }

    /// Exactly the tokens that may be fed next, and `end of input` if the parse may finish.
    pub fn expected(&self) -> Vec<&'static str> {
        let language = self.state.language();
        if self.ended.is_some() {
            return Vec::new();
        }
        if Self::DETERMINISTIC {
            let takes = |terminal: &_| self.state.cache.would_take(language, self.state.view(), *terminal);
            return language.symbols.names(&language.symbols.terminals().filter(takes).collect::<Vec<_>>());
        }
        let mut state = ParseState::new(self.state.syntax, self.state.settings, self.state.source.outline());
        let fault =
            run_to_error(&mut state, &mut Ignore { symbols: &language.symbols, guards: &|_, _| false }).err().flatten();
        fault.and_then(|fault| fault.expected_at_end().ok()).unwrap_or_default()
    }

    /// Ends the input, and returns the rule's value.
    ///
    /// # Errors
    ///
    /// If the input cannot end here, an action fails, or the parse was already over.
    pub fn finish(mut self) -> Result<R::Value, Error<R::Error>> {
        self.check_not_ended()?;
        self.state.source.is_closed = true;
        let outcome = if Self::DETERMINISTIC {
            self.take(Token::empty(Terminal::END, self.state.source.end))
        } else {
            run(&mut self.state, &mut self.evaluator)
        };
        match outcome {
            Ok(()) => Ok(R::finish(&mut self.evaluator.driver)),
            Err(halt) => Err(self.error(halt)),
        }
    }

    /// Makes the moves on `token`, if it can come next. For one token, setting up the loop would cost
    /// more than it saves.
    #[inline]
    fn take(&mut self, token: Token) -> Result<(), Halt> {
        if !self.state.takes(token.terminal) {
            return Err(Halt::Rejected);
        }
        self.state.advance(token, &mut self.evaluator)
    }

    fn check_not_ended(&self) -> Result<(), Error<R::Error>> {
        match &self.ended {
            Some(fault) => Err(Error::new(fault.clone(), None)),
            None => Ok(()),
        }
    }

    /// [`expected`](Self::expected) cannot add to the lookahead cache, since it only borrows the parser.
    /// So the cache is filled for it now and then, or each call could walk a long stack to the bottom.
    fn warm_up(&mut self) {
        if self.state.stack.height > WARM_UP_INTERVAL && self.state.offset.is_multiple_of(WARM_UP_INTERVAL) {
            self.state.expected();
        }
    }

    #[cold]
    fn error(&mut self, halt: Halt) -> Error<R::Error> {
        let can_go_on = matches!(halt, Halt::Rejected);
        let error = self.evaluator.error(self.state.explain(halt));
        self.state.source.clear();
        if !can_go_on {
            self.ended = Some(error.fault().clone());
        }
        error
    }
}
