//! Predictive moves in a trace. The stack shows the symbols still to be matched, top first.

use super::table::{SHOWN, arrow};
use crate::engine::StackView;
use crate::tables::{Details, Instruction, LlTables, Row, Slot, State, Step, Symbol, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// How many entries are looked at for a line. Many may hold nothing but reductions.
const ENTRIES: usize = 64;

/// The instructions from `start` to the end of its branch.
#[inline]
fn rest(tables: &LlTables, start: State) -> impl Iterator<Item = Instruction> {
    let addresses = core::iter::successors(Some(start), |&address| match tables.instruction(address) {
        Instruction::Take(_) | Instruction::Reduce(_) | Instruction::Nest | Instruction::Unnest => Some(address.next()),
        Instruction::Call { then, .. } => then,
        Instruction::Return | Instruction::Accept | Instruction::Choose(_) | Instruction::Fail => None,
    });
    addresses.map(|address| tables.instruction(address))
}

#[inline]
fn symbols(tables: &LlTables, details: &Details, start: State) -> impl Iterator<Item = &'static str> {
    rest(tables, start).filter_map(|instruction| match instruction {
        Instruction::Take(terminal) => Some(details.name(Symbol::Terminal(terminal))),
        Instruction::Call { row, .. } => Some(details.row_name(row)),
        Instruction::Accept => Some("$"),
        _ => None,
    })
}

/// The stack's column.
#[inline]
pub(super) fn stack(tables: &LlTables, details: &Details, stack: StackView<'_>) -> String {
    let entries = [&stack.top].into_iter().chain(stack.below.iter().rev()).take(ENTRIES);
    let mut words: Vec<_> = entries.flat_map(|&entry| symbols(tables, details, entry)).take(SHOWN).collect();
    if words.last() != Some(&"$") {
        words.push("...");
    }
    words.join(" ")
}

/// The action's column. Bookkeeping has none.
#[inline]
pub(super) fn action(tables: &LlTables, details: &Details, step: Step, lookahead: Terminal) -> Option<String> {
    match step {
        Step::Shift(_) => Some(format!("match {}", details.name(Symbol::Terminal(lookahead)))),
        Step::Expand { row, branch, .. } if branch != State(Slot::FAIL) => {
            let number = alternative(tables, details, row, branch).map_or(String::new(), |number| format!("{number} "));
            Some(format!("{number}expand {}", arrow(details.row_name(row), symbols(tables, details, branch))))
        }
        _ => None,
    }
}

/// The number of `branch`, if it is one of the user's alternatives as written.
#[inline]
fn alternative(tables: &LlTables, details: &Details, row: Row, branch: State) -> Option<usize> {
    let mut ending = rest(tables, branch).skip_while(|instruction| !matches!(instruction, Instruction::Reduce(_)));
    match (ending.next(), ending.next(), details.inherited(row).next()) {
        (Some(Instruction::Reduce(production)), Some(Instruction::Return), None) => details.alternative(production),
        _ => None,
    }
}
