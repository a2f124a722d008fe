//! Matches the children of a node against a form, to find which fields each is in.
//!
//! It backtracks, and visits each pair of a step and a child at most once. Unless the grammar is ambiguous there is just
//! one match. If there are more, earlier repetitions take all that they can, as under `#[greedy]`.

use crate::tables::{FieldSet, Form, FormStep, Schema, Symbol, Terminal};
use alloc::vec;
use alloc::vec::Vec;

/// What recovery may have done to the children.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Damage {
    Nothing,
    /// There may be `Error` nodes between them.
    Errors,
    /// Some may be absent as well, since no `Missing` node stands for a group or a repetition.
    Gaps,
}

/// A way to go on that has not been tried.
struct Thread {
    address: u16,
    /// How many children it has passed.
    passed: usize,
    /// Whether the last of those is an `Error` that the form has no symbol for.
    has_stepped_over: bool,
}

/// The fields of each of the `children`, if they match `form`. An `Error` node is given as the terminal `error`.
pub(super) fn bind(schema: &Schema, form: Form, children: &[Symbol], damage: Damage) -> Option<Vec<Option<FieldSet>>> {
    let steps = schema.len(form);
    if steps == 0 {
        return None;
    }
    let mut visited = vec![0u8; (steps * (children.len() + 1)).div_ceil(8)];
    let mut visit = |address: u16, passed: usize| {
        let bit = passed * steps + address as usize;
        let is_new = visited[bit / 8] >> (bit % 8) & 1 == 0;
        visited[bit / 8] |= 1 << (bit % 8);
        is_new
    };
    let mut bound = vec![None; children.len()];
    let mut threads = vec![Thread { address: 0, passed: 0, has_stepped_over: false }];
    while let Some(Thread { mut address, mut passed, has_stepped_over }) = threads.pop() {
        if has_stepped_over {
            bound[passed - 1] = None;
        }
        while visit(address, passed) {
            let child = children.get(passed).copied();
            if damage >= Damage::Errors && child == Some(Symbol::Terminal(Terminal::ERROR)) {
                threads.push(Thread { address, passed: passed + 1, has_stepped_over: true });
            }
            match schema.step(form, address) {
                FormStep::End if child.is_none() => return Some(bound),
                FormStep::End => break,
                FormStep::Either(first, second) => {
                    threads.push(Thread { address: second, passed, has_stepped_over: false });
                    address = first;
                }
                FormStep::Child { symbol, fields } => {
                    if damage == Damage::Gaps {
                        threads.push(Thread { address: address + 1, passed, has_stepped_over: false });
                    }
                    if !child.is_some_and(|child| symbol.is_none_or(|symbol| schema.stands_for(child, symbol))) {
                        break;
                    }
                    bound[passed] = Some(fields);
                    passed += 1;
                    address += 1;
                }
            }
        }
    }
    None
}
