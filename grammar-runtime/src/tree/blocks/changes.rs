//! Where two runs of blocks with the same text differ.

use super::block::Block;
use super::entry::{Entry, Traits};
use super::store::Blocks;
use crate::span::Span;
use alloc::vec::Vec;
use core::ops::Range;

impl Blocks {
    /// The stretch of text outside which the blocks at `indices` have the same entries as `new`, unless they all do.
    pub fn difference(&self, indices: Range<usize>, new: &[Block]) -> Option<Span> {
        let start = self.rope.get(indices.start).map_or(0, |first| first.before.text.bytes);
        let mut old = Vec::new();
        self.rope.visit(indices, &mut |block| old.push(block));
        let (old, new) = (placed(old, start), placed(new, start));

        let common = leaves(&old).zip(leaves(&new)).take_while(|(old, new)| old == new).count();
        let [old_len, new_len] =
            [&old, &new].map(|blocks| blocks.iter().map(|(block, _)| block.entries.len()).sum::<usize>());
        let (first, _) = leaves(&old).nth(common).or(leaves(&new).nth(common))?;
        let backwards = leaves(&old).rev().zip(leaves(&new).rev()).take(old_len.min(new_len) - common);
        let common_after = backwards.take_while(|(old, new)| old == new).count();
        // A node that starts with empty ones lies at its first token, which may be past some skipped text.
        let next_token = leaves(&new).skip(new_len - common_after).find(|(entry, _)| Traits::of(entry).has_token);
        let end = next_token.map(|(token, _)| token.offset).or(leaves(&new).next_back().map(|(_, end)| end))?;
        Some(Span::new(first.offset as usize, end.max(first.offset) as usize))
    }
}

/// Each of `blocks`, with the offset that it starts at.
fn placed<'a>(blocks: impl IntoIterator<Item = &'a Block>, mut start: u32) -> Vec<(&'a Block, u32)> {
    let mut placed = Vec::new();
    for block in blocks {
        placed.push((block, start));
        start += block.text().len() as u32;
    }
    placed
}

/// Each entry, placed in the whole text, and where its own text ends.
fn leaves(blocks: &[(&Block, u32)]) -> impl DoubleEndedIterator<Item = (Entry, u32)> {
    blocks.iter().flat_map(|&(block, start)| {
        block.entries.iter().enumerate().map(move |(index, &entry)| {
            let end = block.entries.get(index + 1).map_or(block.text().len() as u32, |next| next.offset);
            (Entry { offset: start + entry.offset, ..entry }, start + end)
        })
    })
}
