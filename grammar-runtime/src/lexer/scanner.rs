//! Runs the lexer's tables.

use super::run::{Match, Run};
use super::run_cache::{Remember, RunCache};
use super::scan_cache::{Call, ScanCache};
use super::state::{LexerState, ModeStack, ModeStacks};
use super::token::{Flaw, Takes, Token};
use crate::span::Span;
use crate::tables::{DfaState, Lexicon, Mode, ModeChange, Terminal};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// How many faults in one string or comment are stepped over in search of its end.
const MOST_FAULTS: usize = 256;

/// Finds the token at any offset of a text, in any state.
pub(crate) struct Scanner<'t> {
    pub lexicon: &'static Lexicon,
    pub text: &'t str,
    /// Made on first use, since most parses never need the scanner.
    caches: Option<Box<Caches>>,
}

#[derive(Default)]
struct Caches {
    modes: ModeStacks,
    runs: RunCache,
    scans: ScanCache,
    prospects: Vec<Prospects>,
}

/// What more text could lead to from a state of the DFA.
struct Prospects {
    from: DfaState,
    /// `None` stands for skipped text.
    terminals: Vec<Option<Terminal>>,
}

/// A token, and the lexer's state around it.
#[derive(Clone, Copy)]
pub(crate) struct Scanned {
    /// If it is invalid, it is not empty.
    pub token: Token,
    pub flaw: Option<Flaw>,
    /// The state after the text skipped before the token, as if the token were not there.
    pub before: LexerState,
    pub after: LexerState,
}

/// What stands at one offset.
enum Piece {
    Match(Match),
    Invalid { flaw: Flaw, end: usize },
}

impl<'t> Scanner<'t> {
    #[inline]
    pub fn new(lexicon: &'static Lexicon, text: &'t str) -> Self {
        Self { lexicon, text, caches: None }
    }

    #[inline]
    fn caches(&mut self) -> &mut Caches {
        self.caches.get_or_insert_default()
    }

    #[inline]
    pub fn mode(&self, modes: ModeStack) -> Mode {
        self.caches.as_ref().map_or(Mode::MAIN, |caches| caches.modes.top(modes))
    }

    /// How many modes have been entered and not left.
    #[inline]
    pub fn depth(&self, modes: ModeStack) -> usize {
        self.caches.as_ref().map_or(0, |caches| caches.modes.depth(modes))
    }

    #[inline]
    pub fn change(&mut self, modes: ModeStack, change: ModeChange) -> ModeStack {
        self.caches().modes.apply(modes, change)
    }

    /// Whether a run from `offset` may go a long way in vain, which only the scanner can cut short.
    #[inline]
    pub fn is_in_dead_end(&self, offset: usize) -> bool {
        self.caches.as_ref().is_some_and(|caches| offset < caches.runs.dead_end)
    }

    /// How many bytes the DFA has read.
    #[inline]
    pub fn bytes_read(&self) -> usize {
        self.caches.as_ref().map_or(0, |caches| caches.runs.bytes_read)
    }

    /// Says that no token before `offset` will be asked for again.
    #[inline]
    pub fn forget_before(&mut self, offset: usize) {
        self.caches().scans.forget_before(offset);
    }

    /// The first token from `offset` on, for a parser that is about to take it. `skip` hears of each
    /// piece of text before it.
    pub fn read(&mut self, offset: usize, state: LexerState, takes: Takes<'_>, skip: &mut dyn FnMut(Span)) -> Scanned {
        self.token(offset, state, takes, skip, Remember::DeadEnds)
    }

    /// The same, for one that may ask for it many times.
    pub fn peek(&mut self, offset: usize, state: LexerState, takes: Takes<'_>, skip: &mut dyn FnMut(Span)) -> Scanned {
        self.token(offset, state, takes, skip, Remember::Everything)
    }

    fn token(
        &mut self,
        mut start: usize,
        mut state: LexerState,
        takes: Takes<'_>,
        skip: &mut dyn FnMut(Span),
        remember: Remember,
    ) -> Scanned {
        while start < self.text.len() {
            let found = match self.piece(start, &mut state, takes, remember) {
                Piece::Match(found) => found,
                Piece::Invalid { flaw, end } => {
                    let token = Token { terminal: Terminal::INVALID, start, end };
                    return Scanned { token, flaw: Some(flaw), before: state, after: state };
                }
            };
            let before = state;
            state.modes = self.change(state.modes, found.pattern.change);
            if let Some(terminal) = found.pattern.terminal {
                return Scanned { token: Token { terminal, start, end: found.end }, flaw: None, before, after: state };
            }
            skip(Span::new(start, found.end));
            start = found.end;
        }
        Scanned { token: Token::empty(Terminal::END, start), flaw: None, before: state, after: state }
    }

