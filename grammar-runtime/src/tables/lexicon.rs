//! The lexer's DFA as tables.

use super::extras::Extras;
use super::ids::{CharClass, DfaState, Mode, PatternId, ScanId, Terminal};
use super::matrix::Matrix;
use super::reader::{Longs, NONE, Reader, Words, optional};
use crate::error::starts_line;
use crate::text::{AnyText, Text};

/// A `#[scan]` function.
type ScanFn<T> = fn(&T, usize) -> Option<usize>;

/// The `#[scan]` functions of a grammar of text, or of one of bytes.
#[derive(Clone, Copy)]
enum Scans {
    Str(&'static [ScanFn<str>]),
    Bytes(&'static [ScanFn<[u8]>]),
}

/// A DFA over classes of characters, and what its accepting states mean.
#[derive(Clone, Copy)]
pub struct Lexicon {
    classes: u16,
    /// The class of each byte that is a whole character: those of ASCII or, with `#[parser(bytes)]`, all.
    byte_classes: Words,
    /// Beyond those: where each run of characters of one class starts.
    run_starts: Longs,
    run_classes: Words,
    transitions: Matrix,
    /// For each state, where its list starts in `matches`. The list at 0 is empty.
    match_starts: Longs,
    /// Lists of patterns, best first.
    matches: Words,
    /// A record for each [`Pattern`].
    patterns: Words,
    /// The first state of each mode.
    starts: Words,
    /// A record for each state that is inside a [`Body`]: itself, the body's state and its pattern.
    bodies: Words,
    scans: Scans,
    guards: &'static [Guard],
    pub(crate) extras: Extras,
}

/// A token that the grammar's struct makes out of another.
#[derive(Clone, Copy)]
pub struct Guard {
    /// What the token is if the guard holds.
    pub terminal: Terminal,
    /// What the lexer yields.
    pub base: Terminal,
}

/// What a token does to the lexer's modes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ModeChange {
    /// Whether it leaves the current mode.
    pub pop: bool,
    /// The mode that it then enters.
    pub push: Option<Mode>,
}

impl ModeChange {
    /// The change as it is stored.
    pub fn to_words(self) -> [u16; 2] {
        [self.pop.into(), self.push.map_or(NONE, |mode| mode.0)]
    }

    #[inline]
    pub(super) fn from_words(pop: u16, push: u16) -> Self {
        Self { pop: pop == 1, push: optional(push).map(Mode) }
    }
}

/// What to do when a pattern wins.
#[derive(Clone, Copy)]
pub struct Pattern {
    /// Its place in the table.
    pub id: PatternId,
    /// What it yields. A `skip` yields nothing.
    pub terminal: Option<Terminal>,
    /// The mode that it is matched in.
    pub mode: Mode,
    /// Whether it counts only where the parser can take it.
    pub contextual: bool,
    /// What it does to the modes.
    pub change: ModeChange,
    /// The function that decides its full length.
    pub scan: Option<ScanId>,
}

impl Pattern {
    const WORDS: usize = 6;

