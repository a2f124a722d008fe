//! Recovery by an `error` alternative, as in yacc.

use super::{Mender, Recoverer};
use crate::Span;
use crate::error::Fault;
use crate::machine::Machine;
use crate::source::Source;
use crate::stack::Overlay;
use crate::table::Terminal;
use alloc::vec::Vec;

impl<M: Machine, S: Source, K: Mender<S::Token>> Recoverer<'_, M, S, K> {
    /// Pops symbols until `error` can be taken, takes it, and skips tokens until one can follow.
    /// Does nothing, and returns false, if no `error` alternative is open.
    pub(super) fn take_error_alternative(&mut self) -> Result<bool, Fault> {
        if !self.details.has_error {
            return Ok(false);
        }
        let (language, spent, mut scratch) = (self.cursor.language, &mut self.spent, Vec::new());
        let shortcuts = &mut self.cursor.shortcuts;
        let takes_error = |base: &[u16], own: &[u16]| {
            scratch.clear();
            scratch.extend_from_slice(own);
            shortcuts.probe(language, &mut Overlay { base, own: &mut scratch }, Terminal::ERROR, spent)
        };
        let Some(count) = self.history.find(&self.cursor.stack, takes_error) else { return Ok(false) };
        let next = self.peek().span.start;
        let mut span = self
            .history
            .start_of_last(count)
            .map_or(Span::new(next, next), |start| Span::matched(start, self.history.last_end));
        (0..count).for_each(|_| self.pop());
        self.advance(Terminal::ERROR, span)?;
        loop {
            let (terminal, before) = (self.peek().terminal, self.cursor.probed);
            if terminal == Terminal::END || self.cursor.takes(terminal) {
                break;
            }
            self.spent += self.cursor.probed - before;
            self.check_limit()?;
            let skipped = self.skip();
            span = Span::new(if span.is_empty() { skipped.start } else { span.start }, skipped.end);
        }
        self.history.last_end = span.end;
        self.sink.take_error(span);
        Ok(true)
    }
}
