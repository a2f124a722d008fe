//! One run of the DFA, in search of the longest match.

use super::token::Takes;
use crate::tables::{DfaState, Lexicon, Pattern, Terminal};
use alloc::vec::Vec;

/// A pattern that matches up to `end`, leaving the DFA in `state`.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub pattern: Pattern,
    pub state: DfaState,
    pub end: usize,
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
    /// The contextual tokens that would have beaten `best`, had the parser been able to take them.
    pub refused: Vec<Terminal>,
}

impl Run {
    #[inline]
    pub fn new(state: DfaState, start: usize) -> Self {
        Self { state, end: start, best: None, unwanted: None, refused: Vec::new() }
    }

    /// The token that the text is. One that the parser cannot take is better than none.
    #[inline]
    pub fn found(&self) -> Option<Match> {
        self.best.or(self.unwanted)
    }

    /// Weighs the patterns that match where the run stands.
    #[inline]
    pub fn consider(&mut self, lexicon: &Lexicon, takes: Takes<'_>) {
        for (rank, pattern) in lexicon.matches(self.state).enumerate() {
            let found = Match { pattern, state: self.state, end: self.end };
            match pattern.terminal {
                Some(terminal) if pattern.contextual && !takes(terminal) => {
                    if rank == 0 {
                        self.unwanted = Some(found);
                    }
                    self.refuse(terminal);
                }
                _ => {
                    self.best = Some(found);
                    if rank == 0 {
                        self.refused.clear();
                    }
                    return;
                }
            }
        }
    }

    fn refuse(&mut self, terminal: Terminal) {
        if !self.refused.contains(&terminal) {
            self.refused.push(terminal);
        }
    }

    /// Takes over the outcome of an earlier run that stood where this one stands. Does nothing, and
    /// returns false, if the parser has since changed its mind about a contextual token further on.
    pub fn join(&mut self, earlier: &Self, takes: Takes<'_>) -> bool {
        let best = earlier.best.filter(|best| best.end > self.end);
        let relied_on = best.filter(|best| best.pattern.contextual).and_then(|best| best.pattern.terminal);
        if relied_on.is_some_and(|terminal| !takes(terminal)) || earlier.refused.iter().any(|&terminal| takes(terminal))
        {
            return false;
        }
        self.best = best.or(self.best);
        self.unwanted = earlier.unwanted.filter(|unwanted| unwanted.end > self.end).or(self.unwanted);
        for &terminal in &earlier.refused {
            self.refuse(terminal);
        }
        self.state = earlier.state;
        self.end = earlier.end;
        true
    }
}
