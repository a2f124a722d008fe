//! The branches of a top-down table, as the program that the predictive engine runs.

use crate::id::IdVec;
use crate::ll::{Nesting, Step, Table, VariantId};
use grammar_runtime::__private::{Control, NONE, Slot};

/// The branches of a table as one program.
pub struct Program {
    /// One thing to do at each place.
    slots: Vec<Slot>,
    /// For each variant, where each of its branches starts.
    pub places: IdVec<VariantId, Vec<u16>>,
    pub(crate) counts_nesting: bool,
}

impl Program {
    /// A slot that does nothing.
    pub(crate) const NOTHING: Slot = Slot { take: NONE, reduce: NONE, control: Control::GO, next: NONE };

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
                        Step::Take { terminal, .. } => program.add(Slot { take: terminal.0 as u16, ..Self::NOTHING }),
                        Step::Reduce(production) => program.add(Slot { reduce: production.0 as u16, ..Self::NOTHING }),
                        Step::Call { .. } if position + 1 == branch.len() => {
                            program.slots.push(Slot { control: callee, ..Self::NOTHING })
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
        self.add(Slot { control, ..Self::NOTHING });
    }

    /// The slots, each with as much of what follows folded in as it has room for.
    pub(crate) fn folded(&self) -> Vec<Slot> {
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
