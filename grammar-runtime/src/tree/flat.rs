//! Nodes as one list in preorder, which is how a [`Tree`](super::Tree) holds them.

use super::label::Label;
use super::layout::Stored;
use super::vocabulary::Vocabulary;
use crate::span::Span;
use crate::text::AnyText;
use alloc::vec::Vec;
use core::ops::Range;

/// A tree, less its errors.
pub(super) struct Nodes<'input> {
    pub text: AnyText<'input>,
    pub vocabulary: Vocabulary,
    /// A node's descendants come straight after it.
    pub list: Vec<Stored>,
    /// The indices of the nodes that show an error, in order.
    pub damaged: Vec<u32>,
}

/// One of the [`Nodes`].
#[derive(Clone, Copy)]
pub(super) struct Cursor<'tree, 'input> {
    nodes: &'tree Nodes<'input>,
    index: usize,
}

impl<'input> Nodes<'input> {
    #[inline]
    pub fn root(&self) -> Cursor<'_, 'input> {
        Cursor { nodes: self, index: 0 }
    }

    #[inline]
    pub fn leaf_at(&self, offset: usize) -> Option<Cursor<'_, 'input>> {
        let index = self.list.partition_point(|node| node.labelled.number() <= offset).checked_sub(1)?;
        (offset < self.text.len()).then_some(Cursor { nodes: self, index })
    }

    /// Fills in [`damaged`](Self::damaged).
    #[cold]
    pub fn find_damage(&mut self) {
        for (index, node) in self.list.iter().enumerate() {
            if node.labelled.label().is_damage() {
                self.damaged.push(index as u32);
            }
        }
    }
}

impl<'tree, 'input> Cursor<'tree, 'input> {
    #[inline]
    pub fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// Its own index, and those of its descendants.
    #[inline]
    pub fn indices(self) -> Range<usize> {
        self.index..self.nodes.list[self.index].after as usize
    }

    #[inline]
    pub fn vocabulary(self) -> Vocabulary {
        self.nodes.vocabulary
    }

    #[inline]
    pub fn label(self) -> Label {
        self.nodes.list[self.index].labelled.label()
    }

    #[inline]
    pub fn span(self) -> Span {
        let Nodes { list, text, .. } = self.nodes;
        let start = |index: usize| list.get(index).map_or(text.len(), |node| node.labelled.number());
        Span::new(start(self.index), start(self.indices().end))
    }

    #[inline]
    pub fn text(self) -> AnyText<'input> {
        self.nodes.text.slice(self.span())
    }

    #[inline]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.nodes.list[self.index].parent as usize))
    }

    #[inline]
    pub fn first_child(self) -> Option<Self> {
        (self.indices().len() > 1).then(|| self.at(self.index + 1))
    }

    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        let next = self.indices().end;
        (next < self.parent()?.indices().end).then(|| self.at(next))
    }

    #[inline]
    pub fn prev_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        let mut before = self.at(self.index - 1);
        while before.index != parent.index {
            let above = before.parent()?;
            if above.index == parent.index {
                return Some(before);
            }
            before = above;
        }
        None
    }

    #[inline]
    pub fn has_error(self) -> bool {
        let damaged = &self.nodes.damaged;
        let first = damaged.partition_point(|&index| (index as usize) < self.index);
        damaged.get(first).is_some_and(|&index| self.indices().contains(&(index as usize)))
    }
}

impl PartialEq for Cursor<'_, '_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.nodes, other.nodes) && self.index == other.index
    }
}
