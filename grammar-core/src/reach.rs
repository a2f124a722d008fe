//! Reachability in a graph that is given by a function.

use std::collections::BTreeSet;

/// Whether `to` is `from` or can be reached from it, in a graph that is not worth building.
pub fn leads_to<I: Copy + Ord, N: IntoIterator<Item = I>>(from: I, to: I, successors: impl Fn(I) -> N) -> bool {
    let (mut seen, mut pending) = (BTreeSet::from([from]), vec![from]);
    while let Some(node) = pending.pop() {
        pending.extend(successors(node).into_iter().filter(|&next| seen.insert(next)));
    }
    seen.contains(&to)
}
