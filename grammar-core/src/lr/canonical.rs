//! Canonical LR(1) (Knuth, 1965): a state is a core with a lookahead for each kernel item.

use super::flow::Flows;
use super::{Automaton, CoreId, Item, Lr0, State, StateId, TooLarge};
use crate::budget::Budget;
use crate::id::{Id, IdVec};
use crate::intern::Interner;
use crate::model::{TerminalId, TerminalSet};

/// Distinct sets are few, so each is numbered, and a state is its core and a list of such numbers.
#[derive(Default)]
struct Sets {
    numbers: Interner,
    sets: Vec<TerminalSet>,
}

impl Sets {
    fn number(&mut self, set: TerminalSet) -> u32 {
        let mut key = Vec::new();
        set.write_key(&mut key);
        let number = self.numbers.intern(&key);
        if number == self.sets.len() {
            self.sets.push(set);
        }
        number as u32
    }
}

pub(super) fn build(lr0: &Lr0<'_>, budget: &Budget) -> Result<Automaton, TooLarge> {
    let (grammar, flows) = (lr0.grammar, Flows::new(lr0));
    let (mut sets, mut keys) = (Sets::default(), Interner::default());
    let mut at_end = grammar.empty_set();
    at_end.insert(TerminalId::END);
    let at_end = sets.number(at_end);
    for entry in 0..grammar.entries.len() {
        keys.intern(&[entry as u32, at_end]);
    }
    let (mut automaton, mut transitions, mut key) = (Automaton::default(), 0, Vec::new());
    while automaton.states.len() < keys.len() {
        let current = keys.get(automaton.states.len());
        let core = CoreId(current[0]);
        let lookaheads: Vec<_> = current[1..].iter().map(|&number| sets.sets[number as usize].clone()).collect();
        let mut state = State::new(lr0, core);
        for reduction in &mut state.reductions {
            let len = grammar.productions[reduction.production].symbols.len();
            let item = Item(lr0.items.first(reduction.production).0 + len as u32);
            reduction.lookahead = flows.lookahead(core, item, &lookaheads);
        }
        // The items that the closure adds for one rule all have one lookahead.
        let mut by_rule = IdVec::filled(None, grammar.rules.len());
        // Cores are numbered in the textbook's order, so this keeps to it where it can.
        let mut targets: Vec<_> = state.targets_mut().collect();
        targets.sort_by_key(|target| target.0);
        transitions += targets.len();
        for target in targets {
            key.clear();
            key.push(target.0);
            for item in lr0.cores[CoreId(target.0)].kernel.iter().map(|item| item.back(1)) {
                let mut number = || sets.number(flows.lookahead(core, item, &lookaheads));
                key.push(match lr0.items.rule(grammar, item) {
                    Some(rule) if lr0.items.dot(item) == 0 => *by_rule[rule].get_or_insert_with(number),
                    _ => number(),
                });
            }
            budget.spend(2 * key.len())?;
            *target = StateId::new(keys.intern(&key));
        }
        TooLarge::check(keys.len(), transitions)?;
        automaton.states.push(state);
    }
    Ok(automaton)
}
