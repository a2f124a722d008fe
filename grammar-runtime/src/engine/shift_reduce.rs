//! The loop for the tables of every LR construction.

use super::sink::Sink;
use super::source::Source;
use super::stack::{StackView, store};
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use crate::error::Fault;
use crate::tables::{Codes, LrTables, Production, State, Step};

/// Parses until the input is accepted or the parse halts.
///
/// The lexer and the sink are each inlined here once, and the tables are constants. The moves are those
/// of [`LrTables`]' `decide` and `apply`, with the top of the stack and the offset kept in registers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
where
    X: Syntax<Machine = LrTables>,
    S: Source,
    K: Sink<S::Value>,
{
    let language = state.syntax.language();
    let LrTables { codes, action, goto } = &language.machine;
    let rows = codes.rows as usize;
    let first_reduce = codes.first_reduce() as usize;
    let limit = state.limits.entries;

    let mut offset = state.offset;
    let mut height = state.stack.height;
    let mut top = state.stack.top.0 as usize;
    // The top is stored too, so that a reduction need not treat an empty production apart.
    let mut room = state.stack.room_with_top(limit);
    macro_rules! stack {
        () => {
            StackView { below: &room[..height], top: State(top as u16) }
        };
    }

    let (next, halt) = 'tokens: loop {
        let next = state.source.next(offset, |terminal| state.cache.takes(language, stack!(), terminal), sink);
        let token = next.token;
        if K::EXACT && !state.cache.takes(language, stack!(), token.terminal) {
            break (next, Halt::Rejected);
        }
        macro_rules! push {
            ($state:expr) => {
                top = $state;
                height += 1;
                store!(room[height] = State(top as u16), state.stack, limit, {
                    break 'tokens (next, Halt::Failed(Fault::too_deep(token.span(), limit)));
                });
            };
        }
        let shifted = loop {
            let production = if top >= rows {
                top - rows
            } else {
                let code = action.cell(top, token.terminal.0 as usize) as usize;
                if code < first_reduce {
                    break code;
                }
                if code >= Codes::ACCEPT as usize {
                    debug_assert!(code == Codes::ACCEPT as usize || !K::EXACT, "the token was tried first");
                    return if code == Codes::ACCEPT as usize { Ok(()) } else { Err(Halt::Rejected) };
                }
                code - first_reduce
            };
            let production = Production(production as u16);
            let shape = sink.reduce(production, token.start)?;
            height -= shape.len;
            push!(goto.cell(room[height].0 as usize, shape.rule) as usize);
            if K::EXACT || X::CONTEXTUAL {
                state.cache.shrink(height);
            }
            if K::HEARS_MOVES {
                sink.moved(Step::Reduce(production), stack!(), token);
            }
        };
        push!(shifted);
        if K::HEARS_MOVES {
            sink.moved(Step::Shift(State(top as u16)), stack!(), token);
        }
        if let Some(value) = next.value {
            sink.shift(token, value);
        }
        if K::EXACT {
            state.last = token;
        }
        offset = S::offset_after(offset, token);
    };
    if K::EXACT {
        state.source.put_back(offset, next);
        state.offset = offset;
        state.stack.height = height;
        state.stack.top = State(top as u16);
    }
    Err(halt)
}
