//! Works out why `parse` stopped, by reading the text a second time with no action run.

use super::sink::{Sink, Stop, Timing};
use super::spans::Spans;
use super::state::{Halt, ParseState, Settings};
use super::text::TextSource;
use crate::error::Fault;
use crate::lexer::{Stages, Token};
use crate::tables::{Language, Production, Shape, Symbols, Tables, Terminal};
use core::ops::Range;

/// What is known of a parse that stopped.
pub struct Replay<'t> {
    pub(crate) text: &'t str,
    pub(crate) settings: Settings,
    pub(crate) stages: Stages,
    pub(crate) failed: Option<FailedAction>,
}

/// Picks out one run of one action.
pub(crate) struct FailedAction {
    /// Its number, from 1, among the runs of actions that could have failed.
    pub attempt: usize,
    pub symbols: Range<usize>,
}

/// A parse of a text on tables alone.
type Rereading<'t, M> = ParseState<&'static Language<M>, TextSource<'t, &'static Language<M>>>;

/// The first error of a parse that stopped. `run` is the loop for its tables.
///
/// `parse` may run an action on the strength of a token that it then rejects, and algorithms differ
/// in when they do. So a failed action is the error only if the token after it can follow.
pub(super) fn diagnose<'t, M: Tables>(
    language: &'static Language<M>,
    replay: Replay<'t>,
    run: fn(&mut Rereading<'t, M>, &mut ActionFinder) -> Result<(), Halt>,
) -> Fault {
    let source = TextSource::with_stages(language, replay.stages, replay.settings.entry, replay.text);
    let mut state = ParseState::new(language, replay.settings, source);
    let mut finder = ActionFinder {
        symbols: &language.symbols,
        failed: replay.failed,
        attempts: 0,
        spans: Spans::default(),
        fault: None,
    };
    let fault = run(&mut state, &mut finder).err().and_then(|halt| state.explain(halt));
    // If the text is a sentence after all, a `scan` function or a hook has changed its answer.
    fault.or(finder.fault).unwrap_or_else(Fault::inconsistent)
}

/// Finds the span of the action that failed.
pub(super) struct ActionFinder {
    symbols: &'static Symbols,
    failed: Option<FailedAction>,
    attempts: usize,
    spans: Spans,
    fault: Option<Fault>,
}

impl<T> Sink<T> for ActionFinder {
    const TIMING: Timing = Timing::Noted;

    fn shift(&mut self, token: Token, _: T) {
        if self.failed.is_some() {
            self.spans.shift(token.span());
        }
    }

    fn shift_eof(&mut self, token: Token) {
        self.shift(token, ());
    }

    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        let shape = self.symbols.shape(production);
        let Some(failed) = &self.failed else { return Ok(shape) };
        self.attempts += self.symbols.attempts(production);
        if self.attempts >= failed.attempt {
            self.fault = Some(Fault::action(self.spans.of(shape.len, failed.symbols.clone())));
            return Err(Stop);
        }
        self.spans.reduce(shape.len, next);
        Ok(shape)
    }

    fn guard(&self, _: Terminal, _: &str) -> bool {
        unreachable!("a grammar with guards reads its text only once")
    }
}
