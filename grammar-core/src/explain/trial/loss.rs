//! Searches for input that one table takes and another rejects.
//!
//! Whether two grammars have the same language is undecidable, so the search goes as far as its budget.

use super::machine::{Entry, Input, Machine, Outcome, Stack, run};
use crate::budget::{Budget, OutOfSteps};
use crate::model::{TerminalId, TerminalSet};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// The stacks that the old table can have after some input, and those that the new one can.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    before: BTreeSet<Stack>,
    after: BTreeSet<Stack>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    /// Places are visited in order of this.
    cost: usize,
    /// How many tokens the search has added to the start that it was given.
    added: usize,
    input: Input,
    pair: Pair,
}

/// Which input is tried first.
#[derive(Clone, Copy)]
enum Order {
    Shortest,
    /// That which leaves low stacks. A wrong choice mostly shows once the brackets after it are closed.
    Lowest,
}

struct Frontier {
    order: Order,
    seen: BTreeSet<Pair>,
    pending: BinaryHeap<Reverse<Place>>,
}

impl Frontier {
    fn add(&mut self, pair: Pair, input: Input, added: usize) {
        if self.seen.insert(pair.clone()) {
            let cost = match self.order {
                Order::Shortest => input.terminals.len(),
                Order::Lowest => added + pair.before.iter().map(Vec::len).min().unwrap_or(0),
            };
            self.pending.push(Reverse(Place { cost, added, input, pair }));
        }
    }
}

/// Input that goes on from one of `starts`, that `before` takes and `after` does not.
pub fn lost_input(before: Machine<'_>, after: Machine<'_>, starts: &[Input], budget: &Budget) -> Option<Input> {
    let by = |order, budget: &Budget| search(before, after, starts, order, budget).ok().flatten();
    budget.lend(budget.left() / 2, |part| by(Order::Shortest, part)).or_else(|| by(Order::Lowest, budget))
}

fn search(
    before: Machine<'_>,
    after: Machine<'_>,
    starts: &[Input],
    order: Order,
    budget: &Budget,
) -> Result<Option<Input>, OutOfSteps> {
    let mut frontier = Frontier { order, seen: BTreeSet::new(), pending: BinaryHeap::new() };
    for input in starts {
        if let (Outcome::Taken(old), Outcome::Taken(new)) = (run(before, input, budget)?, run(after, input, budget)?) {
            frontier.add(Pair { before: old, after: new }, input.clone(), 0);
        }
    }
    while let Some(Reverse(Place { added, input, pair, .. })) = frontier.pending.pop() {
        for terminal in lookaheads(before, &pair.before).iter() {
            let Outcome::Taken(old) = before.advance(&pair.before, terminal, budget)? else { continue };
            let mut longer = input.clone();
            longer.terminals.push(terminal);
            match after.advance(&pair.after, terminal, budget)? {
                Outcome::Rejected => return Ok(Some(longer)),
                Outcome::Taken(new) if terminal != TerminalId::END => {
                    budget.spend(16 + 2 * (old.len() + new.len()))?;
                    frontier.add(Pair { before: old, after: new }, longer, added + 1);
                }
                Outcome::Taken(_) | Outcome::Forbidden => {}
            }
        }
    }
    Ok(None)
}

/// The terminals that are worth trying on `stacks`. No user can type `error`.
fn lookaheads(machine: Machine<'_>, stacks: &BTreeSet<Stack>) -> TerminalSet {
    let grammar = machine.grammar();
    let mut terminals = grammar.empty_set();
    terminals.insert(TerminalId::END);
    for stack in stacks {
        if let (Machine::Lr(_, table) | Machine::ShallowLr(_, table), Some(&Entry::State(top))) =
            (machine, stack.last())
        {
            terminals.extend(table.states[top].shifts.iter().map(|&(terminal, _)| terminal));
            for reduction in &table.states[top].reductions {
                terminals.add(&reduction.lookahead);
            }
        } else {
            terminals.extend(grammar.terminals.ids());
        }
    }
    terminals.remove(TerminalId::ERROR);
    terminals
}
