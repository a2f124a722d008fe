//! A node, and the ways from it to others.

use super::blocks::{self, Blocks};
use super::flat;
use super::label::Label;
use super::vocabulary::Vocabulary;
use crate::span::Span;
use crate::text::{AnyText, Text};
use alloc::vec::Vec;
use core::iter::successors;
use core::marker::PhantomData;
use core::ops::Range;

/// The kinds of [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A rule.
    Rule,
    /// A token, which may be empty, or inside an `Error` some text that matches no token.
    Token,
    /// Text that a `skip` matched, a byte-order mark, or a gap between the tokens of an `extern` lexer.
    Skipped,
    /// Input that recovery threw away, or that an `error` alternative took.
    Error,
    /// A token that recovery inserted, or a symbol that it gave up on. It covers no text.
    Missing,
}

/// A node of a [`Tree`](crate::Tree) or of a [`Document`](crate::Document). `T` is `[u8]` with `#[parser(bytes)]`.
pub struct Node<'tree, 'input, T: ?Sized = str>(Cursor<'tree, 'input>, PhantomData<T>);

#[derive(Clone, Copy, PartialEq)]
enum Cursor<'tree, 'input> {
    Flat(flat::Cursor<'tree, 'input>),
    Blocks(blocks::Cursor<'input>),
}

/// Asks either kind of cursor, since they have the same methods.
macro_rules! ask {
    ($node:ident, |$cursor:ident| $question:expr) => {
        match $node.0 {
            Cursor::Flat($cursor) => $question,
            Cursor::Blocks($cursor) => $question,
        }
    };
}

// Deriving these would ask them of `T`, which is never held.
impl<T: ?Sized> Clone for Node<'_, '_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Node<'_, '_, T> {}

impl<T: ?Sized> PartialEq for Node<'_, '_, T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: ?Sized> Eq for Node<'_, '_, T> {}

/// A step of [`Node::walk`].
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WalkEvent<'tree, 'input, T: ?Sized = str> {
    /// The node's children come next.
    Enter(Node<'tree, 'input, T>),
    /// The node's children are over.
    Leave(Node<'tree, 'input, T>),
}

impl<T: ?Sized> Clone for WalkEvent<'_, '_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for WalkEvent<'_, '_, T> {}

impl<'tree, 'input, T: ?Sized> From<flat::Cursor<'tree, 'input>> for Node<'tree, 'input, T> {
    #[inline]
    fn from(cursor: flat::Cursor<'tree, 'input>) -> Self {
        Self(Cursor::Flat(cursor), PhantomData)
    }
}

impl<'input, T: ?Sized> From<blocks::Cursor<'input>> for Node<'_, 'input, T> {
    #[inline]
    fn from(cursor: blocks::Cursor<'input>) -> Self {
        Self(Cursor::Blocks(cursor), PhantomData)
    }
}

impl<'tree, 'input, T: ?Sized> Node<'tree, 'input, T> {
    /// The same node under another type of text. Code that never calls [`text`](Self::text) is compiled only for `str`.
    #[inline]
    pub(crate) fn retyped<U: ?Sized>(self) -> Node<'tree, 'input, U> {
        Node(self.0, PhantomData)
    }

    pub(crate) fn root_of(blocks: &'input Blocks) -> Self {
        blocks.last_entry().into()
    }

    pub(crate) fn leaf_of(blocks: &'input Blocks, offset: usize) -> Option<Self> {
        blocks.entry_at(offset).map(Self::from)
    }

    #[inline]
    pub(super) fn label(self) -> Label {
        ask!(self, |cursor| cursor.label())
    }

    #[inline]
    pub(super) fn vocabulary(self) -> Vocabulary {
        ask!(self, |cursor| cursor.vocabulary())
    }

    /// What kind of node it is.
    #[inline]
    pub fn kind(self) -> NodeKind {
        match self.label() {
            Label::Token(_) => NodeKind::Token,
            Label::Skipped | Label::NamedSkip(_) => NodeKind::Skipped,
            Label::Rule(_) | Label::PartialRule(_) => NodeKind::Rule,
            Label::MissingToken(_) | Label::MissingRule(_) => NodeKind::Missing,
            Label::Error | Label::Unparsed | Label::Detached => NodeKind::Error,
        }
    }

    /// Its rule, token or named `skip` as the grammar spells it (`expr`, `NUM`, `"+"`), or else `skip` or `error`.
    #[inline]
    pub fn name(self) -> &'static str {
        self.vocabulary().name(self.label())
    }

    /// The number of the alternative that it matched, if it is a rule that recovery did not cut short.
    #[inline]
    pub fn alternative(self) -> Option<usize> {
        match self.label() {
            Label::Rule(production) => self.vocabulary().details.alternative(production),
            _ => None,
        }
    }

