//! The careful way to run a machine: a token is tried out before anything is done about it.
//!
//! Default reductions and merged states let a machine reduce on a token that it then rejects. Trying
//! the token first (Denny and Malloy's lookahead correction) leaves the stack as it was after the
//! last good token, and from there the expected set is exact under every algorithm.

use crate::Span;
use crate::error::Fault;
use crate::machine::{Language, Limits, Machine, Settings, Step};
use crate::source::{Next, Source};
use crate::stack::Overlay;
use crate::table::{Production, Terminal};
use alloc::vec::Vec;

/// Hears of a parse as it goes. `T` is what a token carries.
pub trait Sink<T> {
    /// A token is taken.
    fn shift(&mut self, terminal: Terminal, span: Span, token: T);

    /// A production is finished. The next token starts at `next`.
    fn reduce(&mut self, production: Production, next: usize) -> Result<(), Fault>;
}

/// Whether a machine with the stack `trial` would take `next`.
#[inline]
pub(crate) fn takes<M: Machine>(language: &Language<M>, mut trial: Overlay<'_>, next: Terminal) -> bool {
    loop {
        match language.machine.step(&language.symbols, &mut trial, next) {
            Step::Shift | Step::Accept => return true,
            Step::Reject => return false,
            // Settled conflicts can leave a table that reduces empty productions without end.
            _ if trial.own.len() > language.machine.max_growth() => return false,
            _ => {}
        }
    }
}

/// Parses all of `source`, up to its first error.
#[inline]
pub(crate) fn drive<M: Machine, S: Source>(
    language: &'static Language<M>,
    settings: Settings,
    source: &mut S,
    sink: &mut impl Sink<S::Token>,
) -> Result<(), Fault> {
    let mut cursor = Cursor::new(language, settings);
    loop {
        let next = source.next(&mut |terminal| cursor.takes(terminal));
        if !cursor.takes(next.terminal) {
            return Err(cursor.unexpected(source, &next));
        }
        if cursor.advance(next, sink)? == Step::Accept {
            return Ok(());
        }
    }
}

/// A parse in progress, between two tokens.
pub(crate) struct Cursor<M: 'static> {
    pub language: &'static Language<M>,
    pub stack: Vec<u16>,
    scratch: Vec<u16>,
    nesting: usize,
    limits: Limits,
}

impl<M: Machine> Cursor<M> {
    pub fn new(language: &'static Language<M>, settings: Settings) -> Self {
        let stack = alloc::vec![language.machine.start(settings.entry)];
        Self { language, stack, scratch: Vec::new(), nesting: 0, limits: language.machine.limits(settings) }
    }

    #[inline]
    pub fn takes(&mut self, next: Terminal) -> bool {
        self.scratch.clear();
        takes(self.language, Overlay { base: &self.stack, own: &mut self.scratch }, next)
    }

    /// Every terminal that can come next.
    pub fn expected(&mut self) -> Vec<Terminal> {
        self.language.symbols.terminals().filter(|&terminal| self.takes(terminal)).collect()
    }

    /// Moves past a token that [`takes`](Self::takes) has allowed, and returns the last move.
    #[inline]
    pub fn advance<T>(&mut self, next: Next<T>, sink: &mut impl Sink<T>) -> Result<Step, Fault> {
        loop {
            let step = self.step(next.terminal, next.span, sink)?;
            if matches!(step, Step::Shift | Step::Accept | Step::Reject) {
                if let Ok(token) = next.token {
                    sink.shift(next.terminal, next.span, token);
                }
                return Ok(step);
            }
        }
    }

    /// Makes one move towards the token at `span`. `sink` hears of it if it is a reduction.
    #[inline]
    pub fn step<T>(&mut self, next: Terminal, span: Span, sink: &mut impl Sink<T>) -> Result<Step, Fault> {
        let step = self.language.machine.step(&self.language.symbols, &mut self.stack, next);
        match step {
            Step::Reduce(production) => sink.reduce(production, span.start)?,
            Step::Nest if self.nesting == self.limits.nesting => {
                return Err(Fault::too_deep(span, self.limits.nesting));
            }
            Step::Nest => self.nesting += 1,
            Step::Unnest => self.nesting -= 1,
            _ => {}
        }
        if self.stack.len() > self.limits.entries {
            return Err(Fault::too_deep(span, self.limits.entries));
        }
        Ok(step)
    }

    /// The error for finding something that cannot come next.
    #[cold]
    pub fn unexpected<S: Source>(&mut self, source: &S, next: &Next<S::Token>) -> Fault {
        let found = source.describe(next, &mut |terminal| self.takes(terminal));
        Fault::unexpected(next.span, self.language.symbols.names(&self.expected()), found)
    }
}
