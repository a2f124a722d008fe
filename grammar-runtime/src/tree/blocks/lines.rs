//! Offsets as lines and columns, and back.

use super::measure::{Encoding, Measure};
use super::store::Blocks;
use crate::error::{Locate, Location};
use crate::rope::Found;
use crate::span::Span;
use crate::text::{AnyText, OwnedText};

/// A place in a [`Document`](crate::Document), as editors count: both parts start from 0.
///
/// LF, CRLF and CR each end a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// How many lines come before it.
    pub line: usize,
    /// How much of its line comes before it, in the units of some [`Encoding`].
    pub column: usize,
}

impl Blocks {
    /// The first short piece of text at whose end the size so far `is_enough`, and the size before it.
    fn piece(&self, is_enough: impl Fn(&Measure) -> bool) -> Option<(Measure, AnyText<'_>)> {
        let Found { item, before, .. } = self.rope.first(0, |before, run| is_enough(&before.text.then(&run.text)))?;
        Some(item.piece(before.text, is_enough))
    }

    /// The size of the text before `offset`, which is at a character's boundary.
    fn measure_to(&self, offset: usize) -> Measure {
        match self.piece(|size| size.bytes as usize > offset) {
            Some((before, piece)) => before.then(&Measure::of(piece.slice(..offset - before.bytes as usize))),
            None => self.rope.total().text,
        }
    }

    fn byte(&self, offset: usize) -> Option<u8> {
        let Found { item, before, .. } = self.holding(offset)?;
        Some(item.text().bytes()[offset - before.text.bytes as usize])
    }

    /// Where the line end of `line` starts, if it has one.
    fn end_of(&self, line: usize) -> Option<usize> {
        let (before, piece) = self.piece(|size| size.line_ends as usize > line)?;
        let bytes = piece.bytes();
        let follows_cr = |at: usize| if at == 0 { before.ends_with_cr } else { bytes[at - 1] == b'\r' };
        let mut ends = (0..bytes.len()).filter(|&at| bytes[at] == b'\r' || (bytes[at] == b'\n' && !follows_cr(at)));
        Some(before.bytes as usize + ends.nth(line - before.line_ends as usize)?)
    }

    fn start_of(&self, line: usize) -> Option<usize> {
        let Some(previous) = line.checked_sub(1) else { return Some(0) };
        let end = self.end_of(previous)?;
        let is_crlf = self.byte(end) == Some(b'\r') && self.byte(end + 1) == Some(b'\n');
        Some(end + 1 + usize::from(is_crlf))
    }

    pub fn line_column(&self, offset: usize, encoding: Encoding) -> Option<LineColumn> {
        if !self.is_char_boundary(offset) {
            return None;
        }
        let before = self.measure_to(offset);
        let is_in_crlf = before.ends_with_cr && self.byte(offset) == Some(b'\n');
        let line = before.line_ends as usize - usize::from(is_in_crlf);
        Some(LineColumn { line, column: before.len(encoding) - self.measure_to(self.start_of(line)?).len(encoding) })
    }

    pub fn offset(&self, LineColumn { line, column }: LineColumn, encoding: Encoding) -> Option<usize> {
        let wanted = self.measure_to(self.start_of(line)?).len(encoding).saturating_add(column);
        let end = self.end_of(line).unwrap_or(self.len());
        if wanted >= self.measure_to(end).len(encoding) {
            return Some(end);
        }
        let (before, piece) = self.piece(|size| size.len(encoding) > wanted)?;
        let mut passed = before.len(encoding);
        let mut offset = before.bytes as usize;
        for c in piece.characters() {
            if passed >= wanted {
                return (passed == wanted).then_some(offset);
            }
            offset += c.len();
            passed += encoding.width(c);
        }
        None
    }
}

impl Locate for &Blocks {
    fn len(&self) -> usize {
        Blocks::len(self)
    }

    fn location(&mut self, offset: usize) -> Location {
        let LineColumn { line, mut column } = self.line_column(offset, Encoding::Utf32).unwrap_or_default();
        if line == 0 && self.copy(Span::new(0, '\u{feff}'.len_utf8())).as_any().start() > 0 {
            column = column.saturating_sub(1);
        }
        Location { line: line + 1, column: column + 1 }
    }

    fn excerpt(&self, span: Span) -> OwnedText {
        self.copy(span)
    }
}
