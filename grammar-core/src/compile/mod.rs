//! From a lowered grammar to its parse tables, with all that is to be said about it on the way.

mod bottom_up;
mod top_down;

use crate::analysis;
use crate::diagnostic::Diagnostic;
use crate::explain::Effort;
use crate::model::{Algorithm, Grammar, Options, Patterns};
use crate::tables::Compiled;

/// One error or more.
type Errors = Vec<Diagnostic>;

/// Checks `grammar` and builds its tables, unless it has errors.
pub fn compile(
    grammar: &Grammar,
    patterns: &Patterns,
    options: &Options,
    effort: Effort,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Compiled> {
    let mut errors = misplaced_options(options);
    errors.extend(analysis::check(grammar));
    let built = match options.algorithm.is_top_down() {
        _ if !errors.is_empty() => Err(errors),
        true => top_down::compile(grammar, patterns, options, effort, diagnostics),
        false => bottom_up::compile(grammar, options, effort, diagnostics),
    };
    built.map_err(|errors| diagnostics.extend(errors)).ok()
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
