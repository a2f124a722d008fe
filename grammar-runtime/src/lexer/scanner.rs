//! Runs the lexer's tables.

use super::conditions::Conditions;
use super::modes::{ModeStack, ModeStacks, SavedModes};
use super::run::{Criteria, Match, Meets, Run};
use super::run_cache::{Remember, RunCache, WORTH_REMEMBERING};
use super::scan_cache::{Call, ScanCache};
use super::sight::{Observed, Origin, Sight};
use super::state::LexerState;
use super::token::{Effect, Flaw, Lexed, Skipped, Takes, Token};
use crate::span::Span;
use crate::tables::{DfaState, Lexicon, Mode, ModeChange, PatternId, Terminal};
use crate::text::AnyText;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// How many faults in one string or comment are stepped over in search of its end.
const MOST_FAULTS: usize = 256;
/// The most bytes that one run is charged for. The cache cuts a longer one short, except for the first time. Charging
/// for the bytes really read would make recovery depend on what is in the cache.
const MOST_CHARGED: usize = 64;

/// How much text the code is shown. It has no cache, so a longer token is left to the tables.
const SHOWN_TO_CODE: usize = 256;

/// The lexer as code: the token or the piece of skipped text at an offset.
pub(crate) type Code = fn(AnyText<'_>, usize, Mode, &mut Effect) -> Lexed;

/// Finds the token at any offset of a text, in any state.
pub(crate) struct Scanner<'t> {
    pub lexicon: &'static Lexicon,
    pub text: AnyText<'t>,
    /// Whether more text is to come, so that its end closes nothing.
    pub is_prefix: bool,
    /// Made on first use, since most parses never need the scanner.
    caches: Option<Box<Caches<'t>>>,
}

struct Caches<'t> {
    origin: Option<Origin<'t>>,
    modes: ModeStacks,
    runs: RunCache,
    scans: ScanCache,
    conditions: Option<Conditions>,
    prospects: Vec<Prospects>,
    observed: Observed,
    bytes_read: usize,
    code: Option<Code>,
}

impl Caches<'_> {
    #[cold]
    fn new(lexicon: &Lexicon) -> Box<Self> {
        Box::new(Self {
            origin: None,
            modes: ModeStacks::default(),
            runs: RunCache::default(),
            scans: ScanCache::default(),
            conditions: Conditions::of(lexicon),
            prospects: Vec::new(),
            observed: Observed::default(),
            bytes_read: 0,
            code: None,
        })
    }
}

/// What more text could lead to from a state of the DFA.
struct Prospects {
    from: DfaState,
    /// `None` stands for skipped text, and for a match that a hook could make into anything.
    terminals: Vec<Option<Terminal>>,
}

/// How a token is asked for.
pub(crate) struct Request<'a> {
    pub(super) takes: Takes<'a>,
    pub(super) skip: &'a mut dyn FnMut(Skipped),
    pub(super) remember: Remember,
}

impl<'a> Request<'a> {
    /// For a parser that is about to take the token. `skip` hears of each piece of text before it.
    #[inline]
    pub fn read(takes: Takes<'a>, skip: &'a mut dyn FnMut(Skipped)) -> Self {
        Self { takes, skip, remember: Remember::DeadEnds }
    }

    /// The same, for one that may ask for it many times.
    #[inline]
    pub fn peek(takes: Takes<'a>, skip: &'a mut dyn FnMut(Skipped)) -> Self {
        Self { takes, skip, remember: Remember::Everything }
    }
}

/// A token, and the lexer's state around it.
#[derive(Clone, Copy)]
pub(crate) struct Scanned {
    /// Only a hook, `layout` or an unclosed mode yields one that is empty and not the end.
    pub token: Token,
    pub flaw: Option<Flaw>,
    /// The state after the text skipped before the token. From there the token would be read again.
    pub before: LexerState,
    pub after: LexerState,
    /// The state after the token if recovery deletes it. Where that can be, it is as if the token were not there.
    pub deleted: LexerState,
}

impl Scanned {
    /// A token whose deletion undoes all that it did.
    #[inline]
    pub fn new(token: Token, before: LexerState, after: LexerState) -> Self {
        Self { token, flaw: None, before, after, deleted: before }
    }

    /// A token that leads to `after` whether it is taken or deleted.
    pub(super) fn lasting(token: Token, before: LexerState, after: LexerState) -> Self {
        Self { deleted: after, ..Self::new(token, before, after) }
    }

