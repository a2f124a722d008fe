//! The hooks of the random grammars. Each counts what it does, so that a run can show that it did it.

use grammar::{Lex, LexerMode, TokenKind};
use std::cell::RefCell;
use std::collections::BTreeSet;

/// The markers of the heredocs that have no body yet.
pub type Markers = Vec<char>;

type Lexer<'a, 'input> = &'a mut Lex<'input, Markers>;

/// The texts on which [`misbehave`] does.
pub const UNRULY: [&str; 8] = ["?A", "?Bé", "?C", "?D", "?E", "?F", "?G", "?H"];

thread_local! {
    static DEEDS: RefCell<BTreeSet<&'static str>> = const { RefCell::new(BTreeSet::new()) };
}

fn note(deed: &'static str) {
    DEEDS.with_borrow_mut(|deeds| deeds.insert(deed));
}

/// What hooks have done since the last call.
pub fn take_deeds() -> BTreeSet<&'static str> {
    DEEDS.take()
}

pub fn open_heredoc(lex: Lexer) {
    note("a hook changes the state");
    lex.state.extend(lex.text().chars().last());
}

/// Yields the text up to the last marker and `ending`, and skips those.
pub fn close_heredoc(lex: Lexer, body: TokenKind, ending: &str) {
    let Some(marker) = lex.state.pop() else {
        return lex.fail("no heredoc is open");
    };
    let closer = format!("{marker}{ending}");
    let Some(len) = lex.after().find(&closer) else {
        note("a hook fails as incomplete");
        return lex.fail_incomplete("a heredoc has no end");
    };
    note(if len == 0 { "a hook yields an empty token" } else { "a hook yields text" });
    lex.yield_after(body, len);
    lex.skip_after(closer.len());
}

/// `stop` is a token to yield at the end of input.
pub fn end(lex: Lexer, stop: Option<TokenKind>) {
    if !lex.state.is_empty() {
        note("the hook for EOF fails");
        lex.state.clear();
        lex.fail_incomplete("a heredoc has no body");
    } else if let Some(stop) = stop {
        note("the hook for EOF yields a token");
        lex.set_kind(stop);
    }
}

pub fn decline(lex: Lexer) {
    note("a hook declines");
    lex.state.push('!');
    lex.decline();
}

pub fn keep_one_byte(lex: Lexer) {
    if lex.text().len() > 1 {
        note("a hook shortens its token");
    }
    lex.set_len(1);
}

pub fn sigil(lex: Lexer, key: TokenKind, mark: TokenKind, marked: TokenKind) {
    match &lex.text()[..2] {
        "~k" => {
            note("a hook changes the kind");
            lex.set_kind(key);
        }
        "~m" => {
            note("a hook yields an empty token");
            lex.yield_before(mark);
            lex.set_kind(marked);
            lex.yield_after(mark, 0);
        }
        "~s" => {
            note("a hook skips its token");
            lex.skip();
        }
        "~f" => {
            note("a hook fails");
            lex.fail("a bad sigil");
        }
        _ => {}
    }
}

pub fn enter(lex: Lexer, mode: LexerMode) {
    note("a hook enters a mode");
    lex.enter(mode);
}

/// Its pattern is a `skip`.
pub fn misbehave(lex: Lexer, kind: TokenKind, mode: LexerMode) {
    match lex.text() {
        "?A" => lex.set_len(lex.after().len() + 3),
        "?B" if lex.after().starts_with('é') => lex.set_len(3),
        "?C" => lex.set_len(0),
        "?D" => {
            lex.set_len(0);
            lex.set_kind(kind);
        }
        "?E" => {
            lex.set_len(0);
            lex.fail("again");
        }
        "?F" => {
            lex.set_len(0);
            lex.enter(mode);
        }
        "?G" => {
            lex.set_len(0);
            lex.yield_before(kind);
            lex.yield_after(kind, 0);
        }
        _ => lex.yield_after(kind, usize::MAX),
    }
}
