//! Byte offsets as lines and columns.

/// Where the text proper starts: after the byte-order mark, if there is one.
#[inline]
pub(crate) fn text_start(text: &str) -> usize {
    const MARK: &str = "\u{feff}";
    if text.starts_with(MARK) { MARK.len() } else { 0 }
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Location {
    pub line: usize,
    pub column: usize,
}

/// Finds locations, going on from the last one, so that a run of errors costs one pass in all.
pub(crate) struct Locator<'t> {
    text: &'t [u8],
    offset: usize,
    location: Location,
}

impl<'t> Locator<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text: text.as_bytes(), offset: text_start(text), location: Location { line: 1, column: 1 } }
    }

    /// The location of `offset`, which must not lie before the one last asked for. LF, CRLF and CR
    /// each end a line.
    pub fn advance_to(&mut self, offset: usize) -> Location {
        while self.offset < offset.min(self.text.len()) {
            let byte = self.text[self.offset];
            self.offset += 1;
            if byte == b'\n' || (byte == b'\r' && self.text.get(self.offset) != Some(&b'\n')) {
                self.location = Location { line: self.location.line + 1, column: 1 };
            } else if byte & 0xC0 != 0x80 {
                self.location.column += 1;
            }
        }
        self.location
    }
}
