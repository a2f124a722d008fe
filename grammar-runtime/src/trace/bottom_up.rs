//! Shift-reduce moves in a trace. The stack shows states and symbols, top last.

use super::{SHOWN, Traced, arrow};
use crate::lr::LrTables;
use crate::machine::{Language, Step};
use crate::table::{Details, NONE, Rule, Symbol, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

impl Traced for LrTables {
    fn stack(_: &Language<Self>, details: &Details, stack: &[u16]) -> String {
        let entry = |&code: &u16| match details.place(code) {
            [NONE, state] => format!("{state}"),
            [symbol, state] => format!("{} {state}", details.name(details.symbol(symbol))),
        };
        let hidden = stack.len().saturating_sub(SHOWN);
        let entries: Vec<_> =
            (hidden > 0).then(|| "...".into()).into_iter().chain(stack[hidden..].iter().map(entry)).collect();
        entries.join(" ")
    }

    fn action(
        language: &Language<Self>,
        details: &Details,
        step: Step,
        stack: &[u16],
        next: Terminal,
    ) -> Option<String> {
        match step {
            Step::Shift => {
                Some(format!("s{} shift {}", details.place(*stack.last()?)[1], details.name(Symbol::Terminal(next))))
            }
            Step::Reduce(production) => {
                let number = details.alternative(production).map_or(String::new(), |number| format!("r{number} "));
                let left = details.name(Symbol::Rule(Rule(language.symbols.shape(production).rule as u16)));
                Some(format!(
                    "{number}reduce {}",
                    arrow(left, details.right_side(production).map(|symbol| details.name(symbol)))
                ))
            }
            _ => None,
        }
    }
}
