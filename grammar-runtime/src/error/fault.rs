//! The part of an error that does not depend on the grammar's types, and its wording.

use super::found::{Excerpt, Found, LexerErrorId};
use super::location::{Locate, Location};
use super::mending::Mending;
use crate::span::Span;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Deref, DerefMut};

/// The kinds of [`Error`](crate::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    UnexpectedToken,
    /// The input ends too soon.
    UnexpectedEnd,
    /// The input matches no token, or a hook, `layout` or an `extern` lexer has found fault with it.
    InvalidToken,
    /// An action failed, or used `soft_error!`. See [`Error::action_error`](crate::Error::action_error).
    Action,
    /// The input nests deeper than [`max_depth`](crate::Parser::max_depth) allows.
    TooDeep,
    /// `backtracking`, or following a fork, took more steps than [`max_steps`](crate::Parser::max_steps) allows.
    TooManySteps,
    /// A stretch of the input has two parses, and no `#[prefer]` decides between them.
    Ambiguous,
}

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
    cause: Cause,
    pub(crate) span: Span,
    pub(crate) expected: Expected,
    pub(crate) is_incomplete: bool,
    pub(crate) mending: Mending,
    pub(super) location: Option<Location>,
    pub(super) found_text: Option<String>,
    /// Where the last character of the text starts, if the error lies after it.
    #[cfg(feature = "miette")]
    pub(super) last_character: Option<usize>,
}

/// What could have come where an error is.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Expected {
    pub tokens: Vec<&'static str>,
    /// The same with the names of rules and levels in place of their tokens, if any applies.
    pub summary: Option<Vec<&'static str>>,
    /// The name of the token that came instead, if it is a valid one.
    pub instead: Option<&'static str>,
}

/// What a source can say of a token that cannot come next.
pub struct Unexpected {
    pub(crate) span: Span,
    pub(crate) found: Found,
    /// Whether more input could turn it into something that can.
    pub(crate) is_incomplete: bool,
    /// The start of a string or comment that it lies in, and that the lexer had to read as tokens
    /// because it is never closed.
    pub(crate) inside: Option<Excerpt>,
    pub(crate) context: LexerContext,
}

/// What the lexer knows of why some text is not the token that was expected.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct LexerContext {
    /// The mode that it was read in, if the lexer has several.
    pub mode: Option<&'static str>,
    /// Whether it would be an expected token in another mode, or if some condition held.
    pub fits_elsewhere: bool,
}

impl Unexpected {
    /// A token that is whole, or the end of input.
    #[inline]
    pub(crate) fn token(span: Span, found: Found) -> Self {
        Self { span, is_incomplete: matches!(found, Found::End), found, inside: None, context: LexerContext::default() }
    }
}

