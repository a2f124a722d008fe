//! Compiles a grammar for one of the LR algorithms.

use super::Refusal;
use crate::diagnostic::Diagnostic;
use crate::explain::{self, Effort, Subject};
use crate::tables::{Compiled, Tables, flatten, lr_table};

pub(super) fn compile(
    subject: Subject<'_>,
    effort: Effort,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Compiled, Refusal> {
    let options = subject.options;
    let grammar = flatten(subject.grammar)?;
    let (lr0, table) = lr_table(&grammar, options.algorithm)?;
    let mut errors = explain::lr::miscounts(&table, options);
    if !explain::lr::is_as_expected(&table, options) {
        errors.extend(explain::lr::explain(subject, &lr0, &table, effort).into_errors(effort));
        return Err(Refusal::Conflicts(errors));
    }
    if let Some(error) = explain::guard_beside_fork(&grammar, subject.patterns, &table) {
        return Err(Refusal::Faults(vec![error]));
    }
    warnings.extend(explain::idle_forks(&lr0, &table));
    warnings.extend(explain::idle_parts(&lr0, &table));
    warnings.extend(explain::lost_input(&lr0, &table, options.algorithm));
    Ok(Compiled { grammar, tables: Tables::Lr(table) })
}
