//! Panic mode, as in Aho, Lam, Sethi and Ullman, "Compilers", sections 4.4.5 and 4.8.3.

use super::discard::Discarder;
use super::editor::Editor;
use crate::engine::{Checkpoint, Halt, Overlay, RecoverySink, Seek, Sink, Syntax};
use crate::lexer::Token;
use crate::tables::{Cell, Details, Direction, Instruction, LlTables, LrTables, Machine, Row, Rule, Stack, State};
use crate::tables::{Symbol, Tables, Terminal};
use alloc::vec::Vec;

/// How many symbols of an LR stack one token is worth popping. The end of input is worth all.
const MOST_POPPED: usize = 24;
/// How many top-down moves one token is worth.
const MOST_MOVES: usize = 256;

/// Skips tokens and gives up on symbols until the two fit again. Returns whether they do.
pub(super) fn panic<X, S, K>(editor: &mut Editor<X, S, K>) -> Result<bool, Halt>
where
    X: Syntax,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    let mut discarder = Discarder::new(editor);
    // Whether a terminal is worth going on for depends on the stack, so these hold until that changes.
    let mut hopeless = alloc::vec![Terminal::INVALID];
    loop {
        let next = editor.peek();
        if !hopeless.contains(&next.terminal()) {
            let outcome = match editor.state.language().machine.direction() {
                _ if editor.state.takes(next.terminal()) => Fitting::Fits,
                Direction::BottomUp(tables) => bottom_up(editor, &mut discarder, tables, next.token())?,
                Direction::TopDown(tables) => top_down(editor, &mut discarder, tables, next.token())?,
            };
            match outcome {
                Fitting::Fits => {
                    discarder.settle(editor);
                    return Ok(true);
                }
                Fitting::Hopeless => hopeless.push(next.terminal()),
                Fitting::Moved => hopeless.truncate(1),
            }
        }
        if next.token().is_end() {
            return Ok(false);
        }
        discarder.delete(editor, &next);
    }
}

/// What has come of trying to make the stack fit a token.
enum Fitting {
    Fits,
    /// The token is to be skipped, and the stack is as it was.
    Hopeless,
    /// The token is to be skipped, and the stack has moved on.
    Moved,
}

/// Looks for a state on the stack that is waiting for a rule which `next` can follow. The states above
/// that one are popped, and the rule is taken as read. Of several stacks, only that one is kept.
/// All of them stay open if `next` is to be skipped.
fn bottom_up<X, S, K>(
    editor: &mut Editor<X, S, K>,
    discarder: &mut Discarder,
    tables: &LrTables,
    next: Token,
) -> Result<Fitting, Halt>
where
    X: Syntax,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    if X::Machine::FORKS && editor.state.is_split() {
        let details = editor.details;
        let gotos = |state| gotos(tables, details, state).map(|(_, after)| after).collect();
        let path = editor.state.path_to_awaited_rule(next.terminal, MOST_POPPED - 1, gotos);
        // The end of input cannot be skipped, and is worth a longer search.
        let path = if path.is_none() && next.is_end() { editor.state.any_path() } else { path };
        let Some(path) = path else { return Ok(Fitting::Hopeless) };
        editor.state.keep_only(&path, &mut editor.sink)?;
    }
    let Some((rule, overlay)) = awaited_rule(editor, tables, next) else { return Ok(Fitting::Hopeless) };
    let height = overlay.height() - 1;
    while editor.state.stack.height > height {
        if let Some(symbol) = editor.details.accessing_symbol(editor.state.stack.top) {
            discarder.pop(editor, symbol);
        }
        editor.state.stack.pop();
    }
    editor.sink.history.truncate(height);
    editor.state.forget_above(height);
    editor.state.stack.push(overlay.top);
    editor.give_up(Symbol::Rule(rule), &[], next);
    Ok(Fitting::Fits)
}

/// The nearest rule that `next` can follow, and the stack with that rule on top.
fn awaited_rule<X: Syntax, S: Seek, K>(
    editor: &mut Editor<X, S, K>,
    tables: &LrTables,
    next: Token,
) -> Option<(Rule, Overlay)> {
    let language = editor.state.language();
    let stack = editor.state.stack.view();
    let reach = if next.is_end() { usize::MAX } else { MOST_POPPED };
    for height in (0..=stack.below.len()).rev().take(reach) {
        let state = stack.below.get(height).copied().unwrap_or(stack.top);
        for (rule, after) in gotos(tables, editor.details, state) {
            let overlay = Overlay::new(height, alloc::vec![state], after);
            if editor.state.cache.take(language, stack, &mut overlay.clone(), next.terminal) {
                return Some((rule, overlay));
            }
        }
    }
    None
}

/// Each rule that `state` is waiting for, and the state after it.
fn gotos(tables: &LrTables, details: &Details, state: State) -> impl Iterator<Item = (Rule, State)> {
    let rules = tables
        .row(state)
        .into_iter()
        .flat_map(move |row| details.rules().filter(move |&rule| details.has_goto(row, rule)));
    rules.map(move |rule| (rule, tables.goto(state, rule)))
}

/// What a top-down parser in panic does next.
enum Reaction {
    /// Leave panic mode: the token is the one expected.
    Resume,
    Skip,
    /// Take a token that is not there as read.
    Assume(Terminal),
    /// Take an `EOF`, since the input has ended.
    TakeEof(Terminal),
    /// Give up on a row that cannot start, since the token can follow it.
    GiveUp {
        row: Row,
        then: Option<State>,
    },
    /// Make an ordinary move.
    Parse,
    /// The entry rule is over, and the input is not.
    Overshoot,
}

