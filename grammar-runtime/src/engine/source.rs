//! Where an engine gets its tokens.
//!
//! An *offset* says how much of a source has been consumed: bytes of a text, or tokens of an `extern`
//! lexer. The parse state holds it, so that a loop can keep it in a register.

use super::sink::Sink;
use crate::error::{Found, Unexpected};
use crate::lexer::{Adjustment, Cut, Invented, LexerState, ModeStack, Scanned, Skipped, Takes, Token};
use crate::tables::{Lexicon, Mode, ModeChange, Terminal};
use crate::text::AnyText;
use alloc::vec::Vec;

/// The next thing in the input.
pub struct Next<T> {
    pub(crate) token: Token,
    /// Every token that a parser can shift has one.
    pub(crate) value: Option<T>,
}

/// A token that cannot come next.
pub struct Rejected {
    pub(crate) terminal: Terminal,
    pub(crate) unexpected: Unexpected,
}

/// A stream of tokens. After the end it yields the end again.
pub trait Source {
    /// What each token carries.
    type Value;

    /// The offset to start at.
    fn start(&self) -> usize;

    /// Reads the token at `offset`. `takes` decides about contextual ones.
    fn next<K: Sink<Self::Value>>(
        &mut self,
        offset: usize,
        takes: impl FnMut(Terminal) -> bool,
        sink: &mut K,
    ) -> Next<Self::Value>;

    /// The offset after `token`, which was read at `offset`.
    fn offset_after(offset: usize, token: Token) -> usize;

    /// The text of `token`, for a guard. Only a source that is a text has guards.
    fn text_of(&self, _token: Token) -> AnyText<'_> {
        AnyText::Str("")
    }

    /// Undoes the last call of [`next`](Self::next), which was at `offset`.
    fn put_back(&mut self, offset: usize, next: Next<Self::Value>);

    /// Describes the token at `offset`, which has been put back because it cannot come next.
    fn describe(&mut self, offset: usize, takes: Takes<'_>) -> Rejected;
}

/// A point in a source, with all that decides which tokens follow.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    pub offset: usize,
    pub lexer: LexerState,
}

/// A token that has been looked at, and not consumed.
#[derive(Clone, Copy)]
pub(crate) struct Peeked {
    pub scanned: Scanned,
    /// The offset after it.
    pub end: usize,
}

impl Peeked {
    #[inline]
    pub fn token(&self) -> Token {
        self.scanned.token
    }

    #[inline]
    pub fn terminal(&self) -> Terminal {
        self.scanned.token.terminal
    }

    /// The position in a text just before it, and after any skipped text.
    #[inline]
    pub fn reached(&self) -> Position {
        Position { offset: self.token().start, lexer: self.scanned.before }
    }

    /// The position once it is taken.
    #[inline]
    pub fn taken(&self) -> Position {
        Position { offset: self.end, lexer: self.scanned.after }
    }

    /// The position once it is deleted, so that it enters and leaves no mode.
    #[inline]
    pub fn deleted(&self) -> Position {
        Position { offset: self.end, lexer: self.scanned.deleted }
    }

    /// The position once it is thrown away with the tokens around it. It does to the lexer what it would have done,
    /// but opens and closes no block of the parser's.
    #[inline]
    pub fn discarded(&self) -> Position {
        let mut position = self.taken();
        position.lexer.layout = self.scanned.after.layout.with_blocks_of(self.scanned.deleted.layout);
        position
    }

    /// The position once `cut` is deleted, which starts where this token does.
    #[inline]
    pub fn cut(&self, cut: Cut) -> Position {
        Position { offset: cut.end, ..self.deleted() }
    }
}

/// A source that can be read at any position from the current one on. The defaults suit one that has
/// no text and no modes.
pub(crate) trait Lookahead {
    /// The token at `position`. `skip` hears of each piece of text before it.
    fn peek(&mut self, position: Position, takes: Takes<'_>, skip: &mut dyn FnMut(Skipped)) -> Peeked;

    /// The text, and the tables that it is lexed by.
    fn text(&self) -> Option<(AnyText<'_>, &'static Lexicon)> {
        None
    }

    /// The mode on top of `modes`.
    fn mode(&self, _modes: ModeStack) -> Mode {
        Mode::MAIN
    }

    /// How many modes `modes` holds.
    fn depth(&self, _modes: ModeStack) -> usize {
        0
    }

    /// `modes` after `change`.
    fn change(&mut self, modes: ModeStack, _change: ModeChange) -> ModeStack {
        modes
    }

    /// Whether the lexer has hooks or `layout`. If not, only a token that changes the mode changes its state.
    fn has_stages(&self) -> bool {
        false
    }

    /// The lexer's state after an `invented` token.
    fn insert(&mut self, _invented: Invented, state: LexerState, _takes: Takes<'_>) -> LexerState {
        state
    }

    /// `state`, brought into step with the parser's stack in all but its modes.
    fn adjust(&mut self, state: LexerState, _adjustment: Adjustment) -> LexerState {
        state
    }

    /// Whether an edit next to `token` could change how that is read.
    fn looks_around(&self, _token: Token) -> bool {
        false
    }

    /// Whether inserting or deleting `text` at `position` could change how the text near it is read.
    fn is_delicate(&self, _position: Position, _text: &[u8]) -> bool {
        false
    }

    /// The other tokens that might have been meant where `peeked` starts.
    fn cuts(&self, _peeked: &Peeked) -> Vec<Cut> {
        Vec::new()
    }

    /// How many bytes of lexing have been charged for looking ahead.
    fn bytes_read(&self) -> usize {
        0
    }
}

/// A source that can be moved to any position that it has peeked at.
pub(crate) trait Seek: Source + Lookahead {
    /// The state of the lexer now.
    fn lexer_state(&self) -> LexerState;

    /// Moves on to `position`.
    fn seek(&mut self, position: Position);

    /// Forgets how the lexer has come to be in its state, at `offset`.
    fn forget_history(&mut self, _offset: usize) {}

    /// Takes the value of `token`, which is the next.
    fn take_value(&mut self, token: Token) -> Option<Self::Value>;

    /// The value of an inserted token that has this text.
    fn invent(text: AnyText<'static>) -> Option<Self::Value>;

    /// How a message speaks of `token`, which is the next, when it is deleted.
    fn quote(&self, token: Token) -> Found;
}

/// A source whose end is no end of input, so that parsing it always fails, and says what could follow.
pub(crate) struct Prefix<S>(pub S);

impl<S: Source> Source for Prefix<S> {
    type Value = S::Value;

    fn start(&self) -> usize {
        self.0.start()
    }

    #[inline]
    fn next<K: Sink<S::Value>>(
        &mut self,
        offset: usize,
        takes: impl FnMut(Terminal) -> bool,
        sink: &mut K,
    ) -> Next<S::Value> {
        let mut next = self.0.next(offset, takes, sink);
        if next.token.is_end() {
            next.token.terminal = Terminal::INVALID;
        }
        next
    }

    #[inline]
    fn offset_after(offset: usize, token: Token) -> usize {
        S::offset_after(offset, token)
    }

    fn text_of(&self, token: Token) -> AnyText<'_> {
        self.0.text_of(token)
    }

    fn put_back(&mut self, offset: usize, next: Next<S::Value>) {
        self.0.put_back(offset, next);
    }

    fn describe(&mut self, offset: usize, takes: Takes<'_>) -> Rejected {
        self.0.describe(offset, takes)
    }
}