    fn piece(&mut self, start: usize, state: &mut LexerState, takes: Takes<'_>, remember: Remember) -> Piece {
        let first = self.lexicon.start(self.mode(state.modes));
        let run = self.run(first, start, takes, remember);
        let Some(found) = run.found() else {
            return self.no_match(start, &run, takes);
        };
        let is_cut_short = run.end == self.text.len() && found.end < run.end;
        if is_cut_short && state.cut_short.is_none() && self.leads_to_wanted(run.state, takes) {
            state.cut_short = Some(start);
        }
        self.scan(start, found)
    }

    pub(super) fn run(&mut self, from: DfaState, start: usize, takes: Takes<'_>, remember: Remember) -> Run {
        let (lexicon, text) = (self.lexicon, self.text);
        self.caches().runs.run(lexicon, text, (from, start), takes, remember)
    }

    fn no_match(&mut self, start: usize, run: &Run, takes: Takes<'_>) -> Piece {
        if run.end == start {
            let (_, width) = self.lexicon.class_at(self.text, start);
            return Piece::Invalid { flaw: Flaw::Stray, end: start + width };
        }
        let flaw = Flaw::NoMatch { state: run.state, stuck: run.end };
        Piece::Invalid { flaw, end: self.end_of_broken(run, takes) }
    }

    /// Where a token ends that the DFA got stuck in.
    ///
    /// A string with a bad escape goes on to its closing quote. Were it to end at the escape, that quote
    /// would open another string. A line end that it may not hold is taken for a missing quote.
    fn end_of_broken(&mut self, run: &Run, takes: Takes<'_>) -> usize {
        let mut state = run.state;
        let mut end = run.end;
        for _ in 0..MOST_FAULTS {
            let Some(body) = self.lexicon.body(state) else { break };
            let Some(offender) = self.text[end..].chars().next() else { break };
            if state == body.state {
                if matches!(offender, '\n' | '\r') {
                    break;
                }
                end += offender.len_utf8();
            }
            let rest = self.run(body.state, end, takes, Remember::Everything);
            if let Some(found) = rest.found() {
                return found.end;
            }
            state = rest.state;
            end = rest.end;
        }
        end
    }

    /// `found`, once its `scan` function has had its say.
    fn scan(&mut self, start: usize, found: Match) -> Piece {
        let Some(function) = found.pattern.scan else { return Piece::Match(found) };
        let (lexicon, text) = (self.lexicon, self.text);
        let flaw = match self.caches().scans.call(lexicon, text, Call { function, start, matched: found.end - start }) {
            Some(len) if len > 0 && text[start..].is_char_boundary(len) => {
                return Piece::Match(Match { end: start + len, ..found });
            }
            Some(len) => Flaw::BadLength(found.pattern.terminal, len),
            None => Flaw::Refused(found.pattern.terminal),
        };
        Piece::Invalid { flaw, end: found.end }
    }

    /// Whether more text could take the DFA from `state` to skipped text, or to a token that fits.
    pub(super) fn leads_to_wanted(&mut self, state: DfaState, takes: Takes<'_>) -> bool {
        let lexicon = self.lexicon;
        let known = &mut self.caches().prospects;
        let index = known.iter().position(|prospects| prospects.from == state).unwrap_or_else(|| {
            known.push(Prospects::new(lexicon, state));
            known.len() - 1
        });
        known[index].terminals.iter().any(|terminal| terminal.is_none_or(&mut *takes))
    }
}

impl Prospects {
    fn new(lexicon: &Lexicon, from: DfaState) -> Self {
        let mut terminals = Vec::new();
        let mut seen = Vec::new();
        let mut pending = alloc::vec![from];
        while let Some(state) = pending.pop() {
            for next in lexicon.successors(state) {
                let index = next.0 as usize;
                seen.resize(seen.len().max(index + 1), false);
                if seen[index] {
                    continue;
                }
                seen[index] = true;
                pending.push(next);
                for pattern in lexicon.matches(next) {
                    if !terminals.contains(&pattern.terminal) {
                        terminals.push(pattern.terminal);
                    }
                }
            }
        }
        Self { from, terminals }
    }
}
