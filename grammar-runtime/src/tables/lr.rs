//! The ACTION and GOTO tables, and the textbook's moves over them.

use super::ids::{Production, Row, Rule, State, Terminal};
use super::machine::{Machine, Stack, Step};
use super::matrix::Matrix;
use super::reader::{NONE, Reader};
use super::symbols::Symbols;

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
    pub(crate) const ACCEPT: u16 = NONE - 1;

    #[inline(always)]
    pub(crate) fn first_reduce(self) -> u16 {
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
}

/// An LR automaton. Entry rule number `n` starts in row `n`.
///
/// A state's commonest reduction fills its row's empty cells, so an error may show only after some
/// reductions, but never after a shift.
#[derive(Clone, Copy)]
pub struct LrTables {
    pub(crate) codes: Codes,
    pub(crate) action: Matrix,
    pub(crate) goto: Matrix,
}

impl LrTables {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        let codes = Codes { rows: reader.number() as u16, productions: reader.number() as u16 };
        Self { codes, action: Matrix::read(&mut reader), goto: Matrix::read(&mut reader) }
    }

    /// The state that `from` goes to on `rule`. It must have a transition on it.
    #[inline(always)]
    pub(crate) fn goto(&self, from: State, rule: Rule) -> State {
        State(self.goto.at(from.0, rule.0))
    }
}

impl Machine for LrTables {
    #[inline]
    fn start(&self, entry: usize) -> State {
        State(entry as u16)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide(&self, top: State, lookahead: Terminal) -> Step {
        if top.0 >= self.codes.rows {
            return Step::Reduce(Production(top.0 - self.codes.rows));
        }
        let code = self.action.at(top.0, lookahead.0);
        if code < self.codes.first_reduce() {
            Step::Shift(State(code))
        } else if code < Codes::ACCEPT {
            Step::Reduce(Production(code - self.codes.first_reduce()))
        } else if code == Codes::ACCEPT {
            Step::Accept
        } else {
            Step::Reject
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(&self, symbols: &Symbols, step: Step, stack: &mut impl Stack) {
        match step {
            Step::Shift(state) => stack.push(state),
            Step::Reduce(production) => {
                let shape = symbols.shape(production);
                if shape.len == 0 {
                    stack.push(self.goto(stack.top(), shape.rule()));
                } else {
                    let uncovered = stack.drop_below_top(shape.len - 1);
                    stack.set_top(self.goto(uncovered, shape.rule()));
                }
            }
            _ => debug_assert!(matches!(step, Step::Accept | Step::Reject), "{step:?} is a top-down move"),
        }
    }

    #[inline]
    fn row(&self, top: State) -> Option<Row> {
        (top.0 < self.codes.rows).then_some(Row(top.0))
    }

    #[inline]
    fn max_growth(&self) -> usize {
        self.codes.rows as usize + 1
    }
}
