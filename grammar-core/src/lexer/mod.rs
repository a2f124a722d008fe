//! From patterns to a minimal DFA.
//!
//! The DFA reads classes of characters, not bytes, so `\p{XID_Continue}` costs one transition and
//! not hundreds of states. That is what keeps it quick to build at opt-level 0.

mod classes;
mod conditions;
mod minimise;
mod nfa;
mod paths;
mod regex;
mod shape;
mod subset;
mod swallowed;
mod template;
mod winners;

pub use classes::{ClassId, Classes};
pub use conditions::ConditionLexer;
pub use regex::is_fixed_text;
pub(crate) use regex::{check_filled, literal_as_regex};
pub use shape::Body;
pub(crate) use swallowed::swallowed_tokens;
pub(crate) use template::Template;
pub(crate) use winners::describe;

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
    /// The same at the start of a line, for each mode that has a `#[line_start]` pattern.
    pub line_starts: IdVec<ModeId, Option<DfaStateId>>,
    /// What decides the patterns' conditions, if they have any.
    pub conditions: Option<Box<ConditionLexer>>,
    /// For each pattern that can win, a short text that it wins on.
    pub samples: IdVec<PatternId, Option<String>>,
}

/// A state of a [`Dfa`]. Some token can be finished from it, unless its mode has none.
#[derive(Clone)]
pub struct DfaState {
    /// Its transitions, in order of class.
    pub edges: Vec<(ClassId, DfaStateId)>,
    /// The patterns that can win here, best first. All but the last may give way to the next.
    pub matches: Vec<PatternId>,
}

impl DfaState {
    /// The state after a character of `class`.
    pub fn next(&self, class: ClassId) -> Option<DfaStateId> {
        self.edges.binary_search_by_key(&class, |&(class, _)| class).ok().map(|index| self.edges[index].1)
    }
}

impl Dfa {
    /// The state that `text` leads to from `state`.
    pub fn walk(&self, mut state: DfaStateId, text: &str) -> Option<DfaStateId> {
        for c in text.chars() {
            state = self.states[state].next(self.classes.of(c))?;
        }
        Some(state)
    }

    /// The state in which a token of `mode` starts.
    pub fn start(&self, mode: ModeId, starts_line: bool) -> DfaStateId {
        self.line_starts[mode].filter(|_| starts_line).unwrap_or(self.starts[mode])
    }
}

/// Builds the DFA, unless the patterns have errors. Each terminal of `grammar` is given a sample.
pub fn build(patterns: &Patterns, grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Dfa> {
    let dfa = determinise(patterns, regex::Use::Token, diagnostics);
    let conditions = (!patterns.conditions.is_empty()).then(|| condition_lexer(patterns, diagnostics));
    let mut dfa = dfa?;
    if let Some(conditions) = conditions {
        dfa.conditions = Some(Box::new(conditions?));
    }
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

/// A DFA whose states list every pattern that matches there.
fn determinise(patterns: &Patterns, purpose: regex::Use, diagnostics: &mut Vec<Diagnostic>) -> Option<Dfa> {
    let mut sets = classes::CharSets::new(patterns.alphabet);
    let mut expressions = IdVec::default();
    for pattern in patterns.list.iter() {
        match regex::parse(pattern, purpose, patterns.ignore_case, &mut sets) {
            Ok(expression) => drop(expressions.push(expression)),
            // A pattern that is in several modes has the same mistake in each.
            Err(error) if diagnostics.contains(&error) => {}
            Err(error) => diagnostics.push(*error),
        }
    }
    if expressions.len() < patterns.list.len() {
        return None;
    }
    let (classes, members) = sets.partition();
    let built = nfa::Nfa::new(patterns, &expressions).and_then(|nfa| subset::determinise(&nfa, classes, &members));
    built.map_err(|culprit| diagnostics.push(subset::too_large(&patterns.list[culprit]))).ok()
}

fn condition_lexer(patterns: &Patterns, diagnostics: &mut Vec<Diagnostic>) -> Option<ConditionLexer> {
    let patterns = ConditionLexer::patterns(patterns);
    let mut dfa = determinise(&patterns, regex::Use::Condition, diagnostics)?;
    for state in dfa.states.iter_mut().filter(|state| !state.matches.is_empty()) {
        state.edges.clear();
    }
    Some(ConditionLexer { dfa: minimise::minimise(dfa), patterns })
}
