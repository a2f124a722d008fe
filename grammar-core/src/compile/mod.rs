//! From a lowered grammar to its parse tables, with all that is to be said about it on the way.

mod bottom_up;
mod top_down;

use crate::analysis;
use crate::diagnostic::Diagnostic;
use crate::explain::{Effort, Subject};
use crate::model::{Algorithm, Options};
use crate::tables::Compiled;

/// Why a grammar has no tables. Each holds one error or more.
pub enum Refusal {
    /// It has conflicts that its algorithm cannot run with.
    Conflicts(Vec<Diagnostic>),
    /// Something else is wrong with it, or it is past a limit.
    Faults(Vec<Diagnostic>),
}

impl From<Box<Diagnostic>> for Refusal {
    fn from(error: Box<Diagnostic>) -> Self {
        Self::Faults(vec![*error])
    }
}

impl Refusal {
    /// The errors to report.
    pub fn into_errors(self) -> Vec<Diagnostic> {
        match self {
            Self::Conflicts(errors) | Self::Faults(errors) => errors,
        }
    }
}

/// Checks a grammar and builds its tables, unless it has errors.
pub fn compile(subject: Subject<'_>, effort: Effort, warnings: &mut Vec<Diagnostic>) -> Result<Compiled, Refusal> {
    let mut errors = misplaced_options(subject.options);
    errors.extend(analysis::check(subject.grammar));
    if !errors.is_empty() {
        Err(Refusal::Faults(errors))
    } else if subject.options.algorithm.is_top_down() {
        top_down::compile(subject, effort, warnings)
    } else {
        bottom_up::compile(subject, effort, warnings)
    }
}

/// An error for each word of `#[parser(..)]` that does not go with its algorithm.
pub fn misplaced_options(options: &Options) -> Vec<Diagnostic> {
    let word = options.algorithm.word();
    if !options.algorithm.is_top_down() {
        let message = format!("`as_written` is for the top-down algorithms: `{word}` never rewrites a grammar");
        return options.as_written.map(|site| Diagnostic::error(site, message)).into_iter().collect();
    }
    let error = |site| {
        Diagnostic::error(site, format!("`expect` and `expect_rr` count LR conflicts, so they cannot go with `{word}`"))
            .help(format!("settle the conflicts with precedence or `#[greedy]`, or use `{}`", Algorithm::Lr1.word()))
    };
    options.shift_reduce.or(options.reduce_reduce).map(|expectation| error(expectation.site)).into_iter().collect()
}
