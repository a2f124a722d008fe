//! A run of entries, with their text.

use super::entry::{Entry, Traits};
use super::measure::Measure;
use crate::rope::{Item, Summary};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// A search within a block is linear, so a block has at most this many entries, and ends once it has this many bytes.
const MOST_ENTRIES: usize = 256;
const MOST_BYTES: u32 = 2048;

pub(crate) struct Block {
    /// No token lies in two blocks.
    pub(super) text: Box<str>,
    /// Their offsets count from the start of `text`.
    pub(super) entries: Box<[Entry]>,
    extent: Extent,
}

/// The summary of a run of blocks.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub(super) text: Measure,
    pub(super) entries: usize,
    pub(super) traits: Traits,
}

impl Summary for Extent {
    #[inline]
    fn then(&self, next: &Self) -> Self {
        Self {
            text: self.text.then(&next.text),
            entries: self.entries + next.entries,
            traits: self.traits.and(next.traits),
        }
    }
}

impl Item for Block {
    type Summary = Extent;

    #[inline]
    fn summary(&self) -> &Extent {
        &self.extent
    }
}

impl Block {
    pub(super) fn new(text: Box<str>, entries: Box<[Entry]>) -> Self {
        let traits = entries.iter().map(Traits::of).fold(Traits::default(), Traits::and);
        Self { extent: Extent { text: Measure::of(&text), entries: entries.len(), traits }, text, entries }
    }

    /// Makes blocks of `entries`, whose offsets are in `text`. The last one's text runs to the end of that.
    pub(super) fn cut_up(text: &str, mut entries: &[Entry], blocks: &mut Vec<Self>) {
        while let Some(first) = entries.first() {
            let start = first.offset;
            let most = entries.len().div_ceil(entries.len().div_ceil(MOST_ENTRIES));
            let (own, rest) =
                entries.split_at(entries[..most].partition_point(|entry| entry.offset - start < MOST_BYTES));
            let end = rest.first().map_or(text.len(), |next| next.offset as usize);
            let own = own.iter().map(|&entry| Entry { offset: entry.offset - start, ..entry });
            blocks.push(Self::new(text[start as usize..end].into(), own.collect()));
            entries = rest;
        }
    }
}
