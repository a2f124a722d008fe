//! Recovery by an `error` alternative, as in yacc.

use super::closed::{closed_by_reductions, is_in_finished_group, longest_group, reopens_group};
use super::discard::Discarder;
use super::editor::Editor;
use crate::engine::{Halt, InputEdit, Overlay, Popping, RecoverySink, Seek, Syntax};
use crate::lexer::Token;
use crate::span::Span;
use crate::tables::{Machine, Symbol, Terminal};
use alloc::vec::Vec;

/// Pops symbols until `error` can be taken, takes it, and skips tokens until one can follow. Does
/// nothing, and returns false, if no `error` alternative is open.
pub(super) fn take_error_alternative<X, S, K>(editor: &mut Editor<X, S, K>) -> Result<bool, Halt>
where
    X: Syntax,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    if !X::HAS_ERROR || !editor.details.has_error {
        return Ok(false);
    }
    let mut discarder = Discarder::new(editor);
    let Some(mut span) = pop_for_error(editor, &mut discarder)? else { return Ok(false) };
    discarder.settle(editor);

    editor.withdraw_repairs();
    editor.state.advance(Token::new(Terminal::ERROR, span), &mut editor.sink)?;
    loop {
        let next = editor.peek();
        if next.token().is_end() || editor.state.takes(next.terminal()) {
            break;
        }
        discarder.delete(editor, &next);
        if span.is_empty() {
            span.start = next.token().start;
        }
        span.end = next.token().end;
    }
    editor.state.last = Token::new(Terminal::ERROR, span);
    editor.tell(InputEdit::TakeError(span));
    Ok(true)
}

/// Pops symbols until `error` can be taken, and returns their span. Does nothing if it can be taken nowhere.
fn pop_for_error<X, S, K>(editor: &mut Editor<X, S, K>, discarder: &mut Discarder) -> Result<Option<Span>, Halt>
where
    X: Syntax,
    S: Seek,
    K: RecoverySink<S::Value>,
{
    if X::Machine::FORKS && editor.state.is_split() {
        match editor.state.popping_for_error(|states, popped| reopens_group(editor.details, states, popped)) {
            None => return Ok(None),
            Some(Popping::Within(path)) => editor.state.keep_only(&path, &mut editor.sink)?,
            Some(Popping::BackTo(place)) => {
                let next = editor.peek().token().start;
                let tokens = editor.state.go_back(place, &mut editor.sink)?;
                for token in tokens.iter().rev() {
                    discarder.forget(editor, Symbol::Terminal(token.terminal));
                }
                return Ok(Some(popped_span(editor, tokens.first().map(|token| token.start), next)));
            }
        }
    }
    let Some(boundary) = last_open_boundary(editor) else { return Ok(None) };
    let next = editor.peek().token().start;
    let span = popped_span(editor, editor.sink.history.start_after(boundary), next);

    let history = &editor.sink.history;
    let mut checkpoint = editor.state.checkpoint();
    for earlier in (boundary..=history.len()).rev() {
        history.step_back(&mut checkpoint.stack, earlier);
    }
    let popped: Vec<_> = history.symbols_before(history.len()).take(history.len() - boundary).collect();
    for symbol in popped {
        discarder.pop(editor, symbol);
    }
    editor.sink.history.truncate(boundary);
    editor.state.rewind(&checkpoint);
    Ok(Some(span))
}

/// The span of the symbols from `start` on or, with none, an empty one at the `next` token.
fn popped_span<X: Syntax, S: Seek, K>(editor: &Editor<X, S, K>, start: Option<usize>, next: usize) -> Span {
    match start {
        Some(start) => Span::matched(start, editor.state.last.end),
        None => Span::new(next, next),
    }
}

/// The last boundary at which `error` can be taken, and which is not closed.
fn last_open_boundary<X: Syntax, S: Seek, K>(editor: &mut Editor<X, S, K>) -> Option<usize> {
    examine_new_boundaries(editor);
    let history = &mut editor.sink.history;
    let end = history.len();
    let mut index = history.takes_error.len();
    if *history.takes_error.last()? == end {
        return Some(end);
    }
    let closed = closed_by_reductions(&mut editor.state, editor.details, history);
    while index > 0 {
        index -= 1;
        let boundary = history.takes_error[index];
        if is_in_finished_group(editor.details, history, boundary) {
            // It stays closed, so no later error need look at it.
            history.takes_error.remove(index);
        } else if !closed.contains(end - boundary) {
            return Some(boundary);
        }
    }
    None
}

/// Tries `error` at each boundary that has been made since the last error, so that none is tried often.
fn examine_new_boundaries<X: Syntax, S: Seek, K>(editor: &mut Editor<X, S, K>) {
    let language = editor.state.language();
    let history = &mut editor.sink.history;
    // Whether a boundary is in a finished group depends on the symbols just after it.
    history.examined = history.examined.saturating_sub(longest_group(editor.details));
    let known = history.takes_error.partition_point(|&boundary| boundary < history.examined);
    history.takes_error.truncate(known);

    let stack = editor.state.stack.view();
    let mut overlay = Overlay::of(stack);
    for boundary in (history.examined..=history.len()).rev() {
        history.step_back(&mut overlay, boundary);
        if editor.state.cache.take(language, stack, &mut overlay.clone(), Terminal::ERROR) {
            history.takes_error.push(boundary);
        }
    }
    history.takes_error[known..].reverse();
    history.examined = history.len() + 1;
}
