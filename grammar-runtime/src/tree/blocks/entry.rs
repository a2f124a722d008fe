//! One node, as a block holds it.

use crate::tree::label::Label;

/// Where a node lies on the parser's stack: one more than the number of symbols below it that have any nodes. The root
/// is at level 0.
pub(super) type Level = u32;

/// A node's level, and whether it has children. A leaf *opens* a symbol at its level. Any other node *closes* one, and
/// holds all the nodes back to the last that opened at that level.
///
/// A repetition leaves no node, so all its items but the first open at the same level. An `Error` between two symbols
/// opens at the level of the second, and so counts as one more item of the first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank(u32);

impl Rank {
    pub const ROOT: Self = Self::closing(0);
    /// Skipped text has no level. It stands straight before the next token or, at the end, before the root.
    pub const SKIPPED: Self = Self(u32::MAX);

    #[inline(always)]
    pub const fn opening(level: Level) -> Self {
        Self(2 * level)
    }

    #[inline(always)]
    pub const fn closing(level: Level) -> Self {
        Self(2 * level + 1)
    }

    #[inline(always)]
    pub fn level(self) -> Level {
        self.0 / 2
    }

    #[inline(always)]
    pub fn closes(self) -> bool {
        self.0 % 2 == 1 && self != Self::SKIPPED
    }

    /// The same, in a subtree that has been moved from the level `from` to the level `to`.
    pub fn moved(self, from: Level, to: Level) -> Self {
        if self == Self::SKIPPED { self } else { Self(self.0 - 2 * from + 2 * to) }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Entry {
    pub label: Label,
    pub rank: Rank,
    /// Where its own text starts. That runs up to the next entry, and only tokens and skipped text have any.
    pub offset: u32,
}

/// What searches ask of an entry, or of a run of them.
#[derive(Clone, Copy)]
pub(super) struct Traits {
    pub lowest: Rank,
    pub has_token: bool,
    pub has_damage: bool,
}

impl Default for Traits {
    #[inline]
    fn default() -> Self {
        Self { lowest: Rank::SKIPPED, has_token: false, has_damage: false }
    }
}

impl Traits {
    #[inline(always)]
    pub fn of(entry: &Entry) -> Self {
        let has_token = matches!(entry.label, Label::Token(_) | Label::Unparsed);
        Self { lowest: entry.rank, has_token, has_damage: entry.label.is_damage() }
    }

    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self {
            lowest: self.lowest.min(other.lowest),
            has_token: self.has_token | other.has_token,
            has_damage: self.has_damage | other.has_damage,
        }
    }
}
