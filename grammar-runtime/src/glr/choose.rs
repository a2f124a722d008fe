//! Chooses one parse of a stack by `#[prefer]`, and finds where nothing decides.
//!
//! One parse beats another if it has the higher number at the first alternative where they differ. A phrase has a
//! winner if one of its parses beats all the others. That is worked out from the bottom up: a phrase keeps one
//! parse that none beats, and the first point at which some other ties with it.

use super::compare::{Comparer, Difference};
use super::ids::{DerivationId, PhraseId, Place};
use super::shared::{Derivation, Move, Part, PhraseKind, SharedForest};
use super::spines::Spines;
use super::steps::{OutOfSteps, Steps};
use crate::tables::{Forking, Production};
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

/// One parse.
pub(crate) struct Chosen {
    pub moves: Vec<Move>,
    /// Where it was picked from several that tie, in order. None lies inside another.
    pub ambiguities: Vec<Ambiguity>,
    /// Of the symbols below this, only the states have mattered.
    pub depends_from: Place,
}

/// A stretch of input with two parses that nothing decides between.
#[derive(Clone, Copy)]
pub(crate) struct Ambiguity {
    pub start: Place,
    pub end: Place,
    /// The alternative that both have or, if they are not two cuts of one, the first at which they differ.
    pub productions: [Production; 2],
}

/// Two parses that part at alternatives of the same rank.
#[derive(Clone, Copy)]
struct Tie {
    /// How many alternatives come before that, in the phrase that holds the tie.
    at: usize,
    productions: [Production; 2],
    /// The phrase at which they were compared, and its two derivations.
    phrase: PhraseId,
    derivations: [DerivationId; 2],
}

/// The ties of one parse of a phrase.
#[derive(Clone, Copy, Default)]
struct Ties {
    /// The first, however deep it lies.
    first: Option<Tie>,
    /// The first that is to be reported at this rule, and not at one inside it.
    own: Option<Tie>,
}

impl Ties {
    fn add(&mut self, tie: Tie) {
        self.first = earlier(self.first, Some(tie));
        self.own = earlier(self.own, Some(tie));
    }
}

fn earlier(ours: Option<Tie>, theirs: Option<Tie>) -> Option<Tie> {
    ours.into_iter().chain(theirs).min_by_key(|tie| tie.at)
}

/// A derivation, with the best parse of each of its parts.
#[derive(Clone, Copy)]
struct Candidate {
    derivation: DerivationId,
    ties: Ties,
}

/// The best parse of the symbols of one stack, which are given last first.
pub(crate) fn choose(
    tables: &Forking,
    forest: &SharedForest,
    spines: &Spines,
    symbols: &[Part],
    steps: &mut Steps,
) -> Result<Chosen, OutOfSteps> {
    if !forest.has_ambiguity() {
        let moves = forest.moves(symbols, &mut |_, only| steps.spend().map(|()| only))?;
        return Ok(Chosen { moves, ambiguities: Vec::new(), depends_from: forest.first_token });
    }
    let ties = alloc::vec![Ties::default(); forest.len()];
    let mut chooser = Chooser { tables, forest, comparer: Comparer::new(tables, forest, spines), ties };
    // With no `#[prefer]`, any two derivations tie, and two are enough to show that.
    let most = if tables.has_preferences() { usize::MAX } else { 2 };
    for phrase in forest.bottom_up(symbols, most) {
        chooser.settle(phrase, most, steps)?;
    }
    let mut ambiguities = Vec::new();
    let moves = forest.moves(symbols, &mut |phrase, _| {
        steps.spend()?;
        ambiguities.extend(chooser.ambiguity(phrase, steps)?);
        Ok(chooser.comparer.representative(phrase))
    })?;
    ambiguities.sort_by_key(|ambiguity| (ambiguity.start, Reverse(ambiguity.end)));
    ambiguities.dedup_by(|later, kept| later.end <= kept.end);
    let starts = ambiguities.iter().map(|ambiguity| ambiguity.start);
    let depends_from = starts.fold(chooser.comparer.lowest_read(), Place::min);
    Ok(Chosen { moves, ambiguities, depends_from })
}

struct Chooser<'a> {
    tables: &'a Forking,
    forest: &'a SharedForest,
    comparer: Comparer<'a>,
    /// For each phrase that has been settled, the ties of its best parse.
    ties: Vec<Ties>,
}

