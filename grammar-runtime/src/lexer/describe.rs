//! What an error says of a token that cannot come next, and whether more text could change that.

use super::run_cache::Remember;
use super::scanner::{Scanned, Scanner};
use super::token::{Flaw, Takes};
use crate::error::{Excerpt, Found, Unexpected};
use crate::span::Span;

/// How many characters may open a string or a comment.
const LONGEST_OPENER: usize = 16;

impl Scanner<'_> {
    /// Describes `scanned`, which the parser cannot take.
    pub fn describe(&mut self, scanned: &Scanned, takes: Takes<'_>) -> Unexpected {
        let mut span = scanned.token.span();
        if let Some(Flaw::NoMatch { stuck, .. }) = scanned.flaw {
            span.end = stuck;
        }
        let text = Excerpt::of(&self.text[span]);
        let found = match scanned.flaw {
            None if scanned.token.is_end() => Found::End,
            None => Found::Token(text),
            Some(Flaw::Stray) => Found::Stray(text),
            Some(Flaw::Refused(_)) => Found::Refused(text),
            Some(Flaw::BadLength(_, len)) => Found::BadLength(text, len),
            Some(Flaw::NoMatch { .. }) => match self.text[span.end..].chars().next() {
                Some(next) => Found::Broken(text, next),
                None => Found::Unfinished(text),
            },
        };
        let cut_short = scanned.before.cut_short;
        let is_incomplete = cut_short.is_some() || self.could_become_wanted(scanned, takes);
        let inside = cut_short.filter(|&start| self.opens_body(start, scanned));
        Unexpected { span, found, is_incomplete, inside: inside.map(|start| Excerpt::of(&self.text[start..])) }
    }

    /// Whether more text could turn the token itself into skipped text, or a token that fits.
    fn could_become_wanted(&mut self, scanned: &Scanned, takes: Takes<'_>) -> bool {
        let Span { start, .. } = scanned.token.span();
        let is_unclosed = match scanned.flaw {
            None => scanned.token.is_end(),
            Some(Flaw::Refused(terminal)) => terminal.is_none_or(&mut *takes),
            Some(Flaw::BadLength(terminal, len)) => len > self.text.len() - start && terminal.is_none_or(&mut *takes),
            Some(Flaw::Stray | Flaw::NoMatch { .. }) => false,
        };
        if is_unclosed {
            return true;
        }
        let first = self.lexicon.start(self.mode(scanned.before.modes));
        let run = self.run(first, start, takes, Remember::Everything);
        run.end == self.text.len() && self.leads_to_wanted(run.state, takes)
    }

    /// Whether the text at `start` opens a string or a comment, in the mode of `scanned`.
    fn opens_body(&self, start: usize, scanned: &Scanned) -> bool {
        let mut state = self.lexicon.start(self.mode(scanned.before.modes));
        for (at, _) in self.text[start..].char_indices().take(LONGEST_OPENER) {
            let (class, _) = self.lexicon.class_at(self.text, start + at);
            let Some(next) = self.lexicon.next(state, class) else { return false };
            if self.lexicon.body(next).is_some() {
                return true;
            }
            state = next;
        }
        false
    }
}
