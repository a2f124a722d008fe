//! The ACTION and GOTO tables, and the textbook's moves over them.

use super::ids::{Production, Row, Rule, State, Terminal};
use super::machine::{Machine, Stack, Step};
use super::matrix::Matrix;
use super::optional::Absent;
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
    /// There are several actions, which are listed elsewhere.
    Fork,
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
    pub(crate) const FORK: u16 = NONE - 2;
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
            Action::Fork => Self::FORK,
            Action::Accept => Self::ACCEPT,
            Action::Error => NONE,
        }
    }

    /// The move for a word of ACTION. A fork is not one move, so it counts as an error here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn step(self, code: u16) -> Step {
        if code < self.first_reduce() {
            Step::Shift(State(code))
        } else if code < Self::FORK {
            Step::Reduce(Production(code - self.first_reduce()))
        } else if code == Self::ACCEPT {
            Step::Accept
        } else {
            Step::Reject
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
        Self::read_from(&mut Reader::new(bytes))
    }

    pub(super) const fn read_from(reader: &mut Reader) -> Self {
        let codes = Codes { rows: reader.number() as u16, productions: reader.number() as u16 };
        Self { codes, action: Matrix::read(reader), goto: Matrix::read(reader) }
    }

    /// The state that `from` goes to on `rule`. It must have a transition on it.
    #[inline(always)]
    pub(crate) fn goto(&self, from: State, rule: Rule) -> State {
        State(self.goto.at(from.0, rule.0))
    }
}

impl AsRef<Self> for LrTables {
    #[inline(always)]
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Machine for LrTables {
    type ForForks<T: Default> = Absent;

    #[inline]
    fn start(&self, entry: usize) -> State {
        State(entry as u16)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide(&self, top: State, lookahead: Terminal) -> Step {
        if top.0 >= self.codes.rows {
            return Step::Reduce(Production(top.0 - self.codes.rows));
        }
        self.codes.step(self.action.at(top.0, lookahead.0))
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
            _ => debug_assert!(matches!(step, Step::Accept | Step::Reject), "{step:?} is not a move of one LR stack"),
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
