//! The search for a repair, after Diekmann and Tratt, "Don't panic! Better, fewer, syntax errors for
//! LR parsers" (2020), whose CPCT+ this follows.
//!
//! Inserting or deleting a token costs 1, and taking one is free. A repair succeeds once it has taken
//! [`SHIFTS`] tokens in a row. All the cheapest are found, and they then race over the input that
//! follows: the one that gets furthest wins. Only the language decides, so every algorithm agrees.

use crate::cursor::probe;
use crate::machine::{Language, Machine};
use crate::stack::Overlay;
use crate::table::{Details, Terminal};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

pub(super) const SHIFTS: usize = 3;
/// How many tokens the race covers at most.
const HORIZON: usize = 4000;
/// What making a configuration counts as, beside the machine's own steps.
const OVERHEAD: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Move {
    Shift,
    Insert(Terminal),
    Delete,
}

/// The parser after some moves. Its stack is the first `base` entries of the real one, then `own`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Configuration {
    position: usize,
    base: usize,
    own: Vec<u16>,
}

#[derive(Clone)]
struct Candidate {
    at: Configuration,
    moves: Vec<Move>,
}

pub(super) struct Search<'a, M: 'static> {
    language: &'static Language<M>,
    details: &'static Details,
    stack: &'a [u16],
    terminal_at: &'a mut dyn FnMut(usize) -> Terminal,
    budget: usize,
    pub spent: usize,
    seen: BTreeSet<(Configuration, bool)>,
    scratch: Vec<u16>,
}

impl<'a, M: Machine> Search<'a, M> {
    /// `terminal_at` counts from the token in error.
    pub fn new(
        language: &'static Language<M>,
        details: &'static Details,
        stack: &'a [u16],
        terminal_at: &'a mut dyn FnMut(usize) -> Terminal,
        budget: usize,
    ) -> Self {
        Self { language, details, stack, terminal_at, budget, spent: 0, seen: BTreeSet::new(), scratch: Vec::new() }
    }

    /// The best repair, up to its last edit.
    pub fn run(&mut self) -> Option<Vec<Move>> {
        let start = Configuration { position: 0, base: self.stack.len(), own: Vec::new() };
        let mut level = alloc::vec![Candidate { at: start, moves: Vec::new() }];
        let mut repairs = Vec::new();
        while repairs.is_empty() && !level.is_empty() {
            let mut edited = Vec::new();
            for candidate in &level {
                if self.spent <= self.budget {
                    edited.extend(self.edits(candidate));
                }
            }
            // Of those that leave the parser alike only the first goes on, so that must be the best.
            self.sort(&mut edited);
            let mut next_level = Vec::new();
            edited.into_iter().for_each(|candidate| self.follow(candidate, &mut next_level, &mut repairs));
            level = next_level;
        }
        self.race(repairs)
    }

    /// The configuration after taking `terminal`, if it can be taken. It is where it was in the input.
    fn take(&mut self, from: &Configuration, terminal: Terminal) -> Option<Configuration> {
        self.scratch.clone_from(&from.own);
        let mut trial = Overlay { base: &self.stack[..from.base], own: &mut self.scratch };
        let taken = probe(self.language, &mut trial, terminal, &mut self.spent);
        self.spent += from.own.len() / 16 + if taken { OVERHEAD } else { 0 };
        taken.then(|| Configuration { position: from.position, base: trial.base.len(), own: trial.own.clone() })
    }

    /// Every way to make one more edit. Inserting after deleting would only repeat the other order.
    fn edits(&mut self, from: &Candidate) -> Vec<Candidate> {
        let with = |at, edit| Candidate { at, moves: from.moves.iter().copied().chain([edit]).collect() };
        let mut edited = Vec::new();
        if from.moves.last() != Some(&Move::Delete) {
            for terminal in self.language.symbols.terminals() {
                if self.details.sample(terminal).is_some()
                    && let Some(at) = self.take(&from.at, terminal)
                {
                    edited.push(with(at, Move::Insert(terminal)));
                }
            }
        }
        if (self.terminal_at)(from.at.position) != Terminal::END {
            let mut position = from.at.position + 1;
            let mut deleted = with(from.at.clone(), Move::Delete);
            // What is no token can only be deleted, so all of a run of it goes at one price.
            while (self.terminal_at)(position - 1) == Terminal::INVALID
                && (self.terminal_at)(position) == Terminal::INVALID
            {
                deleted.moves.push(Move::Delete);
                position += 1;
            }
            deleted.at.position = position;
            edited.push(deleted);
        }
        self.spent += edited.iter().map(|candidate| 1 + candidate.moves.len() / 16).sum::<usize>();
        edited
    }

    /// Takes tokens after an edit. It is a repair if that goes well, and else each stop on the way
    /// is a place for the next edit.
    fn follow(&mut self, edited: Candidate, next_level: &mut Vec<Candidate>, repairs: &mut Vec<Candidate>) {
        if !self.seen.insert((edited.at.clone(), edited.moves.last() == Some(&Move::Delete))) {
            return;
        }
        let mut stops = alloc::vec![edited];
        loop {
            let last = &stops[stops.len() - 1];
            let terminal = (self.terminal_at)(last.at.position);
            // Text that is no token is an error of its own, and no fault of this repair.
            if stops.len() > SHIFTS || (terminal == Terminal::INVALID && stops.len() > 1) {
                return repairs.push(stops.swap_remove(0));
            }
            match self.take(&last.at, terminal) {
                Some(_) if terminal == Terminal::END => return repairs.push(stops.swap_remove(0)),
                Some(at) => {
                    let moves = last.moves.iter().copied().chain([Move::Shift]).collect();
                    stops.push(Candidate { at: Configuration { position: at.position + 1, ..at }, moves });
                }
                None => return next_level.extend(stops),
            }
        }
    }

    /// Puts first those that invent least text, and then those that throw least away.
    fn sort(&self, candidates: &mut [Candidate]) {
        let key = |candidate: &Candidate| {
            let is_invention =
                |next: &&Move| matches!(**next, Move::Insert(terminal) if !self.details.is_literal(terminal));
            let moves = || candidate.moves.iter();
            (moves().filter(is_invention).count(), moves().filter(|&&next| next == Move::Delete).count(), moves().len())
        };
        candidates.sort_by(|a, b| key(a).cmp(&key(b)).then_with(|| a.moves.cmp(&b.moves)));
    }

    /// The repair that gets furthest, or the first of several.
    fn race(&mut self, mut repairs: Vec<Candidate>) -> Option<Vec<Move>> {
        for position in 0..HORIZON {
            let terminal = (self.terminal_at)(position);
            if repairs.len() < 2 || self.spent > 2 * self.budget {
                break;
            }
            let mut survivors: Vec<Candidate> = Vec::new();
            let mut distinct = BTreeSet::new();
            for repair in &repairs {
                let at = if repair.at.position > position || terminal == Terminal::INVALID {
                    Some(repair.at.clone())
                } else {
                    self.take(&repair.at, terminal)
                };
                let at = at.map(|at| Configuration { position: at.position.max(position + 1), ..at });
                survivors.extend(
                    at.filter(|at| distinct.insert(at.clone())).map(|at| Candidate { at, moves: repair.moves.clone() }),
                );
            }
            if survivors.is_empty() {
                break;
            }
            repairs = survivors;
            if terminal == Terminal::END {
                break;
            }
        }
        repairs.into_iter().next().map(|repair| repair.moves)
    }
}
