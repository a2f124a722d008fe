//! Compiles a grammar for one of the LR algorithms.

use super::Errors;
use crate::diagnostic::Diagnostic;
use crate::explain::{self, Effort};
use crate::model::{Grammar, Options};
use crate::tables::{Compiled, Tables, flatten, lr_table};

pub(super) fn compile(
    written: &Grammar,
    options: &Options,
    effort: Effort,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Compiled, Errors> {
    let grammar = flatten(written).map_err(|error| vec![*error])?;
    let (lr0, table) = lr_table(&grammar, options.algorithm).map_err(|error| vec![*error])?;
    let mut errors = explain::lr::miscounts(&table, options);
    if !explain::lr::is_as_expected(&table, options) {
        let explained = explain::lr::explain(written, &lr0, &table, options.algorithm, effort);
        errors.extend(explain::capped(explained.into_iter().map(|cause| cause.diagnostic), effort));
        return Err(errors);
    }
    warnings.extend(explain::idle_parts(&lr0, &table));
    warnings.extend(explain::lost_input(&lr0, &table, options.algorithm));
    Ok(Compiled { grammar, tables: Tables::Lr(table) })
}
