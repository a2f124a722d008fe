//! Text to tokens.
//!
//! A grammar's DFA is emitted twice. As code, it is inlined into the engine and handles the common
//! case: it runs forward and stops in a state that accepts a plain token. It defers all else to the
//! [`Scanner`], which runs the same DFA from tables: backing up, modes, `scan` functions, contextual
//! tokens and errors.

mod dead_ends;
mod lexicon;
mod scanner;
mod word;

pub use lexicon::{Lexicon, PatternRow};
pub(crate) use scanner::{Scanner, Takes};
pub use word::{Word, char_width, run};

use crate::cursor::probe;
use crate::driver::Driver;
use crate::machine::{Language, Machine};
use crate::stack::Overlay;
use crate::table::Terminal;
use alloc::vec::Vec;

/// A terminal and where it stands in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub terminal: Terminal,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset just past its last byte.
    pub end: usize,
}

impl Token {
    /// A token of the terminal with this number.
    #[inline]
    pub fn new(terminal: u16, start: usize, end: usize) -> Self {
        Self { terminal: Terminal(terminal), start, end }
    }

    #[inline(always)]
    pub(crate) fn is_end(self) -> bool {
        self.terminal.0 == Terminal::END.0
    }

    /// Leaves whatever stands at `start` to the scanner.
    #[inline]
    pub fn deferred(start: usize) -> Self {
        Self { terminal: Terminal::INVALID, start, end: start }
    }
}

/// The text of a token, not yet cut out: most tokens' text is never read.
#[derive(Clone, Copy)]
pub struct Lexeme<'t> {
    source: &'t str,
    start: usize,
    end: usize,
}

impl<'t> Lexeme<'t> {
    #[inline(always)]
    pub(crate) fn new(source: &'t str, token: Token) -> Self {
        Self { source, start: token.start, end: token.end }
    }

    /// A token that is not in the input.
    pub(crate) fn invented(text: &'static str) -> Self {
        Self { source: text, start: 0, end: text.len() }
    }

    /// The text.
    #[inline(always)]
    pub fn text(self) -> &'t str {
        &self.source[self.start..self.end]
    }
}

/// The first token from `at` on: by the driver's code if it can, and by `scan` if not.
#[inline(always)]
pub(crate) fn next_token<'t, D: Driver>(
    scanner: &mut Scanner<'t>,
    text: &str,
    at: usize,
    scan: impl FnOnce(&mut Scanner<'t>, usize) -> Token,
) -> Token {
    let token = D::lex(text, at, scanner.mode_for_code());
    if token.terminal.0 != Terminal::INVALID.0 {
        return token;
    }
    // A copy, so that `token` need not live in memory for the sake of this call.
    let scanned = scan(scanner, token.start);
    Token { terminal: scanned.terminal, start: scanned.start, end: scanned.end }
}

/// Scans a token for a fast engine whose stack is `below` and then `top`.
#[cold]
#[inline(never)]
pub(crate) fn scan<M: Machine>(
    language: &Language<M>,
    scanner: &mut Scanner<'_>,
    at: usize,
    below: &[u16],
    top: u16,
) -> Token {
    let mut own = Vec::new();
    scanner.token(at, &mut |next| {
        own.clear();
        own.push(top);
        probe(language, &mut Overlay { base: below, own: &mut own }, next, &mut 0)
    })
}
