use super::Writer;
use super::matrix::{Cell, Row};
use crate::id::IdVec;
use crate::ll::{Decision, Nesting, Step, Table, VariantId};
use crate::model::{Grammar, TerminalId};
use grammar_runtime::__private::{Control, NONE, Slot};
use std::collections::BTreeMap;

/// The branches of a table as one program.
pub struct Program {
    /// One thing to do at each place.
    slots: Vec<Slot>,
    /// For each variant, where each of its branches starts.
    pub places: IdVec<VariantId, Vec<u16>>,
    counts_nesting: bool,
}

const NOTHING: Slot = Slot { take: NONE, reduce: NONE, control: Control::GO, next: NONE };

impl Program {
    /// With `nesting`, the program counts it as recursive descent does.
    pub fn new(table: &Table, nesting: Option<&Nesting>) -> Self {
        let mut program = Self { slots: Vec::new(), places: IdVec::default(), counts_nesting: nesting.is_some() };
        program.control(Control::FAIL);
        program.control(Control::HALT);
        for entry in 0..table.plan.entries.len() {
            program.control(entry as u16);
            program.control(Control::ACCEPT);
        }
        for variant in table.variants.iter() {
            let mut places = Vec::new();
            for (branch, callees) in table.plan.nodes[variant.node].branches.iter().zip(&variant.callees) {
                places.push(program.slots.len() as u16);
                for (position, (&step, callee)) in branch.iter().zip(callees).enumerate() {
                    let callee = callee.map_or(NONE, |callee| callee.0 as u16);
                    match step {
                        Step::Take { terminal, .. } => program.add(Slot { take: terminal.0 as u16, ..NOTHING }),
                        Step::Reduce(production) => program.add(Slot { reduce: production.0 as u16, ..NOTHING }),
                        Step::Call { .. } if position + 1 == branch.len() => {
                            program.slots.push(Slot { control: callee, ..NOTHING })
                        }
                        Step::Call { .. }
                            if nesting
                                .is_some_and(|nesting| nesting.counts(table, variant.node, &branch[position..])) =>
                        {
                            [Control::NEST, callee, Control::UNNEST]
                                .into_iter()
                                .for_each(|control| program.control(control));
                        }
                        Step::Call { .. } => program.control(callee),
                    }
                }
                if branch.last().is_none_or(|last| last.callee().is_none()) {
                    program.control(Control::RETURN);
                }
            }
            program.places.push(places);
        }
        program
    }

    /// Whether every place has a number that fits a table's cell, with room for the lists of `conflicts`.
    pub fn fits(&self, table: &Table) -> bool {
        let lists: std::collections::BTreeSet<_> =
            table.conflicts.iter().map(|conflict| (conflict.variant, &conflict.branches)).collect();
        self.slots.len() + lists.iter().map(|(_, branches)| branches.len() + 1).sum::<usize>() < Control::FAIL as usize
    }

    /// Adds a slot that goes on at the next.
    fn add(&mut self, slot: Slot) {
        self.slots.push(Slot { next: (self.slots.len() + 1) as u16, ..slot });
    }

    fn control(&mut self, control: u16) {
        self.add(Slot { control, ..NOTHING });
    }

    /// The slots, each with as much of what follows folded in as it has room for.
    fn folded(&self) -> Vec<Slot> {
        let mut slots = self.slots.clone();
        for place in (1..slots.len()).rev() {
            let (slot, next) = (slots[place - 1], slots[place]);
            if slot.control == Control::GO && next.take == NONE && (slot.reduce == NONE || next.reduce == NONE) {
                slots[place - 1] = Slot { take: slot.take, reduce: slot.reduce.min(next.reduce), ..next };
            }
        }
        slots
    }
}

/// The program and the prediction table. If the table has conflicts, they are for backtracking.
pub fn ll(table: &Table, program: &Program, grammar: &Grammar) -> Vec<u8> {
    let mut slots = program.folded();
    let (mut lists, mut choices) = (BTreeMap::new(), BTreeMap::new());
    for conflict in &table.conflicts {
        let list = *lists.entry((conflict.variant, &conflict.branches)).or_insert_with(|| {
            let start = slots.len() as u16;
            let choose = |&branch: &usize| Slot {
                control: Control::CHOOSE,
                next: program.places[conflict.variant][branch],
                ..NOTHING
            };
            slots.extend(conflict.branches.iter().map(choose).chain([Slot { control: Control::FAIL, ..NOTHING }]));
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
