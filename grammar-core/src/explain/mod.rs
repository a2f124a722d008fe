//! Turns conflicts into errors in the user's own terms, with examples and advice.
//!
//! Every search here has a budget counted in steps, so the messages are the same on every machine.

pub mod ll;
pub mod lr;

mod derivation;
mod fix;
mod operators;
mod warnings;

pub use derivation::Derivation;
pub use fix::Fix;
pub use warnings::{endless, idle_parts, lost_input};

use crate::diagnostic::{Diagnostic, counted, listed};
use crate::model::{AlternativeId, Grammar, TerminalId};

/// How much work explaining may take.
#[derive(Clone, Copy)]
pub struct Effort {
    /// How many causes get examples and advice.
    pub causes: usize,
    /// The steps that the search for one cause's example may take.
    pub steps_per_cause: usize,
    /// How many productions may be compiled again, in all, to try advice out.
    pub trial_productions: usize,
}

impl Effort {
    /// For the macro, which runs unoptimised on every edit.
    pub const MACRO: Self = Self { causes: 10, steps_per_cause: 25_000, trial_productions: 2000 };
    /// For the command.
    pub const COMMAND: Self = Self { causes: 100, steps_per_cause: 600_000, trial_productions: 40_000 };
    /// No examples, and no advice.
    pub const NONE: Self = Self { causes: 0, steps_per_cause: 0, trial_productions: 0 };
}

/// The conflicts that have one cause.
pub struct Cause {
    /// The error to report.
    pub diagnostic: Diagnostic,
    /// How many conflicts it covers.
    pub count: usize,
    /// An input that shows it, if one was found.
    pub example: Option<Example>,
    /// The advice given, which has been tried and removes it.
    pub fix: Option<Fix>,
}

/// Two derivations from an entry rule that part at a conflict.
pub struct Example {
    /// Whether they derive the same symbols, which proves the grammar ambiguous.
    pub unifying: bool,
    /// The one that reduces, and the one that shifts or reduces something else.
    pub derivations: [Derivation; 2],
}

/// The first of `errors`, as many as `effort` explains, and then a count of the rest. If it explains
/// none, they are all short, and all are kept.
pub fn capped(errors: impl IntoIterator<Item = Diagnostic>, effort: Effort) -> Vec<Diagnostic> {
    let mut errors: Vec<_> = errors.into_iter().collect();
    if let Some(next) = errors.get(effort.causes).filter(|_| effort.causes > 0) {
        let message =
            format!("and {} of conflicts, starting here", counted(errors.len() - effort.causes, "more cause"));
        let rest = Diagnostic::error(next.site, message).note(format!("one build explains {} at most", effort.causes));
        errors.splice(effort.causes.., [rest]);
    }
    errors
}

/// `rule: symbols`, in backquotes.
fn quote(grammar: &Grammar, alternative: AlternativeId) -> String {
    let alternative = &grammar.alternatives[alternative];
    format!("`{}: {}`", alternative.rule, alternative.text)
}

/// `"+", "-" or NUM`.
fn name_any(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> String {
    listed(terminals.into_iter().map(|terminal| &grammar.terminals[terminal].name), "or")
}

/// The text of some tokens, on one line and cut short if it is very long.
fn typed(grammar: &Grammar, terminals: impl Iterator<Item = TerminalId>) -> String {
    const MOST: usize = 200;
    let terminals: Vec<_> = terminals.take(MOST + 1).collect();
    let text = grammar.text(terminals.iter().copied().take(MOST));
    let escaped: String =
        text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() }).collect();
    if terminals.len() > MOST { escaped + " ..." } else { escaped }
}

/// Points at each of `alternatives`, up to a point.
fn point_at(mut error: Diagnostic, grammar: &Grammar, alternatives: &[AlternativeId], choice: &str) -> Diagnostic {
    const MOST: usize = 12;
    for (index, &alternative) in alternatives.iter().enumerate().take(MOST) {
        let mut message = format!("{choice} {}", quote(grammar, alternative));
        if index + 1 == MOST && alternatives.len() > MOST {
            message += &format!(", and {} more", alternatives.len() - MOST);
        }
        error = error.label(grammar.alternatives[alternative].site, message);
    }
    error
}
