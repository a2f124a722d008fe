//! What an error says of a token that cannot come next, and whether more text could change that.

use super::run_cache::Remember;
use super::scanner::{Scanned, Scanner};
use super::token::{Flaw, Takes};
use crate::error::{Excerpt, Found, LexerContext, Unexpected};
use crate::span::Span;

/// How many characters may open a string or a comment.
const LONGEST_OPENER: usize = 16;
/// How many characters are searched for a match that waits on its conditions.
const LONGEST_UNDECIDED: usize = 256;

impl Scanner<'_> {
    /// Describes `scanned`, which the parser cannot take. It must be text, the end of input or an unclosed mode.
    pub(super) fn describe(&mut self, scanned: &Scanned, takes: Takes<'_>) -> Unexpected {
        let span = match scanned.flaw {
            Some(Flaw::NoMatch { stuck, .. }) => Span::new(scanned.token.start, stuck),
            Some(Flaw::Unclosed) => scanned.before.opener,
            _ => scanned.token.span(),
        };
        let text = Excerpt::of(self.text.slice(span));
        let next = self.text.character_at(span.end);
        let found = match scanned.flaw {
            None if scanned.token.is_end() => Found::End,
            None => Found::Token(text),
            Some(Flaw::Stray | Flaw::NoMatch { .. }) if self.needs_line_start(scanned, takes) => Found::MidLine(text),
            Some(Flaw::Stray | Flaw::Declined) => Found::Stray(text),
            Some(Flaw::Refused(_)) => Found::Refused(text),
            Some(Flaw::BadLength(_, len)) => Found::BadLength(text, len),
            Some(Flaw::NoMatch { .. }) => match next {
                Some(next) => Found::Broken(text, next),
                None => Found::Unfinished(text),
            },
            Some(Flaw::RuledOut) => Found::RuledOut(text, next),
            Some(Flaw::Unclosed) => Found::Unclosed(text),
            Some(Flaw::Hook(_) | Flaw::UnevenDedent | Flaw::MixedTabs) => {
                unreachable!("a stage describes its own flaws")
            }
        };
        let cut_short = scanned.before.cut_short;
        let is_incomplete = cut_short.is_some() || self.could_become_wanted(scanned, takes);
        let inside = cut_short.filter(|&start| self.opens_body(start, scanned));
        let inside = inside.map(|start| Excerpt::of(self.text.slice(start..)));
        let mode = self.lexicon.extras.mode_name(self.mode(scanned.before.modes));
        let fits_elsewhere = matches!(found, Found::Token(_) | Found::Stray(_)) && self.fits_elsewhere(scanned, takes);
        Unexpected { span, found, is_incomplete, inside, context: LexerContext { mode, fits_elsewhere } }
    }

    /// Whether the text of `scanned` matches the pattern of a token that fits, which a mode or a condition has kept out.
    fn fits_elsewhere(&self, scanned: &Scanned, takes: Takes<'_>) -> bool {
        let (lexicon, text) = (self.lexicon, &self.text.bytes()[scanned.token.span()]);
        let current = self.mode(scanned.before.modes);
        let mut ends = lexicon.extras.modes().filter_map(|mode| lexicon.walk(lexicon.start(mode), text));
        ends.any(|end| {
            lexicon.matches(end).any(|pattern| {
                let was_kept_out = pattern.mode != current || lexicon.extras.of(pattern.id).looks_around();
                let other = pattern.terminal.filter(|&terminal| terminal != scanned.token.terminal);
                was_kept_out && other.is_some_and(&mut *takes)
            })
        })
    }

    /// Whether text that matches nothing would be a token at the start of a line.
    fn needs_line_start(&mut self, scanned: &Scanned, takes: Takes<'_>) -> bool {
        let first = self.lexicon.extras.line_start(self.mode(scanned.before.modes));
        first.is_some_and(|first| self.run(first, scanned.token.start, &[], takes, Remember::Everything).best.is_some())
    }

    /// Whether more text could turn the token itself into skipped text, or a token that fits.
    pub(super) fn could_become_wanted(&mut self, scanned: &Scanned, takes: Takes<'_>) -> bool {
        let Span { start, .. } = scanned.token.span();
        let is_unclosed = match scanned.flaw {
            None => scanned.token.is_end(),
            Some(Flaw::Refused(terminal)) => terminal.is_none_or(&mut *takes),
            Some(Flaw::BadLength(terminal, len)) => len > self.text.len() - start && terminal.is_none_or(&mut *takes),
            Some(Flaw::Unclosed) => true,
            Some(_) => false,
        };
        if is_unclosed {
            return true;
        }
        let run = self.run(self.first_state(&scanned.before, start), start, &[], takes, Remember::Everything);
        (run.end == self.text.len() && self.leads_to_wanted(run.state, takes))
            || self.waits_on_conditions(scanned, takes)
    }

    /// Whether more text could settle a `#[followed_by]` or a `#[not_followed_by]` in favour of a token that fits.
    fn waits_on_conditions(&mut self, scanned: &Scanned, takes: Takes<'_>) -> bool {
        let lexicon = self.lexicon;
        let text = self.text.bytes();
        let start = scanned.token.start;
        if lexicon.extras.conditions.is_empty() {
            return false;
        }
        let first = self.first_state(&scanned.before, start);
        for (state, len) in lexicon.path(first, &text[start..]).take(LONGEST_UNDECIDED) {
            let end = start + len;
            for pattern in lexicon.matches(state) {
                if end < scanned.token.end || !self.is_undecided(pattern.id, end) {
                    continue;
                }
                // Either it comes to win, or it has won and comes to give way.
                let winner = if pattern.terminal == Some(scanned.token.terminal) {
                    self.run(first, start, &[pattern.id], takes, Remember::Everything).best.map(|best| best.pattern)
                } else {
                    Some(pattern)
                };
                if winner.is_some_and(|winner| winner.terminal.is_none_or(&mut *takes)) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether the text at `start` opens a string or a comment, in the mode of `scanned`.
    fn opens_body(&self, start: usize, scanned: &Scanned) -> bool {
        let first = self.lexicon.start(self.mode(scanned.before.modes));
        let mut path = self.lexicon.path(first, &self.text.bytes()[start..]).take(LONGEST_OPENER);
        path.any(|(state, _)| self.lexicon.body(state).is_some())
    }
}
