//! A tree that is built once, and borrows its text.

use super::flat::Nodes;
use super::node::Node;
use super::print;
use crate::error::{BoxError, Error};
use crate::text::Text;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// A syntax tree that holds every byte of its text, as [`Parser::tree`](crate::Parser::tree) builds it.
///
/// Its inner nodes are the rules that the grammar's author wrote: groups, repetitions, `#[inline]`
/// rules and rewriting leave no trace. It is one flat list, so nothing done with it recurses.
/// `Display` prints it as an outline.
///
/// `E` matters only for [`tree_tokens`](crate::Parser::tree_tokens), whose errors may hold the lexer's. `T` is
/// `[u8]` with `#[parser(bytes)]`.
pub struct Tree<'input, E = BoxError, T: ?Sized = str> {
    pub(super) nodes: Nodes<'input>,
    pub(super) errors: Vec<Error<E>>,
    pub(super) kind: PhantomData<T>,
}

impl<'input, E> Tree<'input, E> {
    pub(crate) fn map_errors<F>(self, map: impl FnMut(Error<E>) -> Error<F>) -> Tree<'input, F> {
        Tree { nodes: self.nodes, errors: self.errors.into_iter().map(map).collect(), kind: PhantomData }
    }

    /// The same tree, under the type of text that it really holds.
    #[inline]
    pub(crate) fn retyped<T: ?Sized>(self) -> Tree<'input, E, T> {
        Tree { nodes: self.nodes, errors: self.errors, kind: PhantomData }
    }
}

impl<'input, E, T: Text + ?Sized> Tree<'input, E, T> {
    /// The input. The leaves, in order, spell it out.
    #[inline]
    pub fn text(&self) -> &'input T {
        self.root().text()
    }

    /// Every syntax error and ambiguity, in the order found.
    #[inline]
    pub fn errors(&self) -> &[Error<E>] {
        &self.errors
    }

    /// The entry rule's node, which covers all the text.
    #[inline]
    pub fn root(&self) -> Node<'_, 'input, T> {
        self.nodes.root().into()
    }

    /// The leaf that holds the byte at `offset`.
    #[inline]
    pub fn node_at(&self, offset: usize) -> Option<Node<'_, 'input, T>> {
        self.nodes.leaf_at(offset).map(Node::from)
    }

    /// The alternatives of the leftmost derivation. They are numbered from 1, in written order.
    #[inline]
    pub fn left_parse(&self) -> Vec<usize> {
        self.root().left_parse()
    }

    /// The alternatives in the order that they are reduced, and their actions would run.
    #[inline]
    pub fn right_parse(&self) -> Vec<usize> {
        self.root().right_parse()
    }

    /// The tree in Graphviz's language, without its skipped text: `dot -Tsvg` draws it.
    pub fn to_dot(&self) -> String {
        print::dot(self.root().retyped())
    }
}

impl<E, T: Text + ?Sized> fmt::Display for Tree<'_, E, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::outline(self.root().retyped(), f)
    }
}

impl<E, T: Text + ?Sized> fmt::Debug for Tree<'_, E, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print::outline(self.root().retyped(), f)
    }
}
