//! The prediction table, and the branches of the rewritten grammar as a program.
//!
//! A *node* is a nonterminal of the rewritten grammar, and a *branch* is one of its right sides. A
//! branch takes tokens, calls nodes, and reduces the *original* productions at the very points where
//! an LR parser would. The stack holds places in the program: one entry for the rest of a branch.

use crate::actions::Stop;
use crate::diagnose::{Replay, diagnose};
use crate::driver::Driver;
use crate::error::Fault;
use crate::lexer::Lexeme;
use crate::machine::{DEFAULT_ENTRIES, Language, Limits, Machine, Settings, Step};
use crate::recover::{Mender, Recoverer};
use crate::source::Source;
use crate::stack::Stack;
use crate::table::{Matrix, NONE, Production, Reader, Symbols, Terminal};

/// How deep recursive descent may nest, unless `max_depth` says otherwise.
const DEFAULT_NESTING: usize = 1000;

/// What a [`Slot`] does last. Any lower number is a node to call.
pub struct Control;

impl Control {
    /// Go on at `next`.
    pub const GO: u16 = NONE - 1;
    /// Go back to the caller.
    pub const RETURN: u16 = NONE - 2;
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

/// One place in the program, with as much of what follows as the fast engine can do in one round.
/// A careful engine does only the first of these that is there, and goes on at the next place.
#[derive(Clone, Copy)]
pub struct Slot {
    /// The terminal to take, or [`NONE`].
    pub take: u16,
    /// The production to reduce then, or [`NONE`].
    pub reduce: u16,
    /// The node to call then, or a [`Control`].
    pub control: u16,
    /// Where to go on after that. A call with [`NONE`] is a tail call.
    pub next: u16,
}

impl Slot {
    /// The place of the slot that fails, which is what empty cells of the table hold.
    pub const FAIL: u16 = 0;
    /// The place of the slot that halts.
    pub const HALT: u16 = 1;
}

/// An LL(1) parser. Entry rule number `n` starts at place `2 + 2 * n`.
///
/// A branch that can match nothing fills its row's empty cells, so an error may show only after some
/// reductions, but never after a token is taken.
#[derive(Clone, Copy)]
pub struct LlTables {
    /// Whether `max_depth` counts nesting, as under recursive descent, rather than stack entries.
    counts_nesting: bool,
    slots: &'static [[u8; 8]],
    /// For each node and terminal, the place where the branch to take starts.
    pub(super) predict: Matrix,
}

impl LlTables {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8]) -> Self {
        Self::read_from(&mut Reader::new(bytes))
    }

    pub(super) const fn read_from(reader: &mut Reader) -> Self {
        Self {
            counts_nesting: reader.number() == 1,
            slots: reader.bytes().as_chunks().0,
            predict: Matrix::read(reader),
        }
    }

    #[inline(always)]
    pub(crate) fn slot(&self, place: usize) -> Slot {
        let [a, b, c, d, e, f, g, h] = self.slots[place];
        let word = u16::from_le_bytes;
        Slot { take: word([a, b]), reduce: word([c, d]), control: word([e, f]), next: word([g, h]) }
    }
}

impl Machine for LlTables {
    #[inline]
    fn start(&self, entry: usize) -> u16 {
        2 + 2 * entry as u16
    }

    #[inline]
    fn step(&self, _: &Symbols, stack: &mut impl Stack, next: Terminal) -> Step {
        let place = stack.top();
        let slot = self.slot(place as usize);
        let (step, then) = match slot.control {
            _ if slot.take == next.0 => (Step::Shift, place + 1),
            _ if slot.take != NONE => return Step::Reject,
            _ if slot.reduce != NONE => (Step::Reduce(Production(slot.reduce)), place + 1),
            Control::NEST => (Step::Nest, slot.next),
            Control::UNNEST => (Step::Unnest, slot.next),
            Control::RETURN => {
                stack.drop_top(1);
                return Step::Return;
            }
            Control::ACCEPT if next == Terminal::END => return Step::Accept,
            Control::FAIL.. => return Step::Reject,
            node => (Step::Expand(node), self.predict.at(node, next.0)),
        };
        stack.drop_top(1);
        if matches!(step, Step::Expand(_)) && slot.next != NONE {
            stack.push(slot.next);
        }
        stack.push(then);
        step
    }

    #[inline]
    fn row(&self, top: u16) -> Option<u16> {
        let slot = self.slot(top as usize);
        (slot.take == NONE && slot.reduce == NONE && slot.control < Control::FAIL).then_some(slot.control)
    }

    fn panic<S: Source, K: Mender<S::Token>>(recoverer: &mut Recoverer<'_, Self, S, K>) -> Result<(), Fault> {
        recoverer.panic_top_down()
    }

    #[inline]
    fn max_growth(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    fn limits(&self, settings: Settings) -> Limits {
        let entries = settings.max_depth.unwrap_or(DEFAULT_ENTRIES);
        if self.counts_nesting {
            return Limits {
                entries: entries.max(DEFAULT_ENTRIES),
                nesting: settings.max_depth.unwrap_or(DEFAULT_NESTING),
            };
        }
        Limits { entries, nesting: usize::MAX }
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
