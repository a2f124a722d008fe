//! Tokens that are handed to the parser as they arrive.

use super::sink::Sink;
use super::source::{Next, Rejected, Source};
use crate::error::{Found, Unexpected};
use crate::lexer::{Takes, Token};
use crate::tables::{Symbols, Terminal};
use alloc::collections::VecDeque;

/// Until it is closed, it yields an invalid token when it runs dry. The loop rejects that, and so
/// says what could follow the last real token.
pub(crate) struct Fed<T> {
    symbols: &'static Symbols,
    waiting: VecDeque<Next<T>>,
    /// Where the last token consumed ends.
    pub end: usize,
    pub is_closed: bool,
}

impl<T> Fed<T> {
    pub fn new(symbols: &'static Symbols) -> Self {
        Self { symbols, waiting: VecDeque::new(), end: 0, is_closed: false }
    }

    #[inline]
    pub fn feed(&mut self, token: Token, value: T) {
        self.waiting.push_back(Next { token, value: Some(value) });
    }

    /// Drops the tokens that have not been consumed.
    pub fn clear(&mut self) {
        self.waiting.clear();
    }

    /// The same tokens, with no values.
    pub fn outline(&self) -> Fed<()> {
        let waiting = self.waiting.iter().map(|next| Next { token: next.token, value: Some(()) }).collect();
        Fed { symbols: self.symbols, waiting, end: self.end, is_closed: self.is_closed }
    }
}

impl<T> Source for Fed<T> {
    type Value = T;

    #[inline]
    fn start(&self) -> usize {
        0
    }

    #[inline]
    fn next<K: Sink<T>>(&mut self, _: usize, _: impl FnMut(Terminal) -> bool, _: &mut K) -> Next<T> {
        self.waiting.pop_front().unwrap_or_else(|| {
            let terminal = if self.is_closed { Terminal::END } else { Terminal::INVALID };
            Next { token: Token::empty(terminal, self.end), value: None }
        })
    }

    #[inline]
    fn offset_after(offset: usize, _: Token) -> usize {
        offset + 1
    }

    #[inline]
    fn put_back(&mut self, _: usize, next: Next<T>) {
        if next.value.is_some() {
            self.waiting.push_front(next);
        }
    }

    fn describe(&mut self, _: usize, _: Takes<'_>) -> Rejected {
        let (token, found) = match self.waiting.front() {
            Some(next) => (next.token, Found::Named(self.symbols.name(next.token.terminal))),
            None => (Token::empty(Terminal::END, self.end), Found::End),
        };
        Rejected { terminal: token.terminal, unexpected: Unexpected::token(token.span(), found) }
    }
}
