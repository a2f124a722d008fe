//! Finds a repair that is too long for the search for the cheapest, such as a dozen closing brackets.
//!
//! It inserts tokens, always going on from the lowest stack so far. That finishes what is open, innermost
//! first, until the input fits again. Stacks differ between algorithms, so this repair may too.

use super::explorer::Explorer;
use super::search::{Move, goes_on};
use crate::engine::Checkpoint;
use crate::tables::{InsertionId, Tables};
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// How many tokens may be deleted after the insertions.
const MOST_DELETED: usize = 8;

/// A parse after some insertions. The least is the most promising.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Attempt {
    height: usize,
    len: usize,
    /// The index of its last [`Link`], if it has made any insertion.
    last: Option<usize>,
    at: Checkpoint,
}

/// An insertion, and the one before it.
struct Link {
    insertion: InsertionId,
    previous: Option<usize>,
}

/// A repair from `start`, if one is found by the step `last_step`.
pub(super) fn close<M: Tables>(
    explorer: &mut Explorer<'_, M>,
    start: Checkpoint,
    last_step: usize,
) -> Option<Vec<Move>> {
    let mut links: Vec<Link> = Vec::new();
    let depth = explorer.source.depth(start.position.lexer.modes);
    let mut seen = BTreeSet::new();
    let mut pending =
        BinaryHeap::from([Reverse(Attempt { height: start.stack.height(), len: 0, last: None, at: start })]);
    while explorer.steps() < last_step {
        let Reverse(attempt) = pending.pop()?;
        // A mode that it has entered itself must be left again, or the text would be swallowed.
        if explorer.source.depth(attempt.at.position.lexer.modes) <= depth
            && let Some(deleted) = deletions_to_fit(explorer, attempt.at.clone())
        {
            let mut moves = alloc::vec![Move::Delete(deleted)];
            let chain = core::iter::successors(attempt.last, |&index| links[index].previous);
            moves.extend(chain.map(|index| Move::Insert(links[index].insertion)));
            moves.reverse();
            return Some(moves);
        }
        for insertion in explorer.details.insertions() {
            let Some(at) = explorer.insert(&attempt.at, insertion) else { continue };
            explorer.charge(at.stack.own.len());
            // Each insertion may have added to the state of the hooks, which the next one has to copy.
            if at.position.lexer.has_other_value(&attempt.at.position.lexer) {
                explorer.charge(attempt.len);
            }
            if seen.insert(at.clone()) {
                pending.push(Reverse(Attempt {
                    height: at.stack.height(),
                    len: attempt.len + 1,
                    last: Some(links.len()),
                    at,
                }));
                links.push(Link { insertion: insertion.id, previous: attempt.last });
            }
        }
    }
    None
}

/// How many tokens must be deleted `at` a checkpoint for the parse to go on.
fn deletions_to_fit<M: Tables>(explorer: &mut Explorer<'_, M>, mut at: Checkpoint) -> Option<usize> {
    for deleted in 0..=MOST_DELETED {
        if goes_on(explorer, at.clone()) {
            return Some(deleted);
        }
        let next = explorer.peek(&at);
        if next.token().is_end() {
            break;
        }
        at.position = next.deleted();
    }
    None
}
