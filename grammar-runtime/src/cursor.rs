//! The careful way to run a machine: a token is tried out before anything is done about it.
//!
//! Default reductions and merged states let a machine reduce on a token that it then rejects. Trying
//! the token first (Denny and Malloy's lookahead correction) leaves the stack as it was after the
//! last good token, and from there the expected set is exact under every algorithm.

use crate::Span;
use crate::error::{Fault, Found};
use crate::machine::{Language, Machine, Settings, Step};
use crate::stack::Overlay;
use crate::table::{Production, Terminal};
use alloc::vec::Vec;

/// Whether a machine with this stack would take `next`. `scratch` is only there to be reused.
#[inline]
pub(crate) fn takes<M: Machine>(language: &Language<M>, stack: &[u16], scratch: &mut Vec<u16>, next: Terminal) -> bool {
    scratch.clear();
    let mut trial = Overlay { base: stack, own: scratch };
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

/// A parse in progress, between two tokens.
pub(crate) struct Cursor<M: 'static> {
    pub language: &'static Language<M>,
    pub stack: Vec<u16>,
    scratch: Vec<u16>,
    max_depth: usize,
}

impl<M: Machine> Cursor<M> {
    pub fn new(language: &'static Language<M>, settings: Settings) -> Self {
        let stack = alloc::vec![language.machine.start(settings.entry)];
        Self { language, stack, scratch: Vec::new(), max_depth: settings.max_depth }
    }

    #[inline]
    pub fn takes(&mut self, next: Terminal) -> bool {
        takes(self.language, &self.stack, &mut self.scratch, next)
    }

    /// Every terminal that can come next.
    pub fn expected(&mut self) -> Vec<Terminal> {
        self.language.symbols.terminals().filter(|&terminal| self.takes(terminal)).collect()
    }

    /// Moves past a token that [`takes`](Self::takes) has allowed, reporting each reduction on the way.
    #[inline]
    pub fn advance(
        &mut self,
        next: Terminal,
        span: Span,
        mut reduce: impl FnMut(Production) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        loop {
            let step = self.language.machine.step(&self.language.symbols, &mut self.stack, next);
            if let Step::Reduce(production) = step {
                reduce(production)?;
            }
            if self.stack.len() > self.max_depth {
                return Err(Fault::too_deep(span, self.max_depth));
            }
            if matches!(step, Step::Shift | Step::Accept | Step::Reject) {
                return Ok(());
            }
        }
    }

    /// The error for finding something that cannot come next.
    #[cold]
    pub fn unexpected(&mut self, found: Found, span: Span) -> Fault {
        let symbols = &self.language.symbols;
        let mut names = Vec::new();
        for name in self.expected().into_iter().map(|terminal| symbols.name(terminal)) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Fault::unexpected(span, names, found)
    }
}
