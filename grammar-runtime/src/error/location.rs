//! Byte offsets as lines and columns.

use crate::span::Span;
use alloc::string::String;

/// Where the text proper starts: after the byte-order mark, if there is one.
#[inline]
pub(crate) fn text_start(text: &str) -> usize {
    const MARK: &str = "\u{feff}";
    if text.starts_with(MARK) { MARK.len() } else { 0 }
}

/// Whether a line starts at `at`. LF, CRLF and CR each end one.
#[inline]
pub fn starts_line(text: &str, at: usize) -> bool {
    let bytes = text.as_bytes();
    match bytes[..at].last() {
        Some(b'\n') | None => true,
        Some(b'\r') => bytes.get(at) != Some(&b'\n'),
        Some(_) => at == text_start(text),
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
    fn excerpt(&self, span: Span) -> String;

    /// Where the last character starts. CRLF counts as one.
    #[cfg(feature = "miette")]
    fn last_character(&self) -> Option<usize> {
        let end = self.len();
        let tails = (1..=4.min(end)).rev().map(|len| self.excerpt(Span::new(end - len, end)));
        tails.filter(|tail| tail == "\r\n" || tail.chars().count() == 1).map(|tail| end - tail.len()).next()
    }
}

/// The text of `span`, less any character that it holds only a part of.
pub(crate) fn whole_characters(text: &str, Span { mut start, mut end }: Span) -> &str {
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    while !text.is_char_boundary(start) {
        start += 1;
    }
    text.get(start..end).unwrap_or_default()
}

/// Finds locations, going on from the last one, so that a run of errors costs one pass in all.
pub(crate) struct Locator<'t> {
    text: &'t str,
    offset: usize,
    location: Location,
}

impl<'t> Locator<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, offset: text_start(text), location: Location { line: 1, column: 1 } }
    }

    /// The location of `offset`. If that lies before the one last asked for, the search starts again.
    pub fn advance_to(&mut self, offset: usize) -> Location {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        while self.offset < offset.min(self.text.len()) {
            let byte = self.text.as_bytes()[self.offset];
            self.offset += 1;
            if starts_line(self.text, self.offset) {
                self.location = Location { line: self.location.line + 1, column: 1 };
            } else if byte & 0xC0 != 0x80 {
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

    fn excerpt(&self, span: Span) -> String {
        whole_characters(self.text, span).into()
    }
}
