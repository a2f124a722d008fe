//! The search for repairs, after Diekmann and Tratt, "Don't panic! Better, fewer, syntax errors for
//! LR parsers" (2020), whose CPCT+ this follows.
//!
//! Inserting or deleting a token costs 1, and taking one is free. A repair succeeds once it has taken
//! [`SHIFTS`] tokens in a row. Only the language decides, so every algorithm finds the same.

use super::explorer::Explorer;
use crate::engine::{Checkpoint, Peeked};
use crate::lexer::{Cut, CutKind, Flaw};
use crate::tables::{Details, InsertionId, Machine, ModeChange, Terminal};
use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

pub(super) const SHIFTS: usize = 3;
/// Text that is read with its quotes paired wrongly often parses for a few tokens. So a repair that
/// pairs them anew must take this many.
const SHIFTS_AFTER_TAIL: usize = 12;
/// What it costs to delete a string that is never closed, with all the lines after it.
const REST_OF_TEXT: usize = 4;

/// One step of a repair.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Move {
    Shift,
    /// Go past the skipped text, so that the insertion after this lies at the next token.
    PassSkipped,
    Insert(InsertionId),
    /// Delete this many tokens. There are several only if all are invalid.
    Delete(usize),
    /// Delete the text from the start of the next token up to this offset.
    Cut(usize),
}

/// A parse after some moves.
#[derive(Clone)]
pub(super) struct Candidate {
    pub at: Checkpoint,
    pub moves: Vec<Move>,
    pub lexing: Lexing,
}

/// How far the moves have changed the way that the text after them is cut into tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lexing {
    Unchanged,
    OtherMode,
    OtherQuotes,
}

impl Candidate {
    #[inline]
    fn then(&self, next: Move, at: Checkpoint, lexing: Lexing) -> Self {
        Self { at, moves: [&self.moves[..], &[next]].concat(), lexing: self.lexing.max(lexing) }
    }

    #[inline]
    fn has_just_deleted(&self) -> bool {
        matches!(self.moves.last(), Some(Move::Delete(_) | Move::Cut(_)))
    }

    /// The better of two candidates of one cost has the lower rank. It leaves the quotes as they are,
    /// then it invents least text, and then it throws least away. Last, it keeps skipped text out of
    /// the mode that an insertion enters or leaves.
    #[inline]
    fn rank(&self, details: &Details) -> impl Ord + use<> {
        let mut invented = 0;
        let mut deleted = 0;
        let mut cut_to = 0;
        let mut len = 0;
        let mut late_pops = 0;
        let mut previous = Move::Shift;
        for &next in &self.moves {
            match (previous, next) {
                (_, Move::Shift | Move::PassSkipped) | (Move::Cut(_), Move::Insert(_)) => {}
                (_, Move::Insert(id)) => invented += usize::from(!details.insertion(id).is_literal),
                (_, Move::Delete(count)) => deleted += count,
                (_, Move::Cut(end)) => cut_to = end,
            }
            if let (Move::PassSkipped, Move::Insert(id)) = (previous, next) {
                late_pops += usize::from(details.insertion(id).change.pop);
            } else {
                len += 1;
            }
            previous = next;
        }
        let drops_a_string = matches!(previous, Move::Cut(_));
        (self.lexing == Lexing::OtherQuotes, invented, deleted, drops_a_string, len, usize::MAX - cut_to, late_pops)
    }
}

pub(super) struct RepairSearch {
    /// The candidates of the last cost, from which to make one more edit.
    frontier: Vec<Candidate>,
    /// The candidates that end in an edit, for each cost to come.
    edited: VecDeque<Vec<Candidate>>,
    seen: BTreeSet<(Checkpoint, bool)>,
}

