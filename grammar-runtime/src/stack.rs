//! Stacks of states.

use alloc::vec::Vec;

/// What a [`Machine`](crate::machine::Machine) needs of its stack.
pub trait Stack {
    /// The top entry. The stack is never empty.
    fn top(&self) -> u16;
    /// Adds an entry.
    fn push(&mut self, entry: u16);
    /// Removes `count` entries.
    fn drop_top(&mut self, count: usize);
}

impl Stack for Vec<u16> {
    #[inline]
    fn top(&self) -> u16 {
        self[self.len() - 1]
    }

    #[inline]
    fn push(&mut self, entry: u16) {
        Vec::push(self, entry);
    }

    #[inline]
    fn drop_top(&mut self, count: usize) {
        self.truncate(self.len() - count);
    }
}

/// A stack that is tried out on top of another, which it leaves untouched.
pub(crate) struct Overlay<'a> {
    /// What is left of the other stack.
    pub base: &'a [u16],
    pub own: &'a mut Vec<u16>,
}

impl Stack for Overlay<'_> {
    #[inline]
    fn top(&self) -> u16 {
        match self.own.last() {
            Some(&entry) => entry,
            None => self.base[self.base.len() - 1],
        }
    }

    #[inline]
    fn push(&mut self, entry: u16) {
        self.own.push(entry);
    }

    #[inline]
    fn drop_top(&mut self, count: usize) {
        let own = count.min(self.own.len());
        self.own.truncate(self.own.len() - own);
        self.base = &self.base[..self.base.len() - (count - own)];
    }
}

/// How many entries the fast engines keep in their own frame, so that a small parse allocates none.
pub(crate) const INLINE_ENTRIES: usize = 64;

/// A longer copy of a full stack, unless it already has `limit` entries.
#[cold]
pub(crate) fn grown(stack: &[u16], limit: usize) -> Option<Vec<u16>> {
    if stack.len() >= limit {
        return None;
    }
    let mut longer = alloc::vec![0; limit.min(stack.len() * 2)];
    longer[..stack.len()].copy_from_slice(stack);
    Some(longer)
}

/// Writes an entry of a fast engine's stack, moving the stack into `$heap` if it is full.
///
/// That stack is a slice and an index, so that both stay in registers. It is never longer than the
/// depth limit, so one check serves for bounds, growth and the limit.
macro_rules! store {
    ($stack:ident[$index:expr] = $entry:expr, $heap:ident, $limit:expr) => {
        if $index < $stack.len() {
            $stack[$index] = $entry;
        } else {
            $heap = $crate::stack::grown($stack, $limit).ok_or($crate::actions::Stop)?;
            $stack = &mut $heap[..];
            $stack[$index] = $entry;
        }
    };
}
pub(crate) use store;
