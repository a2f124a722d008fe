//! The error that parsers return.

use super::fault::{ErrorKind, Fault};
use super::location::{Locate, Locator};
use super::mending::Repair;
use crate::span::Span;
use crate::text::AnyText;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

/// The limits on [`Error::found`].
const COPIES_OF_TEXT: usize = 4;
const SPARE_BYTES: usize = 64 << 10;
const LEAST_FOUND: usize = 256;

/// What `?` in an action converts to, unless the grammar has a `type Error`.
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed. `E` is what the grammar's actions fail with.
///
/// It borrows nothing from the input. `Display` reads `1:5: expected NUM or "(", found "*"`.
pub struct Error<E = BoxError>(Box<Inner<E>>);

#[derive(Clone, PartialEq, Eq)]
struct Inner<E> {
    fault: Fault,
    action: Option<E>,
}

impl<E> Error<E> {
    pub(crate) fn new(fault: Fault, action: Option<E>) -> Self {
        let action = action.filter(|_| fault.kind() == ErrorKind::Action || fault.lexer_error().is_some());
        Self(Box::new(Inner { fault, action }))
    }

    pub(crate) fn fault(&self) -> &Fault {
        &self.0.fault
    }

    pub(crate) fn fault_mut(&mut self) -> &mut Fault {
        &mut self.0.fault
    }

    pub(crate) fn into_fault(self) -> Fault {
        self.0.fault
    }

    /// Adds what only the text can tell.
    pub(crate) fn located(mut self, text: AnyText<'_>) -> Self {
        self.0.fault.locate(&mut Locator::new(text), usize::MAX);
        self
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.fault.kind()
    }

    /// The token at fault, the alternative whose action failed, or the stretch that is ambiguous. At the end of
    /// input it is empty.
    pub fn span(&self) -> Span {
        self.0.fault.span
    }

    /// The line where the span starts, from 1. LF, CRLF and CR each end a line.
    ///
    /// It is `None` where the parser never sees the text: under an `extern` lexer, except for a tree or a forest.
    pub fn line(&self) -> Option<usize> {
        self.0.fault.location.map(|location| location.line)
    }

    /// The column where the span starts, in characters or bytes from 1. It is `None` when the line is.
    pub fn column(&self) -> Option<usize> {
        self.0.fault.location.map(|location| location.column)
    }

    /// Exactly the tokens that could have come here: a literal in its quotes, a token by its name,
    /// and `end of input`. It is empty for a failed action, an ambiguity or a limit.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.fault.expected.tokens
    }

    /// The text at [`span`](Self::span). It is empty at the end of input, and `None` when the
    /// [`line`](Self::line) is. Bytes are escaped as in a byte string, but for the quotes.
    ///
    /// The errors of one parse hold at most four times its text, and 64 KiB, between them. Past that,
    /// which only spans that overlap can reach, each holds the first 256 bytes of its own.
    pub fn found(&self) -> Option<&str> {
        self.0.fault.found_text.as_deref()
    }

    /// The edits with which recovery mended this error, in order. Made to the text, together with
    /// those of the other errors, they give the input that was parsed.
    ///
    /// There are none in an error from `parse`, or where recovery did something that no edit can
    /// say: it took an `error` alternative, went on without a symbol, skipped through another
    /// lexer mode in panic mode, or inserted a token that cannot be written there.
    pub fn repairs(&self) -> &[Repair] {
        self.0.fault.mending.repairs()
    }

    /// Whether more input could mend the error: the text ends too soon, or it ends inside a token or
    /// a comment that could come where it starts.
    pub fn is_incomplete(&self) -> bool {
        self.0.fault.is_incomplete
    }

    /// What an action failed with, or an `extern` lexer that has an `#[error(..)]`.
    pub fn action_error(&self) -> Option<&E> {
        self.0.action.as_ref()
    }

    /// Takes the [`action_error`](Self::action_error).
    pub fn into_action_error(self) -> Option<E> {
        self.0.action
    }
}

/// Adds what only the text can tell to each of `errors`, in one pass over it.
pub(crate) fn locate_all<E>(errors: &mut [Error<E>], text: AnyText<'_>) {
    locate_in(errors, &mut Locator::new(text));
}

/// The same, for any kind of text.
pub(crate) fn locate_in<E>(errors: &mut [Error<E>], text: &mut impl Locate) {
    let mut in_order = Vec::with_capacity(errors.len());
    // Spans can overlap, so copying each one whole could take quadratic space.
    let mut allowance = COPIES_OF_TEXT * text.len() + SPARE_BYTES;
    for (index, error) in errors.iter().enumerate() {
        let len = error.span().len().min(allowance.max(LEAST_FOUND));
        allowance = allowance.saturating_sub(len);
        in_order.push((error.span().start, index, len));
    }
    in_order.sort_unstable();
    for (_, index, len) in in_order {
        errors[index].0.fault.locate(text, len);
    }
}

impl<E: fmt::Display> Error<E> {
    /// What went wrong, without saying where.
    pub fn message(&self) -> impl fmt::Display {
        Message(self)
    }
}

struct Message<'a, E>(&'a Error<E>);

impl<E: fmt::Display> fmt::Display for Message<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.action_error() {
            Some(error) => error.fmt(f),
            None => self.0.0.fault.fmt(f),
        }
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.fault.location {
            Some(location) => write!(f, "{}:{}: {}", location.line, location.column, self.message()),
            None => write!(f, "offset {}: {}", self.span().start, self.message()),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.span());
        if let Some(location) = self.0.fault.location {
            fields.field("line", &location.line).field("column", &location.column);
        }
        match self.action_error() {
            Some(error) => fields.field("error", error),
            None => fields.field("message", &format_args!("{}", self.0.fault)),
        };
        fields.finish()
    }
}

// An action's error is not the `source`: `Display` already shows it, and `BoxError` is no `Error`.
impl<E: fmt::Debug + fmt::Display> core::error::Error for Error<E> {}

impl<E: Clone> Clone for Error<E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<E: PartialEq> PartialEq for Error<E> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<E: Eq> Eq for Error<E> {}
