//! Top-down parsing with a table that has conflicts.
//!
//! A [`Search`] finds the derivation first, with no action run. Then the predictive machine follows it.

use super::search::{Outcome, Search};
use super::{Control, LlTables, Slot};
use crate::Span;
use crate::actions::Stop;
use crate::cursor::{Cursor, Sink};
use crate::diagnose::{Replay, diagnose};
use crate::driver::Driver;
use crate::error::Fault;
use crate::lexer::Lexeme;
use crate::machine::{Language, Machine, Settings, Step};
use crate::recover::{Mender, Recoverer};
use crate::source::{Next, Source};
use crate::stack::Stack;
use crate::table::{Matrix, Reader, Symbols, Terminal};
use alloc::vec::Vec;

/// An LL(1) table in which a cell may lead to a [`Control::CHOOSE`].
#[derive(Clone, Copy)]
pub struct Backtracking {
    pub(crate) tables: LlTables,
    /// For each node and terminal, 1 if the terminal can follow the node.
    pub(super) follows: Matrix,
}

impl Backtracking {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Self { tables: LlTables::read_from(&mut reader), follows: Matrix::read(&mut reader) }
    }
}

impl Machine for Backtracking {
    const DETERMINISTIC: bool = false;

    fn start(&self, entry: usize) -> u16 {
        self.tables.start(entry)
    }

    fn step(&self, symbols: &Symbols, stack: &mut impl Stack, next: Terminal) -> Step {
        self.tables.step(symbols, stack, next)
    }

    fn row(&self, top: u16) -> Option<u16> {
        self.tables.row(top)
    }

    /// A search has no one stack to recover on, so it stops at its first error.
    fn panic<S: Source, K: Mender<S::Token>>(_: &mut Recoverer<'_, Self, S, K>) -> Result<(), Fault> {
        Err(Fault::gave_up(Span::default()))
    }

    fn max_growth(&self) -> usize {
        self.tables.max_growth()
    }

    fn run<'t, D>(_: &mut D, _: Settings, _: &'t str) -> Result<(), Stop>
    where
        D: Driver<Machine = Self, Token = Lexeme<'t>>,
    {
        Err(Stop)
    }

    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault {
        diagnose(language, replay)
    }

    fn drive<S: Source>(
        language: &'static Language<Self>,
        settings: Settings,
        source: &mut S,
        sink: &mut impl Sink<S::Token>,
    ) -> Result<(), Fault> {
        let mut tokens: Vec<Next<S::Token>> = Vec::new();
        let mut terminal_at = |index: usize| {
            if index == tokens.len() {
                tokens.push(source.next(&mut |_| true));
            }
            tokens[index].terminal
        };
        let choices = match Search::derive(language, settings, &mut terminal_at) {
            Outcome::Derived(choices) => choices,
            Outcome::TooDeep { at, limit } => return Err(Fault::too_deep(tokens[at].span, limit)),
            Outcome::TooLong { at, limit } => return Err(Fault::too_long(tokens[at].span, limit)),
            Outcome::Stuck { at, expected, rows } => {
                let found = source.describe(&tokens[at], &mut |terminal| expected.contains(&terminal));
                return Err(Fault::unexpected(tokens[at].span, language.symbols.expected(&expected, &rows), found));
            }
        };
        let (mut cursor, mut choices) = (Cursor::new(language, settings), choices.into_iter());
        for next in tokens {
            loop {
                let step = language.machine.step(&language.symbols, &mut cursor.stack, next.terminal);
                if let (Step::Expand(_), Some(top)) = (step, cursor.stack.last_mut())
                    && language.machine.tables.slot(*top as usize).control == Control::CHOOSE
                {
                    *top = choices.next().unwrap_or(Slot::FAIL);
                }
                cursor.note(step, next.terminal, next.span, sink)?;
                if matches!(step, Step::Shift | Step::Accept | Step::Reject) {
                    break;
                }
            }
            if let Ok(token) = next.token {
                sink.shift(next.terminal, next.span, token);
            }
        }
        Ok(())
    }
}