    /// The pattern as it is stored.
    pub fn to_words(self) -> [u16; Self::WORDS] {
        let terminal = self.terminal.map_or(NONE, |terminal| terminal.0);
        let [pop, push] = self.change.to_words();
        [terminal, self.mode.0, self.contextual.into(), pop, push, self.scan.map_or(NONE, |scan| scan.0)]
    }
}

/// The inside of a string, a comment or the like: a state that loops on nearly any character, and
/// needs a closer before it accepts.
#[derive(Clone, Copy)]
pub(crate) struct Body {
    pub state: DfaState,
    /// What the closer would make of it.
    pub pattern: Pattern,
}

impl Lexicon {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8], scans: &'static [ScanFn<str>]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            classes: reader.number() as u16,
            byte_classes: reader.words(),
            run_starts: reader.longs(),
            run_classes: reader.words(),
            transitions: Matrix::read(&mut reader),
            match_starts: reader.longs(),
            matches: reader.words(),
            patterns: reader.words(),
            starts: reader.words(),
            bodies: reader.words(),
            scans: Scans::Str(scans),
            guards: &[],
            extras: Extras::NONE,
        }
    }

    /// The same, for a grammar with `#[parser(bytes)]`.
    pub const fn read_for_bytes(bytes: &'static [u8], scans: &'static [ScanFn<[u8]>]) -> Self {
        Self { scans: Scans::Bytes(scans), ..Self::read(bytes, &[]) }
    }

    /// Adds the tables that few grammars need.
    pub const fn with_extras(self, bytes: &'static [u8], mode_names: &'static [&'static str]) -> Self {
        Self { extras: Extras::read(bytes, mode_names), ..self }
    }

    /// Adds the guards, in the order that they are asked.
    pub const fn with_guards(self, guards: &'static [Guard]) -> Self {
        Self { guards, ..self }
    }

    /// The terminals that guards can make out of `base`.
    #[inline]
    pub(crate) fn guarded(&self, base: Terminal) -> impl Iterator<Item = Terminal> + Clone + use<> {
        self.guards.iter().filter(move |guard| guard.base == base).map(|guard| guard.terminal)
    }

    /// Whether a guard can make anything out of `base`.
    #[inline(always)]
    pub(crate) fn is_base(&self, base: Terminal) -> bool {
        self.guards.iter().any(|guard| guard.base == base)
    }

    /// The terminal that the lexer yields for a `terminal`, before any guard is asked.
    #[inline]
    pub(crate) fn base(&self, terminal: Terminal) -> Terminal {
        self.guards.iter().find(|guard| guard.terminal == terminal).map_or(terminal, |guard| guard.base)
    }

    /// All that a token can be which the lexer yields as `base`.
    #[inline]
    pub(crate) fn readings(&self, base: Terminal) -> impl Iterator<Item = Terminal> + Clone + use<> {
        self.guarded(base).chain([base])
    }

    /// What a `base` is, if `holds` tells which guards hold for it.
    #[inline]
    pub(crate) fn refine(&self, base: Terminal, mut holds: impl FnMut(Terminal) -> bool) -> Terminal {
        self.guarded(base).find(|&terminal| holds(terminal)).unwrap_or(base)
    }

    /// The class of the character at `at`, and its length in bytes. There must be one.
    #[inline]
    pub(crate) fn class_at(&self, text: &[u8], at: usize) -> (CharClass, usize) {
        let first = text[at];
        if usize::from(first) < self.byte_classes.len() {
            return (CharClass(self.byte_classes.at(first.into())), 1);
        }
        let width = first.leading_ones() as usize;
        let high_bits = u32::from(first) & (0x7F >> width);
        let number = text[at + 1..at + width].iter().fold(high_bits, |high, &byte| high << 6 | u32::from(byte & 0x3F));
        (CharClass(self.run_classes.at(self.run_starts.rank(number) - 1)), width)
    }

    /// The same, with the class as the number that generated code matches on.
    #[inline]
    pub fn class_number_at(&self, text: &[u8], at: usize) -> (u16, usize) {
        let (class, width) = self.class_at(text, at);
        (class.0, width)
    }

    /// The states that the characters of `text` lead through from `state`, for as long as some token goes on that way.
    /// Each comes with the length read so far.
    #[inline]
    pub(crate) fn path(&self, mut state: DfaState, text: &[u8]) -> impl Iterator<Item = (DfaState, usize)> {
        let mut read = 0;
        core::iter::from_fn(move || {
            let (class, width) = (read < text.len()).then(|| self.class_at(text, read))?;
            state = self.next(state, class)?;
            read += width;
            Some((state, read))
        })
    }

    /// The first state of `mode`, anywhere but at the start of a line.
    #[inline]
    pub(crate) fn start(&self, mode: Mode) -> DfaState {
        DfaState(self.starts.at(mode.0 as usize))
    }

    /// The first state for a token of `mode` that starts at `at`.
    #[inline]
    pub(crate) fn start_at(&self, mode: Mode, text: AnyText<'_>, at: usize) -> DfaState {
        match self.extras.line_start(mode) {
            Some(state) if starts_line(text, at) => state,
            _ => self.start(mode),
        }
    }

    /// The state after a character of `class`, unless no token goes on that way.
    #[inline]
    pub(crate) fn next(&self, state: DfaState, class: CharClass) -> Option<DfaState> {
        optional(self.transitions.at(state.0, class.0)).map(DfaState)
    }

    /// The state after all of `text`, unless no token goes on that way.
    pub(crate) fn walk(&self, state: DfaState, text: &[u8]) -> Option<DfaState> {
        let (last, read) = self.path(state, text).last().unwrap_or((state, 0));
        (read == text.len()).then_some(last)
    }

    /// The states that one more character can lead to.
    pub(crate) fn successors(&self, state: DfaState) -> impl Iterator<Item = DfaState> {
        (0..self.classes).filter_map(move |class| self.next(state, CharClass(class)))
    }

    #[inline]
    pub(crate) fn is_accepting(&self, state: DfaState) -> bool {
        self.match_starts.at(state.0 as usize) != 0
    }

    /// The patterns that match in `state`, best first. All but the last may give way to the next.
    #[inline]
    pub(crate) fn matches(&self, state: DfaState) -> impl Iterator<Item = Pattern> {
        self.matches.list(self.match_starts.at(state.0 as usize) as usize).map(|index| self.pattern(index as usize))
    }

    #[inline]
    fn pattern(&self, index: usize) -> Pattern {
        let [terminal, mode, contextual, pop, push, scan] = self.patterns.record(index);
        Pattern {
            id: PatternId(index as u16),
            terminal: optional(terminal).map(Terminal),
            mode: Mode(mode),
            contextual: contextual == 1,
            change: ModeChange::from_words(pop, push),
            scan: optional(scan).map(ScanId),
        }
    }

    /// The patterns that yield `terminal`: one for each mode that has it.
    #[inline]
    pub(crate) fn patterns_of(&self, terminal: Terminal) -> impl Iterator<Item = Pattern> {
        let all = (0..self.patterns.len() / Pattern::WORDS).map(|index| self.pattern(index));
        all.filter(move |pattern| pattern.terminal == Some(terminal))
    }

    /// The body that `state` is in, or is part of the way out of, as in the middle of an escape.
    pub(crate) fn body(&self, state: DfaState) -> Option<Body> {
        for index in 0..self.bodies.len() / 3 {
            let [member, body, pattern] = self.bodies.record(index);
            if member == state.0 {
                return Some(Body { state: DfaState(body), pattern: self.pattern(pattern as usize) });
            }
        }
        None
    }

    /// Calls a `#[scan]` function on `text`, whose first `matched` bytes its pattern has matched.
    #[inline]
    pub(crate) fn scan(&self, id: ScanId, text: AnyText<'_>, matched: usize) -> Option<usize> {
        match self.scans {
            Scans::Str(scans) => scans[id.0 as usize](str::from_any(text), matched),
            Scans::Bytes(scans) => scans[id.0 as usize](text.bytes(), matched),
        }
    }
}