impl Chooser<'_> {
    /// Finds the best among the first `most` derivations of `phrase`. Their parts must have been settled.
    fn settle(&mut self, phrase: PhraseId, most: usize, steps: &mut Steps) -> Result<(), OutOfSteps> {
        let forest = self.forest;
        let mut best = self.candidate(phrase, forest.phrase(phrase).newest);
        for derivation in forest.derivations(phrase).take(most).skip(1) {
            let rival = self.candidate(phrase, derivation);
            let difference = self.comparer.compare(phrase, [best.derivation, derivation], steps)?;
            best = self.better(phrase, best, rival, difference);
        }
        self.comparer.represent(phrase, best.derivation);
        self.ties[phrase.index()] = best.ties;
        Ok(())
    }

    fn candidate(&self, phrase: PhraseId, derivation: DerivationId) -> Candidate {
        let Derivation { production, first, rest } = self.forest.derivation(derivation);
        let mut ties = Ties::default();
        let mut before = usize::from(self.comparer.is_written(phrase, production));
        for part in [first, rest] {
            if let Part::Phrase(id) = part {
                let placed = |tie: Option<Tie>| tie.map(|tie| Tie { at: tie.at.saturating_add(before), ..tie });
                let inner = self.ties[id.index()];
                ties.first = ties.first.or(placed(inner.first));
                if self.forest.phrase(id).kind == PhraseKind::Suffix {
                    ties.own = placed(inner.own);
                }
            }
            before = before.saturating_add(self.comparer.len(part));
        }
        Candidate { derivation, ties }
    }

    fn better(&self, phrase: PhraseId, best: Candidate, rival: Candidate, difference: Difference) -> Candidate {
        let [ours, theirs] = difference.productions;
        let order = self.tables.rank(ours).cmp(&self.tables.rank(theirs));
        let (mut winner, loser) = if order == Ordering::Less { (rival, best) } else { (best, rival) };
        let derivations = [best.derivation, rival.derivation];
        if order == Ordering::Equal {
            let whole = derivations.map(|id| self.forest.derivation(id).production);
            let productions = ours.zip(theirs).map_or(whole, Into::into);
            winner.ties.add(Tie { at: difference.at, productions, phrase, derivations });
        }
        // A parse that ties with the loser before the two part, ties with the winner there too.
        if let Some(tie) = loser.ties.first
            && tie.at < difference.at
            && winner.ties.first.is_none_or(|first| tie.at < first.at)
        {
            winner.ties.add(Tie { phrase, derivations, ..tie });
        }
        winner
    }

    /// What is to be reported at `id`.
    fn ambiguity(&self, id: PhraseId, steps: &mut Steps) -> Result<Option<Ambiguity>, OutOfSteps> {
        let phrase = self.forest.phrase(id);
        let Some(tie) = self.ties[id.index()].own.filter(|_| phrase.kind == PhraseKind::Rule) else { return Ok(None) };
        let start = if self.is_written(id) { phrase.start } else { self.end_of_common_items(tie, steps)? };
        // Two ways to cut one alternative are best told by that alternative.
        let whole = tie.derivations.map(|id| self.forest.derivation(id).production);
        let [ours, theirs] = whole.map(|production| self.tables.alternative(production));
        let mut productions = if ours == theirs && ours.is_written { whole } else { tie.productions };
        productions.sort_by_key(|production| production.0);
        Ok(Some(Ambiguity { start, end: phrase.end, productions }))
    }

    /// Where the two parses of a repetition part. The items before that may be most of the input.
    fn end_of_common_items(&self, tie: Tie, steps: &mut Steps) -> Result<Place, OutOfSteps> {
        let start = self.forest.phrase(tie.phrase).start;
        let end = |part| match part {
            Part::Nothing => start,
            Part::Leaf(place) => Place(place.0 + 1),
            Part::Phrase(phrase) => self.forest.phrase(phrase).end,
        };
        let mut starts = tie.derivations.map(|id| self.forest.derivation(id).first);
        while starts[0] != starts[1] {
            steps.spend()?;
            let repetitions = starts.iter_mut().filter(|part| part.phrase().is_some_and(|id| !self.is_written(id)));
            let Some(longer) = repetitions.max_by_key(|part| end(**part)) else { return Ok(start) };
            *longer = longer.phrase().map_or(Part::Nothing, |phrase| self.best(phrase).first);
        }
        Ok(end(starts[0]))
    }

    fn best(&self, phrase: PhraseId) -> Derivation {
        self.forest.derivation(self.comparer.representative(phrase))
    }

    /// Whether `phrase` is a rule that the user wrote.
    fn is_written(&self, phrase: PhraseId) -> bool {
        self.comparer.is_written(phrase, self.best(phrase).production)
    }
}
