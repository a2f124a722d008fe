//! The careful way to run a machine: a token is tried out before anything is done about it.
//!
//! Default reductions and merged states let a machine reduce on a token that it then rejects. Trying
//! the token first (Denny and Malloy's lookahead correction) leaves the stack as it was after the
//! last good token, and from there the expected set is exact under every algorithm.

use crate::Span;
use crate::error::Fault;
use crate::machine::{Language, Limits, Machine, Settings, Step};
use crate::shortcuts::Shortcuts;
use crate::source::{Next, Source};
use crate::stack::{Overlay, Stack};
use crate::table::{Production, Terminal};
use alloc::vec::Vec;

/// Hears of a parse as it goes. `T` is what a token carries.
pub trait Sink<T> {
    /// A token is taken.
    fn shift(&mut self, terminal: Terminal, span: Span, token: T);

    /// A production is finished. The next token starts at `next`.
    fn reduce(&mut self, production: Production, next: usize) -> Result<(), Fault>;

    /// The machine has made a move with `next` as its lookahead, and is left with `stack`.
    #[inline]
    fn moved(&mut self, _step: Step, _stack: &[u16], _next: Terminal) {}
}

/// A sink that does nothing.
pub(crate) struct Ignore;

impl<T> Sink<T> for Ignore {
    fn shift(&mut self, _: Terminal, _: Span, _: T) {}

    fn reduce(&mut self, _: Production, _: usize) -> Result<(), Fault> {
        Ok(())
    }
}

/// Runs a machine on `trial` until it takes `next`, and says whether it does. Counts its `steps`.
#[inline]
pub(crate) fn probe<M: Machine>(
    language: &Language<M>,
    trial: &mut Overlay<'_>,
    next: Terminal,
    steps: &mut usize,
) -> bool {
    probe_with(language, trial, next, |_| {
        *steps += 1;
        None
    })
}

/// `visit` is given the stack before each move, and may already know the answer.
#[inline]
pub(crate) fn probe_with<M: Machine>(
    language: &Language<M>,
    trial: &mut Overlay<'_>,
    next: Terminal,
    mut visit: impl FnMut(&Overlay<'_>) -> Option<bool>,
) -> bool {
    let most = trial.own.len() + language.machine.max_growth();
    loop {
        if let Some(takes) = visit(trial) {
            return takes;
        }
        match language.machine.step(&language.symbols, trial, next) {
            Step::Shift | Step::Accept => return true,
            Step::Reject => return false,
            // Settled conflicts can leave a table that reduces empty productions without end.
            _ if trial.own.len() > most => return false,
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
    /// Whoever changes `stack`, other than by pushing, must tell these.
    pub shortcuts: Shortcuts,
    pub nesting: usize,
    /// How many moves have been tried out.
    pub probed: usize,
    limits: Limits,
}

impl<M: Machine> Cursor<M> {
    pub fn new(language: &'static Language<M>, settings: Settings) -> Self {
        let stack = alloc::vec![language.machine.start(settings.entry)];
        Self {
            language,
            stack,
            scratch: Vec::new(),
            shortcuts: Shortcuts::default(),
            nesting: 0,
            probed: 0,
            limits: language.machine.limits(settings),
        }
    }

    #[inline]
    pub fn takes(&mut self, next: Terminal) -> bool {
        self.scratch.clear();
        let mut trial = Overlay { base: &self.stack, own: &mut self.scratch };
        self.shortcuts.probe(self.language, &mut trial, next, &mut self.probed)
    }

    /// Every terminal that can come next.
    pub fn expected(&self) -> Vec<Terminal> {
        let mut own = Vec::new();
        let takes = |&terminal: &Terminal| {
            own.clear();
            probe(self.language, &mut Overlay { base: &self.stack, own: &mut own }, terminal, &mut 0)
        };
        self.language.symbols.terminals().filter(takes).collect()
    }

    /// The rows of the table that are looked in on the way to taking any of `terminals`. A long way
    /// only goes round the same rows, so it is cut short.
    fn rows(&self, terminals: &[Terminal]) -> Vec<u16> {
        let (mut rows, mut own) = (Vec::new(), Vec::new());
        for &terminal in terminals.iter().filter(|_| self.language.symbols.has_named_rules()) {
            own.clear();
            let mut moves = 0..256;
            let visit = |trial: &Overlay<'_>| {
                if let Some(row) = self.language.machine.row(trial.top())
                    && let Err(index) = rows.binary_search(&row)
                {
                    rows.insert(index, row);
                }
                moves.next().is_none().then_some(true)
            };
            probe_with(self.language, &mut Overlay { base: &self.stack, own: &mut own }, terminal, visit);
        }
        rows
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

    /// Makes one move towards the token at `span`.
    #[inline]
    pub fn step<T>(&mut self, next: Terminal, span: Span, sink: &mut impl Sink<T>) -> Result<Step, Fault> {
        let height = self.stack.len();
        let step = self.language.machine.step(&self.language.symbols, &mut self.stack, next);
        self.shortcuts.keep_up_to(height.min(self.stack.len()).saturating_sub(1));
        self.note(step, next, span, sink).map(|()| step)
    }

    /// Tells `sink` of a move that has been made, and holds it to the limits.
    #[inline]
    pub fn note<T>(&mut self, step: Step, next: Terminal, span: Span, sink: &mut impl Sink<T>) -> Result<(), Fault> {
        sink.moved(step, &self.stack, next);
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
        Ok(())
    }

    /// The error for finding something that cannot come next.
    #[cold]
    pub fn unexpected<S: Source>(&mut self, source: &S, next: &Next<S::Token>) -> Fault {
        let found = source.describe(next, &mut |terminal| self.takes(terminal));
        let terminals: Vec<_> = self.language.symbols.terminals().filter(|&terminal| self.takes(terminal)).collect();
        Fault::unexpected(next.span, self.language.symbols.expected(&terminals, &self.rows(&terminals)), found)
    }
}