    pub(super) fn invalid(flaw: Flaw, span: Span, before: LexerState, after: LexerState) -> Self {
        Self { flaw: Some(flaw), ..Self::lasting(Token::new(Terminal::INVALID, span), before, after) }
    }
}

/// What stands at one offset.
pub(super) enum Piece {
    Match(Match),
    Invalid { flaw: Flaw, end: usize },
}

/// A match that leaves the lexer's state as it is.
enum Plain {
    Token(Token),
    Skipped(Skipped),
}

impl<'t> Scanner<'t> {
    #[inline]
    pub fn new(lexicon: &'static Lexicon, text: AnyText<'t>) -> Self {
        Self { lexicon, text, is_prefix: false, caches: None }
    }

    #[inline]
    fn caches(&mut self) -> &mut Caches<'t> {
        let lexicon = self.lexicon;
        self.caches.get_or_insert_with(|| Caches::new(lexicon))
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
        let lexicon = self.lexicon;
        self.caches().modes.apply(lexicon, modes, change)
    }

    /// `state`, after the text at `span` has made `change`.
    #[inline]
    pub(super) fn enter(&mut self, mut state: LexerState, change: ModeChange, span: Span) -> LexerState {
        if change != ModeChange::default() {
            self.change_mode(&mut state, change, span);
        }
        state
    }

    /// The same, in place.
    #[inline]
    pub fn change_mode(&mut self, state: &mut LexerState, change: ModeChange, span: Span) {
        let modes = self.change(state.modes, change);
        let stacks = &self.caches().modes;
        if stacks.must_be_left(modes) && !stacks.must_be_left(state.modes) {
            state.opener = span;
        }
        state.modes = modes;
    }

    /// The state in which a parse starts that first enters `mode`.
    pub fn begin(&mut self, mode: Option<Mode>) -> LexerState {
        let modes = mode.map_or(ModeStack::default(), |mode| self.caches().modes.begin(mode));
        LexerState { modes, ..LexerState::default() }
    }

    /// Whether a run from `offset` may go a long way in vain, which only the scanner can cut short.
    #[inline]
    pub fn is_in_dead_end(&self, offset: usize) -> bool {
        self.caches.as_ref().is_some_and(|caches| offset < caches.runs.dead_end)
    }

    /// How many bytes of reading have been charged for.
    #[inline]
    pub fn bytes_read(&self) -> usize {
        self.caches.as_ref().map_or(0, |caches| caches.bytes_read)
    }

    /// Counts bytes that something else has read.
    pub(super) fn charge(&mut self, bytes: usize) {
        self.caches().bytes_read += bytes;
    }

    /// How much of the text has been looked at.
    #[inline]
    pub(super) fn sight(&mut self) -> &mut Sight {
        &mut self.caches().observed.sight
    }

    /// Says that the text is part of a longer one.
    #[inline]
    pub fn set_origin(&mut self, origin: Option<Origin<'t>>) {
        self.caches().origin = origin;
    }

    #[inline]
    pub(super) fn origin(&self) -> Option<Origin<'t>> {
        self.caches.as_ref()?.origin
    }

    /// Whether the lexer has looked at the end of a window that more text follows. Then the parse will be run again on
    /// a longer one, and what it reads meanwhile may be unlike any real text, so no hook is to see that.
    pub(super) fn has_outrun_window(&mut self) -> bool {
        self.origin().is_some_and(|origin| origin.goes_past(self.text)) && self.sight().to >= self.text.len()
    }

    /// From now on, finds out how far each `#[scan]` function has to look.
    #[inline]
    pub fn observe_scans(&mut self) {
        self.caches().scans.is_observed = true;
    }

    #[inline]
    pub fn take_observed(&mut self) -> Observed {
        core::mem::take(&mut self.caches().observed)
    }

    #[inline]
    pub(super) fn save_modes(&self, modes: ModeStack) -> SavedModes {
        match &self.caches {
            Some(caches) => caches.modes.save(modes),
            None => ModeStacks::default().save(modes),
        }
    }

    #[inline]
    pub(super) fn restore_modes(&mut self, saved: &SavedModes) -> ModeStack {
        let lexicon = self.lexicon;
        self.caches().modes.restore(lexicon, saved)
    }

    /// Says that no token before `offset` will be asked for again.
    #[inline]
    pub fn forget_before(&mut self, offset: usize) {
        self.caches().scans.forget_before(offset);
    }

    /// The first token from `start` on, with no hook run.
    pub(super) fn token(&mut self, mut start: usize, mut state: LexerState, request: &mut Request<'_>) -> Scanned {
        while start < self.text.len() {
            match self.by_code(start, state.modes) {
                Some(Plain::Token(token)) => return Scanned::new(token, state, state),
                Some(Plain::Skipped(skipped)) => {
                    (request.skip)(skipped);
                    start = skipped.span.end;
                    continue;
                }
                None => {}
            }
            let found = match self.piece(start, &mut state, &[], request) {
                Piece::Match(found) => found,
                Piece::Invalid { flaw, end } => return Scanned::invalid(flaw, Span::new(start, end), state, state),
            };
            let span = Span::new(start, found.end);
            let after = self.enter(state, found.pattern.change, span);
            if let Some(terminal) = found.pattern.terminal {
                return Scanned::new(Token::new(terminal, span), state, after);
            }
            (request.skip)(Skipped { span, name: self.lexicon.extras.of(found.pattern.id).name });
            state = after;
            start = found.end;
        }
        self.end(state)
    }

    /// Lets `code` read what it can from now on, which makes looking ahead faster. The lexer must never ask the parser,
    /// since the tables would ask more often than the code.
    #[inline]
    pub fn use_code(&mut self, code: Code) {
        self.caches().code = Some(code);
    }

    /// The match at `start`, if there is code and that finds a plain one. It is charged for as a run would be.
    #[inline]
    fn by_code(&mut self, start: usize, modes: ModeStack) -> Option<Plain> {
        let Caches { code, modes: stacks, observed, bytes_read, .. } = &mut **self.caches.as_mut()?;
        let shown = self.text.get(..self.text.len().min(start + SHOWN_TO_CODE))?;
        let mut effect = Effect::None;
        let (plain, end) = match (code.as_ref()?(shown, start, stacks.top(modes), &mut effect), effect) {
            (Lexed::Token(token), Effect::None) => (Plain::Token(token), token.end),
            (Lexed::Skipped(span), _) => (Plain::Skipped(Skipped { span, name: None }), span.end),
            (Lexed::NamedSkip(span, name), _) => (Plain::Skipped(Skipped { span, name: Some(name) }), span.end),
            _ => return None,
        };
        if end == shown.len() {
            return None;
        }
        *bytes_read += MOST_CHARGED.min(end - start);
        observed.sight.look_to(end);
        Some(plain)
    }

    /// What stands at the end of the text.
    pub(super) fn end(&mut self, state: LexerState) -> Scanned {
        let span = Span::new(self.text.len(), self.text.len());
        let mut after = LexerState { is_past_unclosed: true, ..state };
        while !self.is_prefix && !state.is_past_unclosed && self.caches().modes.must_be_left(after.modes) {
            after.modes = self.change(after.modes, ModeChange { pop: true, push: None });
        }
        if after.modes == state.modes {
            Scanned::new(Token::new(Terminal::END, span), state, state)
        } else {
            Scanned::invalid(Flaw::Unclosed, span, state, after)
        }
    }

    /// The best match at `start` that is not of a `declined` pattern.
    pub(super) fn piece(
        &mut self,
        start: usize,
        state: &mut LexerState,
        declined: &[PatternId],
        request: &mut Request<'_>,
    ) -> Piece {
        let run = self.run(self.first_state(state, start), start, declined, request.takes, request.remember);
        state.looked_to = state.looked_to.max(run.looked_to());
        let Some(found) = run.found() else {
            return self.no_match(start, &run, declined, request.takes);
        };
        let is_cut_short = run.end == self.text.len() && found.end < run.end;
        if is_cut_short && state.cut_short.is_none() && self.leads_to_wanted(run.state, request.takes) {
            state.cut_short = Some(start);
        }
        self.scan(start, found)
    }

    #[inline]
    pub(super) fn first_state(&self, state: &LexerState, start: usize) -> DfaState {
        self.lexicon.start_at(self.mode(state.modes), self.text, start)
    }

    pub(super) fn run(
        &mut self,
        from: DfaState,
        start: usize,
        declined: &[PatternId],
        takes: Takes<'_>,
        remember: Remember,
    ) -> Run {
        let (lexicon, text) = (self.lexicon, self.text);
        let Caches { runs, conditions, observed, bytes_read, .. } = self.caches();
        let mut meets = conditions
            .as_mut()
            .map(|conditions| |pattern, end| conditions.hold(lexicon.extras.of(pattern), text.bytes(), end));
        let mut criteria = Criteria { takes, declined, conditions: meets.as_mut().map(|meets| meets as Meets<'_>) };
        let run = runs.run(lexicon, text.bytes(), (from, start), &mut criteria, remember);
        *bytes_read += MOST_CHARGED.min(run.end - start);
        observed.sight.look_to(run.end.max(run.looked_to()));
        run
    }

    /// Says that the text of a match, from `unused` on, is not consumed after all. Other runs will come the same way.
    pub(super) fn give_back(
        &mut self,
        state: &LexerState,
        matched: Span,
        unused: usize,
        declined: &[PatternId],
        takes: Takes<'_>,
    ) {
        if matched.end.saturating_sub(unused) >= WORTH_REMEMBERING {
            self.run(self.first_state(state, matched.start), matched.start, declined, takes, Remember::Everything);
            let runs = &mut self.caches().runs;
            runs.dead_end = runs.dead_end.max(matched.end);
        }
    }

    /// Whether `token` is the end of all input, and so closes what `layout` has open in `modes`.
    pub(super) fn closes_blocks(&mut self, token: Token, modes: ModeStack) -> bool {
        token.is_end() && !self.is_prefix && !self.caches().modes.is_enclosed(modes)
    }

    /// Where the match of a `#[line_start]` pattern ends, if one is the best at `start`, in the mode `main`.
    #[inline]
    pub(super) fn line_start_match(&mut self, start: usize, takes: Takes<'_>) -> Option<usize> {
        let first = self.lexicon.extras.line_start(Mode::MAIN)?;
        self.match_unlike_mid_line(first, start, takes)
    }

    #[inline(never)]
    fn match_unlike_mid_line(&mut self, first: DfaState, start: usize, takes: Takes<'_>) -> Option<usize> {
        let best = self.run(first, start, &[], takes, Remember::Everything).best?;
        let mid_line = self.run(self.lexicon.start(Mode::MAIN), start, &[], takes, Remember::Everything).best;
        mid_line.is_none_or(|other| other.pattern.id != best.pattern.id).then_some(best.end)
    }

    /// Whether a match of `pattern` that ends at `end` would meet its conditions.
    pub(super) fn meets_conditions(&mut self, pattern: PatternId, end: usize) -> bool {
        let (extra, text) = (self.lexicon.extras.of(pattern), self.text.bytes());
        self.ask_conditions(|conditions| conditions.hold(extra, text, end).holds).unwrap_or(true)
    }

    /// Whether more text could change the conditions' answer for a match of `pattern` up to `end`.
    pub(super) fn is_undecided(&mut self, pattern: PatternId, end: usize) -> bool {
        let (extra, text) = (self.lexicon.extras.of(pattern), self.text.bytes());
        self.ask_conditions(|conditions| conditions.are_open(extra, text, end)).unwrap_or(false)
    }

    fn ask_conditions(&mut self, question: impl FnOnce(&mut Conditions) -> bool) -> Option<bool> {
        let Caches { conditions, observed, .. } = self.caches();
        let conditions = conditions.as_mut()?;
        let answer = question(conditions);
        observed.sight.look_to(conditions.looked_to);
        Some(answer)
    }

    fn no_match(&mut self, start: usize, run: &Run, declined: &[PatternId], takes: Takes<'_>) -> Piece {
        if run.end == start {
            let (_, width) = self.lexicon.class_at(self.text.bytes(), start);
            return Piece::Invalid { flaw: Flaw::Stray, end: start + width };
        }
        if self.lexicon.is_accepting(run.state) {
            let flaw = if declined.is_empty() { Flaw::RuledOut } else { Flaw::Declined };
            return Piece::Invalid { flaw, end: run.end };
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
            let Some(offender) = self.text.character_at(end) else { break };
            if state == body.state {
                if offender.ends_line() {
                    break;
                }
                end += offender.len();
            }
            let rest = self.run(body.state, end, &[], takes, Remember::Everything);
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
        let Caches { scans, observed, .. } = self.caches();
        let call = Call { function, start, matched: found.end - start };
        let answer = scans.call(lexicon, text, call);
        observed.add_call(call, answer);
        let flaw = match answer.len {
            Some(len) if len > 0 && text.slice(start..).is_boundary(len) => {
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
                    let terminal = pattern.terminal.filter(|_| lexicon.extras.of(pattern.id).hook.is_none());
                    if !terminals.contains(&terminal) {
                        terminals.push(terminal);
                    }
                }
            }
        }
        Self { from, terminals }
    }
}
