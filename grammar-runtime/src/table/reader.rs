//! Arrays of little-endian integers inside a byte string.

/// An array of `u16`.
#[derive(Clone, Copy)]
pub struct Words(&'static [[u8; 2]]);

impl Words {
    #[inline(always)]
    pub fn at(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index])
    }

    /// The words from `start` on, up to the first [`NONE`](super::NONE).
    #[inline]
    pub fn list(self, start: usize) -> impl Iterator<Item = u16> {
        let words = self.0[start..].iter().map(|&word| u16::from_le_bytes(word));
        words.take_while(|&word| word != super::NONE)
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

    /// In a sorted array, how many entries are at most `value`.
    #[inline]
    pub fn rank(self, value: u32) -> usize {
        self.0.partition_point(|&entry| u32::from_le_bytes(entry) <= value)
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
}
