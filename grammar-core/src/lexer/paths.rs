//! Short texts that lead to the states of a DFA.

use super::{Dfa, DfaStateId};
use crate::id::IdVec;

/// The shortest way into each state, by readable characters.
pub(super) struct Paths {
    /// The states, nearest first.
    pub order: Vec<DfaStateId>,
    came_from: IdVec<DfaStateId, Option<(DfaStateId, char)>>,
}

impl Paths {
    pub fn new(dfa: &Dfa) -> Self {
        let mut preference = IdVec::filled((0, '\0'), dfa.classes.count);
        for (rank, (class, c)) in dfa.classes.representatives().into_iter().enumerate() {
            preference[class] = (rank, c);
        }
        let order = dfa.starts.iter().chain(dfa.line_starts.iter().flatten()).copied().collect();
        let mut paths = Self { order, came_from: IdVec::filled(None, dfa.states.len()) };
        let mut done = 0;
        while let Some(&state) = paths.order.get(done) {
            let mut new: Vec<_> =
                dfa.states[state].edges.iter().filter(|(_, next)| paths.came_from[*next].is_none()).collect();
            new.sort_by_key(|(class, _)| preference[*class].0);
            for &(class, next) in new {
                if paths.came_from[next].is_none() {
                    paths.came_from[next] = Some((state, preference[class].1));
                    paths.order.push(next);
                }
            }
            done += 1;
        }
        paths
    }

    pub fn text(&self, state: DfaStateId) -> String {
        let steps = std::iter::successors(self.came_from[state], |&(earlier, _)| self.came_from[earlier]);
        steps.map(|(_, c)| c).collect::<Vec<_>>().into_iter().rev().collect()
    }
}
