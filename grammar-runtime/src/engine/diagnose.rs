//! Works out why `parse` stopped, by reading the text a second time with no action run.

use super::sink::{Sink, Stop, Timing};
use super::spans::Spans;
use super::state::{Halt, ParseState, Settings};
use super::syntax::Syntax;
use super::text::TextSource;
use crate::error::Fault;
use crate::lexer::Token;
use crate::span::Span;
use crate::tables::{Machine, Production, Shape, Symbols, Terminal};
use crate::text::AnyText;
use core::ops::Range;

/// What is known of a parse that stopped.
pub struct Replay<'t> {
    pub(crate) text: AnyText<'t>,
    pub(crate) settings: Settings,
    pub(crate) failed: Option<FailedAction>,
}

/// Picks out one run of one action.
pub(crate) struct FailedAction {
    /// Its number, from 1, among the runs of actions that could have failed.
    pub attempt: usize,
    pub symbols: Range<usize>,
}

type Rereading<'t, X> = ParseState<X, TextSource<'t, X>>;

/// The first error of a parse that stopped. `run` is the loop for its tables.
///
/// `parse` may run an action on the strength of a token that it then rejects, and algorithms differ
/// in when they do. So a failed action is the error only if the token after it can follow.
pub(super) fn diagnose<'t, X: Syntax>(
    syntax: X,
    replay: Replay<'t>,
    run: fn(&mut Rereading<'t, X>, &mut ActionFinder) -> Result<(), Halt>,
) -> Fault {
    let mut state =
        ParseState::new(syntax, replay.settings, TextSource::new(syntax, replay.settings.entry, replay.text));
    let mut finder = ActionFinder {
        symbols: &syntax.language().symbols,
        tracks_spans: replay.failed.is_some() || X::Machine::FORKS,
        failed: replay.failed,
        attempts: 0,
        spans: Spans::default(),
        fault: None,
    };
    let fault = run(&mut state, &mut finder).err().and_then(|halt| state.explain(halt));
    // If the text is a sentence after all, a `scan` function or a hook has changed its answer.
    fault.or(finder.fault).unwrap_or_else(Fault::inconsistent)
}

/// Finds the span of the action that failed, or of an ambiguity.
pub(super) struct ActionFinder {
    symbols: &'static Symbols,
    failed: Option<FailedAction>,
    tracks_spans: bool,
    attempts: usize,
    spans: Spans,
    fault: Option<Fault>,
}

impl<T> Sink<T> for ActionFinder {
    const TIMING: Timing = Timing::Noted;

    fn shift(&mut self, token: Token, _: T) {
        if self.tracks_spans {
            self.spans.shift(token.span());
        }
    }

    fn shift_eof(&mut self, token: Token) {
        self.shift(token, ());
    }

    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        let shape = self.symbols.shape(production);
        if !self.tracks_spans {
            return Ok(shape);
        }
        self.attempts += self.symbols.attempts(production);
        if let Some(failed) = self.failed.as_ref().filter(|failed| self.attempts >= failed.attempt) {
            self.fault = Some(Fault::action(self.spans.of(shape.len, failed.symbols.clone())));
            return Err(Stop);
        }
        self.spans.reduce(shape.len, next);
        Ok(shape)
    }

    fn guard(&self, _: Terminal, _: AnyText<'_>) -> bool {
        unreachable!("a grammar with guards reads its text only once")
    }

    fn span_of_last(&self, count: usize) -> Span {
        self.spans.of_last(count)
    }
}
