//! The search for repairs, after Diekmann and Tratt, "Don't panic! Better, fewer, syntax errors for
//! LR parsers" (2020), whose CPCT+ this follows.
//!
//! Inserting or deleting a token costs 1, and taking one is free. A repair succeeds once it has taken
//! [`SHIFTS`] tokens in a row. Only the language decides, so every algorithm finds the same.

use super::explorer::Explorer;
use crate::engine::{Checkpoint, Peeked};
use crate::lexer::{Cut, CutKind, Flaw};
use crate::tables::{Details, InsertionId, ModeChange, Tables, Terminal};
use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;
use core::cmp::Reverse;

pub(super) const SHIFTS: usize = 3;
/// Text that is read with its quotes paired wrongly often parses for a few tokens. So a repair that
/// pairs them anew must take this many.
const SHIFTS_AFTER_REQUOTING: usize = 12;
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
    /// The parse at the error.
    #[inline]
    pub fn start(at: Checkpoint) -> Self {
        Self { at, moves: Vec::new(), lexing: Lexing::Unchanged }
    }

    #[inline]
    pub fn then(&self, next: Move, at: Checkpoint, lexing: Lexing) -> Self {
        Self { at, moves: [&self.moves[..], &[next]].concat(), lexing: self.lexing.max(lexing) }
    }

    #[inline]
    fn has_just_deleted(&self) -> bool {
        matches!(self.moves.last(), Some(Move::Delete(_) | Move::Cut(_)))
    }

    #[inline]
    fn rank(&self, details: &Details) -> Rank {
        let mut rank = Rank { pairs_quotes_anew: self.lexing == Lexing::OtherQuotes, ..Rank::default() };
        let mut previous = Move::Shift;
        for &next in &self.moves {
            match (previous, next) {
                (_, Move::Shift | Move::PassSkipped) | (Move::Cut(_), Move::Insert(_)) => {}
                (_, Move::Insert(id)) => rank.invented += usize::from(!details.insertion(id).is_literal),
                (_, Move::Delete(count)) => rank.deleted += count,
                (_, Move::Cut(end)) => rank.cut_to = Reverse(end),
            }
            if let (Move::PassSkipped, Move::Insert(id)) = (previous, next) {
                rank.late_pops += usize::from(details.insertion(id).change.pop);
            } else {
                rank.moves += 1;
            }
            previous = next;
        }
        rank.drops_a_string = matches!(previous, Move::Cut(_));
        rank
    }
}

/// The better of two candidates of one cost has the lower rank. The fields count in this order.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    pairs_quotes_anew: bool,
    /// The inserted tokens whose text is made up.
    invented: usize,
    deleted: usize,
    drops_a_string: bool,
    moves: usize,
    /// Where a broken string is taken to end.
    cut_to: Reverse<usize>,
    /// The insertions that leave a mode only after the skipped text, and so take that text into it.
    late_pops: usize,
}

pub(super) struct RepairSearch {
    /// The offset of the error.
    offset: usize,
    /// The candidates of the last cost, from which to make one more edit.
    frontier: Vec<Candidate>,
    /// The candidates that end in an edit, for each cost to come.
    edited: VecDeque<Vec<Candidate>>,
    seen: BTreeSet<(Checkpoint, bool)>,
}

impl RepairSearch {
    #[inline]
    pub fn new(start: Checkpoint) -> Self {
        Self {
            offset: start.position.offset,
            frontier: alloc::vec![Candidate::start(start)],
            edited: VecDeque::new(),
            seen: BTreeSet::new(),
        }
    }

    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.frontier.is_empty() && self.edited.is_empty()
    }

    /// The repairs that cost one more than the last, best first, each up to its last edit. It makes no
    /// more edits once it is past the step `last_step`.
    pub fn next_cost<M: Tables>(&mut self, explorer: &mut Explorer<'_, M>, last_step: usize) -> Vec<Candidate> {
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
        let mut repairs = Vec::new();
        for candidate in edited {
            let is_new = self.seen.insert((candidate.at.clone(), candidate.has_just_deleted()));
            if is_new && self.follow(explorer, &candidate) {
                repairs.push(candidate);
            }
        }
        repairs
    }

    #[inline]
    fn add(&mut self, cost: usize, candidate: Candidate) {
        if self.edited.len() < cost {
            self.edited.resize_with(cost, Vec::new);
        }
        self.edited[cost - 1].push(candidate);
    }

    /// Makes every edit that can come after `from`.
    fn edit<M: Tables>(&mut self, explorer: &mut Explorer<'_, M>, from: &Candidate) {
        // Inserting after deleting would only repeat the other order.
        if !from.has_just_deleted() {
            for insertion in explorer.details.insertions() {
                if let Some(at) = explorer.insert(&from.at, insertion) {
                    let is_other = insertion.change != ModeChange::default()
                        || at.position.lexer.lexes_otherwise(&from.at.position.lexer);
                    let lexing = if is_other { Lexing::OtherMode } else { Lexing::Unchanged };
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
        if from.lexing == Lexing::OtherMode && explorer.spans_lines(&next) {
            return;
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
    fn insert_after_skipped<M: Tables>(&mut self, explorer: &mut Explorer<'_, M>, from: &Candidate, next: &Peeked) {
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
    fn cut<M: Tables>(&mut self, explorer: &mut Explorer<'_, M>, from: &Candidate, next: &Peeked, cut: Cut) {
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
    fn follow<M: Tables>(&mut self, explorer: &mut Explorer<'_, M>, edited: &Candidate) -> bool {
        let mut needed = if edited.lexing == Lexing::OtherQuotes { SHIFTS_AFTER_REQUOTING } else { SHIFTS };
        let mut may_edit = true;
        let mut candidate = edited.clone();
        let mut shifts = 0;
        while shifts < needed {
            if may_edit && shifts < SHIFTS {
                self.frontier.push(candidate.clone());
            }
            let next = explorer.peek(&candidate.at);
            if edited.lexing == Lexing::OtherMode && explorer.spans_lines(&next) {
                // Or else a quote here and one far away would mend any error, and hide all between them.
                may_edit = false;
                needed = SHIFTS_AFTER_REQUOTING;
            }
            if next.terminal() == Terminal::INVALID {
                // That is an error of its own, unless the edits may have made it, or only empty tokens have been taken.
                return shifts > 0 && candidate.at.position.offset > self.offset && edited.lexing == Lexing::Unchanged;
            }
            if !explorer.take(&mut candidate.at, &next) {
                return false;
            }
            if next.token().is_end() {
                return true;
            }
            candidate.moves.push(Move::Shift);
            shifts += 1;
        }
        true
    }
}

/// `from`, after deleting `next`. Stray input can only be deleted, so all of a run of it goes at one cost.
fn delete<M: Tables>(explorer: &mut Explorer<'_, M>, from: &Candidate, next: &Peeked) -> Candidate {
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
        explorer.charge(1);
    }
    let lexing =
        if next.scanned.after.lexes_otherwise(&next.scanned.deleted) { Lexing::OtherMode } else { Lexing::Unchanged };
    from.then(Move::Delete(count), at, lexing)
}

/// Whether the parse takes [`SHIFTS`] tokens from `at` on, or ends.
pub(super) fn goes_on<M: Tables>(explorer: &mut Explorer<'_, M>, mut at: Checkpoint) -> bool {
    for _ in 0..SHIFTS {
        let next = explorer.peek(&at);
        if !explorer.take(&mut at, &next) {
            return false;
        }
        if next.token().is_end() {
            break;
        }
    }
    true
}
