//! Arrays of little-endian integers inside a byte string.

/// The word that stands for "nothing" in every table.
pub const NONE: u16 = u16::MAX;

/// `word`, unless it is [`NONE`].
#[inline(always)]
pub(super) fn optional(word: u16) -> Option<u16> {
    if word == NONE { None } else { Some(word) }
}

/// An array of `u16`.
#[derive(Clone, Copy)]
pub struct Words(&'static [[u8; 2]]);

impl Words {
    pub const EMPTY: Self = Self(&[]);

    #[inline(always)]
    pub fn at(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index])
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.len()
    }

    /// Record number `index`, in an array of records of `N` words.
    #[inline]
    pub fn record<const N: usize>(self, index: usize) -> [u16; N] {
        self.0.as_chunks::<N>().0[index].map(u16::from_le_bytes)
    }

    /// The words from `start` on, up to the first [`NONE`].
    #[inline]
    pub fn list(self, start: usize) -> impl Iterator<Item = u16> {
        let words = self.0[start..].iter().map(|&word| u16::from_le_bytes(word));
        words.take_while(|&word| word != NONE)
    }
}

/// An array of `u32`.
#[derive(Clone, Copy)]
pub struct Longs(&'static [[u8; 4]]);

impl Longs {
    #[inline(always)]
    pub fn at(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.len()
    }

    /// In a sorted array, how many entries are at most `value`.
    #[inline]
    pub fn rank(self, value: u32) -> usize {
        self.0.partition_point(|&entry| u32::from_le_bytes(entry) <= value)
    }
}

/// An array of lists of words.
#[derive(Clone, Copy)]
pub struct Lists {
    starts: Longs,
    words: Words,
}

impl Lists {
    #[inline]
    pub fn len(self) -> usize {
        self.starts.0.len()
    }

    #[inline]
    pub fn at(self, index: usize) -> impl Iterator<Item = u16> {
        self.words.list(self.starts.at(index) as usize)
    }
}

/// An array of strings.
#[derive(Clone, Copy)]
pub struct Strings {
    text: &'static [u8],
    /// Where each starts, and then where the last ends.
    starts: Longs,
}

impl Strings {
    #[inline]
    pub fn len(self) -> usize {
        self.starts.len() - 1
    }

    pub fn at(self, index: usize) -> &'static str {
        core::str::from_utf8(self.bytes_at(index)).unwrap_or_default()
    }

    /// The same, for one that need not be UTF-8.
    pub fn bytes_at(self, index: usize) -> &'static [u8] {
        &self.text[self.starts.at(index) as usize..self.starts.at(index + 1) as usize]
    }
}

/// Takes the parts of a table off the front of its bytes.
pub struct Reader(&'static [u8]);

impl Reader {
    /// A reader at the start of `bytes`.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes)
    }

    const fn take(&mut self, len: usize) -> &'static [u8] {
        let (taken, rest) = self.0.split_at(len);
        self.0 = rest;
        taken
    }

    pub(crate) const fn number(&mut self) -> usize {
        let bytes = self.take(4);
        u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) as usize
    }

    pub(crate) const fn bytes(&mut self) -> &'static [u8] {
        let len = self.number();
        self.take(len)
    }

    pub(crate) const fn words(&mut self) -> Words {
        Words(self.bytes().as_chunks().0)
    }

    pub(crate) const fn longs(&mut self) -> Longs {
        Longs(self.bytes().as_chunks().0)
    }

    pub(crate) const fn strings(&mut self) -> Strings {
        Strings { text: self.bytes(), starts: self.longs() }
    }

    pub(crate) const fn lists(&mut self) -> Lists {
        Lists { starts: self.longs(), words: self.words() }
    }
}
