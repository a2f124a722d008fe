//! What is explained, and what comes of it.

use super::{Effort, Example, Fix};
use crate::diagnostic::{Diagnostic, counted};
use crate::model::{Grammar, Options, Patterns};

/// A grammar as its author wrote it. Advice is about this, not about what a table was built from.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// The grammar, before its EBNF was written out.
    pub grammar: &'a Grammar,
    /// Its lexer's patterns.
    pub patterns: &'a Patterns,
    /// How it is to be parsed.
    pub options: &'a Options,
}

/// The conflicts that have one cause.
pub struct Cause {
    /// The error to report.
    pub diagnostic: Diagnostic,
    /// How many conflicts it covers.
    pub count: usize,
    /// An input that shows it, if one was found.
    pub example: Option<Example>,
    /// The advice given, which has been tried and is safe to follow.
    pub fix: Option<Fix>,
}

/// The conflicts of a table.
#[derive(Default)]
pub struct Explanation {
    /// Their causes, in the order of the grammar.
    pub causes: Vec<Cause>,
    /// How many steps the examples and advice took.
    pub steps: usize,
}

impl Explanation {
    /// The errors of the causes that `effort` explains, and then a count of the rest. If it explains
    /// none, they are all short, and all are kept.
    pub fn into_errors(self, effort: Effort) -> Vec<Diagnostic> {
        let mut errors: Vec<_> = self.causes.into_iter().map(|cause| cause.diagnostic).collect();
        if let Some(next) = errors.get(effort.causes).filter(|_| effort.causes > 0) {
            let message =
                format!("and {} of conflicts, starting here", counted(errors.len() - effort.causes, "more cause"));
            let rest =
                Diagnostic::error(next.site, message).note(format!("one build explains {} at most", effort.causes));
            errors.splice(effort.causes.., [rest]);
        }
        errors
    }

    /// A note on the causes that `effort` gave no examples or advice, if it gave them to any.
    pub fn left_out(&self, effort: Effort) -> Option<Diagnostic> {
        let next = self.causes.get(effort.causes).filter(|_| effort.causes > 0)?;
        let message = format!(
            "examples and advice stop at the limit of {} causes, which leaves out {}, starting here",
            effort.causes,
            self.causes.len() - effort.causes
        );
        Some(Diagnostic::remark(next.diagnostic.site, message))
    }
}
