use super::Writer;
use super::matrix::{Cell, Row};
use crate::ll::{Decision, Table, VariantId};
use crate::model::{Grammar, TerminalId};
use crate::tables::Program;
use grammar_runtime::__private::{Control, Slot};
use std::collections::BTreeMap;

/// The program and the prediction table. If the table has conflicts, they are for backtracking.
pub(super) fn ll(table: &Table, program: &Program, grammar: &Grammar) -> Vec<u8> {
    let mut slots = program.folded();
    let (mut lists, mut choices) = (BTreeMap::new(), BTreeMap::new());
    for conflict in &table.conflicts {
        let list = *lists.entry((conflict.variant, &conflict.branches)).or_insert_with(|| {
            let start = slots.len() as u16;
            let choose = |&branch: &usize| Slot {
                control: Control::CHOOSE,
                next: program.places[conflict.variant][branch],
                ..Program::NOTHING
            };
            slots.extend(
                conflict.branches.iter().map(choose).chain([Slot { control: Control::FAIL, ..Program::NOTHING }]),
            );
            start
        });
        choices.insert((conflict.variant, conflict.terminal), list);
    }
    let cell = |terminal: TerminalId, value| Cell { column: terminal.0 as u16, value };
    let row = |(id, decision): (VariantId, &Decision)| {
        // A search gains from failing early, so it has no defaults.
        let default = decision.default.filter(|_| table.conflicts.is_empty());
        let mut cells: BTreeMap<_, _> = decision.forbidden.iter().map(|terminal| (terminal, Slot::FAIL)).collect();
        for (branch, selector) in decision.selectors.iter().enumerate().filter(|&(branch, _)| Some(branch) != default) {
            cells.extend(
                selector
                    .iter()
                    .map(|terminal| (terminal, *choices.get(&(id, terminal)).unwrap_or(&program.places[id][branch]))),
            );
        }
        let fill = default.map_or(Slot::FAIL, |branch| program.places[id][branch]);
        Row { fill: Some(fill), cells: cells.into_iter().map(|(terminal, place)| cell(terminal, place)).collect() }
    };
    let mut writer = Writer::default();
    writer.number(program.counts_nesting.into());
    writer.words(slots.iter().flat_map(|slot| [slot.take, slot.reduce, slot.control, slot.next]));
    writer.matrix(&table.decisions.entries().map(row).collect::<Vec<_>>(), grammar.terminals.len());
    if !table.conflicts.is_empty() {
        let follows = |decision: &Decision| Row {
            fill: Some(0),
            cells: decision.follow.iter().map(|terminal| cell(terminal, 1)).collect(),
        };
        writer.matrix(&table.decisions.iter().map(follows).collect::<Vec<_>>(), grammar.terminals.len());
    }
    writer.0
}
