//! The tokens of an `extern` lexer.

use super::sink::Sink;
use super::source::{Lookahead, Next, Peeked, Position, Rejected, Seek, Source};
use super::spanned::{LexerErrors, Spanned};
use crate::error::{Found, Unexpected};
use crate::lexer::{Flaw, LexerState, Scanned, Skipped, Takes, Token};
use crate::tables::{Symbols, Terminal};
use crate::text::AnyText;
use alloc::collections::VecDeque;
use core::iter::Fuse;

/// A token that has been read and not yet consumed.
struct Queued<T> {
    next: Next<T>,
    /// What the lexer said, if it failed.
    error: Option<Found>,
}

/// `C` gives the terminal of a token.
pub(crate) struct TokenSource<'k, T, E, I, C> {
    tokens: Fuse<I>,
    classify: C,
    symbols: &'static Symbols,
    /// Only an error puts tokens here.
    queue: VecDeque<Queued<T>>,
    /// The offset of the first token in `queue`, whenever the parse is not in its loop.
    offset: usize,
    /// The lexer's error, if that is what `next` last returned.
    error: Option<Found>,
    kept: &'k mut LexerErrors<E>,
    /// Where the last token from the lexer ends.
    end: usize,
}

impl<'k, T, E, I: Iterator<Item: Spanned<T, E>>, C: Fn(&T) -> Terminal> TokenSource<'k, T, E, I, C> {
    pub fn new(symbols: &'static Symbols, tokens: I, classify: C, kept: &'k mut LexerErrors<E>) -> Self {
        Self { tokens: tokens.fuse(), classify, symbols, queue: VecDeque::new(), offset: 0, error: None, kept, end: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pull(&mut self) -> Next<T> {
        let Some(item) = self.tokens.next() else {
            return Next { token: Token::empty(Terminal::END, self.end), value: None };
        };
        let (value, span) = item.split(&mut self.error, self.kept);
        self.end = span.end;
        let terminal = value.as_ref().map_or(Terminal::INVALID, &self.classify);
        Next { token: Token::new(terminal, span), value }
    }

    /// The token that is `index` tokens ahead.
    fn queued(&mut self, index: usize) -> &Queued<T> {
        while self.queue.len() <= index {
            let next = self.pull();
            self.queue.push_back(Queued { next, error: self.error.take() });
        }
        &self.queue[index]
    }
}

impl<T, E, I: Iterator<Item: Spanned<T, E>>, C: Fn(&T) -> Terminal> Source for TokenSource<'_, T, E, I, C> {
    type Value = T;

    #[inline]
    fn start(&self) -> usize {
        0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<K: Sink<T>>(&mut self, _: usize, _: impl FnMut(Terminal) -> bool, _: &mut K) -> Next<T> {
        match self.queue.pop_front() {
            Some(queued) => {
                self.error = queued.error;
                queued.next
            }
            None => self.pull(),
        }
    }

    #[inline(always)]
    fn offset_after(offset: usize, _: Token) -> usize {
        offset + 1
    }

    #[inline(always)]
    fn put_back(&mut self, offset: usize, next: Next<T>) {
        self.offset = offset;
        self.queue.push_front(Queued { next, error: self.error.take() });
    }

    fn describe(&mut self, offset: usize, _: Takes<'_>) -> Rejected {
        debug_assert_eq!(offset, self.offset);
        let token = self.queued(0).next.token;
        Rejected { terminal: token.terminal, unexpected: Unexpected::token(token.span(), self.quote(token)) }
    }
}

impl<T, E, I: Iterator<Item: Spanned<T, E>>, C: Fn(&T) -> Terminal> Lookahead for TokenSource<'_, T, E, I, C> {
    fn peek(&mut self, position: Position, _: Takes<'_>, _: &mut dyn FnMut(Skipped)) -> Peeked {
        let token = self.queued(position.offset - self.offset).next.token;
        let flaw = (token.terminal == Terminal::INVALID).then_some(Flaw::Stray);
        let scanned = Scanned { flaw, ..Scanned::new(token, position.lexer, position.lexer) };
        Peeked { scanned, end: position.offset + 1 }
    }
}

impl<T, E, I: Iterator<Item: Spanned<T, E>>, C: Fn(&T) -> Terminal> Seek for TokenSource<'_, T, E, I, C> {
    fn lexer_state(&self) -> LexerState {
        LexerState::default()
    }

    fn seek(&mut self, position: Position) {
        self.queue.drain(..position.offset - self.offset);
        self.offset = position.offset;
    }

    fn take_value(&mut self, _: Token) -> Option<T> {
        self.queue.front_mut()?.next.value.take()
    }

    fn invent(_: AnyText<'static>) -> Option<T> {
        None
    }

    fn quote(&self, token: Token) -> Found {
        match self.queue.front().and_then(|queued| queued.error.as_ref()) {
            Some(error) => error.clone(),
            None if self.queue.front().is_some_and(|queued| queued.next.value.is_none()) => Found::End,
            None => Found::Named(self.symbols.name(token.terminal)),
        }
    }
}
