//! The part of a lexer's tables that most grammars have no use for, and so do not have.

use super::ids::{ConditionId, DfaState, HookId, Mode, PatternId, SkipId};
use super::reader::{NONE, Reader, Words, optional};

/// What a lexer knows beyond its DFA and its patterns. Without it, every answer is the usual one.
#[derive(Clone, Copy)]
pub struct Extras {
    /// A record for each pattern's [`Extra`].
    patterns: Words,
    /// For each mode, its first state at the start of a line, and 1 if input may not end in it.
    modes: Words,
    /// For each entry rule, the mode that the lexer enters first, if any.
    entries: Words,
    /// The bytes of a second lexer, which has a mode for each condition.
    pub(crate) conditions: &'static [u8],
    mode_names: &'static [&'static str],
}

/// What more there is to say of a pattern.
#[derive(Clone, Copy, Default)]
pub struct Extra {
    /// What the text after its match must start with.
    pub followed_by: Option<ConditionId>,
    /// What that text must not start with.
    pub not_followed_by: Option<ConditionId>,
    /// What runs once it has won.
    pub hook: Option<HookId>,
    /// Its name, if it is a `skip` that has one.
    pub name: Option<SkipId>,
}

impl Extra {
    /// The record as it is stored.
    pub fn to_words(self) -> [u16; 4] {
        [
            self.followed_by.map_or(NONE, |condition| condition.0),
            self.not_followed_by.map_or(NONE, |condition| condition.0),
            self.hook.map_or(NONE, |hook| hook.0),
            self.name.map_or(NONE, |name| name.0),
        ]
    }

    /// Whether the match depends on more than its own text.
    #[inline]
    pub(crate) fn looks_around(self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some() || self.hook.is_some()
    }
}

impl Extras {
    pub(super) const NONE: Self =
        Self { patterns: Words::EMPTY, modes: Words::EMPTY, entries: Words::EMPTY, conditions: &[], mode_names: &[] };

    pub(super) const fn read(bytes: &'static [u8], mode_names: &'static [&'static str]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            patterns: reader.words(),
            modes: reader.words(),
            entries: reader.words(),
            conditions: reader.bytes(),
            mode_names,
        }
    }

    #[inline]
    fn are_present(&self) -> bool {
        self.modes.len() > 0
    }

    #[inline]
    pub(crate) fn of(&self, pattern: PatternId) -> Extra {
        if !self.are_present() {
            return Extra::default();
        }
        let [followed_by, not_followed_by, hook, name] = self.patterns.record(pattern.0 as usize).map(optional);
        Extra {
            followed_by: followed_by.map(ConditionId),
            not_followed_by: not_followed_by.map(ConditionId),
            hook: hook.map(HookId),
            name: name.map(SkipId),
        }
    }

    /// The modes that there is anything to say of: all of them, or none.
    #[inline]
    pub(crate) fn modes(&self) -> impl Iterator<Item = Mode> + use<> {
        (0..self.mode_names.len() as u16).map(Mode)
    }

    #[inline]
    fn mode(&self, mode: Mode) -> [u16; 2] {
        if self.are_present() { self.modes.record(mode.0 as usize) } else { [NONE, 0] }
    }

    /// The first state of `mode` at the start of a line, if it has a `#[line_start]` pattern.
    #[inline]
    pub(crate) fn line_start(&self, mode: Mode) -> Option<DfaState> {
        let [state, _] = self.mode(mode);
        optional(state).map(DfaState)
    }

    /// Whether `mode` is `#[unclosed(error)]`.
    #[inline]
    pub(crate) fn must_be_left(&self, mode: Mode) -> bool {
        let [_, flag] = self.mode(mode);
        flag == 1
    }

    #[inline]
    pub(crate) fn first_push(&self, entry: usize) -> Option<Mode> {
        if self.are_present() { optional(self.entries.at(entry)).map(Mode) } else { None }
    }

    /// What messages call `mode`, unless it is the only one.
    #[inline]
    pub(crate) fn mode_name(&self, mode: Mode) -> Option<&'static str> {
        self.mode_names.get(mode.0 as usize).copied().filter(|_| self.mode_names.len() > 1)
    }
}
