//! How to put a machine back to where it was before any symbol that is not yet reduced.
//!
//! An LR stack is its own history. A top-down one is not: it holds what is still to come, and the
//! choices that led there are gone. So each symbol keeps the entries that were popped while it was
//! matched, which lets `error` alternatives work alike under both.

use crate::cursor::Cursor;
use crate::machine::Machine;
use alloc::vec::Vec;

/// The machine as it was at some moment.
#[derive(Clone, Copy)]
struct Mark {
    height: usize,
    nesting: usize,
    /// The stack has not changed below this since, up to the next mark.
    floor: usize,
    /// Where its entries from `height` down to `floor` start in `saved`.
    saved: usize,
    /// Where the symbol after it starts in the input.
    start: usize,
    /// Whether it is known that `error` can be taken neither here nor at any earlier mark.
    barren: bool,
}

pub(super) struct History {
    /// The moment before each symbol.
    marks: Vec<Mark>,
    /// The moment after the last.
    open: Mark,
    saved: Vec<u16>,
    /// Where the last token taken ends.
    pub last_end: usize,
}

impl History {
    pub fn new() -> Self {
        let open = Mark { height: 1, nesting: 0, floor: 1, saved: 0, start: 0, barren: false };
        Self { marks: Vec::new(), open, saved: Vec::new(), last_end: 0 }
    }

    /// How many symbols there are.
    pub fn len(&self) -> usize {
        self.marks.len()
    }

    /// Saves the top entry, which is all that a top-down move can change. A reduction on an LR stack
    /// changes more, but only above the mark that it leaves.
    pub fn before_step(&mut self, stack: &[u16]) {
        while self.open.floor >= stack.len() {
            self.open.floor -= 1;
            self.saved.push(stack[self.open.floor]);
        }
    }

    /// The last `len` symbols, and all moves since, have made one symbol. With none, it starts at `start`.
    pub fn push<M: Machine>(&mut self, len: usize, start: usize, cursor: &Cursor<M>) {
        self.marks.push(Mark { start, ..self.open });
        let first = self.marks.len() - 1 - len;
        let mut merged = self.marks[first];
        for later in self.marks.drain(first..).skip(1) {
            if later.floor < merged.floor {
                let from = later.saved + (later.height - merged.floor);
                self.saved.copy_within(
                    from..from + (merged.floor - later.floor),
                    merged.saved + (merged.height - merged.floor),
                );
                merged.floor = later.floor;
            }
        }
        self.saved.truncate(merged.saved + (merged.height - merged.floor));
        self.marks.push(merged);
        let height = cursor.stack.len();
        self.open =
            Mark { height, nesting: cursor.nesting, floor: height, saved: self.saved.len(), start, barren: false };
    }

    /// Undoes the last symbol.
    pub fn pop<M: Machine>(&mut self, cursor: &mut Cursor<M>) {
        self.restore(self.open, cursor);
        let Some(mark) = self.marks.pop() else { return };
        self.saved.truncate(self.open.saved);
        self.restore(mark, cursor);
        self.saved.truncate(mark.saved);
        (self.open, cursor.nesting) = (Mark { floor: mark.height, ..mark }, mark.nesting);
    }

    fn restore<M>(&self, mark: Mark, cursor: &mut Cursor<M>) {
        cursor.shortcuts.keep_up_to(mark.floor);
        cursor.stack.truncate(mark.floor);
        cursor.stack.extend(self.saved[mark.saved..][..mark.height - mark.floor].iter().rev());
    }

    /// Where the last `count` symbols start.
    pub fn start_of_last(&self, count: usize) -> Option<usize> {
        self.marks.get(self.marks.len() - count).map(|mark| mark.start)
    }

    /// The fewest symbols to pop for `wanted` to accept the stack, which it is given in two parts.
    /// `wanted` must be the same test each time, since a failure is remembered.
    pub fn find(&mut self, stack: &[u16], mut wanted: impl FnMut(&[u16], &[u16]) -> bool) -> Option<usize> {
        let (mut base, mut own) = (stack, Vec::new());
        for (count, mark) in
            [&self.open].into_iter().chain(self.marks.iter().rev()).take_while(|mark| !mark.barren).enumerate()
        {
            own.truncate(mark.floor.saturating_sub(base.len()));
            base = &base[..base.len().min(mark.floor)];
            own.extend(self.saved[mark.saved..][..mark.height - mark.floor].iter().rev());
            if wanted(base, &own) {
                return Some(count);
            }
        }
        self.marks.iter_mut().rev().take_while(|mark| !mark.barren).for_each(|mark| mark.barren = true);
        None
    }
}
