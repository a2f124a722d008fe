//! Runs the lexer's tables.

use super::dead_ends::{DeadEnds, WORTH_REMEMBERING};
use super::{Lexicon, PatternRow, Token};
use crate::Span;
use crate::error::{Excerpt, Found};
use crate::position::text_start;
use crate::source::Flaw;
use crate::table::{NONE, Terminal};
use alloc::vec::Vec;

/// Says whether the parser could take a terminal now.
pub(crate) type Takes<'a> = &'a mut dyn FnMut(Terminal) -> bool;

/// The lexer's state between tokens.
#[derive(Clone)]
pub(crate) struct Scanner<'t> {
    lexicon: &'static Lexicon,
    text: &'t str,
    /// The modes entered and not yet left. With none, the mode is `main`, which is 0.
    modes: Vec<u16>,
    /// The current mode, or `NONE` while generated code must defer because of `dead_ends`.
    mode_for_code: u16,
    dead_ends: DeadEnds,
    flaw: Flaw,
}

/// A pattern that matches up to `end`, leaving the DFA in `state`.
#[derive(Clone, Copy)]
struct Match {
    pattern: PatternRow,
    state: u16,
    end: usize,
}

/// One run of the DFA.
struct Search {
    /// The longest match that counts.
    best: Option<Match>,
    /// The longest match of a contextual token that the parser cannot take.
    unwanted: Option<Match>,
    /// The contextual tokens turned down beyond `best`.
    refused: Vec<Terminal>,
    /// Where the DFA stopped.
    state: u16,
    end: usize,
}

impl Search {
    fn refuse(&mut self, terminal: Terminal) {
        if !self.refused.contains(&terminal) {
            self.refused.push(terminal);
        }
    }
}

impl<'t> Scanner<'t> {
    #[inline]
    pub fn new(lexicon: &'static Lexicon, text: &'t str) -> Self {
        Self { lexicon, text, modes: Vec::new(), mode_for_code: 0, dead_ends: DeadEnds::default(), flaw: Flaw::Stray }
    }

    #[inline(always)]
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// Whether what a token is can depend on the parser.
    pub fn is_contextual(&self) -> bool {
        self.lexicon.is_contextual
    }

    /// Where the first token may start.
    #[inline]
    pub fn start(&self) -> usize {
        text_start(self.text)
    }

    #[inline(always)]
    pub fn mode_for_code(&self) -> u16 {
        self.mode_for_code
    }

    fn mode(&self) -> u16 {
        self.modes.last().copied().unwrap_or(0)
    }

    /// The first token from `at` on. An invalid one is never empty.
    #[cold]
    pub fn token(&mut self, at: usize, takes: Takes<'_>) -> Token {
        self.token_with(at, takes, drop)
    }

    /// The same, telling `skip` of each piece of text skipped.
    #[inline]
    pub fn token_with(&mut self, mut at: usize, takes: Takes<'_>, mut skip: impl FnMut(Span)) -> Token {
        while at < self.text.len() {
            let (terminal, end) = self.piece(at, takes);
            if let Some(terminal) = terminal {
                return Token { terminal, start: at, end };
            }
            skip(Span::new(at, end));
            at = end;
        }
        Token { terminal: Terminal::END, start: at, end: at }
    }

    /// The token at `start`, or `None` for skipped text, and where it ends.
    fn piece(&mut self, start: usize, takes: Takes<'_>) -> (Option<Terminal>, usize) {
        self.dead_ends.advance_to(self.lexicon, self.text, start);
        let search = self.search(start, takes);
        let Some(found) = search.best.or(search.unwanted) else {
            return self.no_match(start, &search);
        };
        if search.end - found.end >= WORTH_REMEMBERING {
            self.dead_ends.advance_to(self.lexicon, self.text, found.end);
            self.dead_ends.add(found.state, search.refused);
        }
        let end = match self.scan(start, found) {
            Ok(end) => end,
            Err(flaw) => {
                self.flaw = flaw;
                return (Some(Terminal::INVALID), found.end);
            }
        };
        if found.pattern.pop {
            self.modes.pop();
        }
        self.modes.extend(found.pattern.push);
        self.mode_for_code = if self.dead_ends.is_empty() { self.mode() } else { NONE };
        (found.pattern.terminal, end)
    }

