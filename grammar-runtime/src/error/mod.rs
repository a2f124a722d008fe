//! The error that parsers return.

mod fault;
#[cfg(feature = "miette")]
mod miette;
mod report;
mod width;
mod width_table;

pub use fault::Fault;
pub(crate) use fault::{Edit, Excerpt, Expected, Found};
pub(crate) use width::{printable, width};

use crate::Span;
use crate::position::Locator;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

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

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// Input that is no token, or an error from an `extern` lexer.
    InvalidToken,
    /// An action failed. See [`Error::action_error`].
    Action,
    /// The input nests deeper than [`max_depth`](crate::Parser::max_depth) allows.
    TooDeep,
    /// `backtracking` took more steps than [`max_steps`](crate::Parser::max_steps) allows, or
    /// recovery could get no further within its own limit.
    TooManySteps,
}

impl<E> Error<E> {
    pub(crate) fn new(fault: Fault, action: Option<E>) -> Self {
        let action = action.filter(|_| fault.kind() == ErrorKind::Action);
        Self(Box::new(Inner { fault, action }))
    }

    /// Adds the line and column.
    pub(crate) fn locate(mut self, locator: &mut Locator<'_>) -> Self {
        self.0.fault.position = Some(locator.advance_to(self.span().start));
        self
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.fault.kind()
    }

    /// The token at fault, or the alternative whose action failed. At the end of input it is empty.
    pub fn span(&self) -> Span {
        self.0.fault.span
    }

    /// The line where the span starts, from 1. LF, CRLF and CR each end a line.
    ///
    /// It is `None` under an `extern` lexer, where the parser never sees the text.
    pub fn line(&self) -> Option<usize> {
        self.0.fault.position.map(|position| position.line)
    }

    /// The column where the span starts, in characters from 1. It is `None` when the line is.
    pub fn column(&self) -> Option<usize> {
        self.0.fault.position.map(|position| position.column)
    }

    /// Exactly the tokens that could have come here: a literal in its quotes, a token by its name,
    /// and `end of input`. It is empty for a failed action or a limit.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.fault.expected.tokens
    }

    /// Whether the input was right as far as it went, so that more of it might mend the error.
    pub fn is_incomplete(&self) -> bool {
        self.0.fault.is_incomplete()
    }

    /// What the action failed with, if one did.
    pub fn action_error(&self) -> Option<&E> {
        self.0.action.as_ref()
    }

    /// Takes what the action failed with, if one did.
    pub fn into_action_error(self) -> Option<E> {
        self.0.action
    }
}

/// Adds the line and column to each of `errors`, in one pass over `text`.
pub(crate) fn locate_all<E>(errors: &mut [Error<E>], text: &str) {
    let (mut locator, mut in_order) = (Locator::new(text), errors.iter_mut().collect::<Vec<_>>());
    in_order.sort_by_key(|error| error.span().start);
    in_order.into_iter().for_each(|error| error.0.fault.position = Some(locator.advance_to(error.span().start)));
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
        match self.0.fault.position {
            Some(position) => write!(f, "{}:{}: {}", position.line, position.column, self.message()),
            None => write!(f, "offset {}: {}", self.span().start, self.message()),
        }
    }
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind()).field("span", &self.span());
        if let Some(position) = self.0.fault.position {
            fields.field("line", &position.line).field("column", &position.column);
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
