//! Warns where a rule needs a token that the lexer's mode does not have, or that `layout` does not yield there.
//!
//! The analysis allows for more than any lexer can do, so what it rules out is impossible.

mod flow;
mod layout_order;
mod message;
mod moves;
mod stack;

pub use layout_order::misordered_tokens;

use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::lexer::Dfa;
use crate::model::{Grammar, Patterns};
use message::Reporter;
use moves::Moves;

/// Past this many steps nothing is known, and so nothing is said.
const MAX_STEPS: usize = 200_000;

/// A warning for each place in the rules that the lexer's modes let no parse get past.
pub fn misplaced_tokens(dfa: &Dfa, patterns: &Patterns, grammar: &Grammar) -> Vec<Diagnostic> {
    if patterns.modes.len() == 1 {
        return Vec::new();
    }
    let moves = Moves::new(grammar, patterns);
    let dead_ends = flow::dead_ends(grammar, patterns, &moves, &Budget::new(MAX_STEPS)).unwrap_or_default();
    if dead_ends.is_empty() {
        return Vec::new();
    }
    let reporter = Reporter::new(dfa, patterns, grammar, moves, Budget::new(MAX_STEPS));
    let mut warnings: Vec<_> = dead_ends.iter().filter_map(|dead_end| reporter.warning(dead_end)).collect();
    warnings.sort_by_key(|warning| warning.site);
    warnings.dedup();
    warnings
}
