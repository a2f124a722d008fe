//! Finds the first alternative at which two parses differ.
//!
//! A parse is read as its *left parse*: the alternatives that the user wrote, in preorder. Repetitions and the like
//! are no part of that. What is found out about a pair of phrases is kept, or comparing all the derivations of
//! all phrases would take more than cubic time.

use super::ids::{DerivationId, PhraseId, Place};
use super::map::{Key, Map};
use super::shared::{Derivation, Part, PhraseKind, SharedForest};
use super::spines::{Spine, Spines};
use super::steps::{OutOfSteps, Steps};
use crate::tables::{Forking, Production};
use alloc::vec::Vec;
use core::cell::Cell;

/// Where two left parses part.
#[derive(Clone, Copy)]
pub(super) struct Difference {
    /// How many alternatives they have in common before that.
    pub at: usize,
    /// What each has there, unless it has ended. Both have nothing if no difference is known.
    pub productions: [Option<Production>; 2],
}

impl Difference {
    /// They are the same for this long, and no more is known.
    fn none_within(at: usize) -> Self {
        Self { at, productions: [None; 2] }
    }

    fn is_found(self) -> bool {
        self.productions != [None; 2]
    }
}

/// The one parse of a phrase that is compared with others.
#[derive(Clone, Copy)]
struct Representative {
    derivation: DerivationId,
    /// The length of its left parse.
    len: usize,
}

/// A piece of a left parse.
#[derive(Clone, Copy)]
enum Piece {
    Alternative(Production),
    Phrase(PhraseId),
    /// A symbol that was on the stack before it split.
    Leaf(Place),
    /// Such a symbol, when only this many productions of its spine are left to read.
    Spine(Place, usize),
    /// What follows a spine that is not the whole of its symbol.
    Unknown,
}

/// Two phrases that start at the same point of the two left parses.
struct Aligned {
    phrases: [PhraseId; 2],
    at: usize,
}

pub(super) struct Comparer<'a> {
    tables: &'a Forking,
    forest: &'a SharedForest,
    spines: &'a Spines,
    representatives: Vec<Option<Representative>>,
    /// For two phrases, where they differ. If they have the same left parse, it is at the end of that.
    known: Map<Difference>,
    /// What is still to be read of each left parse, next last.
    unread: [Vec<Piece>; 2],
    aligned: Vec<Aligned>,
    lowest_read: Cell<Place>,
}

impl<'a> Comparer<'a> {
    pub fn new(tables: &'a Forking, forest: &'a SharedForest, spines: &'a Spines) -> Self {
        Self {
            tables,
            forest,
            spines,
            representatives: alloc::vec![None; forest.len()],
            known: Map::default(),
            unread: Default::default(),
            aligned: Vec::new(),
            lowest_read: Cell::new(forest.first_token),
        }
    }

    /// The lowest symbol of the real stack whose spine has mattered, or the place above them all.
    pub fn lowest_read(&self) -> Place {
        self.lowest_read.get()
    }

    fn note_read(&self, place: Place) {
        if self.tables.has_preferences() {
            self.lowest_read.set(self.lowest_read().min(place));
        }
    }

    /// Says which derivation stands for `phrase` from now on. Its parts must have theirs.
    pub fn represent(&mut self, phrase: PhraseId, derivation: DerivationId) {
        let Derivation { production, first, rest } = self.forest.derivation(derivation);
        let own = usize::from(self.is_written(phrase, production));
        let len = own.saturating_add(self.len(first)).saturating_add(self.len(rest));
        self.representatives[phrase.index()] = Some(Representative { derivation, len });
    }

    /// The derivation that stands for `phrase`.
    pub fn representative(&self, phrase: PhraseId) -> DerivationId {
        self.representatives[phrase.index()].map_or(self.forest.phrase(phrase).newest, |it| it.derivation)
    }

    /// The length of the left parse of `part`. For a symbol of the real stack it is only a bound on what is known.
    pub fn len(&self, part: Part) -> usize {
        match part {
            Part::Phrase(phrase) => self.representatives[phrase.index()].map_or(0, |it| it.len),
            Part::Leaf(place) if place < self.forest.first_token => {
                let spine = self.spine(place);
                let len = spine.productions.len() + usize::from(!spine.is_whole);
                // Any other length only moves both parses along. A leaf that has none is never opened.
                if len == 0 {
                    self.note_read(place);
                }
                len
            }
            Part::Leaf(_) | Part::Nothing => 0,
        }
    }

