//! Top-down parsing with a table that has conflicts.
//!
//! A search finds the derivation first, with no action run. Then the parse state follows it.

mod search;

use super::sink::Sink;
use super::source::{Next, Source};
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use crate::error::Fault;
use crate::lexer::Token;
use crate::tables::{Backtracking, Instruction, Machine, Slot, State, Step};
use alloc::vec::Vec;
use search::{Derivation, Outcome};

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
        Outcome::Derived(derivation) => return follow(state, tokens, derivation, sink),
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

/// Makes the moves of `derivation`. The last of `tokens` is the end of input.
fn follow<X: Syntax<Machine = Backtracking>, S: Source>(
    state: &mut ParseState<X, S>,
    tokens: Vec<Next<S::Value>>,
    derivation: Derivation,
    sink: &mut impl Sink<S::Value>,
) -> Result<(), Halt> {
    let mut choices = derivation.choices.into_iter();
    for Next { token, value } in tokens {
        if let Some(terminal) = state.language().symbols.eof_before(token.terminal) {
            let eof = Token { terminal, ..token };
            for _ in 0..derivation.eofs {
                make_moves(state, eof, &mut choices, sink)?;
                sink.shift_eof(eof);
            }
        }
        make_moves(state, token, &mut choices, sink)?;
        if let Some(value) = value.filter(|_| !token.is_end()) {
            sink.shift(token, value);
        }
    }
    Ok(())
}

/// Makes the moves on `token`, taking from `choices` where the table does not decide.
fn make_moves<X: Syntax<Machine = Backtracking>, S: Source>(
    state: &mut ParseState<X, S>,
    token: Token,
    choices: &mut impl Iterator<Item = State>,
    sink: &mut impl Sink<S::Value>,
) -> Result<(), Halt> {
    let tables = &state.language().machine.tables;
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
            return Ok(());
        }
    }
}
