//! One compiled grammar with its inputs, as a generated program describes it.

use super::log::{Failure, Log};
use super::twin::{Lexeme, Lexemes, Pushed};
use super::value::Value;
use grammar::{Error, Recovered, Recovery, Trace, Tree};

pub type Parsed = Result<Value, Error<Failure>>;

pub struct Case {
    pub seed: u64,
    /// The grammar under each of its algorithms. The others are compared with the first.
    pub parsers: &'static [TextParser],
    pub twin: Option<TokenParser>,
    /// Shorter ones first.
    pub inputs: &'static [Input],
    /// A text for each token.
    pub alphabet: &'static [&'static str],
    /// The alternatives that have an action and show in a tree.
    pub recorded: &'static [usize],
    /// The alternatives whose node in a tree may have an `error` symbol as a child.
    pub with_error: &'static [usize],
    /// Whether precedence or `#[greedy]` may rule out some derivations.
    pub settles_conflicts: bool,
    /// Whether modes or `#[contextual]` tokens make a token depend on those before it.
    pub has_lexer_state: bool,
}

pub struct Input {
    pub text: &'static str,
    /// Whether the way that it was derived proves it valid.
    pub is_sentence: bool,
}

/// The methods of a grammar with its own lexer.
pub struct TextParser {
    /// The words in its `#[parser(..)]`.
    pub algorithm: &'static str,
    /// Whether it is `backtracking` on a grammar with conflicts.
    pub backtracks: bool,
    pub parse: fn(Log, &'static str) -> Parsed,
    pub recover: fn(Log, Recovery, &'static str) -> Recovered<Value, Failure>,
    pub tree: fn(Log, Recovery, &'static str) -> Tree<'static>,
    pub trace: fn(Log, &'static str) -> Trace,
}

/// The methods of the same grammar with an `extern` lexer.
pub struct TokenParser {
    /// The index of the text parser that has the same algorithm.
    pub sibling: usize,
    pub parse: fn(Log, Lexemes) -> Parsed,
    pub recover: fn(Log, Recovery, Lexemes) -> Recovered<Value, Failure>,
    pub push: fn(Log, &[Lexeme<'static>]) -> Pushed,
}
