//! What the kinds of parse table have in common: where a parse starts, and one move.

use super::ids::{Production, Row, State, Terminal};
use super::optional::Optional;
use super::symbols::Symbols;

/// How many entries a stack may hold, unless `max_depth` says otherwise.
pub(super) const DEFAULT_ENTRIES: usize = 1 << 24;

/// How far a parse may go.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The entries on the stack.
    pub entries: usize,
    /// The [`Step::Nest`]s not yet undone.
    pub nesting: usize,
}

/// One move of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Take the token, and go to this state.
    Shift(State),
    /// Finish a production. The token is still to be taken.
    Reduce(Production),
    /// Go to the branch that `row` predicts, and come back to `then`. With none, it is a tail call.
    Expand { row: Row, branch: State, then: Option<State> },
    /// Enter something that counts as nesting under recursive descent.
    Nest,
    /// Leave that again.
    Unnest,
    /// Go back to the caller.
    Return,
    /// There are several moves, and each gets a stack of its own.
    Fork,
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Reject,
}

impl Step {
    /// Whether it is the last move that one stack makes on its token.
    #[inline(always)]
    pub fn is_last(self) -> bool {
        matches!(self, Self::Shift(_) | Self::Fork | Self::Accept | Self::Reject)
    }
}

/// What a [`Machine`] needs of a stack, which is never empty.
pub trait Stack {
    /// The top entry.
    fn top(&self) -> State;
    /// Replaces the top entry.
    fn set_top(&mut self, state: State);
    /// Adds an entry.
    fn push(&mut self, state: State);
    /// Removes the top entry.
    fn pop(&mut self);
    /// Removes `count` entries from under the top one, and returns the entry that is then under it.
    fn drop_below_top(&mut self, count: usize) -> State;
}

/// A parse table, as a pushdown automaton.
pub trait Machine: 'static {
    /// Whether a move can be [`Step::Fork`].
    const FORKS: bool = false;

    /// Room for a `T`, if it [forks](Self::FORKS).
    type ForForks<T: Default>: Optional<T>;

    /// The entry that the stack starts with, for entry rule number `entry`.
    fn start(&self, entry: usize) -> State;

    /// The next move.
    fn decide(&self, top: State, lookahead: Terminal) -> Step;

    /// Makes the move that [`decide`](Self::decide) has given for this stack.
    fn apply(&self, symbols: &Symbols, step: Step, stack: &mut impl Stack);

    /// The row that the next move is looked up in, if it depends on one.
    fn row(&self, top: State) -> Option<Row>;

    /// The most that the stack can grow between two tokens, short of growing for ever.
    fn max_growth(&self) -> usize;

    /// Whether `state` lies between a [`Step::Nest`] and its [`Step::Unnest`].
    #[inline]
    fn is_nested(&self, _state: State) -> bool {
        false
    }

    /// What `max_depth` limits.
    #[inline]
    fn limits(&self, max_depth: Option<usize>) -> Limits {
        Limits { entries: max_depth.unwrap_or(DEFAULT_ENTRIES), nesting: usize::MAX }
    }
}
