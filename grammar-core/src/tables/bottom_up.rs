//! The table of one of the LR algorithms.

use super::size::check_size;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::inline::{inline, is_choice};
use crate::lr::{self, Lr0};
use crate::model::{Algorithm, Grammar};

/// `grammar` with every option, group and `#[inline]` rule written out.
pub fn flatten(grammar: &Grammar) -> Result<Grammar, Box<Diagnostic>> {
    check_size(inline(grammar, |rule| is_choice(&grammar.rules[rule]))?)
}

/// The table of a flattened grammar, which may have conflicts.
pub fn lr_table(flat: &Grammar, algorithm: Algorithm) -> Result<(Lr0<'_>, lr::Table), Box<Diagnostic>> {
    lr_table_within(flat, algorithm, &Budget::new(lr::MAX_STEPS))
}

/// [`lr_table`], with its steps taken from `budget`.
pub fn lr_table_within<'g>(
    flat: &'g Grammar,
    algorithm: Algorithm,
    budget: &Budget,
) -> Result<(Lr0<'g>, lr::Table), Box<Diagnostic>> {
    let too_large = |error: lr::TooLarge| Box::new(error.diagnostic(flat, algorithm));
    let lr0 = Lr0::new(flat, budget).map_err(too_large)?;
    let table = lr::build(&lr0, algorithm, budget).map_err(too_large)?;
    Ok((lr0, table))
}
