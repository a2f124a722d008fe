//! One run of the DFA, in search of the longest match.

use super::token::Takes;
use crate::tables::{DfaState, Lexicon, Pattern, PatternId};
use alloc::vec::Vec;

/// A pattern that matches up to `end`, leaving the DFA in `state`.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub pattern: Pattern,
    pub state: DfaState,
    pub end: usize,
}

/// Says whether the text after an offset meets the conditions of a pattern.
pub(super) type Meets<'a> = &'a mut dyn FnMut(PatternId, usize) -> Met;

/// What the conditions of a pattern say.
#[derive(Clone, Copy)]
pub(super) struct Met {
    pub holds: bool,
    /// How far they have looked, or 0 if there are none.
    pub looked_to: usize,
}

/// The conditions of a match that ends at `end` have looked up to `to`.
#[derive(Clone, Copy, Default)]
struct Look {
    end: usize,
    to: usize,
}

/// The looks of a run that have gone further than any later one. A run that joins it has made only the later ones.
#[derive(Clone, Default)]
struct Looks {
    /// There are seldom any.
    earlier: Vec<Look>,
    last: Look,
}

impl Looks {
    fn add(&mut self, look: Look) {
        if self.last.to > look.to {
            self.earlier.push(self.last);
        }
        while self.earlier.pop_if(|earlier| earlier.to <= look.to).is_some() {}
        self.last = look;
    }

    /// The furthest of those for the matches that end past `offset`.
    #[inline]
    fn furthest_past(&self, offset: usize) -> Option<Look> {
        let first = self.earlier.partition_point(|look| look.end <= offset);
        self.earlier.get(first).copied().or((self.last.end > offset).then_some(self.last))
    }
}

/// Decides which matches count.
pub(super) struct Criteria<'a> {
    pub takes: Takes<'a>,
    /// The patterns whose hooks have declined a match from the same start.
    pub declined: &'a [PatternId],
    /// What it says depends on the text alone, so it holds for every run that comes the same way.
    pub conditions: Option<Meets<'a>>,
}

/// What [`Criteria`] make of a pattern, wherever it matches.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Counts,
    /// It is a contextual token that the parser cannot take.
    Unwanted,
    Declined,
}

impl Criteria<'_> {
    #[inline]
    fn judge(&mut self, pattern: Pattern) -> Verdict {
        match pattern.terminal {
            _ if self.declined.contains(&pattern.id) => Verdict::Declined,
            Some(terminal) if pattern.contextual && !(self.takes)(terminal) => Verdict::Unwanted,
            _ => Verdict::Counts,
        }
    }
}

/// A pattern that did not count, and why.
#[derive(Clone, Copy)]
struct Refusal {
    pattern: Pattern,
    verdict: Verdict,
}

/// Where the DFA stands, and what it has matched on the way.
#[derive(Clone)]
pub(super) struct Run {
    pub state: DfaState,
    pub end: usize,
    /// The longest match that counts.
    pub best: Option<Match>,
    /// The longest match of a contextual token that the parser cannot take.
    pub unwanted: Option<Match>,
    /// The patterns that would have beaten `best`, had they counted.
    refused: Vec<Refusal>,
    looks: Looks,
}

impl Run {
    #[inline]
    pub fn new(state: DfaState, start: usize) -> Self {
        Self { state, end: start, best: None, unwanted: None, refused: Vec::new(), looks: Looks::default() }
    }

    /// The furthest that a condition has looked, or 0 if none has mattered. None has if the longest match wins without
    /// one. The lexer as code reads such a match and tries no condition, and the two must leave the same state.
    #[inline]
    pub fn looked_to(&self) -> usize {
        if self.looks.last.end < self.end && self.best.is_some_and(|best| best.end == self.end) {
            return 0;
        }
        self.looks.furthest_past(0).map_or(0, |look| look.to)
    }

    /// The token that the text is. One that the parser cannot take is better than none.
    #[inline]
    pub fn found(&self) -> Option<Match> {
        self.best.or(self.unwanted)
    }

    /// Weighs the patterns that match where the run stands.
    #[inline]
    pub fn consider(&mut self, lexicon: &Lexicon, criteria: &mut Criteria<'_>) {
        for (rank, pattern) in lexicon.matches(self.state).enumerate() {
            if let Some(meets) = &mut criteria.conditions {
                let Met { holds, looked_to } = meets(pattern.id, self.end);
                if looked_to > 0 {
                    self.looks.add(Look { end: self.end, to: looked_to });
                }
                if !holds {
                    continue;
                }
            }
            let found = Match { pattern, state: self.state, end: self.end };
            let verdict = criteria.judge(pattern);
            if verdict == Verdict::Counts {
                self.best = Some(found);
                if rank == 0 {
                    self.refused.clear();
                }
                return;
            }
            if verdict == Verdict::Unwanted && self.unwanted.is_none_or(|earlier| earlier.end < self.end) {
                self.unwanted = Some(found);
            }
            self.refuse(Refusal { pattern, verdict });
        }
    }

    fn refuse(&mut self, refusal: Refusal) {
        if self.refused.iter().all(|earlier| earlier.pattern.id != refusal.pattern.id) {
            self.refused.push(refusal);
        }
    }

    /// Takes over the outcome of an earlier run that stood where this one stands. Does nothing, and
    /// returns false, if some pattern further on would now be judged otherwise.
    pub fn join(&mut self, earlier: &Self, criteria: &mut Criteria<'_>) -> bool {
        let best = earlier.best.filter(|best| best.end > self.end);
        if best.is_some_and(|best| criteria.judge(best.pattern) != Verdict::Counts)
            || earlier.refused.iter().any(|refusal| criteria.judge(refusal.pattern) != refusal.verdict)
        {
            return false;
        }
        self.best = best.or(self.best);
        self.unwanted = earlier.unwanted.filter(|unwanted| unwanted.end > self.end).or(self.unwanted);
        for &refusal in &earlier.refused {
            self.refuse(refusal);
        }
        if let Some(look) = earlier.looks.furthest_past(self.end) {
            self.looks.add(look);
            self.looks.add(earlier.looks.last);
        }
        self.state = earlier.state;
        self.end = earlier.end;
        true
    }
}
