//! Holds the values that lexer states refer to, for as long as the parse can come back to them.

use alloc::vec::Vec;
use core::num::NonZeroU64;

/// How many of the latest values are searched for one that is equal to a new one.
const RECENT: usize = 8;

/// A value in an [`Arena`]. No key is used twice.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key(NonZeroU64);

struct Entry<T> {
    key: Key,
    /// The last offset at which the lexer made it.
    made_at: usize,
    value: T,
}

pub(super) struct Arena<T> {
    /// In order of key.
    entries: Vec<Entry<T>>,
    next: Key,
    /// How many entries the last sweep left.
    survivors: usize,
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), next: Key(NonZeroU64::MIN), survivors: 0 }
    }
}

impl<T: PartialEq> Arena<T> {
    /// Stores a value that the lexer has made at `offset`. Recovery reads the same text again and again, and must
    /// see that it has been there before, so a value that was just stored keeps its key.
    pub fn add(&mut self, value: T, offset: usize) -> Key {
        if let Some(equal) = self.entries.iter_mut().rev().take(RECENT).find(|entry| entry.value == value) {
            equal.made_at = equal.made_at.max(offset);
            return equal.key;
        }
        let key = self.next;
        self.next = Key(key.0.saturating_add(1));
        self.entries.push(Entry { key, made_at: offset, value });
        key
    }

    pub fn get(&self, key: Key) -> &T {
        match self.entries.binary_search_by_key(&key, |entry| entry.key) {
            Ok(index) => &self.entries[index].value,
            Err(_) => unreachable!("the parse never goes back to a state that it has moved on from"),
        }
    }

    /// Drops all but the value `current`, and leaves no trace of them.
    pub fn keep_only(&mut self, offset: usize, current: Option<Key>) {
        self.entries.retain(|entry| Some(entry.key) == current);
        for entry in &mut self.entries {
            entry.made_at = offset;
        }
        self.survivors = 0;
    }

    /// Says that the parse is at `offset`, with the value `current`. Others that were made before there can go.
    pub fn forget_before(&mut self, offset: usize, current: Option<Key>) {
        if self.entries.len() > 2 * self.survivors + RECENT {
            self.entries.retain(|entry| entry.made_at >= offset || Some(entry.key) == current);
            self.survivors = self.entries.len();
        }
    }
}
