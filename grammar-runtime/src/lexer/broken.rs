//! Other ways to cut the text into tokens, where a quote may be missing. Recovery chooses among them.

use super::run::Run;
use super::scanner::{Scanned, Scanner};
use super::token::Flaw;
use crate::tables::{DfaState, Terminal};
use alloc::vec::Vec;

/// How many characters at the end of a line may lie after a missing closing quote.
const MOST_TRAILING: usize = 8;
/// How many bytes a string that lacks its opening quote may have.
const LONGEST_TAIL: usize = 1024;

/// A stretch of text, from the start of a token to `end`, that may have been meant as one `terminal`.
#[derive(Clone, Copy)]
pub struct Cut {
    pub(crate) end: usize,
    pub(crate) terminal: Terminal,
    pub(crate) kind: CutKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CutKind {
    /// It is a string with a fault inside, or one that lacks its closing quote.
    Broken,
    /// It is a string that is never closed, with all the lines after it.
    RestOfText,
    /// It lacks its opening quote, which is missing or has closed the string before it.
    Tail,
}

impl Scanner<'_> {
    /// The cuts for a string that the DFA got stuck in.
    #[inline]
    pub fn cuts_of_broken(&self, scanned: &Scanned) -> Vec<Cut> {
        let Some(Flaw::NoMatch { state, .. }) = scanned.flaw else { return Vec::new() };
        let Some(terminal) = self.lexicon.body(state).and_then(|body| body.pattern.terminal) else { return Vec::new() };
        let token = scanned.token;
        let text = self.text.slice(token.span());
        let line = text.bytes().split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
        let takes_rest = line.len() < text.trimmed_len() && token.end == self.text.len();
        let kind = if takes_rest { CutKind::RestOfText } else { CutKind::Broken };
        let mut cuts = alloc::vec![Cut { end: token.end, terminal, kind }];
        if !takes_rest && self.text.character_at(token.end).is_some_and(|next| !next.ends_line()) {
            return cuts;
        }

        // The quote belongs at the end of the line, or before some of the punctuation there.
        let mut kept = line;
        for _ in 0..=MOST_TRAILING {
            if kept.len() < text.len() {
                cuts.push(Cut { end: token.start + kept.len(), terminal, kind: CutKind::Broken });
            }
            match kept {
                [shorter @ .., last] if !shorter.is_empty() && (last.is_ascii_punctuation() || *last == b' ') => {
                    kept = shorter
                }
                _ => break,
            }
        }
        cuts
    }

    /// The cuts that read the text from `scanned` on as if a quote stood before it.
    #[inline]
    pub fn cuts_of_tail(&self, scanned: &Scanned) -> Vec<Cut> {
        let mut cuts = Vec::new();
        for opened in self.lexicon.successors(self.lexicon.start(self.mode(scanned.before.modes))) {
            if self.lexicon.body(opened).is_some() {
                cuts.extend(self.tail(opened, scanned.token.start));
            }
        }
        cuts
    }

    #[inline]
    fn tail(&self, opened: DfaState, start: usize) -> Option<Cut> {
        let mut run = Run::new(opened, start);
        while !self.lexicon.is_accepting(run.state) {
            if run.end == self.text.len() || run.end - start > LONGEST_TAIL {
                return None;
            }
            let (class, width) = self.lexicon.class_at(self.text.bytes(), run.end);
            run.state = self.lexicon.next(run.state, class)?;
            run.end += width;
        }
        let terminal = self.lexicon.matches(run.state).last()?.terminal?;
        Some(Cut { end: run.end, terminal, kind: CutKind::Tail })
    }
}
