//! Compiles a grammar for one of the LR algorithms.

use super::{Compiled, Errors, Tables, check_size};
use crate::diagnostic::Diagnostic;
use crate::explain::{self, Effort};
use crate::inline::{inline, is_choice};
use crate::lr::{self, Lr0};
use crate::model::{Algorithm, Grammar, Options};

/// `grammar` with every option, group and `#[inline]` rule written out.
pub fn flatten(grammar: &Grammar) -> Result<Grammar, Box<Diagnostic>> {
    check_size(inline(grammar, |rule| is_choice(&grammar.rules[rule]))?)
}

/// The table of a flattened grammar, which may have conflicts.
pub fn lr_table(flat: &Grammar, algorithm: Algorithm) -> Result<(Lr0<'_>, lr::Table), Box<Diagnostic>> {
    let too_large = |error: lr::TooLarge| Box::new(error.diagnostic(flat, algorithm));
    let lr0 = Lr0::new(flat).map_err(too_large)?;
    let table = lr::build(&lr0, algorithm).map_err(too_large)?;
    Ok((lr0, table))
}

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
