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

/// A parse that goes on after its errors.
pub(crate) struct Recovering<X: Syntax, S: Seek, K> {
    pub(super) editor: Editor<X, S, K>,
    pub(super) repairer: Repairer,
    recovery: Recovery,
    strategy: Strategy,
    /// The offset at which the last strategy left off.
    left_off: Option<usize>,
}

/// Where recovery has brought a parse.
#[derive(PartialEq, Eq)]
pub(crate) enum Mended {
    /// Past the error, so that the loop can go on.
    Resumes,
    /// To the end of a sentence.
    Accepted,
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
    let mut parse = Recovering::new(state, details, recovery, sink);
    let outcome = loop {
        match parse.run() {
            Err(Halt::Rejected) => {}
            outcome => break outcome,
        }
        match parse.mend() {
            Ok(Mended::Resumes) => {}
            outcome => break outcome.map(drop),
        }
    };
    parse.finish(outcome)
}

impl<X, S, K> Recovering<X, S, K>
where
    X: Syntax<Machine: Engine>,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    pub fn new(state: ParseState<X, S>, details: &'static Details, recovery: Recovery, sink: K) -> Self {
        let editor = Editor::new(state, details, sink);
        Self { editor, repairer: Repairer::default(), recovery, strategy: Strategy::first(recovery), left_off: None }
    }

    pub fn state(&mut self) -> &mut ParseState<X, S> {
        &mut self.editor.state
    }

    pub fn sink(&mut self) -> &mut K {
        &mut self.editor.sink.inner
    }

    /// Runs the loop. If that rejects a token, call [`mend`](Self::mend).
    pub fn run(&mut self) -> Result<(), Halt> {
        self.editor.sink.inner.unread(self.editor.state.offset);
        run(&mut self.editor.state, &mut self.editor.sink)
    }

    /// The sink, and whether it is left with one whole symbol, once the parse has ended with `outcome`.
    pub fn finish(self, outcome: Result<(), Halt>) -> (K, bool) {
        let is_complete = outcome.is_ok();
        let mut sink = self.editor.sink.inner;
        if let Err(Halt::Failed(fault)) = outcome {
            sink.errors().push(Error::new(fault, None));
        }
        (sink, is_complete)
    }

    /// Reports the token that the loop has rejected, and gets the parse past it.
    pub fn mend(&mut self) -> Result<Mended, Halt> {
        self.editor.state.forget_history();
        let next = self.editor.peek();
        self.editor.report(&next);
        // How many more tokens must be taken before a syntax error is more than an echo of the last.
        let mut quiet = self.get_past()?;
        while quiet > 0 {
            let next = self.editor.peek();
            if !self.editor.take(&next)? {
                if self.editor.is_unreported(&next) {
                    self.editor.report(&next);
                }
                quiet = self.get_past()?;
            } else if next.token().is_end() {
                return Ok(Mended::Accepted);
            } else {
                quiet -= 1;
            }
        }
        // What recovery has tried out does not count towards `max_steps`. It has an allowance of its own.
        self.editor.state.cache.take_steps();
        Ok(Mended::Resumes)
    }

    /// Tries strategies until one has done something. Returns how many tokens must be taken before the error is over.
    fn get_past(&mut self) -> Result<usize, Halt> {
        let Self { editor, repairer, recovery, strategy, left_off } = self;
        *strategy = if *left_off == Some(editor.state.offset) { strategy.next() } else { Strategy::first(*recovery) };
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
            *strategy = strategy.next();
        }
        *left_off = Some(editor.state.offset);
        Ok(match (strategy, recovery) {
            (Strategy::ErrorAlternative | Strategy::Repair, _) | (_, Recovery::Panic) => 1,
            _ => SHIFTS,
        })
    }
}
