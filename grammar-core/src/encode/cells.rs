//! Which cells the textbook's table fills, where the real one has a default.

use super::lr::Numbering;
use super::matrix::{Cell, Row};
use crate::lr::Table;
use crate::model::{Grammar, TerminalSet};
use grammar_runtime::__private as rt;

pub(super) fn cells(set: &TerminalSet, value: rt::Cell) -> impl Iterator<Item = Cell> {
    set.iter().map(move |terminal| Cell { column: terminal.0 as u16, value: value as u16 })
}

/// A row for each code of a state, filled where the state reduces.
pub(super) fn reducing_cells(table: &Table, grammar: &Grammar, numbering: &Numbering) -> Vec<Row> {
    let mut every = grammar.empty_set();
    every.extend(grammar.terminals.ids());
    let mut reduced = vec![grammar.empty_set(); numbering.len()];
    for (id, state) in table.states.entries() {
        for reduction in &state.reductions {
            reduced[numbering.entering[id] as usize].add(&reduction.lookahead);
        }
    }
    reduced.iter().map(|filled| filled_row(filled, &every)).collect()
}

/// Many states have one set of filled cells, and most of a large table's are reductions. So a row is
/// stored as its blank cells if those are fewer.
fn filled_row(filled: &TerminalSet, every: &TerminalSet) -> Row {
    let mut blank = every.clone();
    blank.subtract(filled);
    if blank.len() < filled.len() {
        return Row { fill: Some(rt::Cell::Filled as u16), cells: cells(&blank, rt::Cell::Blank).collect() };
    }
    Row { fill: Some(rt::Cell::Blank as u16), cells: cells(filled, rt::Cell::Filled).collect() }
}