    fn spine(&self, place: Place) -> Spine<'a> {
        if self.tables.has_preferences() { self.spines.of(place) } else { Spine { productions: &[], is_whole: false } }
    }

    /// Whether deriving `phrase` by `production` puts an alternative in the left parse.
    pub fn is_written(&self, phrase: PhraseId, production: Production) -> bool {
        self.forest.phrase(phrase).kind == PhraseKind::Rule && self.tables.alternative(production).is_written
    }

    /// Compares two derivations of `phrase`.
    pub fn compare(
        &mut self,
        phrase: PhraseId,
        derivations: [DerivationId; 2],
        steps: &mut Steps,
    ) -> Result<Difference, OutOfSteps> {
        for (side, derivation) in derivations.into_iter().enumerate() {
            self.unread[side].clear();
            self.unfold(side, phrase, derivation);
        }
        let difference = self.read(steps)?;
        self.remember(difference);
        Ok(difference)
    }

    fn read(&mut self, steps: &mut Steps) -> Result<Difference, OutOfSteps> {
        let mut at = 0usize;
        while let (Some(&ours), Some(&theirs)) = (self.unread[0].last(), self.unread[1].last()) {
            steps.spend()?;
            let common = match (ours, theirs) {
                (Piece::Alternative(ours), Piece::Alternative(theirs)) => {
                    if self.tables.alternative(ours) != self.tables.alternative(theirs) {
                        return Ok(Difference { at, productions: [Some(ours), Some(theirs)] });
                    }
                    Difference::none_within(1)
                }
                (Piece::Phrase(ours), Piece::Phrase(theirs)) => {
                    let Some(known) = self.recall(ours, theirs) else {
                        self.aligned.push(Aligned { phrases: [ours, theirs], at });
                        let is_theirs_longer = self.len(Part::Phrase(theirs)) > self.len(Part::Phrase(ours));
                        self.open(usize::from(is_theirs_longer));
                        continue;
                    };
                    known
                }
                (Piece::Leaf(ours), Piece::Leaf(theirs)) if ours == theirs => {
                    Difference::none_within(self.len(Part::Leaf(ours)))
                }
                (Piece::Unknown, _) | (_, Piece::Unknown) => return Ok(Difference::none_within(at)),
                // A phrase goes first, since it may start with the leaf that the other side has.
                (Piece::Alternative(_), _) | (_, Piece::Phrase(_)) => {
                    self.open(1);
                    continue;
                }
                _ => {
                    self.open(0);
                    continue;
                }
            };
            at = at.saturating_add(common.at);
            if common.is_found() {
                return Ok(Difference { at, ..common });
            }
            self.unread[0].pop();
            self.unread[1].pop();
        }
        Ok(Difference { at, productions: [self.next_alternative(0, steps)?, self.next_alternative(1, steps)?] })
    }

    /// What one side goes on with, if that is known.
    fn next_alternative(&mut self, side: usize, steps: &mut Steps) -> Result<Option<Production>, OutOfSteps> {
        loop {
            match self.unread[side].last() {
                None | Some(Piece::Unknown) => return Ok(None),
                Some(&Piece::Alternative(production)) => return Ok(Some(production)),
                Some(_) => steps.spend()?,
            }
            self.open(side);
        }
    }

    fn recall(&self, ours: PhraseId, theirs: PhraseId) -> Option<Difference> {
        if ours == theirs {
            return Some(Difference::none_within(self.len(Part::Phrase(ours))));
        }
        self.known.get(key([ours, theirs]))
    }

    /// Keeps what `difference` tells of each pair of phrases on the way to it.
    fn remember(&mut self, difference: Difference) {
        while let Some(Aligned { phrases, at }) = self.aligned.pop() {
            let [ours, theirs] = phrases.map(|phrase| self.len(Part::Phrase(phrase)));
            let common = difference.at - at;
            if common < ours.min(theirs) && difference.is_found() {
                self.known.insert(key(phrases), Difference { at: common, ..difference });
            } else if ours == theirs && common >= ours {
                self.known.insert(key(phrases), Difference::none_within(ours));
            }
        }
    }

    /// Replaces the next piece of one side with its own pieces.
    fn open(&mut self, side: usize) {
        match self.unread[side].pop() {
            Some(Piece::Phrase(phrase)) => self.unfold(side, phrase, self.representative(phrase)),
            Some(Piece::Leaf(place)) => {
                self.note_read(place);
                let Spine { productions, is_whole } = self.spine(place);
                if !is_whole {
                    self.unread[side].push(Piece::Unknown);
                }
                if !productions.is_empty() {
                    self.unread[side].push(Piece::Spine(place, productions.len()));
                }
            }
            Some(Piece::Spine(place, left)) => {
                if left > 1 {
                    self.unread[side].push(Piece::Spine(place, left - 1));
                }
                let production = self.spine(place).productions[left - 1];
                self.unread[side].push(Piece::Alternative(production));
            }
            _ => unreachable!("no other piece has parts"),
        }
    }

    fn unfold(&mut self, side: usize, phrase: PhraseId, derivation: DerivationId) {
        let Derivation { production, first, rest } = self.forest.derivation(derivation);
        for part in [rest, first] {
            match part {
                _ if self.len(part) == 0 => {}
                Part::Phrase(phrase) => self.unread[side].push(Piece::Phrase(phrase)),
                Part::Leaf(place) => self.unread[side].push(Piece::Leaf(place)),
                Part::Nothing => {}
            }
        }
        if self.is_written(phrase, production) {
            self.unread[side].push(Piece::Alternative(production));
        }
    }
}

fn key([ours, theirs]: [PhraseId; 2]) -> Key {
    Key(ours.index() as u32, theirs.index() as u32)
}
