//! The loop for LL(1) tables.

use super::sink::Sink;
use super::source::Source;
use super::stack::{StackView, store};
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use crate::error::Fault;
use crate::tables::{Control, LlTables, NONE, Production, Row, Slot, State, Step};

/// Parses until the input is accepted or the parse halts. It also returns, with the next token put
/// back, where the program goes back to a recursive-descent function.
///
/// The moves are those of [`LlTables`]' `decide` and `apply`, up to three of them for each slot.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
where
    X: Syntax<Machine = LlTables>,
    S: Source,
    K: Sink<S::Value>,
{
    let language = state.syntax.language();
    let tables = &language.machine;
    let limits = state.limits;
    // The top counts as an entry, but lives in a register.
    let limit = limits.entries.saturating_sub(1);

    let mut offset = state.offset;
    let mut nesting = state.nesting;
    let mut height = state.stack.height;
    let mut top = state.stack.top.0 as usize;
    let mut room = state.stack.room(limit);
    macro_rules! stack {
        () => {
            StackView { below: &room[..height], top: State(top as u16) }
        };
    }

    // What is left to do of the slot that took the last token.
    let mut slot = Slot { take: NONE, reduce: NONE, control: Control::GO, next: top as u16 };
    let (next, outcome) = 'tokens: loop {
        let next = state.source.next(offset, |terminal| state.cache.takes(language, stack!(), terminal), sink);
        let token = next.token;
        if K::EXACT && !state.cache.takes(language, stack!(), token.terminal) {
            break (next, Err(Halt::Rejected));
        }
        macro_rules! moved {
            ($step:expr) => {
                if K::HEARS_MOVES {
                    sink.moved($step, stack!(), token);
                }
            };
        }
        macro_rules! too_deep {
            ($limit:expr) => {
                break 'tokens (next, Err(Halt::Failed(Fault::too_deep(token.span(), $limit))))
            };
        }
        loop {
            if slot.reduce != NONE {
                sink.reduce(Production(slot.reduce), token.start)?;
                top += 1;
                moved!(Step::Reduce(Production(slot.reduce)));
            }
            if slot.control < Control::FAIL {
                if slot.next != NONE {
                    store!(room[height] = State(slot.next), state.stack, limit, too_deep!(limits.entries));
                    height += 1;
                }
                top = tables.predict.cell(slot.control as usize, token.terminal.0 as usize) as usize;
                moved!(Step::Expand {
                    row: Row(slot.control),
                    branch: State(top as u16),
                    then: (slot.next != NONE).then_some(State(slot.next)),
                });
            } else if slot.control == Control::RETURN {
                height -= 1;
                top = room[height].0 as usize;
                if K::EXACT || X::CONTEXTUAL {
                    state.cache.shrink(height);
                }
                moved!(Step::Return);
            } else {
                top = slot.next as usize;
                if slot.control != Control::GO {
                    match slot.control {
                        Control::NEST if nesting == limits.nesting => too_deep!(limits.nesting),
                        Control::NEST => nesting += 1,
                        Control::UNNEST => nesting -= 1,
                        Control::HALT => break 'tokens (next, Ok(())),
                        Control::ACCEPT if token.is_end() => return Ok(()),
                        _ => return Err(Halt::Rejected),
                    }
                }
            }
            slot = tables.slot(top);
            if slot.take != NONE {
                break;
            }
        }
        if slot.take != token.terminal.0 {
            debug_assert!(!K::EXACT, "the token was tried first");
            return Err(Halt::Rejected);
        }
        top += 1;
        moved!(Step::Shift(State(top as u16)));
        if let Some(value) = next.value {
            sink.shift(token, value);
        }
        if K::EXACT {
            state.last = token;
        }
        offset = S::offset_after(offset, token);
    };
    state.source.put_back(offset, next);
    state.offset = offset;
    state.nesting = nesting;
    state.stack.height = height;
    state.stack.top = State(top as u16);
    outcome
}
