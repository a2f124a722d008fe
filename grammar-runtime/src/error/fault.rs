//! The part of an error that does not depend on the grammar's types, and its wording.

use super::ErrorKind;
use crate::Span;
use crate::position::Position;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Deref, DerefMut};

/// How many characters of a token a message quotes.
const EXCERPT: usize = 32;
/// How many of recovery's edits it lists.
const EDITS: usize = 6;

/// An error, less what its action failed with. It is boxed so that a `Result` that holds one stays small.
#[derive(Clone, PartialEq, Eq)]
pub struct Fault(Box<Facts>);

impl Deref for Fault {
    type Target = Facts;

    fn deref(&self) -> &Facts {
        &self.0
    }
}

impl DerefMut for Fault {
    fn deref_mut(&mut self) -> &mut Facts {
        &mut self.0
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct Facts {
    pub(crate) span: Span,
    pub(crate) position: Option<Position>,
    pub(crate) expected: Expected,
    cause: Cause,
    /// What recovery did about it: the first few edits, and how many more there were.
    edits: Vec<Edit>,
    more_edits: usize,
    /// Where the run of stray characters that it stands for ends. Its span is only the first.
    strays_end: usize,
}

/// What could have come where an error is.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Expected {
    pub tokens: Vec<&'static str>,
    /// The same with named rules in place of their first tokens, if that differs.
    pub summary: Option<Vec<&'static str>>,
}

/// One thing that recovery did.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Edit {
    Inserted(&'static str),
    Deleted(Found),
    GaveUp(&'static str),
}

#[derive(Clone, PartialEq, Eq)]
enum Cause {
    Unexpected(Found),
    Action,
    TooDeep { limit: usize },
    TooLong { limit: usize },
    Inconsistent,
    GaveUp,
}

/// What stood where something else was expected.
#[derive(Clone, PartialEq, Eq)]
pub enum Found {
    End,
    Token(Excerpt),
    /// A token of an `extern` lexer.
    Named(&'static str),
    /// A character that starts no token.
    Stray(Excerpt),
    /// The start of a token, and the character that it cannot go on with.
    Broken(Excerpt, char),
    /// The start of a token, up to the end of input. `wanted` if it could become one that fits.
    Unfinished {
        text: Excerpt,
        wanted: bool,
    },
    /// The start of a token that its `scan` function turned down.
    Refused(Excerpt),
    /// The start of a token, and the impossible length that its `scan` function returned.
    BadLength(Excerpt, usize),
    /// The `Debug` text of an `extern` lexer's error.
    LexerError(String),
}

/// The start of some input, which displays quoted and escaped.
#[derive(Clone, PartialEq, Eq)]
pub struct Excerpt {
    text: String,
    cut: bool,
}

impl Excerpt {
    pub fn of(text: &str) -> Self {
        let len = text.char_indices().nth(EXCERPT).map_or(text.len(), |(offset, _)| offset);
        Self { text: text[..len].into(), cut: len < text.len() }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}{}", self.text, if self.cut { "..." } else { "" })
    }
}

impl Fault {
    fn new(span: Span, cause: Cause) -> Self {
        Self(Box::new(Facts {
            span,
            position: None,
            expected: Expected::default(),
            cause,
            edits: Vec::new(),
            more_edits: 0,
            strays_end: 0,
        }))
    }

    pub(crate) fn unexpected(span: Span, expected: Expected, found: Found) -> Self {
        let mut fault = Self::new(span, Cause::Unexpected(found));
        fault.expected = expected;
        fault
    }

    pub(crate) fn action(span: Span) -> Self {
        Self::new(span, Cause::Action)
    }

    pub(crate) fn too_deep(span: Span, limit: usize) -> Self {
        Self::new(span, Cause::TooDeep { limit })
    }

    pub(crate) fn too_long(span: Span, limit: usize) -> Self {
        Self::new(span, Cause::TooLong { limit })
    }

    pub(crate) fn inconsistent() -> Self {
        Self::new(Span::default(), Cause::Inconsistent)
    }

    pub(crate) fn gave_up(span: Span) -> Self {
        Self::new(span, Cause::GaveUp)
    }

    pub(crate) fn note(&mut self, edit: Edit) {
        if self.edits.len() < EDITS { self.edits.push(edit) } else { self.more_edits += 1 }
    }

    /// Takes in the stray character at `span`, if this is an error at stray characters just before it.
    pub(crate) fn stretch(&mut self, span: Span) -> bool {
        let touches = matches!(self.cause, Cause::Unexpected(Found::Stray(_)))
            && self.span.end.max(self.strays_end) == span.start;
        if touches {
            self.strays_end = span.end;
        }
        touches
    }

    /// The expected set, if the error is only that the input ended.
    pub(crate) fn expected_at_end(self) -> Result<Vec<&'static str>, Self> {
        if self.kind() == ErrorKind::UnexpectedEnd { Ok(self.0.expected.tokens) } else { Err(self) }
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        match &self.cause {
            Cause::Unexpected(Found::End) => ErrorKind::UnexpectedEnd,
            Cause::Unexpected(Found::Token(_) | Found::Named(_)) => ErrorKind::UnexpectedToken,
            Cause::Unexpected(_) | Cause::Inconsistent => ErrorKind::InvalidToken,
            Cause::Action => ErrorKind::Action,
            Cause::TooDeep { .. } => ErrorKind::TooDeep,
            Cause::TooLong { .. } | Cause::GaveUp => ErrorKind::TooManySteps,
        }
    }

    pub(crate) fn is_incomplete(&self) -> bool {
        matches!(self.cause, Cause::Unexpected(Found::End | Found::Unfinished { wanted: true, .. }))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_cause(f)?;
        for (index, run) in self.edits.chunk_by(|a, b| a.verb() == b.verb()).enumerate() {
            write!(f, "{}{}", if index == 0 { "; " } else { ", then " }, run[0].verb())?;
            run.iter().try_for_each(|edit| write!(f, " {edit}"))?;
        }
        if self.more_edits > 0 { write!(f, ", and {} more", self.more_edits) } else { Ok(()) }
    }
}

impl Edit {
    fn verb(&self) -> &'static str {
        match self {
            Self::Inserted(_) => "inserted",
            Self::Deleted(_) => "deleted",
            Self::GaveUp(_) => "went on without",
        }
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inserted(name) | Self::GaveUp(name) => f.write_str(name),
            Self::Deleted(
                Found::Broken(text, _)
                | Found::Unfinished { text, .. }
                | Found::Refused(text)
                | Found::BadLength(text, _),
            ) => text.fmt(f),
            Self::Deleted(Found::LexerError(_)) => f.write_str("an invalid token"),
            Self::Deleted(found) => found.fmt(f),
        }
    }
}

