//! Lookup in a list of transitions, as both cores and states keep them.

use crate::id::Id;

/// Where `key` is in a sorted list of transitions.
pub(super) fn find<K: Id, T>(transitions: &[(K, T)], key: K) -> Option<usize> {
    let (mut low, mut high, key) = (0, transitions.len(), key.index());
    while low < high {
        let middle = (low + high) / 2;
        let found = transitions[middle].0.index();
        if found == key {
            return Some(middle);
        } else if found < key {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}