    /// Where it lies. Only the root starts or ends with skipped text.
    #[inline]
    pub fn span(self) -> Span {
        ask!(self, |cursor| cursor.span())
    }

    /// The text that it covers. In a document, that of a rule may lie in several pieces, and then this calls
    /// [`Document::text`](crate::Document::text).
    #[inline]
    pub fn text(self) -> &'input T
    where
        T: Text,
    {
        T::from_any(self.any_text())
    }

    #[inline]
    pub(super) fn any_text(self) -> AnyText<'input> {
        ask!(self, |cursor| cursor.text())
    }

    /// Whether it is or holds an `Error`, a `Missing` node, or a rule that recovery cut short. It does not walk the tree.
    #[inline]
    pub fn has_error(self) -> bool {
        ask!(self, |cursor| cursor.has_error())
    }

    /// The node that it is a child of, unless it is the root.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        ask!(self, |cursor| cursor.parent().map(Self::from))
    }

    #[inline]
    pub(super) fn first_child(self) -> Option<Self> {
        ask!(self, |cursor| cursor.first_child().map(Self::from))
    }

    /// Its parent's next child, which may be skipped text.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        ask!(self, |cursor| cursor.next_sibling().map(Self::from))
    }

    /// Its parent's child before it, which may be skipped text.
    #[inline]
    pub fn prev_sibling(self) -> Option<Self> {
        ask!(self, |cursor| cursor.prev_sibling().map(Self::from))
    }

    /// Its parent, that node's parent, and so on up to the root.
    #[inline]
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        successors(self.parent(), |node| node.parent())
    }

    /// Its children, in order.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// Itself and all that is below it, each node before its children.
    #[inline]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let nodes = match self.0 {
            Cursor::Flat(top) => Descendants::Flat(top, top.indices()),
            Cursor::Blocks(top) => Descendants::Blocks(top.descendants()),
        };
        nodes.map(Node::retyped)
    }

    /// The tokens in it, in order, with those that recovery threw away and without those that it inserted.
    #[inline]
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Self> {
        self.descendants().filter(|node| node.kind() == NodeKind::Token)
    }

    /// Enters it, walks each of its children, and leaves it. It does not recurse.
    ///
    /// ```
    /// # use grammar_runtime::WalkEvent;
    /// # grammar_macro::grammar! {
    /// #     struct Nest;
    /// pub rule nest { "(" nest* ")" }
    /// # }
    /// let (mut depth, mut deepest) = (0, 0);
    /// for event in Nest.nest().tree("(()(()))").root().walk() {
    ///     match event {
    ///         WalkEvent::Enter(node) if node.name() == "nest" => depth += 1,
    ///         WalkEvent::Leave(node) if node.name() == "nest" => depth -= 1,
    ///         _ => {}
    ///     }
    ///     deepest = deepest.max(depth);
    /// }
    /// assert_eq!(deepest, 3);
    /// ```
    #[inline]
    pub fn walk(self) -> impl Iterator<Item = WalkEvent<'tree, 'input, T>> {
        successors(Some(WalkEvent::Enter(self)), move |&event| match event {
            WalkEvent::Enter(node) => Some(node.first_child().map_or(WalkEvent::Leave(node), WalkEvent::Enter)),
            WalkEvent::Leave(node) if node == self => None,
            WalkEvent::Leave(node) => {
                node.next_sibling().map(WalkEvent::Enter).or_else(|| node.parent().map(WalkEvent::Leave))
            }
        })
    }

    #[inline]
    pub(crate) fn left_parse(self) -> Vec<usize> {
        self.descendants().filter_map(Self::alternative).collect()
    }

    #[inline]
    pub(crate) fn right_parse(self) -> Vec<usize> {
        let left = self.walk().filter_map(|event| match event {
            WalkEvent::Enter(_) => None,
            WalkEvent::Leave(node) => node.alternative(),
        });
        left.collect()
    }
}

enum Descendants<'tree, 'input> {
    Flat(flat::Cursor<'tree, 'input>, Range<usize>),
    Blocks(blocks::Descendants<'input>),
}

impl<'tree, 'input> Iterator for Descendants<'tree, 'input> {
    type Item = Node<'tree, 'input>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Flat(top, indices) => Some(top.at(indices.next()?).into()),
            Self::Blocks(nodes) => nodes.next().map(Node::from),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        match self {
            Self::Flat(_, indices) => indices.size_hint(),
            Self::Blocks(nodes) => (nodes.len, Some(nodes.len)),
        }
    }
}

impl DoubleEndedIterator for Descendants<'_, '_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        match self {
            Self::Flat(top, indices) => Some(top.at(indices.next_back()?).into()),
            Self::Blocks(nodes) => nodes.next_back().map(Node::from),
        }
    }
}

impl ExactSizeIterator for Descendants<'_, '_> {}
