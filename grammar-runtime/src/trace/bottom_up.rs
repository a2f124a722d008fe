//! Shift-reduce moves in a trace. The stack shows states and symbols, top last.

use super::table::{SHOWN, arrow};
use crate::engine::StackView;
use crate::tables::{Details, Step, Symbol, Symbols, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// The stack's column.
#[inline]
pub(super) fn stack(details: &Details, stack: StackView<'_>) -> String {
    let hidden = (stack.below.len() + 1).saturating_sub(SHOWN);
    let mut entries = Vec::new();
    if hidden > 0 {
        entries.push("...".into());
    }
    for &state in stack.below[hidden..].iter().chain([&stack.top]) {
        let number = details.state_number(state);
        entries.push(match details.accessing_symbol(state) {
            Some(symbol) => format!("{} {number}", details.name(symbol)),
            None => format!("{number}"),
        });
    }
    entries.join(" ")
}

/// The action's column.
#[inline]
pub(super) fn action(symbols: &Symbols, details: &Details, step: Step, lookahead: Terminal) -> Option<String> {
    match step {
        Step::Shift(state) => {
            Some(format!("s{} shift {}", details.state_number(state), details.name(Symbol::Terminal(lookahead))))
        }
        Step::Reduce(production) => {
            let number = details.alternative(production).map_or(String::new(), |number| format!("r{number} "));
            let left = details.name(Symbol::Rule(symbols.shape(production).rule()));
            let right = details.right_side(production).map(|symbol| details.name(symbol));
            Some(format!("{number}reduce {}", arrow(left, right)))
        }
        _ => None,
    }
}