#[inline]
fn choose(
    tables: &LlTables,
    details: &Details,
    eof: Option<Terminal>,
    top: State,
    height: usize,
    next: Terminal,
) -> Reaction {
    let at_end = next == Terminal::END;
    match tables.instruction(top) {
        Instruction::Take(terminal) if terminal == next => Reaction::Resume,
        Instruction::Take(terminal) if Some(terminal) == eof && at_end => Reaction::TakeEof(terminal),
        Instruction::Take(terminal) if Some(terminal) == eof => Reaction::Skip,
        Instruction::Take(terminal) => Reaction::Assume(terminal),
        Instruction::Accept if at_end => Reaction::Resume,
        Instruction::Accept | Instruction::Choose(_) | Instruction::Fail => Reaction::Overshoot,
        Instruction::Call { row, then } => match details.cell(row, next) {
            Cell::Filled => Reaction::Parse,
            // Giving up on the entry rule before it has begun would lose the whole input.
            Cell::Synchronising if height > 0 => Reaction::GiveUp { row, then },
            _ if at_end => Reaction::GiveUp { row, then },
            _ => Reaction::Skip,
        },
        Instruction::Reduce(_) | Instruction::Nest | Instruction::Unnest | Instruction::Return => Reaction::Parse,
    }
}

/// Moves `stack` past a symbol that is given up on.
fn pass(stack: &mut impl Stack, then: Option<State>) {
    match then {
        Some(then) => stack.set_top(then),
        None => stack.pop(),
    }
}

/// Makes the textbook's moves on `next`.
fn top_down<X, S, K>(
    editor: &mut Editor<X, S, K>,
    discarder: &mut Discarder,
    tables: &LlTables,
    next: Token,
) -> Result<Fitting, Halt>
where
    X: Syntax,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    if !next.is_end() && !ends_well(editor, tables, next.terminal) {
        return Ok(Fitting::Hopeless);
    }
    let eof = editor.state.language().symbols.eof;
    let mut has_moved = false;
    loop {
        let Checkpoint { position, stack: mut overlay } = editor.state.checkpoint();
        let chosen = choose(tables, editor.details, eof, overlay.top, overlay.height(), next.terminal);
        has_moved |= !matches!(chosen, Reaction::Skip | Reaction::Overshoot);
        let (symbol, parts, then) = match chosen {
            Reaction::Resume => return Ok(Fitting::Fits),
            Reaction::Skip | Reaction::Overshoot if !has_moved => return Ok(Fitting::Hopeless),
            Reaction::Skip | Reaction::Overshoot => return Ok(Fitting::Moved),
            Reaction::Parse => {
                editor.state.make(tables.decide(overlay.top, next.terminal), next, &mut editor.sink)?;
                continue;
            }
            Reaction::TakeEof(terminal) => {
                editor.state.advance(Token { terminal, ..next }, &mut editor.sink)?;
                editor.sink.shift_eof(Token { terminal, ..next });
                continue;
            }
            Reaction::Assume(terminal) => {
                discarder.assume(editor, terminal);
                (Symbol::Terminal(terminal), Vec::new(), Some(overlay.top.next()))
            }
            Reaction::GiveUp { row, then } => {
                (Symbol::Rule(editor.details.row_rule(row)), editor.details.inherited(row).collect(), then)
            }
        };
        for &part in parts.iter().rev() {
            discarder.forget(editor, part);
        }
        overlay.work(editor.state.stack.view().below, |trial| pass(trial, then));
        editor.state.rewind(&Checkpoint { position, stack: overlay });
        editor.sink.history.returned(editor.state.stack.view());
        editor.give_up(symbol, &parts, next);
        // The table has no moves on the end of input for what `EOF`s can finish.
        if eof.is_some() && next.is_end() && editor.state.takes(Terminal::END) {
            return Ok(Fitting::Fits);
        }
    }
}

/// Whether the moves on `next` soon come to an end. FOLLOW sets hold tokens that cannot follow here, and
/// for one of those the textbook gives up on the whole stack, and then skips all the rest of the input.
/// Nor is it worth making ordinary moves on a token that is then skipped.
fn ends_well<X: Syntax, S: Seek, K>(editor: &Editor<X, S, K>, tables: &LlTables, next: Terminal) -> bool {
    let symbols = &editor.state.language().symbols;
    let stack = editor.state.stack.view();
    Overlay::of(stack).work(stack.below, |trial| {
        let mut has_given_up = false;
        for _ in 0..MOST_MOVES {
            let chosen =
                choose(tables, editor.details, symbols.eof, trial.top, trial.shared.len() + trial.own.len(), next);
            has_given_up |= matches!(chosen, Reaction::Assume(_) | Reaction::GiveUp { .. });
            match chosen {
                Reaction::Resume => return true,
                Reaction::Skip => return has_given_up,
                Reaction::Overshoot => return false,
                Reaction::Parse => tables.apply(symbols, tables.decide(trial.top, next), trial),
                Reaction::Assume(_) | Reaction::TakeEof(_) => pass(trial, Some(trial.top.next())),
                Reaction::GiveUp { then, .. } => pass(trial, then),
            }
        }
        false
    })
}
