//! Runs the loop, and chooses what to do each time that it rejects a token.

use super::alternative::take_error_alternative;
use super::discard::Discarder;
use super::editor::Editor;
use super::panic::panic;
use super::repair::Repairer;
use super::search::SHIFTS;
use crate::engine::{Engine, Halt, ParseState, RecoverySink, Seek, Syntax, run};
use crate::error::Error;
use crate::tables::Details;

/// How [`recover`](crate::Parser::recover) and [`tree`](crate::Parser::tree) go on after an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// By an `error` alternative if one is open, else by the cheapest repair that inserts and deletes
    /// tokens, else as [`Panic`](Self::Panic) does.
    #[default]
    Repair,
    /// By the textbook's panic mode: skip tokens, and give up on rules, until the two fit again.
    Panic,
}

/// The ways to go on. If one does not get the parse past a token, the next is tried.
#[derive(Clone, Copy)]
enum Strategy {
    ErrorAlternative,
    Repair,
    Panic,
    /// Panic mode can change the lexer's mode, or what a contextual token is, and so need a second go.
    PanicAgain,
    /// Delete the token, which is sure to make progress.
    Delete,
}

impl Strategy {
    #[inline]
    fn first(recovery: Recovery) -> Self {
        match recovery {
            Recovery::Repair => Self::ErrorAlternative,
            Recovery::Panic => Self::Panic,
        }
    }

    #[inline]
    fn next(self) -> Self {
        match self {
            Self::ErrorAlternative => Self::Repair,
            Self::Repair => Self::Panic,
            Self::Panic => Self::PanicAgain,
            Self::PanicAgain | Self::Delete => Self::Delete,
        }
    }
}

/// Parses all the input, whatever it holds. Returns the sink, and whether it was left with one whole symbol.
pub(crate) fn recover<X, S, K>(
    state: ParseState<X, S>,
    details: &'static Details,
    recovery: Recovery,
    sink: K,
) -> (K, bool)
where
    X: Syntax<Machine: Engine>,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    let mut editor = Editor::new(state, details, sink);
    let outcome = parse(&mut editor, recovery);
    let is_complete = outcome.is_ok();
    let mut sink = editor.sink.inner;
    if let Err(Halt::Failed(fault)) = outcome {
        sink.errors().push(Error::new(fault, None));
    }
    (sink, is_complete)
}

fn parse<X, S, K>(editor: &mut Editor<X, S, K>, recovery: Recovery) -> Result<(), Halt>
where
    X: Syntax<Machine: Engine>,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    let mut repairer = Repairer::default();
    let mut strategy = Strategy::first(recovery);
    // The offset at which the last strategy left off.
    let mut left_off = None;
    // How many more tokens must be taken before a syntax error is more than an echo of the last.
    let mut quiet = 0;
    loop {
        if quiet == 0 {
            editor.sink.inner.unread(editor.state.offset);
            match run(&mut editor.state, &mut editor.sink) {
                Err(Halt::Rejected) => {}
                outcome => return outcome,
            }
        }
        let next = editor.peek();
        if quiet > 0 && editor.take(&next)? {
            if next.token().is_end() {
                return Ok(());
            }
            quiet -= 1;
            continue;
        }
        if quiet == 0 || editor.is_unreported(&next) {
            editor.report(&next);
        }
        strategy = if left_off == Some(editor.state.offset) { strategy.next() } else { Strategy::first(recovery) };
        loop {
            let is_done = match strategy {
                Strategy::ErrorAlternative => take_error_alternative(editor)?,
                Strategy::Repair => repairer.repair(editor)?,
                Strategy::Panic | Strategy::PanicAgain => panic(editor)?,
                // Only a table that reduces without end can fail to accept what panic mode leaves.
                Strategy::Delete if editor.peek().token().is_end() => return Err(Halt::Rejected),
                Strategy::Delete => {
                    let next = editor.peek();
                    Discarder::new(editor).delete(editor, &next);
                    true
                }
            };
            if is_done {
                break;
            }
            strategy = strategy.next();
        }
        left_off = Some(editor.state.offset);
        quiet = match (strategy, recovery) {
            (Strategy::ErrorAlternative | Strategy::Repair, _) | (_, Recovery::Panic) => 1,
            _ => SHIFTS,
        };
    }
}
