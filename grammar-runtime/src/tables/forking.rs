//! An LR table in which some cells hold several actions.

use super::details::Cell;
use super::ids::{Production, Row, State, Terminal};
use super::lr::{Codes, LrTables};
use super::machine::{Machine, Stack, Step};
use super::matrix::Matrix;
use super::optional::Present;
use super::reader::{Lists, Longs, Reader, Strings, Words};
use super::symbols::Symbols;

/// An LR automaton with forks.
#[derive(Clone, Copy)]
pub struct Forking {
    /// A fork's cell says only that it is one.
    pub(crate) tables: LrTables,
    /// The forks, in order: the state in the high half, the terminal in the low.
    forks: Longs,
    /// The codes of each fork's actions.
    actions: Lists,
    /// Where each state reduces by right, and not by default.
    reducing: Matrix,
    /// How many different numbers `#[prefer]` gives, counting its default.
    ranks: usize,
    /// The rank of that default.
    default_rank: u16,
    /// An [`Alternative`] for each production.
    alternatives: Words,
    /// How messages spell each alternative.
    spellings: Strings,
}

/// The alternative that a production comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Alternative {
    number: u16,
    /// Whether the production is the alternative itself, and not a repetition or some other part of it.
    pub is_written: bool,
    /// A higher `#[prefer]` has a higher rank.
    rank: u16,
}

impl Forking {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            tables: LrTables::read_from(&mut reader),
            forks: reader.longs(),
            actions: reader.lists(),
            reducing: Matrix::read(&mut reader),
            ranks: reader.number(),
            default_rank: reader.number() as u16,
            alternatives: reader.words(),
            spellings: reader.strings(),
        }
    }

    /// What is on top of the real stack while that is split. Every cell of its row is a fork, so the loop and the
    /// lookahead cache need no test of their own to hand each token over.
    #[inline(always)]
    pub(crate) fn split_state(&self) -> State {
        State(self.tables.codes.rows - 1)
    }

    /// Every move that `state` has on `lookahead`. None is a default reduction, so that a stack which cannot
    /// take the token is dropped at once.
    #[inline]
    pub(crate) fn moves(&self, state: State, lookahead: Terminal) -> impl Iterator<Item = Step> {
        let step = self.decide(state, lookahead);
        let is_move = match step {
            Step::Reduce(_) => self.reducing.at(state.0, lookahead.0) == Cell::Filled as u16,
            Step::Fork | Step::Reject => false,
            _ => true,
        };
        let cell = u32::from(state.0) << 16 | u32::from(lookahead.0);
        let forked = (step == Step::Fork).then(|| self.actions.at(self.forks.rank(cell) - 1));
        let forked = forked.into_iter().flatten().map(|code| self.tables.codes.step(code));
        is_move.then_some(step).into_iter().chain(forked)
    }

    /// Whether any alternative is preferred to another.
    #[inline(always)]
    pub(crate) fn has_preferences(&self) -> bool {
        self.ranks > 1
    }

    /// The rank of the alternative that `production` comes from. Having no alternative counts as `#[prefer(0)]`.
    pub(crate) fn rank(&self, production: Option<Production>) -> u16 {
        production.map_or(self.default_rank, |production| self.alternative(production).rank)
    }

    #[inline]
    pub(crate) fn alternative(&self, production: Production) -> Alternative {
        let [number, is_written, rank] = self.alternatives.record(production.0 as usize);
        Alternative { number, is_written: is_written == 1, rank }
    }

    /// `rule → symbols`, for the alternative that `production` comes from.
    pub(crate) fn spelling(&self, production: Production) -> &'static str {
        self.spellings.at(self.alternative(production).number as usize)
    }
}

impl AsRef<LrTables> for Forking {
    #[inline(always)]
    fn as_ref(&self) -> &LrTables {
        &self.tables
    }
}

impl Machine for Forking {
    const FORKS: bool = true;
    type ForForks<T: Default> = Present<T>;

    #[inline]
    fn start(&self, entry: usize) -> State {
        self.tables.start(entry)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide(&self, top: State, lookahead: Terminal) -> Step {
        match self.tables.decide(top, lookahead) {
            Step::Reject if self.tables.action.at(top.0, lookahead.0) == Codes::FORK => Step::Fork,
            step => step,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(&self, symbols: &Symbols, step: Step, stack: &mut impl Stack) {
        self.tables.apply(symbols, step, stack);
    }

    #[inline]
    fn row(&self, top: State) -> Option<Row> {
        self.tables.row(top).filter(|_| top != self.split_state())
    }

    #[inline]
    fn max_growth(&self) -> usize {
        self.tables.max_growth()
    }
}
