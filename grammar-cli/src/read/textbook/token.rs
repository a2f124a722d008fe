//! The tokens and rules that one pass hands to the next.

use super::spellings::{EPSILONS, is_strong_arrow};
use std::ops::Range;

/// No table could hold a grammar of this size, and its tokens would take gigabytes.
pub(super) const MOST_TOKENS: usize = 2_000_000;

/// A piece of a line. Until `symbols` has run, it may be part of a symbol, or several symbols.
#[derive(Clone, Copy)]
pub(super) struct Token<'t> {
    pub kind: Kind,
    /// Without its quotes, if it has any.
    pub text: &'t str,
    pub gap: Gap,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Letters and digits, with their primes.
    Name,
    /// One other character, or an operator such as `<=`.
    Sign,
    /// An unquoted symbol that is never cut, nor joined to its neighbours.
    Whole,
    Quoted,
    /// `<name>`.
    Angled,
    Bar,
    /// ε, however it is spelled.
    Empty,
    /// The `;` or `,` between two rules on one line.
    Separator,
    /// An opening bracket of EBNF.
    Open,
    /// A closing bracket of EBNF.
    Close,
    /// The `*`, `+` or `?` of EBNF.
    Postfix,
}

/// The whitespace before a token.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Gap {
    None,
    Space,
    /// Two spaces or more, or a tab.
    Wide,
    /// The token starts a line.
    Line,
}

impl<'t> Token<'t> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether only its neighbours can tell what it is.
    pub fn is_bare(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Sign)
    }

    pub fn is(&self, text: &str) -> bool {
        self.is_bare() && self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        self.is_bare() && texts.contains(&self.text)
    }

    pub fn is_bar(&self) -> bool {
        self.kind == Kind::Bar
    }

    pub fn is_epsilon(&self) -> bool {
        self.kind == Kind::Empty || self.is_any(EPSILONS)
    }

    pub fn is_strong_arrow(&self) -> bool {
        self.kind == Kind::Sign && is_strong_arrow(self.text)
    }

    /// Whether it may be the mark that ends a rule.
    pub fn is_closer(&self) -> bool {
        self.is_any(&[";", ".", ";;"])
    }

    pub fn is_number(&self) -> bool {
        self.kind == Kind::Name && self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Whether it is something that an operator could apply to.
    pub fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Whole | Kind::Quoted | Kind::Angled)
    }

    pub fn opens_bracket(&self) -> bool {
        self.is_any(&["(", "[", "{"])
    }

    pub fn closes_bracket(&self) -> bool {
        self.is_any(&[")", "]", "}"])
    }

    /// One token for all of `tokens`, which are neighbours in `text`.
    pub fn merged(tokens: &[Self], text: &'t str) -> Self {
        match tokens {
            [only] => *only,
            _ => Self { kind: Kind::Name, text: &text[span(tokens)], end: span(tokens).end, ..tokens[0] },
        }
    }
}

/// From the first of `tokens` to the last. There is at least one.
pub(super) fn span(tokens: &[Token<'_>]) -> Range<usize> {
    tokens[0].start..tokens[tokens.len() - 1].end
}

/// `tokens` in runs that have no space inside. Whatever is not bare is a run of its own.
pub(super) fn words<'a, 't>(tokens: &'a [Token<'t>]) -> impl Iterator<Item = &'a [Token<'t>]> {
    tokens.chunk_by(|left, right| left.is_bare() && right.is_bare() && left.end == right.start)
}

/// A line that is not blank.
pub(super) struct Line<'t> {
    /// Where it starts, before any indentation.
    pub start: usize,
    pub tokens: Vec<Token<'t>>,
}

/// A head, its arrow, and all that follows up to the next head.
pub(super) struct Rule<'t> {
    pub head: Token<'t>,
    pub arrow: Token<'t>,
    pub body: Vec<Token<'t>>,
}

impl<'t> Rule<'t> {
    /// The stretches between its bars, even bars in brackets.
    pub fn alternatives(&self) -> impl Iterator<Item = &[Token<'t>]> {
        self.body.split(Token::is_bar)
    }
}

/// The tokens of every rule's body.
pub(super) fn bodies<'a, 't>(rules: &'a [Rule<'t>]) -> impl Iterator<Item = &'a Token<'t>> {
    rules.iter().flat_map(|rule| &rule.body)
}

/// The rules of a file. There is at least one.
pub(super) struct Rules<'t> {
    pub list: Vec<Rule<'t>>,
    /// The start symbol, if a line names it.
    pub start: Option<Token<'t>>,
}
