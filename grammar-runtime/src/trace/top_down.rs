//! Predictive moves in a trace. The stack shows the symbols still to be matched, top first.

use super::{SHOWN, Traced, arrow};
use crate::ll::{Backtracking, Control, LlTables, Slot};
use crate::machine::{Language, Step};
use crate::table::{Details, NONE, Production, Symbol, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// How many entries are looked at for a row. Many may hold nothing but reductions.
const ENTRIES: usize = 64;

/// The slots from `place` to the end of its branch.
fn rest(tables: &LlTables, place: u16) -> impl Iterator<Item = Slot> {
    let is_last = |slot: &Slot| {
        slot.take == NONE
            && slot.reduce == NONE
            && (slot.next == NONE || !matches!(slot.control, ..Control::FAIL | Control::NEST | Control::UNNEST))
    };
    let places = core::iter::successors(Some(place as usize), move |&place| {
        (!is_last(&tables.slot(place))).then_some(place + 1)
    });
    places.map(|place| tables.slot(place))
}

fn symbols(tables: &LlTables, details: &Details, place: u16) -> impl Iterator<Item = &'static str> {
    rest(tables, place).filter_map(|slot| match slot {
        Slot { take: NONE, reduce: NONE, control: Control::ACCEPT, .. } => Some("$"),
        Slot { take: NONE, reduce: NONE, control: node @ ..Control::FAIL, .. } => Some(details.node_name(node)),
        Slot { take: NONE, .. } => None,
        Slot { take, .. } => Some(details.name(Symbol::Terminal(Terminal(take)))),
    })
}

fn stack(tables: &LlTables, details: &Details, stack: &[u16]) -> String {
    let mut words: Vec<_> =
        stack.iter().rev().take(ENTRIES).flat_map(|&place| symbols(tables, details, place)).take(SHOWN).collect();
    words.extend((words.last() != Some(&"$")).then_some("..."));
    words.join(" ")
}

fn action(tables: &LlTables, details: &Details, step: Step, stack: &[u16], next: Terminal) -> Option<String> {
    let place = *stack.last()?;
    match step {
        Step::Shift => Some(format!("match {}", details.name(Symbol::Terminal(next)))),
        Step::Expand(node) if place != Slot::FAIL => {
            // A branch has a number if it is one of the user's alternatives as written.
            let reduced: Vec<_> = rest(tables, place).filter(|slot| slot.take == NONE && slot.reduce != NONE).collect();
            let number = match reduced[..] {
                [only] if only.control == Control::RETURN && details.place(node)[1] == 0 => {
                    details.alternative(Production(only.reduce))
                }
                _ => None,
            };
            let number = number.map_or(String::new(), |number| format!("{number} "));
            Some(format!("{number}expand {}", arrow(details.node_name(node), symbols(tables, details, place))))
        }
        _ => None,
    }
}

impl Traced for LlTables {
    fn stack(language: &Language<Self>, details: &Details, entries: &[u16]) -> String {
        stack(&language.machine, details, entries)
    }

    fn action(
        language: &Language<Self>,
        details: &Details,
        step: Step,
        stack: &[u16],
        next: Terminal,
    ) -> Option<String> {
        action(&language.machine, details, step, stack, next)
    }
}

impl Traced for Backtracking {
    fn stack(language: &Language<Self>, details: &Details, entries: &[u16]) -> String {
        stack(&language.machine.tables, details, entries)
    }

    fn action(
        language: &Language<Self>,
        details: &Details,
        step: Step,
        stack: &[u16],
        next: Terminal,
    ) -> Option<String> {
        action(&language.machine.tables, details, step, stack, next)
    }
}
