//! Byte offsets as lines and columns.

use crate::span::Span;
use crate::text::{AnyText, OwnedText};

/// Whether a line starts at `at`. LF, CRLF and CR each end one.
#[inline]
pub fn starts_line(text: AnyText<'_>, at: usize) -> bool {
    let bytes = text.bytes();
    match bytes[..at].last() {
        Some(b'\n') | None => true,
        Some(b'\r') => bytes.get(at) != Some(&b'\n'),
        Some(_) => at == text.start(),
    }
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Location {
    pub line: usize,
    pub column: usize,
}

/// A text that errors can be placed in.
pub(crate) trait Locate {
    fn len(&self) -> usize;

    /// The location of `offset`. They are mostly asked for in order.
    fn location(&mut self, offset: usize) -> Location;

    /// The text at `span`, less any character that it holds only a part of.
    fn excerpt(&self, span: Span) -> OwnedText;

    /// Where the last character starts. CRLF counts as one.
    #[cfg(feature = "miette")]
    fn last_character(&self) -> Option<usize> {
        let end = self.len();
        let tails = (1..=4.min(end)).rev().map(|len| self.excerpt(Span::new(end - len, end)));
        let is_one = |tail: AnyText<'_>| tail.bytes() == b"\r\n" || tail.characters().count() == 1;
        tails.filter(|tail| is_one(tail.as_any())).map(|tail| end - tail.as_any().len()).next()
    }
}

/// The text of `span`, less any character that it holds only a part of.
pub(crate) fn whole_characters(text: AnyText<'_>, span: Span) -> AnyText<'_> {
    let end = text.boundary_before(span.end);
    text.slice(text.boundary_after(span.start).min(end)..end)
}

/// Finds locations, going on from the last one, so that a run of errors costs one pass in all.
pub(crate) struct Locator<'t> {
    text: AnyText<'t>,
    offset: usize,
    location: Location,
}

impl<'t> Locator<'t> {
    pub fn new(text: AnyText<'t>) -> Self {
        Self { text, offset: text.start(), location: Location { line: 1, column: 1 } }
    }

    /// The location of `offset`. If that lies before the one last asked for, the search starts again.
    pub fn advance_to(&mut self, offset: usize) -> Location {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        while self.offset < offset.min(self.text.len()) {
            let starts_character = self.text.is_boundary(self.offset);
            self.offset += 1;
            if starts_line(self.text, self.offset) {
                self.location = Location { line: self.location.line + 1, column: 1 };
            } else if starts_character {
                self.location.column += 1;
            }
        }
        self.location
    }
}

impl Locate for Locator<'_> {
    fn len(&self) -> usize {
        self.text.len()
    }

    fn location(&mut self, offset: usize) -> Location {
        self.advance_to(offset)
    }

    fn excerpt(&self, span: Span) -> OwnedText {
        whole_characters(self.text, span).into()
    }
}
