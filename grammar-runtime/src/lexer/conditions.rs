//! Decides `#[followed_by]` and `#[not_followed_by]`.
//!
//! The conditions are a lexer of their own, with a mode for each, whose runs end at their first match. Long runs are
//! remembered as the tokens' are, so a condition may look as far as it likes.

use super::run::{Criteria, Met};
use super::run_cache::{Remember, RunCache};
use crate::tables::{ConditionId, Extra, Lexicon, Mode};

pub(super) struct Conditions {
    lexicon: Lexicon,
    runs: RunCache,
    /// The furthest that a run has gone for the last question.
    pub looked_to: usize,
}

/// Whether the text at an offset starts with a match of a condition.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
    /// No, but more text could change that.
    NotYet,
}

impl Conditions {
    /// The conditions of `lexicon`, if it has any.
    pub fn of(lexicon: &Lexicon) -> Option<Self> {
        let bytes = lexicon.extras.conditions;
        (!bytes.is_empty()).then(|| Self {
            lexicon: Lexicon::read(bytes, &[]),
            runs: RunCache::default(),
            looked_to: 0,
        })
    }

    /// Whether a match that ends at `end` meets the conditions in `extra`.
    pub fn hold(&mut self, extra: Extra, text: &[u8], end: usize) -> Met {
        self.looked_to = 0;
        let holds = extra.followed_by.is_none_or(|condition| self.ask(condition, text, end) == Answer::Yes)
            && extra.not_followed_by.is_none_or(|condition| self.ask(condition, text, end) != Answer::Yes);
        Met { holds, looked_to: self.looked_to }
    }

    /// Whether more text could change what [`hold`](Self::hold) says.
    pub fn are_open(&mut self, extra: Extra, text: &[u8], end: usize) -> bool {
        self.looked_to = 0;
        let mut ask = |condition| self.ask(condition, text, end);
        match (extra.followed_by.map(&mut ask), extra.not_followed_by.map(&mut ask)) {
            (Some(Answer::No), _) | (_, Some(Answer::Yes)) => false,
            (required, forbidden) => required == Some(Answer::NotYet) || forbidden == Some(Answer::NotYet),
        }
    }

    fn ask(&mut self, condition: ConditionId, text: &[u8], at: usize) -> Answer {
        let first = self.lexicon.start(Mode(condition.0));
        let mut criteria = Criteria { takes: &mut |_| true, declined: &[], conditions: None };
        let run = self.runs.run(&self.lexicon, text, (first, at), &mut criteria, Remember::Everything);
        self.looked_to = self.looked_to.max(run.end);
        match run.best {
            Some(_) => Answer::Yes,
            None if run.end == text.len() => Answer::NotYet,
            None => Answer::No,
        }
    }
}
