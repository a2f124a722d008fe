//! What an `extern` lexer yields, and what becomes of its errors.

use crate::error::{Error, Found, LexerErrorId};
use crate::span::Span;
use alloc::format;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use core::ops::Range;

/// The [`Input`](crate::Entry::Input) of a grammar with an `extern` lexer whose tokens are `T`. If the
/// block has an `#[error(E)]`, it is `Tokens<T, E>`.
pub struct Tokens<T, E = Undeclared>(PhantomData<(T, E)>);

impl<T, E> Debug for Tokens<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Tokens")
    }
}

/// Stands for the type of a lexer's errors where there is no `#[error(..)]`. It must not be `Debug`, or the
/// implementations of [`Spanned`] would overlap.
pub enum Undeclared {}

/// What an `extern` lexer yields: `(T, Range<usize>)` or `(Result<T, E>, Range<usize>)`.
///
/// With `#[error(E)]` on the `extern` block, a lexer's error is converted into the grammar's `Error` type.
/// Without it, the error may be of any type and is kept as its `Debug` text, which is all that logos's default has.
pub trait Spanned<T, E = Undeclared>: HasSpan {
    /// The token and its span. If the lexer failed, `found` is set, and the error may go into `errors`.
    #[doc(hidden)]
    fn split(self, found: &mut Option<Found>, errors: &mut LexerErrors<E>) -> (Option<T>, Span);
}

/// Nothing outside this crate can name it, so it also seals [`Spanned`].
pub trait HasSpan {
    fn span_mut(&mut self) -> &mut Range<usize>;
}

impl<T> HasSpan for (T, Range<usize>) {
    #[inline]
    fn span_mut(&mut self) -> &mut Range<usize> {
        &mut self.1
    }
}

impl<T, E> Spanned<T, E> for (T, Range<usize>) {
    #[inline(always)]
    fn split(self, _: &mut Option<Found>, _: &mut LexerErrors<E>) -> (Option<T>, Span) {
        (Some(self.0), self.1.into())
    }
}

impl<T, E> Spanned<T, E> for (Result<T, E>, Range<usize>) {
    #[inline(always)]
    fn split(self, found: &mut Option<Found>, errors: &mut LexerErrors<E>) -> (Option<T>, Span) {
        (self.0.map_err(|error| errors.keep(error, found)).ok(), self.1.into())
    }
}

impl<T, E: Debug> Spanned<T> for (Result<T, E>, Range<usize>) {
    #[inline(always)]
    fn split(self, found: &mut Option<Found>, _: &mut LexerErrors<Undeclared>) -> (Option<T>, Span) {
        (self.0.map_err(|error| keep_text(error, found)).ok(), self.1.into())
    }
}

#[cold]
#[inline(never)]
fn keep_text(error: impl Debug, found: &mut Option<Found>) {
    *found = Some(Found::LexerError(format!("{error:?}")));
}

/// The errors of a lexer that has an `#[error(E)]`. The engines know nothing of their type, so a fault holds only a
/// [`LexerErrorId`] until the parse is over.
pub struct LexerErrors<E>(Vec<Option<E>>);

impl<E> LexerErrors<E> {
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    #[cold]
    #[inline(never)]
    fn keep(&mut self, error: E, found: &mut Option<Found>) {
        *found = Some(Found::KeptError(LexerErrorId(self.0.len())));
        self.0.push(Some(error));
    }

    /// `error`, with the lexer's error in it if that is its cause.
    pub(crate) fn attach<F>(&mut self, error: Error<F>, convert: fn(E) -> F) -> Error<F> {
        match error.fault().lexer_error().and_then(|id| self.0[id.0].take()) {
            Some(cause) => Error::new(error.into_fault(), Some(convert(cause))),
            None => error,
        }
    }
}
