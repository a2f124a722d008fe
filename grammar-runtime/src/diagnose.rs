//! Works out an error once it is certain, by reading the text a second time with no action run.

use crate::Span;
use crate::actions::Spans;
use crate::cursor::Sink;
use crate::error::Fault;
use crate::machine::{Language, Machine, Settings};
use crate::source::TextSource;
use crate::table::{Production, Symbols, Terminal};
use core::ops::Range;

/// What is known of a parse that stopped.
pub struct Replay<'t> {
    pub(crate) source: TextSource<'t>,
    pub(crate) settings: Settings,
    pub(crate) failed: Option<FailedAction>,
}

/// Picks out one run of one action.
pub(crate) struct FailedAction {
    /// Its place, from 1, among the actions that could have failed.
    pub attempt: usize,
    pub symbols: Range<usize>,
}

/// The first error of a parse that stopped.
///
/// A fast engine may run an action on the strength of a token that it then rejects, and algorithms
/// differ in when they do. So a failed action is the error only if the token after it can follow.
pub(crate) fn diagnose<M: Machine>(language: &'static Language<M>, mut replay: Replay<'_>) -> Fault {
    let mut finder = Finder { symbols: &language.symbols, failed: replay.failed, attempts: 0, spans: Spans::default() };
    // If the text is a sentence after all, a `scan` function has changed its answer.
    M::drive(language, replay.settings, &mut replay.source, &mut finder).err().unwrap_or_else(Fault::inconsistent)
}

/// Finds the span of the action that failed.
struct Finder {
    symbols: &'static Symbols,
    failed: Option<FailedAction>,
    attempts: usize,
    spans: Spans,
}

impl<T> Sink<T> for Finder {
    fn shift(&mut self, _: Terminal, span: Span, _: T) {
        if self.failed.is_some() {
            self.spans.shift(span);
        }
    }

    fn reduce(&mut self, production: Production, next: usize) -> Result<(), Fault> {
        let Some(failed) = &self.failed else { return Ok(()) };
        let len = self.symbols.shape(production).len;
        self.attempts += self.symbols.attempts(production);
        if self.attempts >= failed.attempt {
            return Err(Fault::action(self.spans.of(len, failed.symbols.clone())));
        }
        self.spans.reduce(len, next);
        Ok(())
    }
}
