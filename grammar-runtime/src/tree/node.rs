//! A tree, and the ways to walk it.

use super::label::Label;
use super::layout::Stored;
use crate::error::{BoxError, Error};
use crate::span::Span;
use crate::tables::{Details, Symbol, Symbols};
use alloc::vec::Vec;

/// A syntax tree that holds every byte of its text, as [`Parser::tree`](crate::Parser::tree) builds it.
///
/// Its inner nodes are the rules that the grammar's author wrote: groups, repetitions, `#[inline]`
/// rules and rewriting leave no trace. It is one flat list, so nothing done with it recurses.
/// `Display` prints it as an outline.
///
/// `E` matters only for [`tree_tokens`](crate::Parser::tree_tokens), whose errors may hold the lexer's.
pub struct Tree<'input, E = BoxError> {
    pub(super) nodes: Nodes<'input>,
    pub(super) errors: Vec<Error<E>>,
}

/// A tree, less its errors.
pub(super) struct Nodes<'input> {
    pub(super) text: &'input str,
    pub(super) symbols: &'static Symbols,
    pub(super) details: &'static Details,
    /// In preorder: a node's descendants come straight after it.
    pub(super) list: Vec<Stored>,
}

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

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree, 'input> {
    tree: &'tree Nodes<'input>,
    pub(super) index: usize,
}

impl<'input, E> Tree<'input, E> {
    pub(crate) fn map_errors<F>(self, map: impl FnMut(Error<E>) -> Error<F>) -> Tree<'input, F> {
        Tree { nodes: self.nodes, errors: self.errors.into_iter().map(map).collect() }
    }

    /// The input. The leaves, in order, spell it out.
    #[inline]
    pub fn text(&self) -> &'input str {
        self.root().text()
    }

    /// Every syntax error and ambiguity, in the order found.
    #[inline]
    pub fn errors(&self) -> &[Error<E>] {
        &self.errors
    }

    /// The entry rule's node, which covers all the text.
    #[inline]
    pub fn root(&self) -> Node<'_, 'input> {
        Node { tree: &self.nodes, index: 0 }
    }

    /// The leaf that holds the byte at `offset`.
    #[inline]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input>> {
        let index = self.nodes.list.partition_point(|node| node.labelled.number() <= offset).checked_sub(1)?;
        (offset < self.nodes.text.len()).then_some(Node { tree: &self.nodes, index })
    }

    /// The alternatives of the leftmost derivation. They are numbered from 1, in written order.
    #[inline]
    pub fn left_parse(&self) -> Vec<usize> {
        self.root().descendants().filter_map(Node::alternative).collect()
    }

    /// The alternatives in the order that they are reduced, and their actions would run.
    #[inline]
    pub fn right_parse(&self) -> Vec<usize> {
        let mut nodes: Vec<_> = self.root().descendants().filter(|node| node.alternative().is_some()).collect();
        nodes.sort_unstable_by_key(|node| (node.after(), core::cmp::Reverse(node.index)));
        nodes.into_iter().filter_map(Node::alternative).collect()
    }
}

impl<'tree, 'input> Node<'tree, 'input> {
    #[inline]
    fn label(self) -> Label {
        self.tree.list[self.index].labelled.label()
    }

    /// The index just past its descendants.
    #[inline]
    fn after(self) -> usize {
        self.tree.list[self.index].after as usize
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
        self.tree.details.name(match self.label() {
            Label::Token(terminal) | Label::MissingToken(terminal) => Symbol::Terminal(terminal),
            Label::Rule(production) => Symbol::Rule(self.tree.symbols.shape(production).rule()),
            Label::PartialRule(rule) | Label::MissingRule(rule) => Symbol::Rule(rule),
            Label::Skipped => return "skip",
            Label::NamedSkip(name) => return self.tree.details.skip_name(name),
            Label::Error | Label::Unparsed | Label::Detached => return "error",
        })
    }

    /// The number of the alternative that it matched, if it is a rule that recovery did not cut short.
    #[inline]
    pub fn alternative(self) -> Option<usize> {
        match self.label() {
            Label::Rule(production) => self.tree.details.alternative(production),
            _ => None,
        }
    }

    /// Where it lies. Only the root starts or ends with skipped text.
    #[inline]
    pub fn span(self) -> Span {
        let start =
            |index: usize| self.tree.list.get(index).map_or(self.tree.text.len(), |node| node.labelled.number());
        Span::new(start(self.index), start(self.after()))
    }

    /// The text that it covers.
    #[inline]
    pub fn text(self) -> &'input str {
        &self.tree.text[self.span()]
    }

    /// The node that it is a child of, unless it is the root.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| Self { index: self.tree.list[self.index].parent as usize, ..self })
    }

    /// Its children, in order.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> {
        let within = move |index: usize| (index < self.after()).then_some(Self { index, ..self });
        core::iter::successors(within(self.index + 1), move |child| within(child.after()))
    }

    /// Itself and all that is below it, each node before its children.
    #[inline]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        (self.index..self.after()).map(move |index| Self { index, ..self })
    }
}

impl PartialEq for Node<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl Eq for Node<'_, '_> {}
