//! The modes that the lexer has entered.

use crate::tables::{Lexicon, Mode, ModeChange};
use alloc::vec::Vec;

/// The modes that have been entered and not yet left, as an id in a [`ModeStacks`]. The default is
/// the empty stack, whose mode is `main`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ModeStack(Option<usize>);

/// Every stack of modes met so far, as a trie. So a stack is copied and compared in constant time.
#[derive(Default)]
pub(super) struct ModeStacks {
    nodes: Vec<Node>,
    /// The first of the stacks that hold one mode.
    first: ModeStack,
    /// The stack that the parse began with.
    begun: ModeStack,
}

/// A stack, as its modes.
#[derive(PartialEq)]
pub(super) struct SavedModes {
    /// Whether it stands on the stack that the parse began with.
    is_on_begun: bool,
    /// Innermost first.
    pub entered: Vec<Mode>,
}

#[derive(Clone, Copy)]
struct Node {
    top: Mode,
    depth: usize,
    /// Whether input may not end in `top`, or in a mode below it.
    must_be_left: bool,
    /// Whether `main` has been entered again, here or below, or the parse has begun in a mode that is still there.
    is_enclosed: bool,
    parent: ModeStack,
    first_child: ModeStack,
    next_sibling: ModeStack,
}

impl ModeStacks {
    #[inline]
    pub fn top(&self, stack: ModeStack) -> Mode {
        stack.0.map_or(Mode::MAIN, |index| self.nodes[index].top)
    }

    #[inline]
    pub fn depth(&self, stack: ModeStack) -> usize {
        stack.0.map_or(0, |index| self.nodes[index].depth)
    }

    /// Whether it is an error for input to end with this stack.
    #[inline]
    pub fn must_be_left(&self, stack: ModeStack) -> bool {
        stack.0.is_some_and(|index| self.nodes[index].must_be_left)
    }

    /// Whether the text stands in brackets, as `layout` sees it. The end of input then ends no line and no block.
    #[inline]
    pub fn is_enclosed(&self, stack: ModeStack) -> bool {
        stack.0.is_some_and(|index| self.nodes[index].is_enclosed)
    }

    /// The stack for an entry rule that starts in `top`. No token has entered that mode, so none need leave it.
    pub fn begin(&mut self, top: Mode) -> ModeStack {
        let none = ModeStack::default();
        self.begun = self.add(Node {
            top,
            depth: 1,
            must_be_left: false,
            is_enclosed: true,
            parent: none,
            first_child: none,
            next_sibling: none,
        });
        self.begun
    }

    #[inline]
    pub fn save(&self, mut stack: ModeStack) -> SavedModes {
        let mut entered = Vec::new();
        while let Some(index) = stack.0.filter(|_| stack != self.begun) {
            entered.push(self.nodes[index].top);
            stack = self.nodes[index].parent;
        }
        SavedModes { is_on_begun: stack == self.begun, entered }
    }

    #[inline]
    pub fn restore(&mut self, lexicon: &Lexicon, saved: &SavedModes) -> ModeStack {
        let base = if saved.is_on_begun { self.begun } else { ModeStack::default() };
        saved.entered.iter().rev().fold(base, |stack, &mode| self.push(lexicon, stack, mode))
    }

    /// `stack` after a token has made `change`. Leaving the last mode stays in `main`.
    #[inline]
    pub fn apply(&mut self, lexicon: &Lexicon, mut stack: ModeStack, change: ModeChange) -> ModeStack {
        if let (true, Some(index)) = (change.pop, stack.0) {
            stack = self.nodes[index].parent;
        }
        match change.push {
            Some(mode) => self.push(lexicon, stack, mode),
            None => stack,
        }
    }

    #[inline]
    fn push(&mut self, lexicon: &Lexicon, parent: ModeStack, top: Mode) -> ModeStack {
        let mut child = *self.first_child(parent);
        while let Some(index) = child.0 {
            if self.nodes[index].top == top {
                return child;
            }
            child = self.nodes[index].next_sibling;
        }
        self.add_child(lexicon, parent, top)
    }

    #[cold]
    fn add_child(&mut self, lexicon: &Lexicon, parent: ModeStack, top: Mode) -> ModeStack {
        let first_child = *self.first_child(parent);
        let pushed = self.add(Node {
            top,
            depth: self.depth(parent) + 1,
            must_be_left: self.must_be_left(parent) || lexicon.extras.must_be_left(top),
            is_enclosed: self.is_enclosed(parent) || top == Mode::MAIN,
            parent,
            first_child: ModeStack::default(),
            next_sibling: first_child,
        });
        *self.first_child(parent) = pushed;
        pushed
    }

    fn add(&mut self, node: Node) -> ModeStack {
        self.nodes.push(node);
        ModeStack(Some(self.nodes.len() - 1))
    }

    #[inline]
    fn first_child(&mut self, parent: ModeStack) -> &mut ModeStack {
        match parent.0 {
            Some(index) => &mut self.nodes[index].first_child,
            None => &mut self.first,
        }
    }
}
