//! All the blocks of a document.

use super::block::Block;
use super::entry::Entry;
use crate::error::whole_characters;
use crate::lazy::Lazy;
use crate::lexer::WholeText;
use crate::rope::{Found, Rope};
use crate::span::Span;
use crate::text::{AnyText, OwnedText};
use crate::tree::vocabulary::Vocabulary;
use alloc::vec::Vec;
use core::ops::Range;

pub(crate) struct Blocks {
    pub(super) vocabulary: Vocabulary,
    pub(super) rope: Rope<Block>,
    /// The text in one piece, once it has been asked for.
    whole: Lazy<OwnedText>,
    /// No text, of the kind that the blocks hold.
    empty: AnyText<'static>,
}

impl Blocks {
    pub fn new(vocabulary: Vocabulary, empty: AnyText<'static>) -> Self {
        Self { vocabulary, rope: Rope::default(), whole: Lazy::new(), empty }
    }

    /// The length of the text.
    #[inline]
    pub fn len(&self) -> usize {
        self.rope.total().text.bytes as usize
    }

    pub fn text(&self) -> AnyText<'_> {
        self.whole.get(|| self.copy(Span::new(0, self.len()))).as_any()
    }

    /// The block that holds the byte at `offset`.
    pub(super) fn holding(&self, offset: usize) -> Option<Found<'_, Block>> {
        self.rope.first(0, |before, run| (before.text.bytes + run.text.bytes) as usize > offset)
    }

    pub fn is_char_boundary(&self, offset: usize) -> bool {
        match self.holding(offset) {
            Some(Found { item, before, .. }) => item.text().is_boundary(offset - before.text.bytes as usize),
            None => offset == self.len(),
        }
    }

    /// The text at `span`, less any character that it holds only a part of.
    pub fn copy(&self, span: Span) -> OwnedText {
        let mut text = OwnedText::with_capacity(self.empty, span.len());
        let Some(first) = self.holding(span.start) else { return text };
        let last = self.holding(span.end).map_or(self.rope.len(), |last| last.index + 1);
        let mut start = first.before.text.bytes as usize;
        self.rope.visit(first.index..last, &mut |block| {
            let within = Span::new(span.start.saturating_sub(start), (span.end - start).min(block.text().len()));
            text.push(whole_characters(block.text(), within));
            start += block.text().len();
        });
        text
    }

    /// Puts `blocks` in place of those at `indices`, which have the same text.
    pub fn splice(&mut self, indices: Range<usize>, blocks: Vec<Block>) {
        self.rope.splice(indices, blocks);
    }

    /// Makes one block of those at `indices`, with `text` in place of the text at `span`, which lies within them. Its
    /// entries are the old ones, moved along with their text. They are only fit to be compared with the new ones.
    pub fn replace_text(&mut self, indices: Range<usize>, span: Span, text: AnyText<'_>) {
        let start = self.rope.get(indices.start).map_or(0, |first| first.before.text.bytes as usize);
        let (from, to) = (span.start - start, span.end - start);
        let mut joined = OwnedText::from(self.empty);
        let mut entries = Vec::new();
        self.rope.visit(indices.clone(), &mut |block| {
            for &entry in &block.entries {
                let offset = joined.as_any().len() + entry.offset as usize;
                // What is typed between two tokens most often adds to the first.
                let stays = offset == 0 || (offset <= from && offset < to);
                let offset = if stays { offset } else { offset.max(to) - span.len() + text.len() };
                entries.push(Entry { offset: offset as u32, ..entry });
            }
            joined.push(block.text());
        });
        let old = joined.as_any();
        let mut new = OwnedText::with_capacity(old, old.len() - span.len() + text.len());
        for part in [old.slice(..from), text, old.slice(to..)] {
            new.push(part);
        }
        self.whole = Lazy::new();
        self.splice(indices, alloc::vec![Block::new(new, entries.into())]);
    }
}

impl WholeText for Blocks {
    fn whole(&self) -> AnyText<'_> {
        self.text()
    }

    fn len(&self) -> usize {
        self.len()
    }
}
