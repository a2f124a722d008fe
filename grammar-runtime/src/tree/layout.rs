//! From nodes in postorder to nodes in preorder, with the skipped text woven in.
//!
//! Postorder read backwards visits a node before its children, last child first. Writing each node once
//! its children are written, from the end of the list to its start, gives preorder.

use super::label::{Label, Labelled};
use crate::span::Span;
use alloc::vec::Vec;

/// A node in postorder. Its number is where it starts if it is a token, or else how many children it has.
pub(super) type Event = Labelled;

/// A node in preorder. It ends where the node at `after` starts.
#[derive(Clone, Copy)]
pub(super) struct Stored {
    /// Its number is where it starts.
    pub labelled: Labelled,
    /// The index just past its descendants.
    pub after: u32,
    /// The root is its own parent.
    pub parent: u32,
}

/// A node whose children are being written.
#[derive(Clone, Copy)]
struct Open {
    event: Event,
    /// How many of its children have not been reached.
    remaining: usize,
    after: usize,
    /// How many tokens come after it.
    tokens_after: usize,
}

struct Layout {
    nodes: Vec<Stored>,
    /// The index of the node written last.
    first: usize,
    /// Where that node starts.
    offset: usize,
    /// The skipped text that is still to be written.
    skipped: Vec<Span>,
}

/// The nodes of a text of `len` bytes. The last of `events` is the root.
#[inline]
pub(super) fn lay_out(mut events: Vec<Event>, mut skipped: Vec<Span>, len: usize) -> Vec<Stored> {
    // All three lists are alive at once, so this is where memory peaks.
    events.shrink_to_fit();
    skipped.shrink_to_fit();
    let count = events.len() + skipped.len();
    assert!(u32::try_from(count).is_ok(), "a tree holds fewer than 2^32 nodes");
    let Some((&root, mut events)) = events.split_last() else { unreachable!("there is always a root") };
    let blank = Stored { labelled: root, after: 0, parent: 0 };
    let mut layout = Layout { nodes: alloc::vec![blank; count], first: count, offset: len, skipped };

    let mut parent = Open { event: root, remaining: root.number(), after: count, tokens_after: 0 };
    let mut ancestors = Vec::new();
    let mut tokens = 0;
    layout.write_skipped(events);
    while let Some((&event, earlier)) = events.split_last() {
        events = earlier;
        parent.remaining -= 1;
        let mut tokens_after = tokens;
        if event.is_token() {
            layout.offset = layout.offset.min(event.number());
            tokens += 1;
        } else if event.number() > 0 {
            ancestors.push(parent);
            parent = Open { event, remaining: event.number(), after: layout.first, tokens_after };
            continue;
        }
        layout.write(event, layout.first);

        // Skipped text lies in the innermost node that has a token on each side of it.
        while parent.remaining == 0
            && let Some(grandparent) = ancestors.pop()
        {
            layout.close(parent);
            tokens_after = parent.tokens_after;
            parent = grandparent;
        }
        if tokens_after < tokens
            && layout.follows_skipped()
            && (ancestors.is_empty() || has_token(events, parent.remaining))
        {
            layout.write_skipped(events);
        }
    }
    layout.close(parent);
    debug_assert_eq!((layout.first, layout.offset), (0, 0), "the nodes cover the text");
    layout.nodes
}

/// Whether any of the last `count` subtrees in `events` holds a token.
#[inline]
fn has_token(events: &[Event], mut count: usize) -> bool {
    for event in events.iter().rev() {
        if count == 0 || event.is_token() {
            break;
        }
        count = count - 1 + event.number();
    }
    count > 0
}

impl Layout {
    #[inline]
    fn write(&mut self, event: Event, after: usize) {
        self.first -= 1;
        self.nodes[self.first] = Stored { labelled: event.with_number(self.offset), after: after as u32, parent: 0 };
    }

    /// Writes a node whose children have all been written.
    #[inline]
    fn close(&mut self, node: Open) {
        self.write(node.event, node.after);
        let mut child = self.first + 1;
        while child < node.after {
            self.nodes[child].parent = self.first as u32;
            child = self.nodes[child].after as usize;
        }
    }

    #[inline]
    fn follows_skipped(&self) -> bool {
        self.skipped.last().is_some_and(|piece| piece.end == self.offset)
    }

    /// Writes the skipped text back to the last token in `events`. If that is empty, more may lie just before it.
    #[inline]
    fn write_skipped(&mut self, events: &[Event]) {
        let token_start = events.iter().rfind(|event| event.is_token()).map_or(0, |token| token.number());
        while let Some(piece) = self.skipped.pop_if(|piece| piece.end == self.offset && piece.end > token_start) {
            self.offset = piece.start;
            self.write(Labelled::new(Label::Skipped, 0), self.first);
        }
    }
}
