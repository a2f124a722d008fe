//! Going on after an error.
//!
//! All work here is counted in steps, never in time, so the result is the same on every run. The
//! allowance grows with the tokens read, so the whole parse stays linear.

mod alternative;
mod history;
mod panic;
mod repair;
mod search;
mod values;

pub(crate) use values::Values;

use crate::cursor::{Cursor, Sink};
use crate::error::{Edit, Expected, Fault};
use crate::machine::{Language, Machine, Settings, Step};
use crate::source::{Flaw, Next, Source};
use crate::table::{Details, Symbol, Terminal};
use crate::{Error, Span};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use history::History;

/// The steps that recovery may take over a whole input: this many, and more for each token read.
const BASE_STEPS: usize = 2_000_000;
const STEPS_PER_TOKEN: usize = 10;
/// Searching for repairs stops there. All recovery stops at this multiple of it.
const HARD_LIMIT: usize = 200;

/// How [`recover`](crate::Parser::recover) and [`tree`](crate::Parser::tree) go on after an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// By an `error` alternative if one applies, else by the cheapest repair that inserts and deletes
    /// tokens, else as [`Panic`](Self::Panic) does.
    #[default]
    Repair,
    /// By the textbook's panic mode: skip tokens, and give up on rules, until the two fit again.
    Panic,
}

/// What [`recover`](crate::Parser::recover) returns.
#[derive(Debug)]
#[must_use]
pub struct Recovered<T, E = crate::BoxError> {
    /// The value of the input as mended. There is none if an action failed or a rule was given up on.
    pub value: Option<T>,
    /// Every error, in the order found. The first is the one that `parse` gives.
    pub errors: Vec<Error<E>>,
}

/// A [`Sink`] that also hears of what recovery does.
pub trait Mender<T>: Sink<T> {
    /// How many errors it has. Failed actions are among them.
    fn errors(&self) -> usize;
    /// An error is found, and belongs at `index` among them.
    fn report(&mut self, index: usize, fault: Fault);
    /// A token that is not in the input is taken. Under an `extern` lexer it has no `token`.
    fn insert(&mut self, terminal: Terminal, at: usize, token: Option<T>);
    /// A token of the input is thrown away.
    fn skip(&mut self, terminal: Terminal, span: Span);
    /// The last symbol is thrown away.
    fn pop(&mut self);
    /// `error` is taken, for all that has been thrown away since the last token taken.
    fn take_error(&mut self, span: Span);
    /// The last `len` symbols become a `symbol` that is not all there. The next token starts at `next`.
    fn give_up(&mut self, symbol: Symbol, len: usize, next: usize);
}

/// A parse that goes on after errors.
pub struct Recoverer<'a, M: 'static, S: Source, K> {
    cursor: Cursor<M>,
    details: &'static Details,
    source: &'a mut S,
    /// Tokens that have been read and not yet dealt with.
    ahead: VecDeque<Next<S::Token>>,
    sink: &'a mut K,
    history: History,
    /// The tokens dealt with so far, and the steps spent on errors.
    read: usize,
    spent: usize,
    /// How many more tokens must be taken before a syntax error is worth reporting.
    quiet: usize,
    /// The error being recovered from, which is reported once it is known what was done about it.
    current: Option<Fault>,
    current_index: usize,
    /// Errors found while recovering from that one.
    later: Vec<Fault>,
}

/// Parses all of `source`, whatever it holds. Returns whether the sink was left with one whole symbol.
pub(crate) fn recover<M: Machine, S: Source, K: Mender<S::Token>>(
    (language, details): (&'static Language<M>, &'static Details),
    settings: Settings,
    source: &mut S,
    sink: &mut K,
) -> bool {
    if !M::DETERMINISTIC {
        return M::drive(language, settings, source, sink).map_err(|fault| sink.report(sink.errors(), fault)).is_ok();
    }
    let cursor = Cursor::new(language, settings);
    let (ahead, history, current, later) = (VecDeque::new(), History::new(), None, Vec::new());
    let mut recoverer = Recoverer {
        cursor,
        details,
        source,
        ahead,
        sink,
        history,
        read: 0,
        spent: 0,
        quiet: 0,
        current,
        current_index: 0,
        later,
    };
    let outcome = recoverer.run(settings.recovery);
    recoverer.report();
    outcome.map_err(|fault| sink.report(sink.errors(), fault)).is_ok()
}