#[derive(Clone, PartialEq, Eq)]
enum Cause {
    Unexpected { found: Found, inside: Option<Excerpt>, context: LexerContext },
    Action,
    TooDeep { limit: usize },
    TooLong { work: &'static str, limit: usize },
    Ambiguous { alternatives: [&'static str; 2] },
    Inconsistent,
}

impl Fault {
    fn new(span: Span, cause: Cause) -> Self {
        Self(Box::new(Facts {
            cause,
            span,
            expected: Expected::default(),
            is_incomplete: false,
            mending: Mending::default(),
            location: None,
            found_text: None,
            #[cfg(feature = "miette")]
            last_character: None,
        }))
    }

    pub(crate) fn unexpected(token: Unexpected, expected: Expected) -> Self {
        let mut fault = Self::new(
            token.span,
            Cause::Unexpected { found: token.found, inside: token.inside, context: token.context },
        );
        fault.expected = expected;
        fault.is_incomplete = token.is_incomplete;
        fault
    }

    pub(crate) fn action(span: Span) -> Self {
        Self::new(span, Cause::Action)
    }

    #[cold]
    pub(crate) fn too_deep(span: Span, limit: usize) -> Self {
        Self::new(span, Cause::TooDeep { limit })
    }

    pub(crate) fn too_long(span: Span, limit: usize) -> Self {
        Self::new(span, Cause::TooLong { work: "backtracking", limit })
    }

    pub(crate) fn too_many_parses(span: Span, limit: usize) -> Self {
        Self::new(span, Cause::TooLong { work: "following several parses at once", limit })
    }

    pub(crate) fn ambiguous(span: Span, alternatives: [&'static str; 2]) -> Self {
        Self::new(span, Cause::Ambiguous { alternatives })
    }

    pub(crate) fn inconsistent() -> Self {
        Self::new(Span::default(), Cause::Inconsistent)
    }

    /// Adds the line and column, and up to `most` bytes of the text at fault.
    pub(crate) fn locate(&mut self, text: &mut impl Locate, most: usize) {
        let start = self.span.start;
        self.location = Some(text.location(start));
        self.found_text = Some(text.excerpt(Span::new(start, start + self.span.len().min(most))).as_any().to_shown());
        #[cfg(feature = "miette")]
        if start == text.len() {
            self.last_character = text.last_character();
        }
    }

    /// The lowest offset that it speaks of.
    pub(crate) fn lowest_offset(&self) -> usize {
        self.mending.repairs().iter().map(|repair| repair.span.start).fold(self.span.start, usize::min)
    }

    /// Moves it along the text, so that what was at `from` is at `to`. It must not have been located yet.
    pub(crate) fn relocate(&mut self, from: usize, to: usize) {
        let moved = |span: Span| Span::new(span.start - from + to, span.end - from + to);
        self.span = moved(self.span);
        for repair in self.mending.repairs_mut() {
            repair.span = moved(repair.span);
        }
    }

    /// The expected set, if the error is only that the input ended.
    pub(crate) fn expected_at_end(self) -> Result<Vec<&'static str>, Self> {
        if self.kind() == ErrorKind::UnexpectedEnd { Ok(self.0.expected.tokens) } else { Err(self) }
    }

    /// The lexer's error that caused it, if that has been kept.
    pub(crate) fn lexer_error(&self) -> Option<LexerErrorId> {
        match self.cause {
            Cause::Unexpected { found: Found::KeptError(id), .. } => Some(id),
            _ => None,
        }
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        match &self.cause {
            Cause::Unexpected { found: Found::End, .. } => ErrorKind::UnexpectedEnd,
            Cause::Unexpected { found: Found::Token(_) | Found::Named(_), .. } => ErrorKind::UnexpectedToken,
            Cause::Unexpected { .. } | Cause::Inconsistent => ErrorKind::InvalidToken,
            Cause::Action => ErrorKind::Action,
            Cause::TooDeep { .. } => ErrorKind::TooDeep,
            Cause::TooLong { .. } => ErrorKind::TooManySteps,
            Cause::Ambiguous { .. } => ErrorKind::Ambiguous,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::Unexpected { found: found @ (Found::Unclosed(_) | Found::Complaint(_)), .. } => found.fmt(f)?,
            Cause::Unexpected { found, inside, context } => {
                let looks_expected =
                    |name: &String| context.fits_elsewhere || self.expected.shown().contains(&name.as_str());
                if self.expected.tokens.is_empty() {
                    write!(f, "unexpected {found}")?;
                } else if let Some(name) = found.name().filter(looks_expected) {
                    write!(f, "expected {}, but ", self.expected)?;
                    explain_lookalike(f, found, &name, self.expected.instead, context.mode)?;
                } else {
                    write!(f, "expected {}, found {found}", self.expected)?;
                }
                if let Some(opening) = inside {
                    write!(f, ", in the unclosed {opening}")?;
                }
            }
            Cause::Action => f.write_str("an action failed")?,
            Cause::TooDeep { limit } => {
                write!(f, "the input nests deeper than the limit of {limit}; raise it with `max_depth`")?;
            }
            Cause::TooLong { work, limit } => {
                write!(f, "{work} took more than the limit of {limit} steps; raise it with `max_steps`")?;
            }
            Cause::Ambiguous { alternatives: [ours, theirs] } if ours == theirs => {
                write!(f, "this is ambiguous: it fits `{ours}` in two ways")?;
            }
            Cause::Ambiguous { alternatives: [ours, theirs] } => {
                write!(f, "this is ambiguous: one parse has `{ours}` where another has `{theirs}`")?;
            }
            Cause::Inconsistent => f.write_str("a `scan` function or a hook gave two answers for the same text")?,
        }
        self.mending.fmt(f)
    }
}

/// Says why what was `found` is not the expected token that it looks like. `name` is what messages call it.
fn explain_lookalike(
    f: &mut fmt::Formatter<'_>,
    found: &Found,
    name: &str,
    read_as: Option<&str>,
    mode: Option<&str>,
) -> fmt::Result {
    let read_as = read_as.map(|other| if other == name { "another token" } else { other });
    match (found, read_as, mode) {
        (Found::RuledOut(_, Some(next)), ..) => write!(f, "{name} cannot come before {next:?}"),
        (Found::RuledOut(_, None), ..) => write!(f, "{name} cannot come at the end of input"),
        (Found::MidLine(_), ..) => write!(f, "{name} counts only at the start of a line"),
        (_, Some(other), Some(mode)) => write!(f, "the mode `{mode}` reads {name} as {other}"),
        (_, Some(other), None) => write!(f, "here {name} is read as {other}"),
        (_, None, Some(mode)) => write!(f, "the mode `{mode}` has no token {name}"),
        (_, None, None) => write!(f, "here {name} is no token"),
    }
}

impl Expected {
    /// The names that a message lists.
    fn shown(&self) -> &[&'static str] {
        self.summary.as_ref().unwrap_or(&self.tokens)
    }
}

impl fmt::Display for Expected {
    /// `a, b or c`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.shown();
        for (index, name) in names.iter().enumerate() {
            if index > 0 {
                f.write_str(if index + 1 == names.len() { " or " } else { ", " })?;
            }
            f.write_str(name)?;
        }
        Ok(())
    }
}
