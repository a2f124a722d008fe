//! One entry of a document, and searches from it through the others.

use super::block::Block;
use super::entry::{Entry, Traits};
use super::store::Blocks;
use crate::rope::Found;
use crate::span::Span;
use crate::text::AnyText;
use crate::tree::vocabulary::Vocabulary;

#[derive(Clone, Copy)]
pub(in crate::tree) struct Cursor<'a> {
    pub(super) blocks: &'a Blocks,
    block: &'a Block,
    block_index: u32,
    /// Where the block's text starts.
    block_offset: u32,
    /// Its index in the block.
    index: u32,
}

impl Blocks {
    fn cursor<'a>(&'a self, found: Found<'a, Block>, index: usize) -> Cursor<'a> {
        let (block_index, block_offset) = (found.index as u32, found.before.text.bytes);
        Cursor { blocks: self, block: found.item, block_index, block_offset, index: index as u32 }
    }

    pub(super) fn first_entry(&self) -> Cursor<'_> {
        let Some(first) = self.rope.get(0) else { unreachable!("there is always a root") };
        self.cursor(first, 0)
    }

    pub(in crate::tree) fn last_entry(&self) -> Cursor<'_> {
        let Some(last) = self.rope.get(self.rope.len() - 1) else { unreachable!("there is always a root") };
        let index = last.item.entries.len() - 1;
        self.cursor(last, index)
    }

    /// The entry whose own text holds the byte at `offset`.
    pub(in crate::tree) fn entry_at(&self, offset: usize) -> Option<Cursor<'_>> {
        let found = self.holding(offset)?;
        let within = offset as u32 - found.before.text.bytes;
        let index = found.item.entries.partition_point(|entry| entry.offset <= within) - 1;
        Some(self.cursor(found, index))
    }
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(super) fn entry(self) -> &'a Entry {
        &self.block.entries[self.index as usize]
    }

    #[inline]
    pub fn vocabulary(self) -> Vocabulary {
        self.blocks.vocabulary
    }

    /// Its own text.
    #[inline]
    pub(super) fn own_span(self) -> Span {
        let next = self.block.entries.get(self.index as usize + 1);
        let end = next.map_or(self.block.text().len(), |next| next.offset as usize);
        Span::new((self.block_offset + self.entry().offset) as usize, self.block_offset as usize + end)
    }

    /// The text at `span`, which need not be copied if it lies in this entry's block.
    pub(super) fn text_at(self, span: Span) -> AnyText<'a> {
        let start = span.start.checked_sub(self.block_offset as usize);
        match start.and_then(|start| self.block.text().get(start..start + span.len())) {
            Some(text) => text,
            None if span.is_empty() => self.block.text().emptied(),
            None => self.blocks.text().slice(span),
        }
    }

    #[inline]
    pub(super) fn is_before(self, other: Self) -> bool {
        (self.block_index, self.index) < (other.block_index, other.index)
    }

    /// How many entries there are from this one up to the `later` one.
    pub(super) fn distance_to(self, later: Self) -> usize {
        let before =
            |cursor: Self| self.blocks.rope.get(cursor.block_index as usize).map_or(0, |found| found.before.entries);
        let between = if self.block_index == later.block_index { 0 } else { before(later) - before(self) };
        between + later.index as usize - self.index as usize
    }

    /// The first entry after it that is `wanted`. A run of entries must be wanted if any one of them is.
    #[inline]
    pub(super) fn next_where(self, wanted: impl Fn(Traits) -> bool) -> Option<Self> {
        let find = |entries: &[Entry]| entries.iter().position(|entry| wanted(Traits::of(entry)));
        if let Some(passed) = find(&self.block.entries[self.index as usize + 1..]) {
            return Some(Self { index: self.index + 1 + passed as u32, ..self });
        }
        let found = self.blocks.rope.first(self.block_index as usize + 1, |_, run| wanted(run.traits))?;
        let index = find(&found.item.entries)?;
        Some(self.blocks.cursor(found, index))
    }

    /// The last such entry before it.
    #[inline]
    pub(super) fn previous_where(self, wanted: impl Fn(Traits) -> bool) -> Option<Self> {
        let find = |entries: &[Entry]| entries.iter().rposition(|entry| wanted(Traits::of(entry)));
        if let Some(index) = find(&self.block.entries[..self.index as usize]) {
            return Some(Self { index: index as u32, ..self });
        }
        let found = self.blocks.rope.last(self.block_index as usize, |_, run| wanted(run.traits))?;
        let index = find(&found.item.entries)?;
        Some(self.blocks.cursor(found, index))
    }

    /// This entry if it is `wanted`, or else the next that is.
    #[inline]
    pub(super) fn or_next_where(self, wanted: impl Fn(Traits) -> bool) -> Option<Self> {
        if wanted(Traits::of(self.entry())) { Some(self) } else { self.next_where(wanted) }
    }
}

impl PartialEq for Cursor<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.block, other.block) && self.index == other.index
    }
}
