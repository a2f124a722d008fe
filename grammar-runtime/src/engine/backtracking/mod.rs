//! Top-down parsing with a table that has conflicts.
//!
//! A search finds the derivation first, with no action run. Then the parse state follows it.

mod search;

use super::sink::Sink;
use super::source::{Next, Source};
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use crate::error::Fault;
use crate::tables::{Backtracking, Instruction, Machine, Slot, State, Step};
use alloc::vec::Vec;
use search::Outcome;

/// Parses all the input. There is no one stack until a derivation is found, so an error ends the parse.
pub(super) fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
where
    X: Syntax<Machine = Backtracking>,
    S: Source,
    K: Sink<S::Value>,
{
    let language = state.language();
    let mut tokens: Vec<Next<S::Value>> = Vec::new();
    // The offset of the last token read.
    let mut offset = state.offset;
    let outcome = search::derive(language, state.settings, &mut |index| {
        if index == tokens.len() {
            offset = tokens.last().map_or(offset, |last| S::offset_after(offset, last.token));
            tokens.push(state.source.next(offset, |_| true, sink));
        }
        tokens[index].token.terminal
    });
    let fault = match outcome {
        Outcome::Derived(choices) => return follow(state, tokens, choices, sink),
        Outcome::TooDeep { at, limit } => Fault::too_deep(tokens[at].token.span(), limit),
        Outcome::TooLong { at, limit } => Fault::too_long(tokens[at].token.span(), limit),
        Outcome::Stuck { at, expected, rows } => {
            debug_assert_eq!(at + 1, tokens.len(), "no token is read past the furthest that a thread reaches");
            state.source.put_back(offset, tokens.swap_remove(at));
            let found = state.source.describe(offset, &mut |terminal| expected.contains(&terminal));
            Fault::unexpected(found.unexpected, language.symbols.expected(&expected, &rows, found.terminal))
        }
    };
    Err(Halt::Failed(fault))
}

/// Makes the moves of the derivation that takes these `choices`.
fn follow<X: Syntax<Machine = Backtracking>, S: Source>(
    state: &mut ParseState<X, S>,
    tokens: Vec<Next<S::Value>>,
    choices: Vec<State>,
    sink: &mut impl Sink<S::Value>,
) -> Result<(), Halt> {
    let tables = &state.language().machine.tables;
    let mut choices = choices.into_iter();
    for Next { token, value } in tokens {
        loop {
            let mut step = tables.decide(state.stack.top, token.terminal);
            if let Step::Expand { branch, .. } = &mut step
                && let Instruction::Choose(_) = tables.instruction(*branch)
            {
                *branch = choices.next().unwrap_or(State(Slot::FAIL));
            }
            debug_assert_ne!(step, Step::Reject, "the search has been this way");
            if step == Step::Accept {
                return Ok(());
            }
            state.make(step, token, sink)?;
            if step.is_last() {
                break;
            }
        }
        if let Some(value) = value {
            sink.shift(token, value);
        }
    }
    unreachable!("a derivation ends by accepting")
}
