//! A run of entries, with their text.

use super::entry::{Entry, Traits};
use super::measure::Measure;
use crate::rope::{Item, Summary};
use crate::text::{AnyText, OwnedText};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// A search within a block is linear, so a block has at most this many entries, and ends once it has this many bytes.
const MOST_ENTRIES: usize = 256;
const MOST_BYTES: u32 = 2048;

pub(crate) struct Block {
    /// No token lies in two blocks.
    text: OwnedText,
    /// Their offsets count from the start of `text`.
    pub(super) entries: Box<[Entry]>,
    /// If a long token makes `text` long, the sizes of some of its starts, so that no search need read all of it.
    marks: Box<[Measure]>,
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
    pub(super) fn new(text: OwnedText, entries: Box<[Entry]>) -> Self {
        let traits = entries.iter().map(Traits::of).fold(Traits::default(), Traits::and);
        let mut marks = Vec::new();
        let mut measure = Measure::default();
        let mut rest = text.as_any();
        while rest.len() > 2 * MOST_BYTES as usize {
            let len = rest.boundary_after(MOST_BYTES as usize);
            measure = measure.then(&Measure::of(rest.slice(..len)));
            marks.push(measure);
            rest = rest.slice(len..);
        }
        let extent = Extent { text: measure.then(&Measure::of(rest)), entries: entries.len(), traits };
        Self { text, entries, marks: marks.into(), extent }
    }

    #[inline]
    pub(super) fn text(&self) -> AnyText<'_> {
        self.text.as_any()
    }

    /// The first short piece of its text at whose end the size of the whole text `is_enough`, and the size before that piece.
    /// `before` is the size before the block.
    pub(super) fn piece(&self, before: Measure, is_enough: impl Fn(&Measure) -> bool) -> (Measure, AnyText<'_>) {
        let passed = self.marks.partition_point(|mark| !is_enough(&before.then(mark)));
        let start = self.marks[..passed].last().copied().unwrap_or_default();
        let end = self.marks.get(passed).map_or(self.text().len(), |mark| mark.bytes as usize);
        (before.then(&start), self.text().slice(start.bytes as usize..end))
    }

    /// Makes blocks of `entries`, whose offsets are in `text`. The last one's text runs to the end of that.
    pub(super) fn cut_up(text: AnyText<'_>, mut entries: &[Entry], blocks: &mut Vec<Self>) {
        while let Some(first) = entries.first() {
            let start = first.offset;
            let most = entries.len().div_ceil(entries.len().div_ceil(MOST_ENTRIES));
            let (own, rest) =
                entries.split_at(entries[..most].partition_point(|entry| entry.offset - start < MOST_BYTES));
            let end = rest.first().map_or(text.len(), |next| next.offset as usize);
            let own = own.iter().map(|&entry| Entry { offset: entry.offset - start, ..entry });
            blocks.push(Self::new(text.slice(start as usize..end).into(), own.collect()));
            entries = rest;
        }
    }
}