impl<M: Machine, S: Source, K: Mender<S::Token>> Recoverer<'_, M, S, K> {
    fn run(&mut self, recovery: Recovery) -> Result<(), Fault> {
        // How often recovery has been tried at one token: each further try is a blunter one.
        let (mut stuck_at, mut tries) = (usize::MAX, 0);
        loop {
            let terminal = self.peek().terminal;
            let before = self.cursor.probed;
            if self.cursor.takes(terminal) {
                self.report();
                if self.take()? == Step::Accept {
                    return Ok(());
                }
                continue;
            }
            self.note_error();
            self.spent += self.cursor.probed - before;
            self.check_limit()?;
            (tries, stuck_at) = (if stuck_at == self.read { tries + 1 } else { 0 }, self.read);
            if recovery == Recovery::Repair && tries == 0 && self.take_error_alternative()? {
                (stuck_at, self.quiet) = (self.read, 1);
            } else if recovery == Recovery::Repair && tries < 2 && self.repair()? {
                self.quiet = self.quiet.max(1);
            } else if tries < 3 {
                M::panic(self)?;
                self.quiet = if recovery == Recovery::Panic { 1 } else { search::SHIFTS };
            } else if terminal == Terminal::END {
                return Err(Fault::gave_up(self.peek().span));
            } else {
                self.skip();
            }
        }
    }

    fn allowance(&self) -> usize {
        BASE_STEPS + STEPS_PER_TOKEN * self.read
    }

    fn check_limit(&mut self) -> Result<(), Fault> {
        if self.spent / HARD_LIMIT > self.allowance() { Err(Fault::gave_up(self.peek().span)) } else { Ok(()) }
    }

    fn peek(&mut self) -> &Next<S::Token> {
        if self.ahead.is_empty() {
            self.ahead.push_back(self.source.next(&mut |terminal| self.cursor.takes(terminal)));
        }
        &self.ahead[0]
    }

    fn next(&mut self) -> Next<S::Token> {
        self.read += 1;
        self.ahead.pop_front().unwrap_or_else(|| self.source.next(&mut |terminal| self.cursor.takes(terminal)))
    }

    /// Starts an error at the next token, unless it is only an echo of the last.
    fn note_error(&mut self) {
        let next = &self.ahead[0];
        if self.quiet == 0 || (next.terminal == Terminal::INVALID && self.current.is_none()) {
            let fault = self.cursor.unexpected(self.source, next);
            self.report();
            (self.current, self.current_index) = (Some(fault), self.sink.errors());
        }
    }

    fn note(&mut self, edit: Edit) {
        if let Some(fault) = &mut self.current {
            fault.note(edit);
        }
    }

    fn report(&mut self) {
        if let Some(fault) = self.current.take() {
            self.sink.report(self.current_index, fault);
        }
        self.later.drain(..).for_each(|fault| self.sink.report(self.sink.errors(), fault));
    }

    /// One move of the machine.
    fn step(&mut self, terminal: Terminal, span: Span) -> Result<Step, Fault> {
        let symbols = &self.cursor.language.symbols;
        if self.details.has_error {
            self.history.before_step(&self.cursor.stack);
        }
        let step = self.cursor.step(terminal, span, self.sink)?;
        match step {
            Step::Shift => self.history.push(0, span.start, &self.cursor),
            Step::Reduce(production) => self.history.push(symbols.shape(production).len, span.start, &self.cursor),
            _ => {}
        }
        Ok(step)
    }

    /// Runs the machine until it has taken `terminal`, as it has been found to.
    fn advance(&mut self, terminal: Terminal, span: Span) -> Result<Step, Fault> {
        loop {
            if let step @ (Step::Shift | Step::Accept | Step::Reject) = self.step(terminal, span)? {
                return Ok(step);
            }
        }
    }

    /// Takes the next token.
    fn take(&mut self) -> Result<Step, Fault> {
        let next = self.next();
        let step = self.advance(next.terminal, next.span)?;
        if let Ok(token) = next.token {
            self.sink.shift(next.terminal, next.span, token);
        }
        self.history.last_end = next.span.end;
        self.quiet = self.quiet.saturating_sub(1);
        Ok(step)
    }

    /// Throws the next token away. Text that is no token is an error wherever it is, but a run of
    /// stray characters is one.
    fn skip(&mut self) -> Span {
        let next = self.next();
        self.sink.skip(next.terminal, next.span);
        let last = self.later.last_mut().or(self.current.as_mut());
        let is_covered = last.is_some_and(|last| {
            last.span == next.span || (matches!(next.token, Err(Flaw::Stray)) && last.stretch(next.span))
        });
        let found = self.source.describe(&next, &mut |_| false);
        if next.terminal == Terminal::INVALID && !is_covered {
            self.later.push(Fault::unexpected(next.span, Expected::default(), found.clone()));
        }
        self.note(Edit::Deleted(found));
        next.span
    }

    /// Throws the last symbol away, and puts the machine back to where it was before it.
    fn pop(&mut self) {
        self.history.pop(&mut self.cursor);
        self.sink.pop();
    }

    fn give_up(&mut self, symbol: Symbol, len: usize) {
        let next = self.peek().span.start;
        self.history.push(len, next, &self.cursor);
        self.sink.give_up(symbol, len, next);
        self.note(Edit::GaveUp(self.details.name(symbol)));
    }
}
