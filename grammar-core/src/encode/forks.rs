//! An LR table that has forks.

use super::Writer;
use super::cells::reducing_cells;
use super::lr::{Numbering, lr};
use crate::lr::{Action, Conflict, Table};
use crate::model::{Grammar, RuleKind};
use grammar_runtime::__private as rt;

/// The table that the runtime's `Forking` reads.
pub(super) fn forking(table: &Table, grammar: &Grammar) -> Vec<u8> {
    let numbering = Numbering::new(table, grammar);
    let cell = |fork: &Conflict| u32::from(numbering.entering[fork.state]) << 16 | fork.terminal.0;
    let code = |action| match action {
        Action::Shift(state) => numbering.entering[state],
        Action::Reduce(production) => numbering.codes.encode(rt::Action::Reduce(rt::Production(production.0 as u16))),
        Action::Accept => numbering.codes.encode(rt::Action::Accept),
        Action::Forbid => numbering.codes.encode(rt::Action::Error),
    };
    let codes = |fork: &Conflict| table.actions(fork.state, fork.terminal).into_iter().map(code).collect();

    let mut writer = Writer(lr(table, grammar));
    writer.longs(table.forks.iter().map(cell));
    writer.lists(table.forks.iter().map(codes).collect());
    writer.matrix(&reducing_cells(table, grammar, &numbering), grammar.terminals.len());
    alternatives(&mut writer, grammar);
    writer.0
}

/// What it takes to choose between two parses, or to say that nothing does.
fn alternatives(writer: &mut Writer, grammar: &Grammar) {
    let mut preferences: Vec<_> = grammar.productions.iter().map(|production| production.preference).collect();
    preferences.push(0);
    preferences.sort_unstable();
    preferences.dedup();
    let rank = |preference| preferences.partition_point(|&lower| lower < preference);
    writer.number(preferences.len());
    writer.number(rank(0));
    let mut records = Vec::new();
    let mut strings = Vec::new();
    // Only the alternatives that productions come from are numbered, so that the numbers fit a word.
    let mut numbers = vec![None; grammar.alternatives.len()];
    for production in grammar.productions.iter() {
        let number = *numbers[production.alternative.0 as usize].get_or_insert_with(|| {
            let alternative = &grammar.alternatives[production.alternative];
            let symbols = if alternative.text.is_empty() { "()" } else { &alternative.text };
            strings.push(format!("{} → {symbols}", alternative.rule));
            strings.len() as u16 - 1
        });
        let is_written = grammar.rules[production.rule].kind == RuleKind::Written;
        records.extend([number, is_written.into(), rank(production.preference) as u16]);
    }
    writer.words(records);
    writer.strings(&strings.iter().map(String::as_str).collect::<Vec<_>>());
}
