//! Finds a repair that opens something, so that the parse gets out of a place where little of the input fits.
//!
//! After a `return` that must end the file, or in a table that is really a list of statements, every short repair is
//! followed by another error. What ends that is a few insertions, such as the head of a function, which the search for
//! the cheapest cannot reach: it tries every sequence of edits. This one goes on only from the first parse that expects
//! each set of tokens, so its work grows with the grammar and not exponentially. Only the language decides, so every
//! algorithm finds the same.

use super::explorer::Explorer;
use super::search::{Candidate, Lexing, Move, goes_on};
use crate::engine::Checkpoint;
use crate::tables::{InsertionId, ModeChange, Tables};
use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

const MOST_INSERTED: usize = 5;
/// How many tokens may be deleted after the insertions.
const MOST_DELETED: usize = 1;

/// The repairs from `start` that are found by the step `last_step`, those with fewest insertions first.
pub(super) fn openings<M: Tables>(
    explorer: &mut Explorer<'_, M>,
    start: Checkpoint,
    last_step: usize,
) -> Vec<Candidate> {
    let mut repairs = Vec::new();
    let mut seen = BTreeSet::new();
    let mut pending = VecDeque::from([Candidate::start(start)]);
    while explorer.steps() < last_step
        && let Some(candidate) = pending.pop_front()
    {
        let longer = insertions_after(explorer, &candidate);
        let expected: Vec<_> = longer.iter().map(|&(id, _)| id).collect();
        // The last token tells apart two places that expect the same, such as the inside of `(` and of `[`.
        if !seen.insert((candidate.moves.last().copied(), expected)) {
            continue;
        }
        if candidate.moves.len() < MOST_INSERTED {
            for (id, at) in longer {
                pending.push_back(candidate.then(Move::Insert(id), at, Lexing::Unchanged));
            }
        }
        if !candidate.moves.is_empty() {
            add_those_that_fit(explorer, candidate, &mut repairs);
        }
    }
    repairs
}

/// Each token that can be inserted next and leaves the text after it lexed as it was, and the parse after that token.
fn insertions_after<M: Tables>(explorer: &mut Explorer<'_, M>, from: &Candidate) -> Vec<(InsertionId, Checkpoint)> {
    let mut insertions = Vec::new();
    for insertion in explorer.details.insertions().filter(|insertion| insertion.change == ModeChange::default()) {
        if let Some(at) = explorer.insert(&from.at, insertion)
            && !at.position.lexer.lexes_otherwise(&from.at.position.lexer)
        {
            insertions.push((insertion.id, at));
        }
    }
    insertions
}

/// Adds `candidate` to `repairs` if the parse goes on after it, and does the same with a token deleted.
fn add_those_that_fit<M: Tables>(
    explorer: &mut Explorer<'_, M>,
    mut candidate: Candidate,
    repairs: &mut Vec<Candidate>,
) {
    for _ in 0..=MOST_DELETED {
        let next = explorer.peek(&candidate.at);
        let after = Checkpoint { position: next.deleted(), ..candidate.at.clone() };
        let shorter = candidate.then(Move::Delete(1), after, Lexing::Unchanged);
        if goes_on(explorer, candidate.at.clone()) {
            repairs.push(candidate);
        }
        if next.token().is_end() || next.scanned.after.lexes_otherwise(&next.scanned.deleted) {
            break;
        }
        candidate = shorter;
    }
}
