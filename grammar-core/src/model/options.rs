//! The words of `#[parser(..)]`.

use crate::diagnostic::Site;

/// How the parser is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// Minimal LR(1).
    #[default]
    Lr1,
    /// LALR(1).
    Lalr1,
    /// SLR(1).
    Slr1,
    /// Knuth's LR(1).
    CanonicalLr1,
    /// Minimal LR(1), with a fork for each conflict.
    Glr,
    /// An LL(1) table.
    Ll1,
    /// LL(1) as functions.
    RecursiveDescent,
    /// Top-down, trying alternatives in turn where one token cannot decide.
    Backtracking,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: [Self; 8] = [
        Self::Lr1,
        Self::Lalr1,
        Self::Slr1,
        Self::CanonicalLr1,
        Self::Glr,
        Self::Ll1,
        Self::RecursiveDescent,
        Self::Backtracking,
    ];

    /// Whether it predicts productions, rather than shifting and reducing.
    pub fn is_top_down(self) -> bool {
        matches!(self, Self::Ll1 | Self::RecursiveDescent | Self::Backtracking)
    }

    /// Its word in `#[parser(..)]`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Lr1 => "lr1",
            Self::Lalr1 => "lalr1",
            Self::Slr1 => "slr1",
            Self::CanonicalLr1 => "canonical_lr1",
            Self::Glr => "glr",
            Self::Ll1 => "ll1",
            Self::RecursiveDescent => "recursive_descent",
            Self::Backtracking => "backtracking",
        }
    }

    /// The algorithm that `word` names.
    pub fn from_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|algorithm| algorithm.word() == word)
    }
}

/// How many conflicts of one kind are to be settled as yacc does.
#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    /// How many.
    pub count: usize,
    /// Where it says so.
    pub site: Site,
}

/// What decides the parse tables, besides the grammar.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The construction.
    pub algorithm: Algorithm,
    /// Where it says `as_written`.
    pub as_written: Option<Site>,
    /// `expect = N`.
    pub shift_reduce: Option<Expectation>,
    /// `expect_rr = N`.
    pub reduce_reduce: Option<Expectation>,
}

impl From<Algorithm> for Options {
    fn from(algorithm: Algorithm) -> Self {
        Self { algorithm, ..Self::default() }
    }
}
