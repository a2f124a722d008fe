//! Lossless syntax trees.

mod build;
mod print;

pub(crate) use build::Builder;
pub use print::escaped;

use crate::{Error, Span};
use alloc::vec::Vec;
use core::fmt;

/// A syntax tree that holds every byte of its text, as [`Parser::tree`](crate::Parser::tree) builds it.
///
/// Its inner nodes are the rules that the grammar's author wrote: groups, repetitions, `#[inline]`
/// rules and rewriting leave no trace. It is one flat list, so nothing done with it recurses.
/// `Display` prints it as an outline.
pub struct Tree<'input> {
    text: &'input str,
    /// In preorder: a node's descendants come straight after it.
    nodes: Vec<Data>,
    errors: Vec<Error>,
}

#[derive(Clone, Copy)]
struct Data {
    kind: NodeKind,
    name: &'static str,
    alternative: Option<u16>,
    span: Span,
    /// The root is its own parent.
    parent: usize,
    /// The index just past its descendants.
    end: usize,
}

/// The kinds of [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule.
    Rule,
    /// A token, or inside an `Error` some text that is none.
    Token,
    /// Text that a `skip` matched, or a byte-order mark.
    Skipped,
    /// Input that recovery threw away, or that an `error` alternative took.
    Error,
    /// A token that recovery inserted, or a symbol that it gave up on. It covers no text.
    Missing,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input> {
    tree: &'tree Tree<'input>,
    index: usize,
}

impl<'input> Tree<'input> {
    /// The input. The leaves, in order, spell it out.
    pub fn text(&self) -> &'input str {
        self.root().text()
    }

    /// Every syntax error, in order.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The entry rule's node, which covers all the text.
    pub fn root(&self) -> Node<'_, 'input> {
        Node { tree: self, index: 0 }
    }

    /// The leaf that holds the byte at `offset`.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input>> {
        let index = self.nodes.partition_point(|node| node.span.start <= offset).checked_sub(1)?;
        (offset < self.nodes[index].span.end).then_some(Node { tree: self, index })
    }

    /// The alternatives of the leftmost derivation. They are numbered from 1, in written order.
    pub fn left_parse(&self) -> Vec<usize> {
        self.root().descendants().filter_map(Node::alternative).collect()
    }

    /// The alternatives in the order that they are reduced, and their actions would run.
    pub fn right_parse(&self) -> Vec<usize> {
        let mut nodes: Vec<_> = self.root().descendants().filter(|node| node.alternative().is_some()).collect();
        nodes.sort_unstable_by_key(|node| (node.data().end, core::cmp::Reverse(node.index)));
        nodes.into_iter().filter_map(Node::alternative).collect()
    }
}

impl<'tree, 'input> Node<'tree, 'input> {
    fn data(self) -> &'tree Data {
        &self.tree.nodes[self.index]
    }

    /// What kind of node it is.
    pub fn kind(self) -> NodeKind {
        self.data().kind
    }

    /// Its rule or token as the grammar spells it (`expr`, `NUM`, `"+"`), or else `skip` or `error`.
    pub fn name(self) -> &'static str {
        self.data().name
    }

    /// The number of the alternative that it matched, if it is a rule that recovery did not cut short.
    pub fn alternative(self) -> Option<usize> {
        self.data().alternative.map(usize::from)
    }

    /// Where it lies. Only the root starts or ends with skipped text.
    pub fn span(self) -> Span {
        self.data().span
    }

    /// The text that it covers.
    pub fn text(self) -> &'input str {
        &self.tree.text[self.span()]
    }

    /// The node that it is a child of, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: self.data().parent, ..self })
    }

    /// Its children, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let within = move |index: usize| (index < self.data().end).then_some(Self { index, ..self });
        core::iter::successors(within(self.index + 1), move |child| within(child.data().end))
    }

    /// Itself and all that is below it, each node before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        (self.index..self.data().end).map(move |index| Self { index, ..self })
    }
}

impl PartialEq for Node<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl Eq for Node<'_, '_> {}

impl fmt::Debug for Node<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
