//! The sinks that run actions, up to the first error.

use super::actions::Failure;
use super::dispatch::Engine;
use super::driver::Driver;
use super::sink::{Sink, Stop, Timing};
use super::spans::Spans;
use super::state::{ParseState, Settings};
use super::syntax::Syntax;
use super::text::TextSource;
use crate::error::{Error, Fault};
use crate::lexer::{Lexeme, Token};
use crate::span::Span;
use crate::tables::{Machine, Production, Shape, Terminal};
use crate::text::AnyText;

/// Parses `text`, keeping nothing that only an error would need. The value is left in `driver`.
#[inline(never)]
pub fn parse_text<'t, D: Driver<Token = Lexeme<'t>>>(
    driver: &mut D,
    settings: Settings,
    text: AnyText<'t>,
) -> Result<(), Stop> {
    let syntax = driver.syntax();
    let mut state = ParseState::new(syntax, settings, TextSource::new(syntax, settings.entry, text));
    Engine::run(&mut state, &mut Eager { driver, spans: Spans::default() }).map_err(|_| Stop)
}

/// The sink of `parse` on text. It runs actions without waiting to see that the next token fits, and
/// tracks spans only if they read any. After an error the text is read again to find out why.
pub(super) struct Eager<'a, D> {
    pub driver: &'a mut D,
    pub spans: Spans,
}

impl<D: Driver> Sink<D::Token> for Eager<'_, D> {
    const TIMING: Timing = Timing::Eager;

    #[inline(always)]
    fn shift(&mut self, token: Token, value: D::Token) {
        self.driver.shift(token.terminal, value);
        if D::SPANS {
            self.spans.shift(token.span());
        }
    }

    fn shift_eof(&mut self, token: Token) {
        self.driver.shift_eof(token.terminal);
        if D::SPANS {
            self.spans.shift(token.span());
        }
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        let shape = reduce(self.driver, production, &self.spans)?;
        if D::SPANS {
            self.spans.reduce(shape.len, next);
        }
        Ok(shape)
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        self.driver.guard(terminal, text)
    }
}

#[inline(always)]
fn reduce<D: Driver>(driver: &mut D, production: Production, spans: &Spans) -> Result<Shape, Stop> {
    match driver.reduce(production, spans)? {
        Some(shape) => Ok(shape),
        None => Ok(driver.syntax().language().symbols.shape(production)),
    }
}

/// The sink for input that is read only once. It tracks spans if an action reads any, or an error may need one.
pub(crate) struct Evaluator<D> {
    pub driver: D,
    pub spans: Spans,
    /// The production whose action failed last.
    failed: Production,
}

impl<D: Driver> Evaluator<D> {
    const TRACKS_SPANS: bool = D::SPANS || D::FALLIBLE || <D::Syntax as Syntax>::Machine::FORKS;

    pub fn new(driver: D) -> Self {
        Self { driver, spans: Spans::default(), failed: Production(0) }
    }

    /// Runs the actions of `production`, and leaves the spans of its symbols as they are.
    #[inline(always)]
    pub fn run_actions(&mut self, production: Production) -> Result<Shape, Stop> {
        reduce(&mut self.driver, production, &self.spans)
    }

    /// The error for an action of `production`, whose symbols' spans are still there.
    pub fn action_error(&self, production: Production, failure: Failure<D::Error>) -> Error<D::Error> {
        let len = self.driver.syntax().language().symbols.shape(production).len;
        Error::new(Fault::action(self.spans.of(len, failure.symbols)), Some(failure.error))
    }

    /// The error for a parse that has ended with `fault` or, if there is none, with a failed action.
    #[cold]
    pub fn error(&mut self, fault: Option<Fault>) -> Error<D::Error> {
        match (fault, self.driver.attempts().failure.take()) {
            (Some(fault), _) => Error::new(fault, None),
            (None, Some(failure)) => self.action_error(self.failed, failure),
            (None, None) => unreachable!("only a failed action stops this sink"),
        }
    }
}

impl<D: Driver> Sink<D::Token> for Evaluator<D> {
    const TIMING: Timing = Timing::Undone;

    #[inline(always)]
    fn shift(&mut self, token: Token, value: D::Token) {
        self.driver.shift(token.terminal, value);
        if Self::TRACKS_SPANS {
            self.spans.shift(token.span());
        }
    }

    fn shift_eof(&mut self, token: Token) {
        self.driver.shift_eof(token.terminal);
        if Self::TRACKS_SPANS {
            self.spans.shift(token.span());
        }
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        let Ok(shape) = self.run_actions(production) else {
            self.failed = production;
            return Err(Stop);
        };
        if Self::TRACKS_SPANS {
            self.spans.reduce(shape.len, next);
        }
        Ok(shape)
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        self.driver.guard(terminal, text)
    }

    fn span_of_last(&self, count: usize) -> Span {
        self.spans.of_last(count)
    }
}