impl RepairSearch {
    #[inline]
    pub fn new(start: Checkpoint) -> Self {
        let frontier = alloc::vec![Candidate { at: start, moves: Vec::new(), lexing: Lexing::Unchanged }];
        Self { frontier, edited: VecDeque::new(), seen: BTreeSet::new() }
    }

    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.frontier.is_empty() && self.edited.is_empty()
    }

    /// The repairs that cost one more than the last, best first, each up to its last edit. It makes no
    /// more edits once it is past the step `last_step`.
    pub fn next_cost<M: Machine>(&mut self, explorer: &mut Explorer<'_, M>, last_step: usize) -> Vec<Candidate> {
        for candidate in core::mem::take(&mut self.frontier) {
            if explorer.steps() <= last_step {
                self.edit(explorer, &candidate);
            }
        }
        let mut edited = self.edited.pop_front().unwrap_or_default();
        // Copying and comparing a candidate takes as long as it is.
        explorer.charge(edited.iter().map(|candidate| candidate.moves.len()).sum());
        // Of those that leave the parse alike only the first goes on, so that must be the best.
        edited.sort_by_cached_key(|candidate| (candidate.rank(explorer.details), candidate.moves.clone()));
        edited.retain(|candidate| {
            self.seen.insert((candidate.at.clone(), candidate.has_just_deleted())) && self.follow(explorer, candidate)
        });
        edited
    }

    #[inline]
    fn add(&mut self, cost: usize, candidate: Candidate) {
        if self.edited.len() < cost {
            self.edited.resize_with(cost, Vec::new);
        }
        self.edited[cost - 1].push(candidate);
    }

    /// Makes every edit that can come after `from`.
    fn edit<M: Machine>(&mut self, explorer: &mut Explorer<'_, M>, from: &Candidate) {
        // Inserting after deleting would only repeat the other order.
        if !from.has_just_deleted() {
            for insertion in explorer.details.insertions() {
                if let Some(at) = explorer.insert(&from.at, insertion) {
                    let lexing =
                        if insertion.change == ModeChange::default() { Lexing::Unchanged } else { Lexing::OtherMode };
                    self.add(1, from.then(Move::Insert(insertion.id), at, lexing));
                }
            }
        }
        let next = explorer.peek(&from.at);
        if next.token().is_end() {
            return;
        }
        if !from.has_just_deleted() {
            self.insert_after_skipped(explorer, from, &next);
        }
        let mut cost = 1;
        if from.moves.is_empty() || next.terminal() == Terminal::INVALID {
            for cut in explorer.source.cuts(&next) {
                if cut.kind == CutKind::RestOfText {
                    cost = REST_OF_TEXT;
                }
                self.cut(explorer, from, &next, cut);
            }
        }
        self.add(cost, delete(explorer, from, &next));
    }

    /// A token that changes the mode decides how the skipped text next to it is lexed. So it is tried on
    /// the far side of that text too.
    fn insert_after_skipped<M: Machine>(&mut self, explorer: &mut Explorer<'_, M>, from: &Candidate, next: &Peeked) {
        if explorer.source.text().is_none() || next.token().start == from.at.position.offset {
            return;
        }
        for insertion in explorer.details.insertions().filter(|insertion| insertion.change != ModeChange::default()) {
            let passed = Checkpoint { position: next.reached(), ..from.at.clone() };
            if let Some(at) = explorer.insert(&passed, insertion) {
                let passed = from.then(Move::PassSkipped, passed, Lexing::Unchanged);
                self.add(1, passed.then(Move::Insert(insertion.id), at, Lexing::OtherMode));
            }
        }
    }

    /// Deletes a string that lacks a quote or has a fault, and for the same cost puts a whole one in its place.
    fn cut<M: Machine>(&mut self, explorer: &mut Explorer<'_, M>, from: &Candidate, next: &Peeked, cut: Cut) {
        let (cost, lexing) = match cut.kind {
            CutKind::Broken => (1, Lexing::Unchanged),
            CutKind::RestOfText => (REST_OF_TEXT, Lexing::Unchanged),
            CutKind::Tail if from.moves.is_empty() => (1, Lexing::OtherQuotes),
            CutKind::Tail => return,
        };
        let deleted = from.then(Move::Cut(cut.end), Checkpoint { position: next.cut(cut), ..from.at.clone() }, lexing);
        for insertion in explorer.details.insertions().filter(|insertion| insertion.terminal == cut.terminal) {
            if let Some(at) = explorer.insert(&deleted.at, insertion) {
                self.add(cost, deleted.then(Move::Insert(insertion.id), at, lexing));
            }
        }
        if cut.end != next.end {
            self.add(cost, deleted);
        }
    }

    /// Takes tokens after an edit, and returns whether that goes well enough for a repair. Each stop on
    /// the way is somewhere to make the next edit.
    fn follow<M: Machine>(&mut self, explorer: &mut Explorer<'_, M>, edited: &Candidate) -> bool {
        let needed = if edited.lexing == Lexing::OtherQuotes { SHIFTS_AFTER_TAIL } else { SHIFTS };
        let mut candidate = edited.clone();
        for shifts in 0..needed {
            if shifts < SHIFTS {
                self.frontier.push(candidate.clone());
            }
            let next = explorer.peek(&candidate.at);
            if next.terminal() == Terminal::INVALID {
                // That is an error of its own, unless the edits may have made it.
                return shifts > 0 && edited.lexing == Lexing::Unchanged;
            }
            if !explorer.take(&mut candidate.at, &next) {
                return false;
            }
            if next.token().is_end() {
                return true;
            }
            candidate.moves.push(Move::Shift);
        }
        true
    }
}

/// `from`, after deleting `next`. Stray input can only be deleted, so all of a run of it goes at one cost.
fn delete<M: Machine>(explorer: &mut Explorer<'_, M>, from: &Candidate, next: &Peeked) -> Candidate {
    let mut at = Checkpoint { position: next.deleted(), ..from.at.clone() };
    let mut count = 1;
    while next.terminal() == Terminal::INVALID {
        let following = explorer.peek(&at);
        let is_string = || explorer.source.cuts(&following).iter().any(|cut| cut.kind != CutKind::Tail);
        match following.scanned.flaw {
            None => break,
            Some(Flaw::NoMatch { .. }) if is_string() => break,
            Some(_) => at.position = following.deleted(),
        }
        count += 1;
    }
    let lexing = if next.taken() == next.deleted() { Lexing::Unchanged } else { Lexing::OtherMode };
    from.then(Move::Delete(count), at, lexing)
}
