//! The symbols that are not yet reduced, and the stack as it was between each two of them.
//!
//! An LR stack is its own history. A top-down one is not: it holds what is still to come, and the
//! entries that led there are gone. So each symbol keeps the entries that were popped while it was
//! matched, which lets `error` alternatives work alike under both. A grammar without `error` keeps none.
//!
//! A *boundary* is the point between two symbols. It is named by how many symbols come before it.

use crate::engine::{Overlay, StackView};
use crate::tables::{State, Symbol};
use alloc::vec::Vec;

/// The stack at a boundary.
#[derive(Clone, Copy, PartialEq)]
struct Snapshot {
    top: State,
    height: usize,
    /// The stack has not changed below this since, up to the next snapshot.
    floor: usize,
    /// Where its entries from `height` down to `floor` start in `saved`.
    saved: usize,
}

impl Snapshot {
    #[inline]
    fn new(stack: StackView<'_>, saved: usize) -> Self {
        Self { top: stack.top, height: stack.below.len(), floor: stack.below.len(), saved }
    }

    /// Where its entries end in `saved`.
    #[inline]
    fn saved_end(self) -> usize {
        self.saved + (self.height - self.floor)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Entry {
    symbol: Symbol,
    /// Where it starts in the input.
    start: usize,
    before: Snapshot,
}

pub(super) struct History {
    is_kept: bool,
    entries: Vec<Entry>,
    /// The boundary after the last symbol.
    last: Snapshot,
    saved: Vec<State>,
    /// The boundaries at which `error` can be taken, in order, among the lowest `examined`.
    pub takes_error: Vec<usize>,
    pub examined: usize,
}

/// A [`History`] in which every symbol starts at 0.
#[derive(PartialEq)]
pub(super) struct SavedHistory {
    entries: Vec<Entry>,
    last: Snapshot,
    saved: Vec<State>,
}

impl SavedHistory {
    /// About how many bytes it holds.
    #[inline]
    pub fn size(&self) -> usize {
        size_of_val(&self.entries[..]) + size_of_val(&self.saved[..])
    }
}

impl History {
    #[inline]
    pub fn save(&self) -> SavedHistory {
        let entries = self.entries.iter().map(|&entry| Entry { start: 0, ..entry }).collect();
        SavedHistory { entries, last: self.last, saved: self.saved.clone() }
    }

    #[inline]
    pub fn restore(&mut self, saved: &SavedHistory) {
        self.entries.clone_from(&saved.entries);
        self.last = saved.last;
        self.saved.clone_from(&saved.saved);
    }

    /// The history of a `stack` that has no symbols yet. Unless it `is_kept`, it stays empty.
    #[inline]
    pub fn new(stack: StackView<'_>, is_kept: bool) -> Self {
        let last = Snapshot::new(stack, 0);
        Self { is_kept, entries: Vec::new(), last, saved: Vec::new(), takes_error: Vec::new(), examined: 0 }
    }

    /// How many symbols there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The symbols before `boundary`, last first.
    #[inline]
    pub fn symbols_before(&self, boundary: usize) -> impl Iterator<Item = Symbol> + Clone {
        self.entries[..boundary].iter().rev().map(|entry| entry.symbol)
    }

    /// Where the symbol after `boundary` starts, if there is one.
    #[inline]
    pub fn start_after(&self, boundary: usize) -> Option<usize> {
        self.entries.get(boundary).map(|entry| entry.start)
    }

    /// A top-down parser has gone back to a caller, and is left with `stack`.
    #[inline]
    pub fn returned(&mut self, stack: StackView<'_>) {
        if self.is_kept && stack.below.len() < self.last.floor {
            self.last.floor -= 1;
            self.saved.push(stack.top);
            debug_assert_eq!(self.last.floor, stack.below.len(), "entries are popped one at a time");
        }
    }

    /// The last `len` symbols, and all moves since, have made `symbol` and left `stack`. With none, it
    /// starts at `start`.
    #[inline]
    pub fn push(&mut self, symbol: Symbol, len: usize, start: usize, stack: StackView<'_>) {
        if !self.is_kept {
            return;
        }
        let first = self.entries.len() - len;
        self.entries.push(Entry { symbol, start, before: self.last });
        let mut merged = self.entries[first].before;
        for later in self.entries.drain(first + 1..).map(|entry| entry.before) {
            if later.floor < merged.floor {
                let from = later.saved + (later.height - merged.floor);
                self.saved.copy_within(from..later.saved_end(), merged.saved_end());
                merged.floor = later.floor;
            }
        }
        self.saved.truncate(merged.saved_end());
        self.entries[first].symbol = symbol;
        self.entries[first].before = merged;
        self.last = Snapshot::new(stack, self.saved.len());
        self.examined = self.examined.min(first + 1);
    }

    /// Turns `overlay` into the stack at `boundary`. It must be the stack at the next boundary or, for the
    /// last, the real stack.
    #[inline]
    pub fn step_back(&self, overlay: &mut Overlay, boundary: usize) {
        let snapshot = self.entries.get(boundary).map_or(self.last, |entry| entry.before);
        debug_assert!(snapshot.floor <= overlay.height());
        overlay.own.truncate(snapshot.floor.saturating_sub(overlay.shared));
        overlay.shared = overlay.shared.min(snapshot.floor);
        overlay.own.extend(self.saved[snapshot.saved..snapshot.saved_end()].iter().rev());
        overlay.top = snapshot.top;
    }

    /// Forgets the symbols after `boundary`. The real stack must be put back to what it was there.
    #[inline]
    pub fn truncate(&mut self, boundary: usize) {
        if !self.is_kept {
            return;
        }
        let snapshot = self.entries.get(boundary).map_or(self.last, |entry| entry.before);
        self.entries.truncate(boundary);
        self.saved.truncate(snapshot.saved);
        self.last = Snapshot { floor: snapshot.height, ..snapshot };
        self.examined = self.examined.min(boundary + 1);
    }
}
