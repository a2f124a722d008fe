//! The shared packed parse forest.
//!
//! It is binarised, as in Scott, Johnstone and Economopoulos, "BRNGLR: a cubic Tomita-style GLR parsing algorithm"
//! (2007): a derivation has two parts, its first symbol and the rest. So the forest is at most cubic in size.
//!
//! A phrase belongs to one edge of the graph, and is not shared by all that span its input. Precedence can allow a
//! parse of that input after one state and forbid it after another. No rule derives itself, so there are no cycles.

use super::ids::{DerivationId, PhraseId, Place};
use super::steps::OutOfSteps;
use crate::tables::Production;
use alloc::vec::Vec;

/// One symbol, or the last symbols of a production.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Nothing,
    /// The leaf that starts here.
    Leaf(Place),
    Phrase(PhraseId),
}

impl Part {
    #[inline]
    pub(super) fn phrase(self) -> Option<PhraseId> {
        match self {
            Self::Phrase(phrase) => Some(phrase),
            Self::Nothing | Self::Leaf(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PhraseKind {
    /// A whole rule, by any of its productions.
    Rule,
    /// Two or more of the last symbols of one production.
    Suffix,
}

/// A stretch of input, with all the ways to derive it.
#[derive(Clone, Copy)]
pub(super) struct Phrase {
    pub kind: PhraseKind,
    pub start: Place,
    pub end: Place,
    pub newest: DerivationId,
}

#[derive(Clone, Copy)]
pub(super) struct Derivation {
    pub production: Production,
    pub first: Part,
    pub rest: Part,
}

/// A move of one parse.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    Shift,
    Reduce(Production),
}

#[derive(Default)]
pub(crate) struct SharedForest {
    /// Where the tokens start. The leaves before it were on the stack already.
    pub first_token: Place,
    phrases: Vec<Phrase>,
    /// Once a level is done, those of each phrase lie together, oldest first.
    derivations: Vec<Derivation>,
    /// The phrase of each derivation.
    owners: Vec<PhraseId>,
}

/// How large a forest was.
#[derive(Clone, Copy, Default)]
pub(super) struct ForestSize {
    phrases: usize,
    derivations: usize,
}

impl SharedForest {
    pub(super) fn size(&self) -> ForestSize {
        ForestSize { phrases: self.phrases.len(), derivations: self.derivations.len() }
    }

    /// Forgets what has been added since it had this `size`. Only new phrases may have gained derivations.
    pub(super) fn truncate(&mut self, size: ForestSize) {
        self.phrases.truncate(size.phrases);
        self.derivations.truncate(size.derivations);
        self.owners.truncate(size.derivations);
    }

    pub fn clear(&mut self) {
        self.truncate(ForestSize::default());
    }

    /// How many phrases it has.
    pub(super) fn len(&self) -> usize {
        self.phrases.len()
    }

    /// Whether any phrase has two derivations, though it may lie on no stack that is left.
    pub(super) fn has_ambiguity(&self) -> bool {
        self.derivations.len() > self.phrases.len()
    }

    #[inline]
    pub(super) fn add_phrase(&mut self, kind: PhraseKind, start: Place, end: Place, only: Derivation) -> PhraseId {
        self.phrases.push(Phrase { kind, start, end, newest: DerivationId::new(self.derivations.len()) });
        let phrase = PhraseId::new(self.phrases.len() - 1);
        self.add_derivation(phrase, only);
        phrase
    }

    #[inline]
    pub(super) fn add_derivation(&mut self, phrase: PhraseId, derivation: Derivation) {
        self.derivations.push(derivation);
        self.owners.push(phrase);
    }

    /// Ends a level, which started at this `size`. Its derivations were found in no order, and a counting sort puts
    /// those of each phrase together. Reading them from a linked list would miss the cache at every step.
    pub(super) fn end_level(&mut self, size: ForestSize) {
        let phrases = self.phrases.len() - size.phrases;
        if self.derivations.len() - size.derivations == phrases {
            return;
        }
        let (owners, derivations) =
            (self.owners[size.derivations..].to_vec(), self.derivations[size.derivations..].to_vec());
        let mut counts = alloc::vec![0; phrases];
        for owner in &owners {
            counts[owner.index() - size.phrases] += 1;
        }
        let mut next_slots = Vec::with_capacity(phrases);
        let mut end = size.derivations;
        for (phrase, count) in self.phrases[size.phrases..].iter_mut().zip(counts) {
            next_slots.push(end);
            end += count;
            phrase.newest = DerivationId::new(end - 1);
        }
        for (owner, derivation) in owners.into_iter().zip(derivations) {
            let slot = &mut next_slots[owner.index() - size.phrases];
            (self.owners[*slot], self.derivations[*slot]) = (owner, derivation);
            *slot += 1;
        }
    }

    #[inline]
    pub(super) fn phrase(&self, id: PhraseId) -> Phrase {
        self.phrases[id.index()]
    }

    #[inline]
    pub(super) fn derivation(&self, id: DerivationId) -> Derivation {
        self.derivations[id.index()]
    }

    /// The derivation that comes after `id` among those of its phrase.
    #[inline]
    pub fn next_derivation(&self, id: DerivationId) -> Option<DerivationId> {
        let older = id.index().checked_sub(1)?;
        (self.owners[older] == self.owners[id.index()]).then(|| DerivationId::new(older))
    }

    pub(super) fn derivations(&self, phrase: PhraseId) -> impl Iterator<Item = DerivationId> {
        core::iter::successors(Some(self.phrase(phrase).newest), |&id| self.next_derivation(id))
    }

    /// The phrases in `roots`, each after all its parts. It follows the first `most` derivations of each.
    pub(super) fn bottom_up(&self, roots: &[Part], most: usize) -> Vec<PhraseId> {
        enum Task {
            Enter(PhraseId),
            Leave(PhraseId),
        }
        let mut order = Vec::new();
        let mut is_entered = alloc::vec![false; self.len()];
        let mut tasks: Vec<_> = roots.iter().filter_map(|root| root.phrase()).map(Task::Enter).collect();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Leave(phrase) => order.push(phrase),
                Task::Enter(phrase) if is_entered[phrase.index()] => {}
                Task::Enter(phrase) => {
                    is_entered[phrase.index()] = true;
                    tasks.push(Task::Leave(phrase));
                    for id in self.derivations(phrase).take(most) {
                        let Derivation { first, rest, .. } = self.derivation(id);
                        let parts = first.phrase().into_iter().chain(rest.phrase());
                        tasks.extend(parts.filter(|part| !is_entered[part.index()]).map(Task::Enter));
                    }
                }
            }
        }
        order
    }

    /// How many parses `root` has, or `u128::MAX` if that is less.
    pub fn count(&self, root: Part) -> u128 {
        let mut counts = alloc::vec![0u128; self.len()];
        let count_of = |part: Part, counts: &[u128]| part.phrase().map_or(1, |phrase| counts[phrase.index()]);
        for phrase in self.bottom_up(&[root], usize::MAX) {
            for id in self.derivations(phrase) {
                let Derivation { first, rest, .. } = self.derivation(id);
                let product = count_of(first, &counts).saturating_mul(count_of(rest, &counts));
                counts[phrase.index()] = counts[phrase.index()].saturating_add(product);
            }
        }
        count_of(root, &counts)
    }

    /// The moves of one parse of `roots`, which are given last first. `pick` is asked about each phrase, in preorder,
    /// and given its first derivation.
    pub fn moves(
        &self,
        roots: &[Part],
        pick: &mut dyn FnMut(PhraseId, DerivationId) -> Result<DerivationId, OutOfSteps>,
    ) -> Result<Vec<Move>, OutOfSteps> {
        enum Task {
            Walk(Part),
            Reduce(Production),
        }
        let mut moves = Vec::new();
        let mut tasks: Vec<_> = roots.iter().copied().map(Task::Walk).collect();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Reduce(production) => moves.push(Move::Reduce(production)),
                Task::Walk(Part::Leaf(place)) if place >= self.first_token => moves.push(Move::Shift),
                Task::Walk(Part::Leaf(_) | Part::Nothing) => {}
                Task::Walk(Part::Phrase(id)) => {
                    let phrase = self.phrase(id);
                    let Derivation { production, first, rest } = self.derivation(pick(id, phrase.newest)?);
                    if phrase.kind == PhraseKind::Rule {
                        tasks.push(Task::Reduce(production));
                    }
                    tasks.push(Task::Walk(rest));
                    tasks.push(Task::Walk(first));
                }
            }
        }
        Ok(moves)
    }
}
