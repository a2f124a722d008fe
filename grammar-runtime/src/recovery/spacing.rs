//! Whether an edit needs a space, so that the edited text lexes as the tokens that were parsed.

use crate::lexer::Token;
use crate::tables::{Lexicon, Mode, Terminal};

/// A token of the edited text.
#[derive(Clone, Copy)]
pub(super) enum Spelling {
    Input(Token),
    Inserted(Terminal, &'static str),
}

/// Whether `before` would run into the `following` text, and a space between them would be skipped in
/// `mode`. `source` is the input and its lexer, unless that is an `extern` one.
#[inline]
pub(super) fn needs_space(source: Option<(&str, &Lexicon)>, mode: Mode, before: Spelling, following: &str) -> bool {
    let Some(next) = following.chars().next() else { return false };
    let Some((text, lexicon)) = source else { return might_join(before, next) };
    let (terminal, spelling) = match before {
        Spelling::Input(token) => (token.terminal, &text[token.span()]),
        Spelling::Inserted(terminal, spelling) => (terminal, spelling),
    };
    let goes_on = |mode| {
        let state = lexicon.walk(lexicon.start(mode), spelling);
        state.and_then(|state| lexicon.walk(state, &following[..next.len_utf8()])).is_some()
    };
    let space = lexicon.walk(lexicon.start(mode), " ").and_then(|state| lexicon.matches(state).next());
    space.is_some_and(|pattern| pattern.terminal.is_none())
        && next != ' '
        && lexicon.patterns_of(terminal).any(|pattern| goes_on(pattern.mode))
}

/// The guess for an `extern` lexer: an inserted word is kept apart from whatever is next to it.
#[inline]
fn might_join(before: Spelling, next: char) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    match before {
        Spelling::Input(_) => is_word(next),
        Spelling::Inserted(_, spelling) => spelling.ends_with(is_word) && is_word(next),
    }
}