    fn search(&self, start: usize, takes: Takes<'_>) -> Search {
        let (lexicon, text) = (self.lexicon, self.text);
        let state = lexicon.start(self.mode());
        let mut search = Search { best: None, unwanted: None, refused: Vec::new(), state, end: start };
        let mut dead_ends = (!self.dead_ends.is_empty()).then(|| self.dead_ends.clone());
        while search.end < text.len() {
            let (class, width) = lexicon.class_at(text, search.end);
            let Some(state) = lexicon.next(search.state, class) else { break };
            (search.state, search.end) = (state, search.end + width);
            if lexicon.is_accepting(state) {
                self.consider(&mut search, takes);
            }
            // Without a match in hand the run goes on, so that an error covers the whole bad token.
            if let (Some(dead_ends), Some(_)) = (&mut dead_ends, search.best) {
                dead_ends.advance_to(lexicon, text, search.end);
                if let Some(refused) = dead_ends.blocks(state, takes) {
                    refused.iter().for_each(|&terminal| search.refuse(terminal));
                    break;
                }
            }
        }
        search
    }

    /// Weighs the patterns that match where `search` stands.
    #[inline]
    fn consider(&self, search: &mut Search, takes: Takes<'_>) {
        for pattern in self.lexicon.matches(search.state) {
            let found = Match { pattern, state: search.state, end: search.end };
            match pattern.terminal {
                Some(terminal) if pattern.contextual && !takes(terminal) => {
                    search.unwanted = search.unwanted.filter(|earlier| earlier.end == found.end).or(Some(found));
                    search.refuse(terminal);
                }
                _ => {
                    search.best = Some(found);
                    search.refused.clear();
                    return;
                }
            }
        }
    }

    fn no_match(&mut self, start: usize, search: &Search) -> (Option<Terminal>, usize) {
        let stray = search.end == start;
        self.flaw = if stray { Flaw::Stray } else { Flaw::NoMatch(search.state) };
        let end = if stray { start + self.lexicon.class_at(self.text, start).1 } else { search.end };
        (Some(Terminal::INVALID), end)
    }

    /// Where the token ends, once its `scan` function has had its say.
    fn scan(&self, start: usize, found: Match) -> Result<usize, Flaw> {
        let Some(scan) = found.pattern.scan else { return Ok(found.end) };
        let rest = &self.text[start..];
        match self.lexicon.scans[scan as usize](rest, found.end - start) {
            Some(len) if len > 0 && rest.is_char_boundary(len) => Ok(start + len),
            Some(len) => Err(Flaw::BadLength(len)),
            None => Err(Flaw::Refused),
        }
    }

    /// What was wrong with the last invalid token.
    pub fn flaw(&self) -> Flaw {
        self.flaw.clone()
    }

    /// How a message speaks of the text at `span`, which is a token unless it has a `flaw`.
    pub fn describe(&self, span: Span, flaw: Option<&Flaw>, takes: Takes<'_>) -> Found {
        let text = Excerpt::of(&self.text[span]);
        match flaw {
            None | Some(Flaw::Lexer(_)) => Found::Token(text),
            Some(Flaw::End) => Found::End,
            Some(Flaw::Stray) => Found::Stray(text),
            Some(Flaw::Refused) => Found::Refused(text),
            Some(&Flaw::BadLength(len)) => Found::BadLength(text, len),
            Some(&Flaw::NoMatch(state)) => match self.text[span.end..].chars().next() {
                Some(next) => Found::Broken(text, next),
                None => Found::Unfinished { text, wanted: self.leads_to_wanted(state, takes) },
            },
        }
    }

    /// Whether more text could take the DFA from `state` to skipped text or a token that fits.
    fn leads_to_wanted(&self, state: u16, takes: Takes<'_>) -> bool {
        let mut seen = Vec::new();
        let mut is_new = |state: u16| {
            seen.resize(seen.len().max(state as usize + 1), false);
            !core::mem::replace(&mut seen[state as usize], true)
        };
        let mut pending = alloc::vec![state];
        while let Some(state) = pending.pop() {
            if self.lexicon.matches(state).any(|pattern| pattern.terminal.is_none_or(&mut *takes)) {
                return true;
            }
            let next = (0..self.lexicon.classes).filter_map(|class| self.lexicon.next(state, class));
            pending.extend(next.filter(|&next| is_new(next)));
        }
        false
    }
}
