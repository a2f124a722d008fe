//! The ACTION and GOTO tables, and the textbook's moves over them.

use crate::actions::Stop;
use crate::diagnose::{Replay, diagnose};
use crate::driver::Driver;
use crate::error::Fault;
use crate::lexer::Lexeme;
use crate::machine::{Language, Machine, Settings, Step};
use crate::recover::{Mender, Recoverer};
use crate::source::Source;
use crate::stack::Stack;
use crate::table::{Matrix, NONE, Production, Reader, Rule, Symbols, Terminal};

/// What a cell of ACTION or GOTO says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Take the symbol, and go to the state in this row.
    Shift(u16),
    /// Take the symbol, and go to a state that does nothing but reduce. Such a state has no row.
    ShiftReduce(Production),
    /// Reduce, leaving the token.
    Reduce(Production),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Error,
}

/// How an [`Action`] fits in a word: each kind has a range, in the order declared. The code of
/// either kind of shift also stands for its state on the stack.
#[derive(Clone, Copy)]
pub struct Codes {
    /// How many states have a row.
    pub rows: u16,
    /// How many productions there are.
    pub productions: u16,
}

impl Codes {
    pub(super) const ACCEPT: u16 = NONE - 1;

    #[inline(always)]
    pub(super) fn first_reduce(self) -> u16 {
        self.rows + self.productions
    }

    /// The word for `action`.
    pub fn encode(self, action: Action) -> u16 {
        match action {
            Action::Shift(row) => row,
            Action::ShiftReduce(production) => self.rows + production.0,
            Action::Reduce(production) => self.first_reduce() + production.0,
            Action::Accept => Self::ACCEPT,
            Action::Error => NONE,
        }
    }

    #[inline]
    fn decode(self, code: u16) -> Action {
        match code {
            NONE => Action::Error,
            Self::ACCEPT => Action::Accept,
            _ if code < self.rows => Action::Shift(code),
            _ if code < self.first_reduce() => Action::ShiftReduce(Production(code - self.rows)),
            _ => Action::Reduce(Production(code - self.first_reduce())),
        }
    }
}

/// An LR automaton. Entry rule number `n` starts in row `n`.
///
/// A state's commonest reduction fills its row's empty cells, so an error may show only after some
/// reductions, but never after a shift.
#[derive(Clone, Copy)]
pub struct LrTables {
    pub(super) codes: Codes,
    pub(super) action: Matrix,
    pub(super) goto: Matrix,
}

impl LrTables {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        let codes = Codes { rows: reader.number() as u16, productions: reader.number() as u16 };
        Self { codes, action: Matrix::read(&mut reader), goto: Matrix::read(&mut reader) }
    }

    /// The code of the state that `row` goes to on `rule`. It must have a transition on it.
    pub(crate) fn goto(&self, row: u16, rule: Rule) -> u16 {
        self.goto.at(row, rule.0)
    }
}

impl Machine for LrTables {
    #[inline]
    fn start(&self, entry: usize) -> u16 {
        entry as u16
    }

    #[inline]
    fn step(&self, symbols: &Symbols, stack: &mut impl Stack, next: Terminal) -> Step {
        let state = stack.top();
        let code = match self.codes.decode(state) {
            Action::ShiftReduce(production) => self.codes.encode(Action::Reduce(production)),
            _ => self.action.at(state, next.0),
        };
        match self.codes.decode(code) {
            Action::Shift(_) | Action::ShiftReduce(_) => {
                stack.push(code);
                Step::Shift
            }
            Action::Reduce(production) => {
                let shape = symbols.shape(production);
                stack.drop_top(shape.len);
                stack.push(self.goto.cell(stack.top() as usize, shape.rule));
                Step::Reduce(production)
            }
            Action::Accept => Step::Accept,
            Action::Error => Step::Reject,
        }
    }

    #[inline]
    fn row(&self, top: u16) -> Option<u16> {
        (top < self.codes.rows).then_some(top)
    }

    /// Fused states have their lookaheads there too.
    fn details_row(&self, top: u16) -> Option<u16> {
        Some(top)
    }

    fn panic<S: Source, K: Mender<S::Token>>(recoverer: &mut Recoverer<'_, Self, S, K>) -> Result<(), Fault> {
        recoverer.panic_bottom_up()
    }

    #[inline]
    fn max_growth(&self) -> usize {
        self.codes.rows as usize + 1
    }

    #[inline(always)]
    fn run<'t, D>(driver: &mut D, settings: Settings, text: &'t str) -> Result<(), Stop>
    where
        D: Driver<Machine = Self, Token = Lexeme<'t>>,
    {
        super::engine::run(driver, settings, text)
    }

    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault {
        diagnose(language, replay)
    }
}
