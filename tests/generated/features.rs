//! What a grammar's lexer may have beyond patterns and modes.

use crate::harness::tokens;
use crate::model::Terminal;
use fastrand::Rng;
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    Layout,
    /// One hook keeps a marker in the state, and another yields the text up to it.
    Heredocs,
    /// A hook declines unless the parser can take its token.
    Regexes,
    /// A hook changes its token's kind, skips it, fails, or puts empty tokens around it.
    Sigils,
    /// A hook cuts its token short.
    Carets,
    /// The hook for the end of input yields a token, if the parser can take it.
    Stop,
    /// Hooks enter and leave the mode `tag`.
    HookedTags,
    /// A hook misbehaves.
    Unruly,
    /// `#[followed_by]`.
    Calls,
    /// `#[not_followed_by]`.
    StrictNumbers,
    /// `#[line_start]`.
    Heads,
    Guard,
    Eof,
    NamedSkips,
    /// `#[unclosed(error)]`.
    Unclosed,
}

/// Each feature, and one in how many grammars is allowed it.
const ODDS: [(Feature, u8); 15] = [
    (Feature::Layout, 3),
    (Feature::Heredocs, 3),
    (Feature::Regexes, 4),
    (Feature::Sigils, 4),
    (Feature::Carets, 6),
    (Feature::Stop, 6),
    (Feature::HookedTags, 4),
    (Feature::Unruly, 5),
    (Feature::Calls, 4),
    (Feature::StrictNumbers, 5),
    (Feature::Heads, 5),
    (Feature::Guard, 3),
    (Feature::Eof, 5),
    (Feature::NamedSkips, 2),
    (Feature::Unclosed, 3),
];

pub fn draw(random: &mut Rng, algorithm: &str) -> BTreeSet<Feature> {
    let mut features = BTreeSet::new();
    for (feature, odds) in ODDS {
        if random.u8(..odds) == 0 && !(algorithm == "backtracking" && feature.depends_on_parser()) {
            features.insert(feature);
        }
    }
    features
}

impl Feature {
    fn depends_on_parser(self) -> bool {
        matches!(self, Self::Regexes | Self::Stop | Self::Guard)
    }

    /// Those of its tokens that can stand anywhere in a rule.
    pub fn free_tokens(self) -> &'static [Terminal] {
        match self {
            Self::Regexes => &[tokens::REGEX, tokens::PERCENT],
            Self::Sigils => &[tokens::SIGIL, tokens::KEY],
            Self::Carets => &[tokens::CARET],
            Self::Stop => &[tokens::STOP],
            Self::StrictNumbers => &[tokens::NUM],
            Self::Heads => &[tokens::HEAD, tokens::BAR],
            _ => &[],
        }
    }
}
