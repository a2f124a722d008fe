//! Lays the tokens of an `extern` lexer over their text. What lies between them is skipped text.

use crate::engine::HasSpan;
use crate::span::Span;
use alloc::vec::Vec;
use core::ops::Range;

pub(crate) struct Gaps<'t> {
    text: &'t str,
    /// Where the last token ends.
    end: usize,
    pieces: Vec<Span>,
}

impl<'t> Gaps<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, end: 0, pieces: Vec::new() }
    }

    /// Passes `tokens` on, and notes the gaps around them.
    pub fn between<I: Iterator<Item: HasSpan>>(&mut self, mut tokens: I) -> impl Iterator<Item = I::Item> {
        core::iter::from_fn(move || {
            let mut token = tokens.next();
            match &mut token {
                Some(token) => self.fit(token.span_mut()),
                None => self.skip_to(self.text.len()),
            }
            token
        })
    }

    /// Notes the gap before the next token. Its `span` is first made to lie in the text, after the last token.
    #[inline]
    fn fit(&mut self, span: &mut Range<usize>) {
        span.start = self.boundary(span.start);
        self.skip_to(span.start);
        span.end = self.boundary(span.end);
        self.end = span.end;
    }

    pub fn into_pieces(self) -> Vec<Span> {
        self.pieces
    }

    /// The first character boundary from `offset` on, within the text that is still uncovered.
    #[inline]
    fn boundary(&self, offset: usize) -> usize {
        let mut offset = offset.clamp(self.end, self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset += 1;
        }
        offset
    }

    #[inline]
    fn skip_to(&mut self, offset: usize) {
        if self.end < offset {
            self.pieces.push(Span::new(self.end, offset));
            self.end = offset;
        }
    }
}
