//! A hash table that is emptied in constant time, as it is for each token. `alloc` has none, and a `BTreeMap`
//! would add a logarithm to the time of every step.

use alloc::vec::Vec;

const LEAST_SLOTS: usize = 16;
/// 2⁶⁴ divided by the golden ratio, for Knuth's multiplicative hashing.
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// A key of two parts, each an id or a pair of small ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key(pub u32, pub u32);

/// A slot is empty unless its generation is the table's.
#[derive(Clone, Copy)]
struct Slot<V> {
    key: Key,
    generation: u32,
    value: V,
}

/// Open addressing, with linear probing.
pub(super) struct Map<V> {
    slots: Vec<Slot<V>>,
    len: usize,
    generation: u32,
}

impl<V> Default for Map<V> {
    fn default() -> Self {
        Self { slots: Vec::new(), len: 0, generation: 1 }
    }
}

impl<V: Copy> Map<V> {
    pub fn clear(&mut self) {
        self.len = 0;
        match self.generation.checked_add(1) {
            Some(next) => self.generation = next,
            None => *self = Self::default(),
        }
    }

    #[inline]
    pub fn get(&self, key: Key) -> Option<V> {
        if self.len == 0 {
            return None;
        }
        let slot = &self.slots[self.find(key)];
        (slot.generation == self.generation).then_some(slot.value)
    }

    #[inline]
    pub fn insert(&mut self, key: Key, value: V) {
        if 2 * self.len >= self.slots.len() {
            self.grow(Slot { key, generation: 0, value });
        }
        let index = self.find(key);
        self.len += usize::from(self.slots[index].generation != self.generation);
        self.slots[index] = Slot { key, generation: self.generation, value };
    }

    /// The slot that holds `key`, or the empty one where it would go.
    #[inline]
    fn find(&self, key: Key) -> usize {
        let hash = (u64::from(key.1) << 32 | u64::from(key.0)).wrapping_mul(MULTIPLIER);
        let mut index = (hash >> (u64::BITS - self.slots.len().ilog2())) as usize;
        while self.slots[index].generation == self.generation && self.slots[index].key != key {
            index = (index + 1) & (self.slots.len() - 1);
        }
        index
    }

    #[cold]
    fn grow(&mut self, empty: Slot<V>) {
        let larger = alloc::vec![empty; LEAST_SLOTS.max(2 * self.slots.len())];
        for slot in core::mem::replace(&mut self.slots, larger) {
            if slot.generation == self.generation {
                let index = self.find(slot.key);
                self.slots[index] = slot;
            }
        }
    }
}