impl Fault {
    fn write_cause(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Unexpected(found) if self.expected.tokens.is_empty() => write!(f, "unexpected {found}"),
            Cause::Unexpected(found) => {
                f.write_str("expected ")?;
                write_list(f, self.expected.summary.as_ref().unwrap_or(&self.expected.tokens), " or ")?;
                write!(f, ", found {found}")
            }
            Cause::Action => f.write_str("an action failed"),
            Cause::TooDeep { limit } => {
                write!(f, "the input nests deeper than the limit of {limit}; raise it with `max_depth`")
            }
            Cause::TooLong { limit } => {
                write!(f, "backtracking took more than the limit of {limit} steps; raise it with `max_steps`")
            }
            Cause::GaveUp => f.write_str("recovery can get no further within its limit of steps"),
            Cause::Inconsistent => f.write_str("a `scan` function gave two answers for the same text"),
        }
    }
}

impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::End => f.write_str("end of input"),
            Self::Token(text) | Self::Stray(text) => text.fmt(f),
            Self::Named(name) => f.write_str(name),
            Self::Broken(text, next) => write!(f, "{text}, which cannot go on with {next:?}"),
            Self::Unfinished { text, .. } => write!(f, "{text}, which is cut short by the end of input"),
            Self::Refused(text) => write!(f, "{text}, which starts a token that is unclosed or malformed"),
            Self::BadLength(text, len) => {
                write!(f, "{text}, for which the `scan` function returned the impossible length {len}")
            }
            Self::LexerError(error) if error == "()" => f.write_str("an invalid token"),
            Self::LexerError(error) => write!(f, "an invalid token: {error}"),
        }
    }
}

/// Writes `a, b or c`, with `last` before the last item.
fn write_list(f: &mut fmt::Formatter<'_>, items: &[impl fmt::Display], last: &str) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_str(if index + 1 == items.len() { last } else { ", " })?;
        }
        item.fmt(f)?;
    }
    Ok(())
}
