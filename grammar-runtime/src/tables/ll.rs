//! The prediction table, and the branches of the rewritten grammar as a program.
//!
//! Each row of the table is a nonterminal of the rewritten grammar, and a *branch* is one of its
//! right sides. A branch takes tokens, calls rows, and reduces the *original* productions at the very
//! points where an LR parser would. A [`State`] is an address in the program, so one entry on the stack
//! stands for all the rest of a branch.

use super::ids::{Production, Row, State, Terminal};
use super::machine::{DEFAULT_ENTRIES, Limits, Machine, Stack, Step};
use super::matrix::Matrix;
use super::optional::Absent;
use super::reader::{NONE, Reader, optional};
use super::symbols::Symbols;

/// How deep recursive descent may nest, unless `max_depth` says otherwise.
const DEFAULT_NESTING: usize = 1000;

/// What a [`Slot`] does last. Any lower number is a row to call.
///
/// The two common ones are the highest, and the loop tests for them with `<` and `>=`. Tests for
/// equality would be compiled into one jump table with the rare ones, which is slower.
pub struct Control;

impl Control {
    /// Go back to the caller.
    pub const RETURN: u16 = NONE - 1;
    /// Go on at `next`.
    pub const GO: u16 = NONE - 2;
    /// Count one more level of nesting, and go on at `next`.
    pub const NEST: u16 = NONE - 3;
    /// Count one level less, and go on at `next`.
    pub const UNNEST: u16 = NONE - 4;
    /// The input must end here.
    pub const ACCEPT: u16 = NONE - 5;
    /// Go back to the recursive-descent function that handed over.
    pub const HALT: u16 = NONE - 6;
    /// Try the branches that this slot and the `CHOOSE` slots just after it name in `next`.
    pub const CHOOSE: u16 = NONE - 7;
    /// The token cannot come here.
    pub const FAIL: u16 = NONE - 8;
}

/// What is stored at one address: its own instruction, and as much of what follows as the predictive
/// loop can do in one round.
#[derive(Clone, Copy)]
pub struct Slot {
    /// The terminal to take, or [`NONE`].
    pub take: u16,
    /// The production to reduce then, or [`NONE`].
    pub reduce: u16,
    /// The row to call then, or a [`Control`].
    pub control: u16,
    /// The address to go on at after that. A call with [`NONE`] is a tail call.
    pub next: u16,
}

impl Slot {
    /// The address of the slot that fails, which is what empty cells of the table hold.
    pub const FAIL: u16 = 0;
    /// The address of the slot that halts.
    pub const HALT: u16 = 1;

    /// A slot that does nothing but go on at `address`.
    #[inline(always)]
    pub(crate) fn go_to(address: State) -> Self {
        Self { take: NONE, reduce: NONE, control: Control::GO, next: address.0 }
    }
}

/// The first thing that a [`Slot`] does. Unless it names an address, the program goes on at the next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Instruction {
    Take(Terminal),
    Reduce(Production),
    Call {
        row: Row,
        then: Option<State>,
    },
    Nest,
    Unnest,
    Return,
    Accept,
    /// One of several branches to try in turn.
    Choose(State),
    Fail,
}

