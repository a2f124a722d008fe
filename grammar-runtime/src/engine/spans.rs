//! Where the symbols on the stack lie in the input.

use crate::span::Span;
use alloc::vec::Vec;
use core::ops::Range;

/// The extent of each symbol on the stack, as the two offsets that [`Span::matched`] takes.
#[derive(Default)]
pub struct Spans {
    stack: Vec<Span>,
    /// Where the last token ended before the first symbol on the stack.
    floor: usize,
}

impl Spans {
    /// No spans yet, after a token that ended at `floor`.
    pub(crate) fn after(floor: usize) -> Self {
        Self { stack: Vec::new(), floor }
    }

    /// How many symbols there are.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.stack.len()
    }

    /// Where the last token ended.
    pub(crate) fn last_end(&self) -> usize {
        self.end_before(self.stack.len())
    }

    #[inline]
    pub(crate) fn shift(&mut self, span: Span) {
        self.stack.push(span);
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        self.stack.pop();
    }

    /// Merges the top `len` symbols. The next token starts at `next`.
    #[inline]
    pub(crate) fn reduce(&mut self, len: usize, next: usize) {
        if len == 1 {
            return;
        }
        let first = self.stack.len() - len;
        let end = self.end_before(self.stack.len());
        if len == 0 {
            self.stack.push(Span::new(next, end));
        } else {
            self.stack[first].end = end;
            self.stack.truncate(first + 1);
        }
    }

    #[inline]
    fn end_before(&self, index: usize) -> usize {
        self.stack.get(index.wrapping_sub(1)).map_or(self.floor, |span| span.end)
    }

    /// The span of `symbols`, counted within the top `len`.
    #[inline]
    pub fn of(&self, len: usize, symbols: Range<usize>) -> Span {
        let base = self.stack.len() - len;
        let end = self.end_before(base + symbols.end);
        let start = if symbols.is_empty() { end } else { self.stack[base + symbols.start].start };
        Span::matched(start, end)
    }
}
