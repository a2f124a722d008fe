//! One compiled grammar with its inputs, as a generated program describes it.

use super::derivations::Plain;
use super::log::{Failure, Log};
use super::twin::{Lexeme, Lexemes, Pushed};
use super::value::Value;
use grammar::__private::Tuning;
use grammar::{Document, Error, Forest, Recovered, Recovery, TextToken, Trace, Tree, TreeAndValue};

pub type Parsed = Result<Value, Error<Failure>>;
pub type Both = TreeAndValue<'static, Value, Failure>;
pub type Lexed = Result<TextToken<'static>, Error<Failure>>;
pub type Parses = Result<Forest<'static>, Error<Failure>>;
pub type Expected = Result<Vec<&'static str>, Error<Failure>>;
pub type MakeDocument = fn(Log, Recovery, &str, Tuning) -> Document;
pub type TokenTree = Tree<'static, Failure>;

pub struct Case {
    pub seed: u64,
    /// The grammar under each of its algorithms. The others are compared with the first.
    pub parsers: &'static [TextParser],
    pub twin: Option<TokenParser>,
    pub forks: Option<Forks>,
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
    /// Whether modes, `#[contextual]` tokens, hooks or `layout` make a token depend on those before it.
    pub has_lexer_state: bool,
    /// Whether hooks, `layout`, conditions or a guard may read the same text as another token in another place.
    pub looks_around: bool,
    /// Whether a token depends on what the parser can take.
    pub asks_parser: bool,
    pub has_guard: bool,
    pub has_layout: bool,
    pub has_eof: bool,
    pub names_skips: bool,
}

/// What is known of a grammar that forks.
pub struct Forks {
    /// The name of an empty rule that a parser without forks does not use.
    pub gap: &'static str,
    /// Whether some text may have two parses.
    pub is_ambiguous: bool,
    pub plain: Plain,
    pub contextual: &'static [&'static str],
    /// The tokens that have a precedence.
    pub operators: &'static [&'static str],
    /// The alternatives of `#[inline]` rules.
    pub inlined: &'static [usize],
}

pub struct Input {
    pub text: &'static str,
    pub validity: Validity,
}

/// What the way that a text was made proves of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Validity {
    Sentence,
    /// It leads to a hook that misbehaves.
    Unruly,
    Unknown,
}

/// The methods of a grammar with its own lexer.
pub struct TextParser {
    /// The words in its `#[parser(..)]`.
    pub algorithm: &'static str,
    /// Whether it is `backtracking` on a grammar with conflicts.
    pub backtracks: bool,
    pub forks: bool,
    pub parse: fn(Log, &'static str) -> Parsed,
    pub recover: fn(Log, Recovery, &'static str) -> Recovered<Value, Failure>,
    pub tree: fn(Log, Recovery, &str) -> Tree<'_>,
    pub trace: fn(Log, &'static str) -> Trace,
    /// It stops after that many.
    pub tokens: fn(Log, &'static str, usize) -> Vec<Lexed>,
    /// Each method is slow to compile, so not every parser has this and the next three.
    pub tree_and_value: Option<fn(Log, Recovery, &'static str) -> Both>,
    pub forest: Option<fn(Log, &'static str) -> Parses>,
    pub document: Option<MakeDocument>,
    pub expected_after: Option<fn(Log, &'static str) -> Expected>,
}

/// The methods of the same grammar with an `extern` lexer.
pub struct TokenParser {
    /// The index of the text parser that has the same algorithm.
    pub sibling: usize,
    pub parse: fn(Log, Lexemes) -> Parsed,
    pub recover: fn(Log, Recovery, Lexemes) -> Recovered<Value, Failure>,
    pub push: fn(Log, &[Lexeme<'static>]) -> Pushed,
    pub tree: Option<fn(Log, &'static str, Lexemes) -> TokenTree>,
    pub forest: Option<fn(Log, &'static str, Lexemes) -> Parses>,
}
