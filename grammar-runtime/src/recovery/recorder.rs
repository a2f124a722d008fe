//! The sink that recovery puts around the user's, for what it needs to know of the symbols on the stack.

use super::history::{History, SavedHistory};
use crate::engine::{InputEdit, RecoverySink, Sink, Spans, StackView, Stop, Syntax, Timing};
use crate::error::{Error, Fault};
use crate::lexer::{Skipped, Token};
use crate::span::Span;
use crate::tables::{Details, Machine, Optional, Production, Shape, Step, Symbol, Terminal};
use crate::text::AnyText;

/// A sink that keeps a [`History`], and passes all else on.
pub(super) struct Recorder<X: Syntax, K> {
    pub inner: K,
    pub history: History,
    /// For the place of an ambiguity.
    spans: <X::Machine as Machine>::ForForks<Spans>,
    syntax: X,
}

impl<X: Syntax, K> Recorder<X, K> {
    pub fn new(inner: K, syntax: X, details: &Details, stack: StackView<'_>) -> Self {
        Self { inner, history: History::new(stack, details.has_error), spans: Default::default(), syntax }
    }

    /// Goes on after this many `symbols`, the `last` of which is a token.
    pub fn restore(&mut self, history: &SavedHistory, last: Span, symbols: usize) {
        self.history.restore(history);
        self.track(|spans| *spans = Spans::unknown_but_last(symbols, last));
    }

    /// Tells of a symbol that is thrown away.
    pub fn pop<T>(&mut self, symbol: Symbol)
    where
        K: RecoverySink<T>,
    {
        self.inner.pop(symbol);
        self.track(Spans::pop);
    }

    /// Tells that the last symbols, `parts`, have become a `symbol` that is not all there, and left `stack`.
    pub fn give_up<T>(&mut self, symbol: Symbol, parts: &[Symbol], next: usize, stack: StackView<'_>)
    where
        K: RecoverySink<T>,
    {
        self.history.push(symbol, parts.len(), next, stack);
        self.inner.give_up(symbol, parts, next);
        self.track(|spans| spans.reduce(parts.len(), next));
    }

    #[inline(always)]
    fn track(&mut self, change: impl FnOnce(&mut Spans)) {
        if X::Machine::FORKS {
            change(self.spans.get_mut());
        }
    }
}

impl<T, X: Syntax, K: RecoverySink<T>> Sink<T> for Recorder<X, K> {
    const TIMING: Timing = if X::HAS_ERROR { Timing::Tried } else { Timing::Noted };
    const RECOVERS: bool = true;
    const HEARS_SKIPPED: bool = K::HEARS_SKIPPED;
    const PAUSES: bool = K::PAUSES;

    #[inline(always)]
    fn shift(&mut self, token: Token, value: T) {
        self.inner.shift(token, value);
        self.track(|spans| spans.shift(token.span()));
    }

    fn shift_eof(&mut self, token: Token) {
        self.inner.shift_eof(token);
        self.track(|spans| spans.shift(token.span()));
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, next: usize) -> Result<Shape, Stop> {
        let shape = self.inner.reduce(production, next)?;
        self.track(|spans| spans.reduce(shape.len, next));
        Ok(shape)
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        self.inner.guard(terminal, text)
    }

    #[inline(always)]
    fn skipped(&mut self, skipped: Skipped) {
        self.inner.skipped(skipped);
    }

    #[inline]
    fn moved(&mut self, step: Step, stack: StackView<'_>, lookahead: Token) {
        match step {
            Step::Shift(_) => self.history.push(Symbol::Terminal(lookahead.terminal), 0, lookahead.start, stack),
            Step::Reduce(production) => {
                let shape = self.syntax.language().symbols.shape(production);
                self.history.push(Symbol::Rule(shape.rule()), shape.len, lookahead.start, stack);
            }
            Step::Return => self.history.returned(stack),
            _ => {}
        }
    }

    #[inline(always)]
    fn pauses_at(&self, offset: usize) -> bool {
        self.inner.pauses_at(offset)
    }

    fn depends_on_last(&mut self, count: usize) {
        self.inner.depends_on_last(count);
    }

    fn span_of_last(&self, count: usize) -> Span {
        self.spans.get().map_or_else(Span::default, |spans| spans.of_last(count))
    }

    fn ambiguous(&mut self, fault: Fault) -> Result<(), Fault> {
        self.inner.errors().push(Error::new(fault, None));
        Ok(())
    }

    #[inline(always)]
    fn edited(&mut self, edit: InputEdit<T>) {
        match edit {
            InputEdit::Insert(token, value) => {
                self.inner.insert(token, value);
                self.track(|spans| spans.shift(token.span()));
            }
            InputEdit::Delete(token) => self.inner.delete(token),
            InputEdit::TakeError(span) => {
                self.inner.take_error(span);
                self.track(|spans| spans.shift(span));
            }
        }
    }
}
