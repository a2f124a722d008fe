//! Panic mode, as in Aho, Lam, Sethi and Ullman, "Compilers", sections 4.4.5 and 4.8.3.

use super::{Mender, Recoverer};
use crate::error::Fault;
use crate::ll::{Control, LlTables};
use crate::lr::LrTables;
use crate::machine::Machine;
use crate::source::Source;
use crate::stack::Overlay;
use crate::table::{Cell, NONE, Rule, Symbol, Terminal};
use alloc::vec::Vec;

/// How far down the LR stack one token is worth going for. The end of input is worth any depth.
const REACH: usize = 24;

impl<S: Source, K: Mender<S::Token>> Recoverer<'_, LlTables, S, K> {
    /// A token that is not there is taken as read. A rule that cannot start is given up on if the
    /// token can follow it, and otherwise the token is skipped.
    pub(crate) fn panic_top_down(&mut self) -> Result<(), Fault> {
        let tables = &self.cursor.language.machine;
        loop {
            let (terminal, span) = (self.peek().terminal, self.peek().span);
            let top = self.cursor.stack.len() - 1;
            let (place, at_end) = (self.cursor.stack[top], terminal == Terminal::END);
            let slot = tables.slot(place as usize);
            if slot.take == terminal.0 || (slot.control == Control::ACCEPT && at_end) {
                return Ok(());
            }
            let node = tables.row(place);
            let cell = node.map_or(Cell::FILLED, |node| self.details.cells.at(node, terminal.0));
            // Giving up on the entry rule before it has begun would lose the whole input.
            let is_entry = top == 0;
            if !at_end
                && (terminal == Terminal::INVALID
                    || slot.control == Control::ACCEPT
                    || cell == Cell::BLANK
                    || (cell == Cell::SYNC && is_entry))
            {
                self.skip();
            } else if slot.take != NONE {
                self.replace_top(place + 1);
                self.give_up(Symbol::Terminal(Terminal(slot.take)), 0);
            } else if let Some(node) = node.filter(|_| cell != Cell::FILLED) {
                let [rule, inherited] = self.details.place(node);
                self.replace_top(slot.next);
                self.give_up(Symbol::Rule(Rule(rule)), inherited as usize);
            } else {
                self.step(terminal, span)?;
            }
        }
    }

    /// With `NONE`, the top is only removed.
    fn replace_top(&mut self, place: u16) {
        if self.details.has_error {
            self.history.before_step(&self.cursor.stack);
        }
        self.cursor.stack.pop();
        self.cursor.shortcuts.keep_up_to(self.cursor.stack.len());
        self.cursor.stack.extend((place != NONE).then_some(place));
    }
}

impl<S: Source, K: Mender<S::Token>> Recoverer<'_, LrTables, S, K> {
    /// Skips tokens until one can follow a rule that some state on the stack is waiting for. The
    /// states above that one are popped, and the rule is taken as read.
    pub(crate) fn panic_bottom_up(&mut self) -> Result<(), Fault> {
        let mut hopeless = alloc::vec![Terminal::INVALID];
        loop {
            let terminal = self.peek().terminal;
            if !hopeless.contains(&terminal) {
                if let Some((count, rule)) = self.resumption(terminal)? {
                    (0..count).for_each(|_| self.pop());
                    if let Some(rule) = rule {
                        let state = self.cursor.language.machine.goto(self.cursor.stack[self.history.len()], rule);
                        self.cursor.stack.push(state);
                        self.give_up(Symbol::Rule(rule), 0);
                    }
                    return Ok(());
                }
                hopeless.push(terminal);
            }
            if terminal == Terminal::END {
                return Err(Fault::gave_up(self.peek().span));
            }
            self.skip();
        }
    }

    /// How many symbols to pop, and the rule to put in their place, so that `terminal` can be taken.
    fn resumption(&mut self, terminal: Terminal) -> Result<Option<(usize, Option<Rule>)>, Fault> {
        let (language, details, mut own) = (self.cursor.language, self.details, Vec::new());
        let depth = self.cursor.stack.len();
        for count in 0..if terminal == Terminal::END { depth } else { depth.min(REACH) } {
            self.check_limit()?;
            let base = &self.cursor.stack[..depth - count];
            let top = base[base.len() - 1];
            let awaited = details
                .rules()
                .filter(|rule| language.machine.row(top).is_some_and(|row| details.gotos.at(row, rule.0) == 1));
            for rule in (count == 0).then_some(None).into_iter().chain(awaited.map(Some)) {
                own.clear();
                own.extend(rule.map(|rule| language.machine.goto(top, rule)));
                if self.cursor.shortcuts.probe(
                    language,
                    &mut Overlay { base, own: &mut own },
                    terminal,
                    &mut self.spent,
                ) {
                    return Ok(Some((count, rule)));
                }
            }
        }
        Ok(None)
    }
}
