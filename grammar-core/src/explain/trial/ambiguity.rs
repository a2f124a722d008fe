//! Searches for input that a table can take in two ways, shortest first.

use super::machine::Machine;
use crate::budget::{Budget, OutOfSteps};
use crate::model::TerminalId;
use std::collections::{BTreeSet, VecDeque};

/// Whether two ways to take some input lead to one stack, so that whatever follows has two parses.
pub fn is_ambiguous(machine: Machine<'_>, budget: &Budget) -> Result<bool, OutOfSteps> {
    let grammar = machine.grammar();
    let mut pending: VecDeque<_> =
        (0..grammar.entries.len()).map(|entry| BTreeSet::from([machine.start(entry)])).collect();
    let mut seen = BTreeSet::new();
    while let Some(stacks) = pending.pop_front() {
        for terminal in grammar.terminals.ids().filter(|&terminal| terminal != TerminalId::ERROR) {
            let mut next = BTreeSet::new();
            for stack in &stacks {
                for way in machine.take(stack, terminal, budget)?.ways {
                    if !next.insert(way.stack) {
                        return Ok(true);
                    }
                }
            }
            if terminal != TerminalId::END && seen.insert(next.clone()) {
                pending.push_back(next);
            }
        }
    }
    Ok(false)
}
