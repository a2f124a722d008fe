//! Two sinks that hear of one parse.

use super::sink::{RecoverySink, Sink, Stop, Timing};
use crate::error::Error;
use crate::lexer::{Skipped, Token};
use crate::span::Span;
use crate::tables::{Production, Shape, Symbol, Terminal};
use crate::text::AnyText;
use alloc::vec::Vec;

/// Tells both sinks of everything. Only `main` is given the tokens' values, answers for guards and keeps errors.
pub(crate) struct Tee<A, B> {
    pub main: A,
    pub side: B,
}

impl<T, A: Sink<T>, B: Sink<()>> Sink<T> for Tee<A, B> {
    const TIMING: Timing = Timing::Noted;
    const HEARS_SKIPPED: bool = A::HEARS_SKIPPED || B::HEARS_SKIPPED;

    #[inline(always)]
    fn shift(&mut self, token: Token, value: T) {
        self.main.shift(token, value);
        self.side.shift(token, ());
    }

    fn shift_eof(&mut self, token: Token) {
        self.main.shift_eof(token);
        self.side.shift_eof(token);
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        self.side.reduce(production, next)?;
        self.main.reduce(production, next)
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        self.main.guard(terminal, text)
    }

    #[inline(always)]
    fn skipped(&mut self, skipped: Skipped) {
        self.main.skipped(skipped);
        self.side.skipped(skipped);
    }
}

impl<T, A: RecoverySink<T>, B: RecoverySink<()>> RecoverySink<T> for Tee<A, B> {
    type Error = A::Error;

    fn errors(&mut self) -> &mut Vec<Error<A::Error>> {
        self.main.errors()
    }

    fn unread(&mut self, offset: usize) {
        self.main.unread(offset);
        self.side.unread(offset);
    }

    fn insert(&mut self, token: Token, value: Option<T>) {
        self.main.insert(token, value);
        self.side.insert(token, None);
    }

    fn delete(&mut self, token: Token) {
        self.main.delete(token);
        self.side.delete(token);
    }

    fn pop(&mut self, symbol: Symbol) {
        self.main.pop(symbol);
        self.side.pop(symbol);
    }

    fn take_error(&mut self, span: Span) {
        self.main.take_error(span);
        self.side.take_error(span);
    }

    fn give_up(&mut self, symbol: Symbol, parts: &[Symbol], next: usize) {
        self.main.give_up(symbol, parts, next);
        self.side.give_up(symbol, parts, next);
    }
}
