//! Compiles a grammar for one of the top-down algorithms.

use super::Refusal;
use crate::diagnostic::Diagnostic;
use crate::explain::{self, Effort, Subject};
use crate::ll::Nesting;
use crate::model::{Algorithm, Grammar};
use crate::tables::{Compiled, LlTables, Program, Tables, TopDown, flatten, ll_table, lr_table, too_large};

pub(super) fn compile(
    subject: Subject<'_>,
    effort: Effort,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Compiled, Refusal> {
    let Subject { grammar: written, patterns, options } = subject;
    let algorithm = options.algorithm;
    let built = ll_table(written, algorithm, options.as_written.is_some())?;
    warnings.extend(built.left_out());
    warnings.extend(explain::ignored_top_down(written, algorithm));
    if !built.suits(algorithm) {
        return Err(Refusal::Conflicts(explain::ll::explain(subject, &built, effort).into_errors(effort)));
    }
    let TopDown { grammar, table } = built;
    if let Some((site, what)) = patterns.dependence_on_parser().filter(|_| !table.conflicts.is_empty()) {
        let error =
            Diagnostic::error(site, format!("{what} cannot go with `backtracking` on a grammar that is not LL(1)"));
        return Err(Refusal::Faults(vec![
            error.note("while several parses are open, no action has run, and there is no one set of tokens that the parser can take"),
        ]));
    }
    let nesting = (algorithm == Algorithm::RecursiveDescent).then(|| Nesting::new(&table));
    let program = Program::new(&table, nesting.as_ref());
    if !program.fits(&table) {
        return Err(Refusal::Faults(vec![too_large(written)]));
    }
    warnings.extend(idle_parts(written));
    Ok(Compiled { grammar, tables: Tables::Ll(Box::new(LlTables { table, program, nesting })) })
}

/// Levels and `#[greedy]` mean the same under every algorithm, so the LR table tells what they leave idle.
fn idle_parts(written: &Grammar) -> Vec<Diagnostic> {
    if written.levels.is_empty() && written.productions.iter().all(|production| production.greedy.is_empty()) {
        return Vec::new();
    }
    let Ok(flat) = flatten(written) else { return Vec::new() };
    match lr_table(&flat, Algorithm::Lr1) {
        Ok((lr0, table)) if table.conflicts.is_empty() => explain::idle_parts(&lr0, &table),
        _ => Vec::new(),
    }
}
