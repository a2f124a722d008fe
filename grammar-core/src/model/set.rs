//! Sets of terminals.
//!
//! The loops here count by hand: iterators cost several calls a step at opt-level 0.

use super::TerminalId;
use std::fmt;

/// A set of one grammar's terminals, a bit for each.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalSet(Box<[u64]>);

impl TerminalSet {
    /// An empty set with room for `terminals` terminals.
    pub fn empty(terminals: usize) -> Self {
        Self(vec![0; terminals.div_ceil(64)].into())
    }

    /// Whether it holds `terminal`.
    #[inline(always)]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0[terminal.0 as usize / 64] >> (terminal.0 % 64) & 1 == 1
    }

    /// Adds `terminal`.
    #[inline(always)]
    pub fn insert(&mut self, terminal: TerminalId) {
        self.0[terminal.0 as usize / 64] |= 1 << (terminal.0 % 64);
    }

    /// Takes `terminal` out.
    pub fn remove(&mut self, terminal: TerminalId) {
        self.0[terminal.0 as usize / 64] &= !(1 << (terminal.0 % 64));
    }

    /// Adds all of `other`, and says whether anything was new.
    pub fn add(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (&mut *self.0, &*other.0);
        let (mut index, mut new) = (ours.len(), 0);
        while index > 0 {
            index -= 1;
            new |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
        }
        new != 0
    }

    /// Keeps only what `other` holds.
    pub fn keep(&mut self, other: &Self) {
        self.mask(other, 0);
    }

    /// Takes out all that `other` holds.
    pub fn subtract(&mut self, other: &Self) {
        self.mask(other, u64::MAX);
    }

    fn mask(&mut self, other: &Self, flip: u64) {
        let (ours, theirs) = (&mut *self.0, &*other.0);
        let mut index = ours.len();
        while index > 0 {
            index -= 1;
            ours[index] &= theirs[index] ^ flip;
        }
    }

    /// What both sets hold.
    pub fn intersection(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.keep(other);
        both
    }

    /// Whether the sets share a terminal.
    pub fn intersects(&self, other: &Self) -> bool {
        let (ours, theirs) = (&*self.0, &*other.0);
        let mut index = ours.len();
        while index > 0 && ours[index - 1] & theirs[index - 1] == 0 {
            index -= 1;
        }
        index > 0
    }

    /// Whether it holds nothing.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// How many terminals it holds.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Its terminals, in order.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        let (words, mut index, mut word) = (&*self.0, 0, 0u64);
        std::iter::from_fn(move || {
            while word == 0 {
                if index == words.len() {
                    return None;
                }
                (word, index) = (words[index], index + 1);
            }
            let bit = word.trailing_zeros();
            word &= word - 1;
            Some(TerminalId((index as u32 - 1) * 64 + bit))
        })
    }

    /// Appends its bits to `key`.
    pub(crate) fn write_key(&self, key: &mut Vec<u32>) {
        let mut words = &*self.0;
        while let [word, rest @ ..] = words {
            key.push(*word as u32);
            key.push((*word >> 32) as u32);
            words = rest;
        }
    }
}

impl Extend<TerminalId> for TerminalSet {
    fn extend<I: IntoIterator<Item = TerminalId>>(&mut self, terminals: I) {
        terminals.into_iter().for_each(|terminal| self.insert(terminal));
    }
}

impl fmt::Debug for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(|terminal| terminal.0)).finish()
    }
}
