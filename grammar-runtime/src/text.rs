//! The two kinds of input that a grammar's own lexer reads.
//!
//! Only what users see is generic over the kind. Below that there is one [`AnyText`], so that the scanner, recovery
//! and trees are compiled once. To all of those, each byte of a `[u8]` is a character.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::{Bound, RangeBounds};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// `str` or, for a grammar with `#[parser(bytes)]`, `[u8]`. Nothing else implements it.
///
/// Name it to write a function that works with either:
///
/// ```
/// # use grammar_runtime::{Node, Text};
/// fn count_tokens<T: Text + ?Sized>(node: Node<'_, '_, T>) -> usize {
///     node.tokens().count()
/// }
/// ```
pub trait Text: Sealed + AsRef<[u8]> + fmt::Debug + PartialEq + 'static {
    #[doc(hidden)]
    const EMPTY: &'static Self;

    #[doc(hidden)]
    fn as_any(&self) -> AnyText<'_>;

    /// `text` must be of this kind.
    #[doc(hidden)]
    fn from_any(text: AnyText<'_>) -> &Self;
}

/// Nothing outside this crate can name it.
pub trait Sealed {}

impl Sealed for str {}

impl Text for str {
    const EMPTY: &str = "";

    #[inline(always)]
    fn as_any(&self) -> AnyText<'_> {
        AnyText::Str(self)
    }

    #[inline(always)]
    fn from_any(text: AnyText<'_>) -> &Self {
        match text {
            AnyText::Str(text) => text,
            AnyText::Bytes(_) => unreachable!("a grammar of text is never given bytes"),
        }
    }
}

impl Sealed for [u8] {}

impl Text for [u8] {
    const EMPTY: &[u8] = &[];

    #[inline(always)]
    fn as_any(&self) -> AnyText<'_> {
        AnyText::Bytes(self)
    }

    #[inline(always)]
    fn from_any(text: AnyText<'_>) -> &Self {
        text.bytes()
    }
}

/// Input of either kind. `Debug` quotes and escapes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AnyText<'t> {
    /// Of a grammar of text.
    Str(&'t str),
    /// Of a grammar with `#[parser(bytes)]`.
    Bytes(&'t [u8]),
}

/// A character of either kind of input. `Debug` quotes and escapes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Character {
    Char(char),
    Byte(u8),
}

impl Character {
    /// How many bytes it has.
    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Char(c) => c.len_utf8(),
            Self::Byte(_) => 1,
        }
    }

    /// Itself, or for a byte the character with that number.
    #[inline]
    pub(crate) fn as_char(self) -> char {
        match self {
            Self::Char(c) => c,
            Self::Byte(byte) => byte.into(),
        }
    }

    #[inline]
    pub(crate) fn ends_line(self) -> bool {
        matches!(self.as_char(), '\n' | '\r')
    }
}

impl<'t> AnyText<'t> {
    /// Its bytes.
    #[inline(always)]
    pub fn bytes(self) -> &'t [u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.bytes().len()
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// Where the text proper starts: after the byte-order mark, if there is one. Bytes have none.
    #[inline]
    pub(crate) fn start(self) -> usize {
        match self {
            Self::Str(text) if text.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
            _ => 0,
        }
    }

    /// Whether a character starts at `at`, or the text ends there.
    #[inline]
    pub(crate) fn is_boundary(self, at: usize) -> bool {
        match self {
            Self::Str(text) => text.is_char_boundary(at),
            Self::Bytes(bytes) => at <= bytes.len(),
        }
    }

    /// The last boundary up to `at`.
    #[inline]
    pub(crate) fn boundary_before(self, at: usize) -> usize {
        (0..=at.min(self.len())).rfind(|&at| self.is_boundary(at)).unwrap_or(0)
    }

    /// The first boundary from `at` on, or the end.
    #[inline]
    pub(crate) fn boundary_after(self, at: usize) -> usize {
        (at..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(self.len())
    }

    /// The text in `range`, if both its ends are boundaries.
    #[inline]
    pub(crate) fn get(self, range: impl RangeBounds<usize>) -> Option<Self> {
        let range: (Bound<usize>, Bound<usize>) = (range.start_bound().cloned(), range.end_bound().cloned());
        match self {
            Self::Str(text) => text.get(range).map(Self::Str),
            Self::Bytes(bytes) => bytes.get(range).map(Self::Bytes),
        }
    }

    /// The same, where they must be.
    #[inline]
    #[track_caller]
    pub(crate) fn slice(self, range: impl RangeBounds<usize>) -> Self {
        self.get(range).expect("a range of the input lies between characters")
    }

    /// No text, of the same kind.
    #[inline]
    pub(crate) fn emptied(self) -> AnyText<'static> {
        match self {
            Self::Str(_) => AnyText::Str(""),
            Self::Bytes(_) => AnyText::Bytes(b""),
        }
    }

