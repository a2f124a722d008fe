//! The loop for LL(1) tables.

use super::notes::{Overwritten, Pause, Reductions, seldom};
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
    let limit = state.limits.entries;

    let mut offset = state.offset;
    let mut height = state.stack.height;
    let mut top = state.stack.top.0 as usize;
    // What is left to do of the slot at hand. So a token and the moves after it need only one slot.
    let mut slot = Slot::go_to(state.stack.top);
    let mut room = state.stack.room(limit);
    let mut reductions = Reductions::new();
    let mut overwritten = Overwritten::default();
    macro_rules! stack {
        () => {
            StackView::new(&room[..height], State(top as u16))
        };
    }

    let (next, outcome) = 'tokens: loop {
        if K::PAUSES && sink.pauses_at(offset) {
            state.stack.height = height;
            state.stack.top = State(top as u16);
            state.offset = offset;
            return Err(Halt::Stopped);
        }
        let mut next = state.source.next(offset, state.cache.predicate(language, room, height, top, None), sink);
        if X::GUARDED && language.lexicon.is_base(next.token.terminal) {
            state.stack.height = height;
            state.stack.top = State(top as u16);
            state.offset = offset;
            next.token.terminal = state.ask_guards(next.token, sink)?;
            height = state.stack.height;
            top = state.stack.top.0 as usize;
            room = state.stack.room(limit);
            slot = Slot::go_to(State(top as u16));
        }
        let token = next.token;
        if X::HAS_EOF && language.symbols.eof_before(token.terminal).is_some() {
            state.stack.height = height;
            state.stack.top = State(top as u16);
            state.offset = offset;
            return state.finish(next, sink);
        }
        if K::HEARS_MOVES && !state.cache.takes(language, stack!(), token.terminal) {
            break (next, Err(Halt::Rejected));
        }
        macro_rules! moved {
            ($step:expr) => {
                if K::HEARS_MOVES {
                    sink.moved($step, stack!(), token);
                }
            };
        }
        let height_before = height;
        let top_before = top;
        let nesting_before = state.nesting;
        loop {
            let mut noted = 0;
            let pause = loop {
                if slot.reduce != NONE {
                    let production = Production(slot.reduce);
                    if !K::NOTES_MOVES {
                        let Ok(_) = sink.reduce(production, token.start) else { break Pause::Stopped };
                    } else if !reductions.add(&mut noted, production) {
                        break Pause::Full;
                    }
                    top += 1;
                    moved!(Step::Reduce(production));
                }
                if slot.control < Control::FAIL {
                    if slot.next != NONE {
                        if K::UNDOES && height < height_before {
                            overwritten.add(offset, height, room[height]);
                        }
                        store!(room[height] = State(slot.next), state.stack, limit, break Pause::TooDeep(limit));
                        height += 1;
                    }
                    top = tables.predict.cell(slot.control as usize, token.terminal.0 as usize) as usize;
                    moved!(Step::Expand {
                        row: Row(slot.control),
                        branch: State(top as u16),
                        then: (slot.next != NONE).then_some(State(slot.next)),
                    });
                } else if slot.control >= Control::RETURN {
                    height -= 1;
                    top = room[height].0 as usize;
                    if K::NOTES_MOVES || K::HEARS_MOVES || X::CONTEXTUAL {
                        state.cache.shrink(height);
                    }
                    moved!(Step::Return);
                } else {
                    if slot.control < Control::GO {
                        seldom();
                        match slot.control {
                            Control::NEST if state.nesting == state.limits.nesting => {
                                break Pause::TooDeep(state.nesting);
                            }
                            Control::NEST => state.nesting += 1,
                            Control::UNNEST => state.nesting -= 1,
                            Control::HALT => break Pause::HandBack,
                            Control::ACCEPT if token.is_end() => break Pause::Accept,
                            _ => break Pause::Reject,
                        }
                    }
                    top = slot.next as usize;
                }
                slot = tables.slot(top);
                if slot.take != NONE {
                    break if slot.take == token.terminal.0 { Pause::Shift } else { Pause::Reject };
                }
            };
            if K::UNDOES && pause != Pause::Shift {
                seldom();
                if pause == Pause::Reject
                    || (pause.is_undecided() && !state.cache.takes_slowly(language, stack!(), token.terminal))
                {
                    overwritten.undo(offset, room, height_before, &mut state.cache);
                    height = height_before;
                    top = top_before;
                    state.nesting = nesting_before;
                    break 'tokens (next, Err(Halt::Rejected));
                }
            }
            if K::NOTES_MOVES {
                for &production in reductions.first(noted) {
                    sink.reduce(production, token.start)?;
                }
            }
            if pause == Pause::Shift {
                break;
            }
            seldom();
            match pause {
                Pause::Full => {}
                Pause::Shift | Pause::Fork => unreachable!("a shift has left the loop, and only an LR table forks"),
                Pause::Stopped => return Err(Halt::Stopped),
                Pause::Accept => return Ok(()),
                Pause::Reject => return Err(Halt::Rejected),
                Pause::HandBack => break 'tokens (next, Ok(())),
                Pause::TooDeep(limit) => break 'tokens (next, Err(Halt::Failed(Fault::too_deep(token.span(), limit)))),
            }
        }
        top += 1;
        moved!(Step::Shift(State(top as u16)));
        if let Some(value) = next.value {
            sink.shift(token, value);
        }
        if K::RECOVERS {
            state.last = token;
        }
        if K::UNDOES && X::HAS_STAGES && token.start == token.end {
            overwritten.clear();
        }
        offset = S::offset_after(offset, token);
    };
    state.source.put_back(offset, next);
    state.offset = offset;
    if K::EXACT {
        state.stack.height = height;
        state.stack.top = State(top as u16);
    }
    outcome
}
