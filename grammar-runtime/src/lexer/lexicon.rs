//! The lexer's DFA as tables.

use crate::table::{Longs, Matrix, NONE, Reader, Terminal, Words};

/// A `#[scan]` function.
pub(crate) type ScanFn = fn(&str, usize) -> Option<usize>;

/// A DFA over classes of characters, and what its accepting states mean.
#[derive(Clone, Copy)]
pub struct Lexicon {
    ascii_classes: Words,
    /// Beyond ASCII: where each run of characters of one class starts.
    run_starts: Longs,
    run_classes: Words,
    transitions: Matrix,
    /// For each state, where its list starts in `matches`. The list at 0 is empty.
    match_starts: Longs,
    /// Lists of patterns, best first.
    matches: Words,
    /// A [`PatternRow`] for each pattern.
    patterns: Words,
    /// The first state of each mode.
    starts: Words,
    pub(super) classes: u16,
    pub(super) is_contextual: bool,
    pub(super) scans: &'static [ScanFn],
}

/// What to do when a pattern wins.
#[derive(Clone, Copy)]
pub struct PatternRow {
    /// What it yields. A `skip` yields nothing.
    pub terminal: Option<Terminal>,
    /// Whether it counts only where the parser can take it.
    pub contextual: bool,
    /// Whether it leaves the current mode.
    pub pop: bool,
    /// The mode that it then enters.
    pub push: Option<u16>,
    /// The number of its `scan` function.
    pub scan: Option<u16>,
}

impl PatternRow {
    /// The row as it is stored.
    pub fn to_words(self) -> [u16; 4] {
        let flags = self.contextual as u16 | (self.pop as u16) << 1;
        let terminal = self.terminal.map(|terminal| terminal.0);
        [terminal, Some(flags), self.push, self.scan].map(|word| word.unwrap_or(NONE))
    }
}

#[inline]
fn optional(word: u16) -> Option<u16> {
    if word == NONE { None } else { Some(word) }
}

impl Lexicon {
    /// Reads the tables.
    pub const fn read(bytes: &'static [u8], scans: &'static [ScanFn]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            classes: reader.number() as u16,
            is_contextual: reader.number() == 1,
            ascii_classes: reader.words(),
            run_starts: reader.longs(),
            run_classes: reader.words(),
            transitions: Matrix::read(&mut reader),
            match_starts: reader.longs(),
            matches: reader.words(),
            patterns: reader.words(),
            starts: reader.words(),
            scans,
        }
    }

    /// The class of the character at `at`, and its length in bytes. There must be one.
    #[inline]
    pub fn class_at(&self, text: &str, at: usize) -> (u16, usize) {
        let byte = text.as_bytes()[at];
        if byte < 0x80 {
            return (self.ascii_classes.at(byte as usize), 1);
        }
        let c = text[at..].chars().next().unwrap_or(char::MAX);
        (self.run_classes.at(self.run_starts.rank(c as u32) - 1), c.len_utf8())
    }

    #[inline]
    pub(super) fn start(&self, mode: u16) -> u16 {
        self.starts.at(mode as usize)
    }

    /// The state after a character of `class`, unless no token goes on that way.
    #[inline]
    pub(super) fn next(&self, state: u16, class: u16) -> Option<u16> {
        optional(self.transitions.at(state, class))
    }

    #[inline]
    pub(super) fn is_accepting(&self, state: u16) -> bool {
        self.match_starts.at(state as usize) != 0
    }

    /// The patterns that match in `state`, best first. All but the last are contextual.
    #[inline]
    pub(super) fn matches(&self, state: u16) -> impl Iterator<Item = PatternRow> {
        self.matches.list(self.match_starts.at(state as usize) as usize).map(|pattern| {
            let word = |index| self.patterns.at(pattern as usize * 4 + index);
            PatternRow {
                terminal: optional(word(0)).map(Terminal),
                contextual: word(1) & 1 != 0,
                pop: word(1) & 2 != 0,
                push: optional(word(2)),
                scan: optional(word(3)),
            }
        })
    }
}
