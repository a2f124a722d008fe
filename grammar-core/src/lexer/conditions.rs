//! The lexer that decides `#[followed_by]` and `#[not_followed_by]`.

use super::{ClassId, Dfa, DfaStateId};
use crate::id::Id;
use crate::model::{Condition, ConditionId, Conditions, ModeId, Pattern, Patterns};
use std::collections::BTreeSet;

/// How many combinations of states are searched for text that meets the conditions of two patterns.
const MAX_COMBINATIONS: usize = 2000;

/// A DFA with a mode for each condition. A run ends at its first match, since any match settles the question.
pub struct ConditionLexer {
    /// The automaton.
    pub dfa: Dfa,
    /// One pattern for each mode.
    pub patterns: Patterns,
}

/// A condition, part of the way through some text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Test {
    state: DfaStateId,
    must_match: bool,
}

impl ConditionLexer {
    /// The conditions of `patterns`, as patterns themselves.
    pub(super) fn patterns(patterns: &Patterns) -> Patterns {
        let as_pattern = |(id, condition): (ConditionId, &Condition)| Pattern {
            mode: ModeId::new(id.index()),
            ..Pattern::new(condition.text.clone(), None, condition.site)
        };
        Patterns {
            list: patterns.conditions.entries().map(as_pattern).collect(),
            modes: patterns.conditions.iter().map(|_| String::new()).collect(),
            ignore_case: patterns.ignore_case,
            alphabet: patterns.alphabet,
            ..Patterns::default()
        }
    }

    /// Whether some text may meet both `first` and `second`. If the search is too long, it is taken to.
    pub(super) fn can_both_hold(&self, first: Conditions, second: Conditions) -> bool {
        let mut tests = Vec::new();
        for conditions in [first, second] {
            for (condition, must_match) in [(conditions.followed_by, true), (conditions.not_followed_by, false)] {
                tests.extend(condition.map(|id| Test { state: self.dfa.starts[ModeId::new(id.index())], must_match }));
            }
        }
        let mut seen = BTreeSet::new();
        let mut pending = vec![tests];
        while let Some(tests) = pending.pop() {
            // The input may end here, and then nothing more matches.
            let Some(required) = tests.iter().find(|test| test.must_match) else { return true };
            if seen.len() > MAX_COMBINATIONS {
                return true;
            }
            for &(class, _) in &self.dfa.states[required.state].edges {
                pending.extend(self.step(&tests, class).filter(|next| seen.insert(next.clone())));
            }
        }
        false
    }

    /// The `tests` that are still open after a character of `class`, unless one has failed.
    fn step(&self, tests: &[Test], class: ClassId) -> Option<Vec<Test>> {
        let mut open = Vec::new();
        for &test in tests {
            match self.dfa.states[test.state].next(class) {
                Some(state) if self.dfa.states[state].matches.is_empty() => open.push(Test { state, ..test }),
                settled if settled.is_some() != test.must_match => return None,
                _ => {}
            }
        }
        Some(open)
    }
}
