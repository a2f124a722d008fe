//! The scanner with its stages: all of the lexer that is not generated code.

use super::broken::Cut;
use super::saved::SavedLexer;
use super::scanner::{Request, Scanned, Scanner};
use super::stage::{Description, Invented, Stages};
use super::state::LexerState;
use super::token::{Flaw, Takes};
use crate::error::{Found, Unexpected, starts_line};
use crate::span::Span;
use crate::tables::{Symbols, Terminal};
use alloc::vec::Vec;

/// How many characters of a token are searched for a match that looks at the text around it.
const REACH: usize = 256;
/// How many empty tokens are passed in search of the text that they stand before.
const MOST_EMPTY_TOKENS: usize = 64;

pub(crate) struct Lexer<'t> {
    pub scanner: Scanner<'t>,
    pub stages: Stages,
}

impl Lexer<'_> {
    /// The first token from `at` on.
    #[inline]
    pub fn token(&mut self, at: usize, state: LexerState, mut request: Request<'_>) -> Scanned {
        let scanned = self.stages.token(&mut self.scanner, at, state, &mut request);
        self.scanner.sight().look_to(scanned.token.end);
        scanned
    }

    /// `state`, at `offset`, unless it still depends on the text on either side.
    #[inline]
    pub fn save(&self, offset: usize, state: &LexerState) -> Option<SavedLexer> {
        if state.cut_short.is_some() || state.is_past_unclosed {
            return None;
        }
        let looked_ahead = (state.looked_to >= offset).then(|| state.looked_to - offset);
        Some(SavedLexer {
            stages: self.stages.save(offset, state)?,
            modes: self.scanner.save_modes(state.modes),
            looked_ahead,
        })
    }

    /// The state that `saved` stands for at `offset`.
    #[inline]
    pub fn restore(&mut self, saved: &SavedLexer, offset: usize) -> LexerState {
        let looked_to = saved.looked_ahead.map_or(0, |len| offset + len);
        let mut state =
            LexerState { modes: self.scanner.restore_modes(&saved.modes), looked_to, ..LexerState::default() };
        self.stages.restore(&saved.stages, offset, &mut state);
        state
    }

    /// The state after an `invented` token.
    pub fn insert(&mut self, invented: Invented, state: LexerState, takes: Takes<'_>) -> LexerState {
        self.stages.insert(&mut self.scanner, invented, state, takes)
    }

    /// Says that the parse is at `offset`, in `state`, and will not go back.
    #[inline]
    pub fn forget_before(&mut self, offset: usize, state: &LexerState) {
        self.scanner.forget_before(offset);
        self.stages.forget_before(offset, state);
    }

    /// Describes `scanned`, which the parser cannot take.
    pub fn describe(&mut self, scanned: &Scanned, symbols: &Symbols, takes: Takes<'_>) -> Unexpected {
        let token = scanned.token;
        let len = self.scanner.text.len();
        // An empty token at the end is there only because the input ends. So that is the error, unless it may end here.
        let mut empty_token = |at| {
            let found = if at == len && !takes(Terminal::END) {
                Found::End
            } else {
                Found::Named(symbols.name(token.terminal))
            };
            Unexpected::token(Span::new(at, at), found)
        };
        let mut unexpected = match self.stages.describe(&self.scanner, scanned) {
            Some(Description::Failure(unexpected)) => unexpected,
            Some(Description::ShownAt(offset)) => empty_token(offset),
            None if token.span().is_empty() && !token.is_end() && scanned.flaw.is_none() => empty_token(token.start),
            None => self.scanner.describe(scanned, takes),
        };
        unexpected.is_incomplete |= scanned.before.cut_short.is_some() || self.cause_may_vanish(scanned, takes);
        unexpected
    }

    /// Whether `scanned` is an empty token, and more text could make a comment of the token that has brought it about.
    fn cause_may_vanish(&mut self, scanned: &Scanned, takes: Takes<'_>) -> bool {
        if !scanned.token.span().is_empty() || matches!(scanned.flaw, Some(Flaw::Hook(_))) {
            return false;
        }
        let mut next = *scanned;
        for _ in 0..MOST_EMPTY_TOKENS {
            if next.token.is_end() {
                break;
            }
            next = self.token(next.token.end, next.after, Request::peek(takes, &mut drop));
            if !next.token.span().is_empty() {
                return self.scanner.could_become_wanted(&next, &mut |_| false);
            }
        }
        false
    }

    /// The other tokens that might have been meant where `scanned` starts. A stage's own tokens have none.
    pub fn cuts(&self, scanned: &Scanned) -> Vec<Cut> {
        if scanned.deleted != scanned.before {
            return Vec::new();
        }
        let mut cuts = self.scanner.cuts_of_broken(scanned);
        cuts.extend(self.scanner.cuts_of_tail(scanned));
        cuts
    }

    /// Whether an edit next to a token with this `text` could change how that token is read.
    pub fn looks_around(&self, text: &[u8]) -> bool {
        let lexicon = self.scanner.lexicon;
        lexicon.extras.modes().any(|mode| {
            let mut state = lexicon.extras.line_start(mode).unwrap_or(lexicon.start(mode));
            let mut path = lexicon.path(state, text);
            let mut read = 0;
            for _ in 0..REACH {
                if read == text.len() {
                    break;
                }
                let Some(next) = path.next() else { return false };
                (state, read) = next;
                if lexicon.matches(state).any(|pattern| lexicon.extras.of(pattern.id).looks_around()) {
                    return true;
                }
            }
            // A string can be longer than that, and still have a hook.
            lexicon.body(state).is_some_and(|body| lexicon.extras.of(body.pattern.id).looks_around())
        })
    }

    /// Whether inserting or deleting `text` at `offset`, in `state`, could change how the text near it is read.
    pub fn is_delicate(&self, offset: usize, state: &LexerState, text: &[u8]) -> bool {
        let extras = &self.scanner.lexicon.extras;
        let moves_a_line_start =
            starts_line(self.scanner.text, offset) || text.iter().any(|byte| matches!(byte, b'\n' | b'\r'));
        let minds_lines = !self.stages.are_none() || extras.modes().any(|mode| extras.line_start(mode).is_some());
        let has_been_looked_at = state.looked_to > 0 && offset <= state.looked_to;
        self.stages.is_busy(state)
            || has_been_looked_at
            || (minds_lines && moves_a_line_start)
            || self.looks_around(text)
            || self.is_read_otherwise_at_line_start(state, text)
    }

    fn is_read_otherwise_at_line_start(&self, state: &LexerState, text: &[u8]) -> bool {
        let lexicon = self.scanner.lexicon;
        let mode = self.scanner.mode(state.modes);
        let winner = |first| Some(lexicon.matches(lexicon.walk(first, text)?).next()?.id);
        lexicon.extras.line_start(mode).is_some_and(|first| winner(first) != winner(lexicon.start(mode)))
    }
}
