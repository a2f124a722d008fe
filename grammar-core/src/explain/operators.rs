//! Guesses levels for operators from their spelling, so that the advice is usually the one wanted.

use crate::model::{Associativity, Grammar, TerminalId};

/// Loosest first. Operators that are not here go after the comparisons.
const CUSTOMARY: [(Associativity, &[&str]); 13] = [
    (Associativity::Left, &[",", ";"]),
    (Associativity::Right, &["=", ":=", "+=", "-=", "*=", "/=", "->", "=>"]),
    (Associativity::Right, &["?", ":"]),
    (Associativity::Left, &["||", "or"]),
    (Associativity::Left, &["&&", "and"]),
    (Associativity::Left, &["==", "!=", "~=", "<>", "<", "<=", ">", ">="]),
    (Associativity::Left, &[]),
    (Associativity::Left, &["<<", ">>"]),
    (Associativity::Left, &["+", "-"]),
    (Associativity::Left, &["*", "/", "//", "%"]),
    (Associativity::Right, &["!", "~", "not"]),
    (Associativity::Right, &["^", "**"]),
    (Associativity::Left, &[".", "(", "["]),
];
const UNKNOWN: usize = 6;

/// A line of precedence.
#[derive(Clone, Debug)]
pub struct Line {
    /// Its first word.
    pub associativity: Associativity,
    /// Its tokens.
    pub terminals: Vec<TerminalId>,
}

/// Lines for those of `operators` that have no level.
pub(super) fn guess(grammar: &Grammar, operators: impl IntoIterator<Item = TerminalId>) -> Vec<Line> {
    let mut lines = CUSTOMARY.map(|(associativity, _)| Line { associativity, terminals: Vec::new() });
    for id in operators.into_iter().filter(|&id| grammar.terminals[id].level.is_none()) {
        let spelling = grammar.terminals[id].sample.as_deref().unwrap_or_default();
        let line = &mut lines[CUSTOMARY.iter().position(|(_, known)| known.contains(&spelling)).unwrap_or(UNKNOWN)];
        if !line.terminals.contains(&id) {
            line.terminals.push(id);
        }
    }
    lines.into_iter().filter(|line| !line.terminals.is_empty()).collect()
}
