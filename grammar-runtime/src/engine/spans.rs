//! Where the symbols on the stack lie in the input.

use crate::span::Span;
use alloc::vec::Vec;
use core::ops::Range;

/// The gap before a symbol. A symbol ends where the next gap starts, so a reduction only drops gaps.
#[derive(Clone, Copy)]
struct Gap {
    /// Where the token before the symbol ends.
    start: usize,
    /// Where the symbol's first token starts or, if it is empty, the token after it.
    end: usize,
}

/// The extent of each symbol on the stack.
#[derive(Default)]
pub struct Spans {
    gaps: Vec<Gap>,
    /// Where the last token ended.
    last_end: usize,
}

impl Spans {
    /// No spans yet, after a token that ended at `last_end`.
    pub(crate) fn after(last_end: usize) -> Self {
        Self { gaps: Vec::new(), last_end }
    }

    /// This many `symbols`, which are said to lie at 0, but for the `last`.
    pub(crate) fn unknown_but_last(symbols: usize, last: Span) -> Self {
        let mut spans = Self { gaps: alloc::vec![Gap { start: 0, end: 0 }; symbols - 1], last_end: 0 };
        spans.shift(last);
        spans
    }

    /// How many symbols there are.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.gaps.len()
    }

    /// Where the last token ended.
    pub(crate) fn last_end(&self) -> usize {
        self.last_end
    }

    #[inline]
    pub(crate) fn shift(&mut self, span: Span) {
        self.gaps.push(Gap { start: self.last_end, end: span.start });
        self.last_end = span.end;
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        if let Some(gap) = self.gaps.pop() {
            self.last_end = gap.start;
        }
    }

    /// Merges the top `len` symbols. The next token starts at `next`.
    #[inline]
    pub(crate) fn reduce(&mut self, len: usize, next: usize) {
        if len == 0 {
            self.gaps.push(Gap { start: self.last_end, end: next });
        } else {
            self.gaps.truncate(self.gaps.len() + 1 - len);
        }
    }

    /// The span of the top `count` symbols.
    pub(crate) fn of_last(&self, count: usize) -> Span {
        self.of(count, 0..count)
    }

    /// The span of `symbols`, counted within the top `len`.
    #[inline]
    pub fn of(&self, len: usize, symbols: Range<usize>) -> Span {
        let base = self.gaps.len() - len;
        let end = self.gaps.get(base + symbols.end).map_or(self.last_end, |gap| gap.start);
        let start = if symbols.is_empty() { end } else { self.gaps[base + symbols.start].end };
        Span::matched(start, end)
    }
}
