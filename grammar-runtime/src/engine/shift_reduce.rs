//! The loop for the tables of every LR construction.

use super::notes::{Overwritten, Pause, Reductions, seldom};
use super::sink::Sink;
use super::source::Source;
use super::split::Split;
use super::stack::{StackView, store};
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use crate::error::Fault;
use crate::tables::{Codes, LrTables, Machine, Optional, Production, State, Step, Tables};

/// Parses until the input is accepted or the parse halts.
///
/// The lexer and the sink are each inlined here once, and the tables are constants. The moves are those
/// of [`LrTables`]' `decide` and `apply`, with the top of the stack and the offset kept in registers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
where
    X: Syntax<Machine: AsRef<LrTables>>,
    S: Source,
    K: Sink<S::Value>,
{
    let language = state.syntax.language();
    let LrTables { codes, action, goto } = language.machine.as_ref();
    let rows = codes.rows as usize;
    let first_reduce = codes.first_reduce() as usize;
    let limit = state.limits.entries;
    let keeps_spines = X::Machine::FORKS && language.machine.forking().has_preferences();

    let mut offset = state.offset;
    let mut height = state.stack.height;
    let mut top = state.stack.top.0 as usize;
    let mut room = state.stack.room(limit);
    let mut reductions = Reductions::new();
    let mut overwritten = Overwritten::default();
    macro_rules! graph {
        () => {
            if X::Machine::FORKS { state.split.get().and_then(Split::graph) } else { None }
        };
    }
    macro_rules! stack {
        () => {
            StackView::new(&room[..height], State(top as u16)).with_graph(graph!())
        };
    }

    let (next, halt) = 'tokens: loop {
        if K::PAUSES && sink.pauses_at(offset) && graph!().is_none() {
            state.stack.height = height;
            state.stack.top = State(top as u16);
            state.offset = offset;
            return Err(Halt::Stopped);
        }
        let mut next = state.source.next(offset, state.cache.predicate(language, room, height, top, graph!()), sink);
        if X::GUARDED && language.lexicon.is_base(next.token.terminal) {
            state.stack.height = height;
            state.stack.top = State(top as u16);
            state.offset = offset;
            next.token.terminal = state.ask_guards(next.token, sink)?;
            height = state.stack.height;
            top = state.stack.top.0 as usize;
            room = state.stack.room(limit);
        }
        let token = next.token;
        if X::HAS_EOF && language.symbols.eof_before(token.terminal).is_some() {
            state.stack.height = height;
            state.stack.top = State(top as u16);
            state.offset = offset;
            return state.finish(next, sink);
        }
        if K::HEARS_MOVES && !state.cache.takes(language, stack!(), token.terminal) {
            break (next, Halt::Rejected);
        }
        let height_before = height;
        let top_before = top;
        loop {
            // Most tokens are shifted at once, and need no notes.
            if K::NOTES_MOVES && top < rows && height < room.len() {
                let code = action.cell(top, token.terminal.0 as usize) as usize;
                if code < first_reduce {
                    room[height] = State(top as u16);
                    height += 1;
                    top = code;
                    break;
                }
            }
            let mut noted = 0;
            let mut height_told = height;
            let pause = loop {
                let production = if top >= rows {
                    top - rows
                } else {
                    let code = action.cell(top, token.terminal.0 as usize) as usize;
                    if code < first_reduce {
                        store!(room[height] = State(top as u16), state.stack, limit, break Pause::TooDeep(limit));
                        height += 1;
                        top = code;
                        break Pause::Shift;
                    }
                    if code >= Codes::FORK as usize {
                        if X::Machine::FORKS && code == Codes::FORK as usize {
                            break Pause::Fork;
                        }
                        break if code == Codes::ACCEPT as usize { Pause::Accept } else { Pause::Reject };
                    }
                    code - first_reduce
                };
                let production = Production(production as u16);
                let shape = if !K::NOTES_MOVES {
                    let Ok(shape) = sink.reduce(production, token.start) else { break Pause::Stopped };
                    shape
                } else if reductions.add(&mut noted, production) {
                    language.symbols.shape(production)
                } else {
                    break Pause::Full;
                };
                // The top is in a register, so only an empty production writes to the stack.
                if shape.len == 0 {
                    if K::UNDOES && height < height_before {
                        overwritten.add(offset, height, room[height]);
                    }
                    store!(room[height] = State(top as u16), state.stack, limit, break Pause::TooDeep(limit));
                }
                height = height + 1 - shape.len;
                top = goto.cell(room[height - 1].0 as usize, shape.rule) as usize;
                if X::Machine::FORKS && !K::NOTES_MOVES && keeps_spines {
                    state.split.get_mut().spines.reduce(language.machine.forking(), production, height - 1);
                }
                if K::NOTES_MOVES || K::HEARS_MOVES || X::CONTEXTUAL {
                    state.cache.shrink(height);
                }
                if K::HEARS_MOVES {
                    sink.moved(Step::Reduce(production), stack!(), token);
                }
            };
            // A stack that was split already has made no moves to undo.
            if K::UNDOES && pause != Pause::Shift && graph!().is_none() {
                seldom();
                if pause == Pause::Reject
                    || (pause.is_undecided() && !state.cache.takes_slowly(language, stack!(), token.terminal))
                {
                    overwritten.undo(offset, room, height_before, &mut state.cache);
                    height = height_before;
                    top = top_before;
                    break 'tokens (next, Halt::Rejected);
                }
            }
            if K::NOTES_MOVES {
                for &production in reductions.first(noted) {
                    let shape = sink.reduce(production, token.start)?;
                    if X::Machine::FORKS && keeps_spines {
                        height_told = height_told + 1 - shape.len;
                        state.split.get_mut().spines.reduce(language.machine.forking(), production, height_told - 1);
                    }
                }
            }
            if pause == Pause::Shift {
                break;
            }
            seldom();
            match pause {
                Pause::Full => {}
                Pause::Fork if X::Machine::FORKS => {
                    state.stack.height = height;
                    state.stack.top = State(top as u16);
                    state.offset = offset;
                    state.take_at_fork(next, sink)?;
                    if token.is_end() {
                        return Ok(());
                    }
                    offset = state.offset;
                    height = state.stack.height;
                    top = state.stack.top.0 as usize;
                    room = state.stack.room(limit);
                    overwritten.clear();
                    continue 'tokens;
                }
                Pause::Shift | Pause::Fork | Pause::HandBack => {
                    unreachable!("a shift has left the loop, and this kind of table does not fork or hand back")
                }
                Pause::Stopped => return Err(Halt::Stopped),
                Pause::Accept => return Ok(()),
                Pause::Reject => return Err(Halt::Rejected),
                Pause::TooDeep(limit) => break 'tokens (next, Halt::Failed(Fault::too_deep(token.span(), limit))),
            }
        }
        if K::HEARS_MOVES {
            sink.moved(Step::Shift(State(top as u16)), stack!(), token);
        }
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
    if K::EXACT {
        state.source.put_back(offset, next);
        state.offset = offset;
        state.stack.height = height;
        state.stack.top = State(top as u16);
    }
    Err(halt)
}
