//! `grammar sets`, `table` and `rewrite`.

use super::Outcome;
use crate::grid::Grid;
use crate::read::{Reading, as_textbook};
use crate::tables::Built;
use crate::terminal::{Terminal, with_progress};
use crate::views::{self, ParseTable, Sets, names};
use crate::{Document, Status};
use grammar_core::model::Algorithm;
use grammar_core::tables::ll_table;

/// A table with more columns than this is printed as a list of cells.
const MOST_COLUMNS: usize = 60;

pub(super) fn sets(reading: &Reading, terminal: &mut Terminal) -> Outcome {
    let (grammar, Sets { rules, first, follow }) = (&reading.grammar, Sets::new(&reading.grammar));
    let mut rows = vec![["rule", "nullable", "FIRST", "FOLLOW"].map(String::from).to_vec()];
    for rule in rules {
        let [starts, follows] =
            [&first.sets[rule], &follow[rule]].map(|set| format!("{{ {} }}", names(grammar, set).join(" ")));
        rows.push(vec![
            grammar.rules[rule].name.clone(),
            if first.nullable[rule] { "yes" } else { "no" }.into(),
            starts,
            follows,
        ]);
    }
    terminal.print(Grid(rows));
    Ok(Status::Clean)
}

pub(super) fn table(document: &Document, reading: &Reading, terminal: &mut Terminal) -> Outcome {
    let flat = reading.flat()?;
    let built = reading.build(&flat, &reading.options)?;
    terminal.diagnostics(document, built.left_out().as_slice());
    let table = with_progress("laying the table out", || match &built {
        Built::Lr(_, table) => ParseTable::of_lr(&flat, table),
        Built::Ll(built) => ParseTable::of_ll(built),
    });
    let width = table.productions.len().to_string().len();
    (1..).zip(&table.productions).for_each(|(number, text)| terminal.line(format_args!("{number:width$}  {text}")));
    terminal.line("");
    if table.columns.len() <= MOST_COLUMNS {
        terminal.print(table.grid());
        return Ok(Status::Clean);
    }
    for row in &table.rows {
        terminal.print(format_args!("{} {}:", table.corner, row.name));
        for (&column, cell) in &row.cells {
            terminal.print(format_args!("  {} {cell}", table.columns[column]));
        }
        terminal.line("");
    }
    Ok(Status::Clean)
}

pub(super) fn rewrite(document: &Document, reading: &Reading, terminal: &mut Terminal) -> Outcome {
    let as_written = reading.options.as_written.is_some();
    let built = with_progress("rewriting the grammar", || ll_table(&reading.grammar, Algorithm::Ll1, as_written))?;
    let (grammar, order) = views::rewritten(&built);
    terminal.print(as_textbook(&grammar, &order));
    terminal.diagnostics(document, built.left_out().as_slice());
    if !built.is_ll1() {
        terminal.remark("even so it is not LL(1): `grammar check --algorithm ll1` says why");
    }
    Ok(Status::Clean)
}
