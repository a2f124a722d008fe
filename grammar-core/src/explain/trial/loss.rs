//! Searches for input that one table takes and another rejects.
//!
//! Whether two grammars have the same language is undecidable, so the search goes as far as its budget.
//! Low stacks are tried first: a wrong choice mostly shows once the brackets after it are closed.

use super::machine::{Entry, Input, Machine, Outcome, Stack, run};
use crate::budget::{Budget, OutOfSteps};
use crate::model::{TerminalId, TerminalSet};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};
use std::rc::Rc;

/// One stack that the old table can have after some input, and all that the new one can.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    before: Stack,
    after: Rc<BTreeSet<Stack>>,
}

struct Place {
    pair: Pair,
    input: Input,
    /// How many tokens the search has added to the start that it was given.
    added: usize,
}

#[derive(Default)]
struct Frontier {
    places: Vec<Place>,
    seen: BTreeSet<Pair>,
    /// The cost of each place that is still to be visited, and its number.
    pending: BinaryHeap<Reverse<(usize, usize)>>,
}

impl Frontier {
    fn add(&mut self, place: Place) {
        if self.seen.insert(place.pair.clone()) {
            self.pending.push(Reverse((place.added + place.pair.before.len(), self.places.len())));
            self.places.push(place);
        }
    }
}

/// Input that goes on from one of `starts`, that `before` takes and `after` does not.
pub fn lost_input(before: Machine<'_>, after: Machine<'_>, starts: &[Input], budget: &Budget) -> Option<Input> {
    search(before, after, starts, budget).ok().flatten()
}

fn search(
    before: Machine<'_>,
    after: Machine<'_>,
    starts: &[Input],
    budget: &Budget,
) -> Result<Option<Input>, OutOfSteps> {
    let mut frontier = Frontier::default();
    for input in starts {
        if let (Outcome::Taken(old), Outcome::Taken(new)) = (run(before, input, budget)?, run(after, input, budget)?) {
            let new = Rc::new(new);
            for stack in old {
                frontier.add(Place {
                    pair: Pair { before: stack, after: new.clone() },
                    input: input.clone(),
                    added: 0,
                });
            }
        }
    }
    while let Some(Reverse((_, number))) = frontier.pending.pop() {
        let Place { pair, input, added } = &frontier.places[number];
        let (pair, input, added) = (pair.clone(), input.clone(), added + 1);
        for terminal in lookaheads(before, &pair.before).iter() {
            let ways = before.take(&pair.before, terminal, budget)?.ways;
            if ways.is_empty() {
                continue;
            }
            let mut longer = input.clone();
            longer.terminals.push(terminal);
            match after.advance(&pair.after, terminal, budget)? {
                Outcome::Rejected => return Ok(Some(longer)),
                Outcome::Taken(stacks) if terminal != TerminalId::END => {
                    let stacks = Rc::new(stacks);
                    for way in ways {
                        budget.spend(16 + stacks.len())?;
                        let pair = Pair { before: way.stack, after: stacks.clone() };
                        frontier.add(Place { pair, input: longer.clone(), added });
                    }
                }
                Outcome::Taken(_) | Outcome::Forbidden => {}
            }
        }
    }
    Ok(None)
}

/// The terminals that are worth trying on `stack`. No user can type `error`.
fn lookaheads(machine: Machine<'_>, stack: &Stack) -> TerminalSet {
    let grammar = machine.grammar();
    let mut terminals = grammar.empty_set();
    terminals.insert(TerminalId::END);
    if let (Machine::Lr(_, table) | Machine::ShallowLr(_, table), Some(&Entry::State(top))) = (machine, stack.last()) {
        terminals.extend(table.states[top].shifts.iter().map(|&(terminal, _)| terminal));
        for reduction in &table.states[top].reductions {
            terminals.add(&reduction.lookahead);
        }
    } else {
        terminals.extend(grammar.terminals.ids());
    }
    terminals.remove(TerminalId::ERROR);
    terminals
}
