//! What the lexer carries from one token to the next.
//!
//! Whatever can grow is kept elsewhere, and named here by an id. So a state is copied and compared in constant
//! time, and every checkpoint of a parse can hold one.

use super::arena::Key;
use super::blocks::BlockStack;
use super::modes::ModeStack;
use crate::span::Span;

/// All of the lexer's state, but for its offset.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct LexerState {
    pub(crate) modes: ModeStack,
    /// Where the DFA first ran into the end of the text, on its way to something that the parser could
    /// have taken, and had to settle for a shorter token. More text would change all that lies after it.
    pub(crate) cut_short: Option<usize>,
    /// What entered the outermost of the `modes` that must be left, if they hold one.
    pub(super) opener: Span,
    /// Whether the end of input has had its error for such a mode. Recovery may put the lexer back into it.
    pub(super) is_past_unclosed: bool,
    /// The furthest that a condition has looked, or that a hook has consumed. An edit up to there could change a
    /// token that has been read. It is 0 until either has happened.
    pub(super) looked_to: usize,
    pub(super) hooks: HookState,
    pub(crate) layout: LayoutState,
}

/// The part that hooks change.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct HookState {
    /// The grammar's `State`, unless it is the default.
    pub value: Option<Key>,
    /// What the last hook has yielded, if some of that is still to come.
    pub batch: Option<Key>,
    /// How much of the batch has been handed on.
    pub delivered: usize,
    /// How many hooks have run since one consumed any text.
    pub idle: u16,
    /// Whether the hook for the end of input has run.
    pub has_ended: bool,
}

/// The part that `layout` changes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LayoutState {
    pub(super) blocks: BlockStack,
    pub(super) line: Line,
}

impl LayoutState {
    /// This state's line, in the blocks of `other`.
    #[inline]
    pub fn with_blocks_of(self, other: Self) -> Self {
        Self { blocks: other.blocks, ..self }
    }

    /// Whether the current line has had a token.
    #[inline]
    pub fn is_mid_line(self) -> bool {
        self.line == Line::Begun
    }

    /// Ends the current line. The next starts at `next`.
    #[inline]
    pub fn end_line(&mut self, next: usize) {
        self.line = Line::Fresh(next);
    }
}

/// How far the current line has got.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    /// It starts at this offset, and has had no token.
    Fresh(usize),
    /// The next token is known to be on the line that starts at this offset. Blocks may have to close before it.
    Dedenting(usize),
    /// It has had a token, so its end counts.
    Begun,
}

impl Default for Line {
    fn default() -> Self {
        Self::Fresh(0)
    }
}

impl LexerState {
    /// Whether the text from here on may be cut into other tokens than it would be from `other`.
    #[inline]
    pub(crate) fn lexes_otherwise(&self, other: &Self) -> bool {
        self.modes != other.modes || self.has_other_value(other)
    }

    /// Whether the grammar's `State` may differ from that in `other`.
    #[inline]
    pub(crate) fn has_other_value(&self, other: &Self) -> bool {
        self.hooks.value != other.hooks.value
    }
}
