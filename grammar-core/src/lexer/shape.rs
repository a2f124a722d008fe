//! What the shape of a DFA says about its states.

use super::{ClassId, Dfa, DfaStateId};
use crate::id::IdVec;
use crate::model::{PatternId, Patterns};
use std::collections::VecDeque;

/// A state that loops on this many of the 95 printable ASCII characters takes free text.
const FREE_TEXT: usize = 80;

/// The inside of a string, a comment or the like: a state that loops on nearly any character, and
/// needs a closer before it accepts.
#[derive(Clone, Copy)]
pub struct Body {
    /// The state that loops.
    pub state: DfaStateId,
    /// What the nearest closer makes of it.
    pub pattern: PatternId,
}

impl Dfa {
    /// The states in which the token depends on what the parser can take. A contextual token with no
    /// other match to fall back on is the token whether or not the parser can take it.
    pub fn contested(&self, patterns: &Patterns) -> IdVec<DfaStateId, bool> {
        let mut past_a_match = IdVec::filled(false, self.states.len());
        if patterns.list.iter().all(|pattern| !pattern.contextual) {
            return past_a_match;
        }
        let mut pending: Vec<_> = self.states.ids().filter(|&state| self.accepts(state)).collect();
        while let Some(state) = pending.pop() {
            for &(_, next) in &self.states[state].edges {
                if !std::mem::replace(&mut past_a_match[next], true) {
                    pending.push(next);
                }
            }
        }
        let is_contested = |state: DfaStateId| match self.states[state].matches[..] {
            [] => false,
            [only] => patterns.list[only].contextual && past_a_match[state],
            ref several => several.iter().any(|&id| patterns.list[id].contextual),
        };
        self.states.ids().map(is_contested).collect()
    }

    /// For each state, the body that it is, or that it is part of the way out of, as in an escape.
    pub fn bodies(&self) -> IdVec<DfaStateId, Option<Body>> {
        let mut printable = IdVec::<ClassId, usize>::filled(0, self.classes.count);
        for c in ' '..='~' {
            printable[self.classes.of(c)] += 1;
        }
        let mut bodies = IdVec::filled(None, self.states.len());
        let mut pending = VecDeque::new();
        for state in self.states.ids().filter(|&state| !self.accepts(state)) {
            let loops = self.states[state].edges.iter().filter(|&&(_, next)| next == state);
            if loops.map(|&(class, _)| printable[class]).sum::<usize>() >= FREE_TEXT {
                bodies[state] = self.nearest_match(state).map(|pattern| Body { state, pattern });
                pending.push_back(state);
            }
        }
        while let Some(state) = pending.pop_front() {
            for &(_, next) in &self.states[state].edges {
                if !self.accepts(next) && bodies[next].is_none() && bodies[state].is_some() {
                    bodies[next] = bodies[state];
                    pending.push_back(next);
                }
            }
        }
        bodies
    }

    fn accepts(&self, state: DfaStateId) -> bool {
        !self.states[state].matches.is_empty()
    }

    fn nearest_match(&self, from: DfaStateId) -> Option<PatternId> {
        let mut seen = IdVec::filled(false, self.states.len());
        let mut pending = VecDeque::from([from]);
        while let Some(state) = pending.pop_front() {
            if let Some(&pattern) = self.states[state].matches.last() {
                return Some(pattern);
            }
            for &(_, next) in &self.states[state].edges {
                if !std::mem::replace(&mut seen[next], true) {
                    pending.push_back(next);
                }
            }
        }
        None
    }
}
