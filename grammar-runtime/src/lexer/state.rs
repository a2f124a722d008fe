//! What the lexer carries from one token to the next.

use crate::tables::{Mode, ModeChange};
use alloc::vec::Vec;

/// All of the lexer's state, but for its offset.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct LexerState {
    pub(crate) modes: ModeStack,
    /// Where the DFA first ran into the end of the text, on its way to something that the parser could
    /// have taken, and had to settle for a shorter token. More text would change all that lies after it.
    pub(crate) cut_short: Option<usize>,
}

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
}

#[derive(Clone, Copy)]
struct Node {
    top: Mode,
    depth: usize,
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

    /// `stack` after a token has made `change`. Leaving the last mode stays in `main`.
    pub fn apply(&mut self, mut stack: ModeStack, change: ModeChange) -> ModeStack {
        if let (true, Some(index)) = (change.pop, stack.0) {
            stack = self.nodes[index].parent;
        }
        match change.push {
            Some(mode) => self.push(stack, mode),
            None => stack,
        }
    }

    fn push(&mut self, parent: ModeStack, top: Mode) -> ModeStack {
        let first_child = *self.first_child(parent);
        let mut child = first_child;
        while let Some(index) = child.0 {
            if self.nodes[index].top == top {
                return child;
            }
            child = self.nodes[index].next_sibling;
        }
        let pushed = ModeStack(Some(self.nodes.len()));
        let depth = self.depth(parent) + 1;
        self.nodes.push(Node { top, depth, parent, first_child: ModeStack::default(), next_sibling: first_child });
        *self.first_child(parent) = pushed;
        pushed
    }

    fn first_child(&mut self, parent: ModeStack) -> &mut ModeStack {
        match parent.0 {
            Some(index) => &mut self.nodes[index].first_child,
            None => &mut self.first,
        }
    }
}
