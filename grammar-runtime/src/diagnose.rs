//! Works out an error once it is certain, by reading the text a second time with no action run.

use crate::Span;
use crate::actions::Spans;
use crate::cursor::Cursor;
use crate::error::Fault;
use crate::lexer::Scanner;
use crate::machine::{Language, Machine, Settings};
use crate::table::Terminal;
use core::ops::Range;

/// What is known of a parse that stopped.
pub struct Replay<'t> {
    pub(crate) text: &'t str,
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
pub(crate) fn diagnose<M: Machine>(language: &'static Language<M>, replay: &Replay<'_>) -> Fault {
    let mut cursor = Cursor::new(language, replay.settings);
    let mut scanner = Scanner::new(&language.lexicon, replay.text);
    let mut spans = Spans::default();
    let mut attempts = 0;
    let mut at = scanner.start();
    loop {
        let token = scanner.token(at, &mut |terminal| cursor.takes(terminal));
        let span = Span::new(token.start, token.end);
        if !cursor.takes(token.terminal) {
            let found = scanner.describe(token, &mut |terminal| cursor.takes(terminal));
            return cursor.unexpected(found, span);
        }
        let advanced = cursor.advance(token.terminal, span, |production| {
            let len = language.symbols.shape(production).len;
            attempts += language.symbols.attempts(production);
            if let Some(failed) = replay.failed.as_ref().filter(|failed| attempts >= failed.attempt) {
                return Err(Fault::action(spans.of(len, failed.symbols.clone())));
            }
            spans.reduce(len, span.start);
            Ok(())
        });
        if let Err(fault) = advanced {
            return fault;
        }
        if token.terminal == Terminal::END {
            // The text is a sentence after all, so a `scan` function has changed its answer.
            return Fault::inconsistent(span);
        }
        spans.shift(span);
        at = token.end;
    }
}
