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
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: [Self; 4] = [Self::Lr1, Self::Lalr1, Self::Slr1, Self::CanonicalLr1];

    /// Its word in `#[parser(..)]`.
    pub fn word(self) -> &'static str {
        match self {
            Self::Lr1 => "lr1",
            Self::Lalr1 => "lalr1",
            Self::Slr1 => "slr1",
            Self::CanonicalLr1 => "canonical_lr1",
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