    #[inline]
    pub(crate) fn characters(self) -> Characters<'t> {
        Characters(self)
    }

    /// The character that starts at `at`, unless the text ends there.
    #[inline]
    pub(crate) fn character_at(self, at: usize) -> Option<Character> {
        self.slice(at..).characters().next()
    }

    /// Its first `count` characters, or all of it.
    pub(crate) fn first_characters(self, count: usize) -> Self {
        self.slice(..self.characters().take(count).map(Character::len).sum::<usize>())
    }

    /// How long it is without the whitespace at its end.
    pub(crate) fn trimmed_len(self) -> usize {
        match self {
            Self::Str(text) => text.trim_end().len(),
            // `trim_ascii_end` would keep a vertical tab, which `str` trims.
            Self::Bytes(bytes) => {
                let is_space = |byte: &u8| byte.is_ascii() && char::from(*byte).is_whitespace();
                bytes.iter().rposition(|byte| !is_space(byte)).map_or(0, |last| last + 1)
            }
        }
    }

    /// Text as it is, and bytes with an escape for each that is not printable ASCII.
    pub fn to_shown(self) -> String {
        match self {
            Self::Str(text) => text.into(),
            Self::Bytes(bytes) => alloc::format!("{}", Escaped { bytes, quote: None }),
        }
    }
}

/// The characters of an [`AnyText`].
#[derive(Clone)]
pub(crate) struct Characters<'t>(AnyText<'t>);

impl Iterator for Characters<'_> {
    type Item = Character;

    #[inline]
    fn next(&mut self) -> Option<Character> {
        let next = match self.0 {
            AnyText::Str(text) => Character::Char(text.chars().next()?),
            AnyText::Bytes(bytes) => Character::Byte(*bytes.first()?),
        };
        self.0 = self.0.slice(next.len()..);
        Some(next)
    }
}

impl DoubleEndedIterator for Characters<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Character> {
        let last = match self.0 {
            AnyText::Str(text) => Character::Char(text.chars().next_back()?),
            AnyText::Bytes(bytes) => Character::Byte(*bytes.last()?),
        };
        self.0 = self.0.slice(..self.0.len() - last.len());
        Some(last)
    }
}

/// An [`AnyText`] that owns its bytes.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum OwnedText {
    Str(String),
    Bytes(Vec<u8>),
}

impl From<AnyText<'_>> for OwnedText {
    #[inline]
    fn from(text: AnyText<'_>) -> Self {
        match text {
            AnyText::Str(text) => Self::Str(text.into()),
            AnyText::Bytes(bytes) => Self::Bytes(bytes.into()),
        }
    }
}

impl OwnedText {
    /// No text yet, of the same kind as `other`, with room for `len` bytes.
    pub fn with_capacity(other: AnyText<'_>, len: usize) -> Self {
        match other {
            AnyText::Str(_) => Self::Str(String::with_capacity(len)),
            AnyText::Bytes(_) => Self::Bytes(Vec::with_capacity(len)),
        }
    }

    #[inline]
    pub fn as_any(&self) -> AnyText<'_> {
        match self {
            Self::Str(text) => AnyText::Str(text),
            Self::Bytes(bytes) => AnyText::Bytes(bytes),
        }
    }

    /// Appends `more`, which must be of its own kind.
    pub fn push(&mut self, more: AnyText<'_>) {
        match self {
            Self::Str(text) => text.push_str(str::from_any(more)),
            Self::Bytes(bytes) => bytes.extend_from_slice(more.bytes()),
        }
    }
}

/// Bytes as they are written in a byte string, between two of `quote` if there is one.
struct Escaped<'t> {
    bytes: &'t [u8],
    quote: Option<u8>,
}

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for &byte in self.bytes {
            match byte {
                b'"' | b'\'' if self.quote != Some(byte) => write!(f, "{}", char::from(byte))?,
                _ => write!(f, "{}", byte.escape_ascii())?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for AnyText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Str(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) => write!(f, "\"{}\"", Escaped { bytes, quote: Some(b'"') }),
        }
    }
}

impl fmt::Debug for Character {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Byte(byte) => write!(f, "'{}'", Escaped { bytes: &[byte], quote: Some(b'\'') }),
        }
    }
}
