//! What hears of a parse as it goes.
//!
//! Every engine reports a parse as the same series of shifts and reductions, so one sink serves them all.

use super::stack::StackView;
use crate::error::{Error, Fault};
use crate::glr::Level;
use crate::lexer::{Skipped, Token};
use crate::span::Span;
use crate::tables::{Production, Shape, Step, Symbol, Symbols, Terminal};
use crate::text::AnyText;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The parse cannot go on. Whoever returns this keeps the reason.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// When a sink hears of the reductions on a token, and so what is left if that token is rejected.
/// The faster come first.
#[derive(Clone, Copy)]
pub enum Timing {
    /// At once. An error spoils the sink and the parse state.
    Eager,
    /// At once. An error spoils the sink, but the stack is put back to what it was after the last
    /// good token, so that the expected set is exact. Unless the grammar is contextual, the lookahead
    /// cache must stay empty, since the loop does not keep it in step.
    Undone,
    /// Once the token is taken. Until then the loop notes them. An error spoils nothing.
    Noted,
    /// At each move, with the stack as it is then. The loop tries each token first, so an error
    /// spoils nothing.
    Tried,
}

/// Something in the input that a sink hears of between two moves. While the stack is split, it is held back.
pub(crate) enum Event<T> {
    Shift(Token, T),
    Eof(Token),
    Edit(InputEdit<T>),
}

impl<T> Event<T> {
    #[inline(always)]
    pub fn tell(self, sink: &mut impl Sink<T>) {
        match self {
            Self::Shift(token, value) => sink.shift(token, value),
            Self::Eof(token) => sink.shift_eof(token),
            Self::Edit(edit) => sink.edited(edit),
        }
    }
}

/// What recovery has done to the input. Each has a method of [`RecoverySink`].
pub enum InputEdit<T> {
    Insert(Token, Option<T>),
    Delete(Token),
    TakeError(Span),
}

/// Hears of a parse. `T` is what a token carries.
pub trait Sink<T> {
    /// When to call [`reduce`](Self::reduce). Only under [`Timing::Tried`] is [`moved`](Self::moved) called.
    const TIMING: Timing;
    /// Whether the parse goes on after an error.
    const RECOVERS: bool = false;
    /// Whether to call [`skipped`](Self::skipped).
    const HEARS_SKIPPED: bool = false;
    /// Whether it wants every parse. Then the stack never joins again, and it hears nothing after the first fork.
    const KEEPS_FOREST: bool = false;
    /// Whether to call [`pauses_at`](Self::pauses_at).
    const PAUSES: bool = false;

    /// Whether an error leaves the parse state as it was after the last good token. This and the rest
    /// follow from the timing. They are constants so that a debug build compiles no dead branch either.
    const EXACT: bool = !matches!(Self::TIMING, Timing::Eager);
    /// Whether the loop undoes the moves on a token that it rejects.
    const UNDOES: bool = matches!(Self::TIMING, Timing::Undone | Timing::Noted);
    /// Whether the loop notes reductions, and tells of them later.
    const NOTES_MOVES: bool = matches!(Self::TIMING, Timing::Noted);
    /// Whether the loop tries each token first, and tells of every move.
    const HEARS_MOVES: bool = matches!(Self::TIMING, Timing::Tried);

    /// A token is taken.
    fn shift(&mut self, token: Token, value: T);

    /// An `EOF` is taken. It is an empty token that the source has not yielded.
    fn shift_eof(&mut self, token: Token);

    /// A production is finished, and the next token starts at `next`. Returning the shape as a constant
    /// spares the engine a chain of dependent loads.
    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop>;

    /// Whether the guard that makes `terminal` holds for `text`, after the reductions heard of so far.
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool;

    /// The lexer has skipped some text, on its way to a token that is not yet taken.
    #[inline(always)]
    fn skipped(&mut self, _skipped: Skipped) {}

    /// The parser has made a move with `lookahead` next, and is left with `stack`.
    #[inline(always)]
    fn moved(&mut self, _step: Step, _stack: StackView<'_>, _lookahead: Token) {}

    /// Several stacks have moved on `lookahead`. The moves of the one that is left will come again, through
    /// [`moved`](Self::moved).
    fn moved_stacks(&mut self, _level: Level<'_>, _lookahead: Token) {}

    /// Whether the loop is to stop at `offset`, between two tokens, in such a way that it can be entered again. It is
    /// not asked while the stack is split.
    #[inline(always)]
    fn pauses_at(&self, _offset: usize) -> bool {
        false
    }

    /// A choice among parses has depended on what is in the last `count` symbols, or on where they lie.
    fn depends_on_last(&mut self, _count: usize) {}

    /// Where the last `count` symbols lie, for an ambiguity that starts in them.
    fn span_of_last(&self, _count: usize) -> Span {
        Span::default()
    }

    /// Two parses tie. If the parse is to go on with one of them, it keeps the `fault`.
    fn ambiguous(&mut self, fault: Fault) -> Result<(), Fault> {
        Err(fault)
    }

    /// Recovery has changed the input.
    fn edited(&mut self, _edit: InputEdit<T>) {
        unreachable!("only a sink that recovers hears of edits")
    }
}

/// A [`Sink`] that also hears of what recovery does.
pub(crate) trait RecoverySink<T>: Sink<T> {
    /// What its actions fail with.
    type Error;

    /// The errors so far, in the order found. Failed actions are among them.
    fn errors(&mut self) -> &mut Vec<Error<Self::Error>>;

    /// The text from `offset` on is to be read again, so nothing there counts as skipped yet.
    fn unread(&mut self, _offset: usize) {}

    /// A token that is not in the input is taken. Under an `extern` lexer it has no value.
    fn insert(&mut self, token: Token, value: Option<T>);

    /// A token of the input is thrown away.
    fn delete(&mut self, token: Token);

    /// The last symbol, which is a `symbol`, is thrown away.
    fn pop(&mut self, symbol: Symbol);

    /// `error` is taken, for all that has been thrown away since the last token taken.
    fn take_error(&mut self, span: Span);

    /// The last symbols, which are `parts`, become a `symbol` that is not all there. The next token
    /// starts at `next`.
    fn give_up(&mut self, symbol: Symbol, parts: &[Symbol], next: usize);
}

/// [`Sink::guard`], for a sink that runs no action.
pub(crate) type Guards<'a> = &'a dyn Fn(Terminal, AnyText<'_>) -> bool;

/// The same, with its own copy of the grammar's struct.
pub type OwnedGuards = Box<dyn Fn(Terminal, AnyText<'_>) -> bool + Send + Sync>;

/// A sink that builds nothing.
pub(crate) struct Ignore<'a> {
    pub symbols: &'static Symbols,
    pub guards: Guards<'a>,
}

impl<T> Sink<T> for Ignore<'_> {
    const TIMING: Timing = Timing::Noted;

    #[inline]
    fn shift(&mut self, _: Token, _: T) {}

    #[inline]
    fn shift_eof(&mut self, _: Token) {}

    #[inline]
    fn reduce(&mut self, production: Production, _: usize) -> Result<Shape, Stop> {
        Ok(self.symbols.shape(production))
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        (self.guards)(terminal, text)
    }

    /// What can come next is the same after either parse.
    fn ambiguous(&mut self, _: Fault) -> Result<(), Fault> {
        Ok(())
    }
}
