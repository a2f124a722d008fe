//! The size of a piece of text, in each unit that positions are counted in.

use crate::text::{AnyText, Character};

/// What a column counts. With `#[parser(bytes)]` each counts bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// Code units of UTF-16, as the Language Server Protocol does by default.
    Utf16,
    /// Characters.
    Utf32,
}

impl Encoding {
    pub(super) fn width(self, c: Character) -> usize {
        match self {
            Self::Utf8 => c.len(),
            Self::Utf16 => c.as_char().len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    pub bytes: u32,
    chars: u32,
    utf16: u32,
    /// How many line ends start in it. LF, CRLF and CR are one each.
    pub line_ends: u32,
    starts_with_lf: bool,
    pub ends_with_cr: bool,
}

impl Measure {
    pub fn of(text: AnyText<'_>) -> Self {
        let bytes = text.bytes();
        let len = bytes.len() as u32;
        let (chars, astral) = match text {
            AnyText::Str(text) if !text.is_ascii() => {
                (count(bytes, |byte| byte & 0xC0 != 0x80), count(bytes, |byte| byte >= 0xF0))
            }
            _ => (len, 0),
        };
        let mut line_ends = count(bytes, |byte| byte == b'\n');
        if count(bytes, |byte| byte == b'\r') > 0 {
            line_ends +=
                bytes.split(|&byte| byte == b'\r').skip(1).filter(|after| !after.starts_with(b"\n")).count() as u32;
        }
        Self {
            bytes: len,
            chars,
            utf16: chars + astral,
            line_ends,
            starts_with_lf: bytes.starts_with(b"\n"),
            ends_with_cr: bytes.ends_with(b"\r"),
        }
    }

    #[inline]
    pub fn then(&self, next: &Self) -> Self {
        Self {
            bytes: self.bytes + next.bytes,
            chars: self.chars + next.chars,
            utf16: self.utf16 + next.utf16,
            line_ends: self.line_ends + next.line_ends - u32::from(self.ends_with_cr && next.starts_with_lf),
            starts_with_lf: if self.bytes == 0 { next.starts_with_lf } else { self.starts_with_lf },
            ends_with_cr: if next.bytes == 0 { self.ends_with_cr } else { next.ends_with_cr },
        }
    }

    pub fn len(&self, encoding: Encoding) -> usize {
        match encoding {
            Encoding::Utf8 => self.bytes as usize,
            Encoding::Utf16 => self.utf16 as usize,
            Encoding::Utf32 => self.chars as usize,
        }
    }
}

/// Sums that fit in a byte are what lets the compiler count many bytes at once.
#[inline]
fn count(bytes: &[u8], counts: impl Fn(u8) -> bool) -> u32 {
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(counts(byte))).sum::<u8>();
    bytes.chunks(128).map(|chunk| u32::from(in_chunk(chunk))).sum()
}