impl State {
    /// The next address in a top-down program.
    #[inline(always)]
    pub(crate) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// An LL(1) parser. Entry rule number `n` starts at address `2 + 2 * n`.
///
/// A branch that can match nothing fills its row's empty cells, so an error may show only after some
/// reductions, but never after a token is taken.
#[derive(Clone, Copy)]
pub struct LlTables {
    /// Whether `max_depth` counts nesting, as under recursive descent, rather than stack entries.
    counts_nesting: bool,
    slots: &'static [[u8; 8]],
    /// For each row and terminal, the address of the branch to take.
    pub(crate) predict: Matrix,
}

impl LlTables {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8]) -> Self {
        Self::read_from(&mut Reader::new(bytes))
    }

    const fn read_from(reader: &mut Reader) -> Self {
        Self {
            counts_nesting: reader.number() == 1,
            slots: reader.bytes().as_chunks().0,
            predict: Matrix::read(reader),
        }
    }

    #[inline(always)]
    pub(crate) fn slot(&self, address: usize) -> Slot {
        let [a, b, c, d, e, f, g, h] = self.slots[address];
        let word = u16::from_le_bytes;
        Slot { take: word([a, b]), reduce: word([c, d]), control: word([e, f]), next: word([g, h]) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn instruction(&self, at: State) -> Instruction {
        let slot = self.slot(at.0 as usize);
        if slot.take != NONE {
            return Instruction::Take(Terminal(slot.take));
        }
        if slot.reduce != NONE {
            return Instruction::Reduce(Production(slot.reduce));
        }
        if slot.control < Control::FAIL {
            return Instruction::Call { row: Row(slot.control), then: optional(slot.next).map(State) };
        }
        if slot.control == Control::RETURN {
            return Instruction::Return;
        }
        match slot.control {
            Control::NEST => Instruction::Nest,
            Control::UNNEST => Instruction::Unnest,
            Control::ACCEPT => Instruction::Accept,
            Control::CHOOSE => Instruction::Choose(State(slot.next)),
            _ => Instruction::Fail,
        }
    }

    /// The branch of `row` that `lookahead` selects.
    #[inline(always)]
    pub(crate) fn branch(&self, row: Row, lookahead: Terminal) -> State {
        State(self.predict.at(row.0, lookahead.0))
    }
}

impl Machine for LlTables {
    type ForForks<T: Default> = Absent;

    #[inline]
    fn start(&self, entry: usize) -> State {
        State(2 + 2 * entry as u16)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide(&self, top: State, lookahead: Terminal) -> Step {
        match self.instruction(top) {
            Instruction::Take(terminal) if terminal == lookahead => Step::Shift(top.next()),
            Instruction::Reduce(production) => Step::Reduce(production),
            Instruction::Call { row, then } => Step::Expand { row, branch: self.branch(row, lookahead), then },
            Instruction::Nest => Step::Nest,
            Instruction::Unnest => Step::Unnest,
            Instruction::Return => Step::Return,
            Instruction::Accept if lookahead == Terminal::END => Step::Accept,
            _ => Step::Reject,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(&self, _: &Symbols, step: Step, stack: &mut impl Stack) {
        match step {
            Step::Shift(_) | Step::Reduce(_) | Step::Nest | Step::Unnest => stack.set_top(stack.top().next()),
            Step::Expand { branch, then: None, .. } => stack.set_top(branch),
            Step::Expand { branch, then: Some(then), .. } => {
                stack.set_top(then);
                stack.push(branch);
            }
            Step::Return => stack.pop(),
            Step::Fork | Step::Accept | Step::Reject => {}
        }
    }

    #[inline]
    fn row(&self, top: State) -> Option<Row> {
        match self.instruction(top) {
            Instruction::Call { row, .. } => Some(row),
            _ => None,
        }
    }

    #[inline]
    fn max_growth(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn is_nested(&self, state: State) -> bool {
        match self.instruction(state) {
            Instruction::Call { then: Some(then), .. } => self.instruction(then) == Instruction::Unnest,
            instruction => instruction == Instruction::Unnest,
        }
    }

    #[inline]
    fn limits(&self, max_depth: Option<usize>) -> Limits {
        let entries = max_depth.unwrap_or(DEFAULT_ENTRIES);
        if self.counts_nesting {
            Limits { entries: entries.max(DEFAULT_ENTRIES), nesting: max_depth.unwrap_or(DEFAULT_NESTING) }
        } else {
            Limits { entries, nesting: usize::MAX }
        }
    }
}

/// An LL(1) table in which a cell may lead to a [`Control::CHOOSE`].
#[derive(Clone, Copy)]
pub struct Backtracking {
    pub(crate) tables: LlTables,
    /// For each row and terminal, 1 if the terminal can follow the row.
    follows: Matrix,
}

impl Backtracking {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Self { tables: LlTables::read_from(&mut reader), follows: Matrix::read(&mut reader) }
    }

    #[inline]
    pub(crate) fn can_follow(&self, row: Row, terminal: Terminal) -> bool {
        self.follows.at(row.0, terminal.0) == 1
    }
}

impl Machine for Backtracking {
    type ForForks<T: Default> = Absent;

    #[inline]
    fn start(&self, entry: usize) -> State {
        self.tables.start(entry)
    }

    #[inline]
    fn decide(&self, top: State, lookahead: Terminal) -> Step {
        self.tables.decide(top, lookahead)
    }

    #[inline]
    fn apply(&self, symbols: &Symbols, step: Step, stack: &mut impl Stack) {
        self.tables.apply(symbols, step, stack);
    }

    #[inline]
    fn row(&self, top: State) -> Option<Row> {
        self.tables.row(top)
    }

    #[inline]
    fn max_growth(&self) -> usize {
        self.tables.max_growth()
    }
}
