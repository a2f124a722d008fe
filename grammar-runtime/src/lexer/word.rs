//! Scanning eight bytes at a time, for states that loop on themselves.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH: u64 = ONES * 0x80;

/// Eight bytes of text. Each test returns a mask: a byte's high bit is set if the byte passes, and
/// its other bits mean nothing. Masks combine with `|`, `&` and `!`.
#[derive(Clone, Copy)]
pub struct Word(u64);

impl Word {
    /// Bytes whose low seven bits are at least `bound`. No sum here carries into the next byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at_least(self, bound: u8) -> u64 {
        (self.0 & !HIGH).wrapping_add(ONES.wrapping_mul(0x80 - bound as u64))
    }

    /// The bytes that are the ASCII character `byte`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is(self, byte: u8) -> u64 {
        !(Self(self.0 ^ ONES.wrapping_mul(byte as u64)).at_least(1) | self.0)
    }

    /// The bytes in an inclusive range of ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn within(self, first: u8, last: u8) -> u64 {
        self.at_least(first) & !(self.at_least(last + 1) | self.0)
    }

    /// The bytes that are not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(self) -> u64 {
        self.0
    }

    /// The same bytes with ASCII capitals made small. Other bytes may change too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn folded(self) -> Self {
        Self(self.0 | (ONES * 0x20))
    }
}

/// The offset of the first byte from `at` on that fails `test`, or the length of `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(bytes: &[u8], mut at: usize, test: impl Fn(Word) -> u64) -> usize {
    while let Some(&chunk) = bytes.get(at..at.wrapping_add(8)).and_then(<[u8]>::first_chunk) {
        let failed = !test(Word(u64::from_le_bytes(chunk))) & HIGH;
        if failed != 0 {
            return at + failed.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    let failed = !test(last_word(bytes, at)) & HIGH;
    bytes.len().min(at + failed.trailing_zeros() as usize / 8)
}

/// The fewer than eight bytes from `at` on, padded with zeros.
#[cold]
fn last_word(bytes: &[u8], at: usize) -> Word {
    Word(bytes.iter().skip(at).rev().fold(0, |word, &byte| word << 8 | byte as u64))
}

/// The length of the UTF-8 sequence that starts with `first`, which is not ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn char_width(first: u8) -> usize {
    first.leading_ones() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(mask: u64) -> [bool; 8] {
        mask.to_le_bytes().map(|byte| byte >= 0x80)
    }

    #[test]
    fn a_byte_is_judged_alone_whatever_its_neighbours() {
        for byte in 0..=255 {
            for other in [0, 0x2F, 0x7F, 0x80, 0xFF] {
                let bytes = [other, byte, other, other, byte, byte, other, byte];
                let word = Word(u64::from_le_bytes(bytes));
                for (first, last) in [(0, 0), (0, 0x1F), (b'0', b'9'), (b'a', 0x7F), (0x7F, 0x7F)] {
                    assert_eq!(passes(word.within(first, last)), bytes.map(|b| (first..=last).contains(&b)));
                    assert_eq!(passes(word.is(last)), bytes.map(|b| b == last));
                }
                assert_eq!(passes(word.wide()), bytes.map(|b| !b.is_ascii()));
                assert_eq!(passes(word.folded().within(b'a', b'z')), bytes.map(|b| b.is_ascii_alphabetic()));
            }
        }
    }

    #[test]
    fn a_run_stops_at_the_end_even_if_the_padding_would_pass() {
        for len in 0..20 {
            assert_eq!(run(&[b'x'; 20][..len], 0, |word| !word.is(b'"')), len);
        }
    }
}
