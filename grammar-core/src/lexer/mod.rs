//! From patterns to a minimal DFA.
//!
//! The DFA reads classes of characters, not bytes, so `\p{XID_Continue}` costs one transition and
//! not hundreds of states. That is what keeps it quick to build at opt-level 0.

mod classes;
mod minimise;
mod nfa;
mod regex;
mod shape;
mod subset;
mod template;
mod winners;

pub use classes::{ClassId, Classes};
pub(crate) use regex::{check_filled, literal_as_regex};
pub use shape::Body;
pub(crate) use template::Template;

use crate::diagnostic::Diagnostic;
use crate::id::{IdVec, ids};
use crate::model::{Grammar, ModeId, PatternId, Patterns};

ids! {
    /// A state of a [`Dfa`].
    pub struct DfaStateId;
}

/// A deterministic automaton for all the patterns of a grammar.
pub struct Dfa {
    /// Its alphabet.
    pub classes: Classes,
    /// Its states.
    pub states: IdVec<DfaStateId, DfaState>,
    /// The first state of each mode.
    pub starts: IdVec<ModeId, DfaStateId>,
    /// For each pattern that can win, a short text that it wins on.
    pub samples: IdVec<PatternId, Option<String>>,
}

/// A state of a [`Dfa`]. Some token can be finished from it, unless its mode has none.
#[derive(Clone)]
pub struct DfaState {
    /// Its transitions, in order of class.
    pub edges: Vec<(ClassId, DfaStateId)>,
    /// The patterns that can win here, best first. All but the last are contextual.
    pub matches: Vec<PatternId>,
}

impl DfaState {
    /// The state after a character of `class`.
    pub fn next(&self, class: ClassId) -> Option<DfaStateId> {
        self.edges.binary_search_by_key(&class, |&(class, _)| class).ok().map(|index| self.edges[index].1)
    }
}

/// Builds the DFA, unless the patterns have errors. Each terminal of `grammar` is given a sample.
pub fn build(patterns: &Patterns, grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Dfa> {
    let mut sets = classes::CharSets::default();
    let mut expressions = IdVec::default();
    for pattern in patterns.list.iter() {
        match regex::parse(pattern, patterns.ignore_case, &mut sets) {
            Ok(expression) => drop(expressions.push(expression)),
            Err(error) => diagnostics.push(*error),
        }
    }
    if expressions.len() < patterns.list.len() {
        return None;
    }
    let (classes, members) = sets.partition();
    let built = nfa::Nfa::new(patterns, &expressions).and_then(|nfa| subset::determinise(&nfa, classes, &members));
    let mut dfa = built.map_err(|culprit| diagnostics.push(subset::too_large(&patterns.list[culprit]))).ok()?;
    let verdicts = winners::choose(&mut dfa, patterns, grammar);
    for (pattern, terminal) in patterns.list.iter().filter_map(|pattern| Some((pattern, pattern.terminal?))) {
        let after_space = dfa.states[dfa.starts[pattern.mode]].next(dfa.classes.of(' '));
        let winner = after_space.and_then(|state| dfa.states[state].matches.first());
        grammar.terminals[terminal].spaced &= winner.is_some_and(|&winner| patterns.list[winner].terminal.is_none());
    }
    for guard in &patterns.guards {
        grammar.terminals[guard.terminal].spaced = grammar.terminals[guard.base].spaced;
    }
    let tied = verdicts.iter().any(Diagnostic::is_error);
    diagnostics.extend(verdicts);
    (!tied).then(|| minimise::minimise(dfa))
}
