//! A random grammar as data, from which both its source and its sentences are made.

use crate::features::Feature;
use crate::harness::tokens::{self, Token};
use std::collections::BTreeSet;

pub type Terminal = Token<'static>;

#[derive(Clone, Default)]
pub struct Grammar {
    /// Rule 0 is the entry rule. A rule's first alternative has no `error` and uses only later rules.
    pub rules: Vec<Rule>,
    /// Loosest first.
    pub levels: Vec<Level>,
    /// Whether keywords and `>>` are `#[contextual]`.
    pub is_contextual: bool,
    pub has_comments: bool,
    pub has_spans: bool,
    /// What it may use. Most of them show only if a rule has their tokens.
    pub features: BTreeSet<Feature>,
    /// An empty rule with no action. It changes no value and no sentence, but it has to be reduced, so it makes conflicts.
    pub gap: Option<usize>,
}

#[derive(Clone)]
pub struct Level {
    pub associativity: &'static str,
    pub token: Terminal,
}

#[derive(Clone)]
pub struct Rule {
    pub kind: RuleKind,
    pub is_inline: bool,
    /// Whether no alternative may be added, because the rule is for one token, for lines, or for a mode other than `main`.
    pub is_closed: bool,
    pub alternatives: Vec<Alternative>,
}

/// The type of a rule's value.
#[derive(Clone, Copy, PartialEq)]
pub enum RuleKind {
    Value,
    /// The text of its only token.
    Text,
    Unit,
}

#[derive(Clone)]
pub struct Alternative {
    pub items: Vec<Item>,
    pub action: Action,
    pub is_greedy: bool,
    pub is_fork: bool,
    /// The argument of `#[prefer]`.
    pub preference: i32,
    /// The argument of `#[prec]`.
    pub precedence: Option<Terminal>,
}

#[derive(Clone)]
pub struct Item {
    pub symbol: Symbol,
    pub is_bound: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// None is written.
    Default,
    Infallible,
    Fallible,
    /// It may report an error with `soft_error!`, and has a value all the same.
    Soft,
}

#[derive(Clone, PartialEq)]
pub enum Symbol {
    Token(Terminal),
    Rule(usize),
    Error,
    Repeat(Box<Symbol>, Repetition),
    /// Alternatives in parentheses. The first has no `error`.
    Group(Vec<Vec<Symbol>>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Repetition {
    Optional,
    Star,
    Plus,
    List(Terminal),
    List1(Terminal),
    ListTrailing(Terminal),
}

impl Repetition {
    pub fn separator(self) -> Option<Terminal> {
        match self {
            Self::List(separator) | Self::List1(separator) | Self::ListTrailing(separator) => Some(separator),
            Self::Optional | Self::Star | Self::Plus => None,
        }
    }
}

impl Symbol {
    /// Itself and every symbol inside it.
    pub fn parts(&self) -> Vec<&Symbol> {
        let mut parts = vec![self];
        match self {
            Self::Repeat(item, _) => parts.extend(item.parts()),
            Self::Group(branches) => parts.extend(branches.iter().flatten().flat_map(Self::parts)),
            Self::Token(_) | Self::Rule(_) | Self::Error => {}
        }
        parts
    }

    pub fn is_literal(&self) -> bool {
        matches!(self, Self::Token(token) if token.literal().is_some())
    }

    pub fn has_error(&self) -> bool {
        self.parts().contains(&&Self::Error)
    }
}

impl Alternative {
    pub fn new(items: Vec<Item>, action: Action) -> Self {
        Self { items, action, is_greedy: false, is_fork: false, preference: 0, precedence: None }
    }

    pub fn symbols(&self) -> Vec<Symbol> {
        self.items.iter().map(|item| item.symbol.clone()).collect()
    }

    pub fn parts(&self) -> impl Iterator<Item = &Symbol> {
        self.items.iter().flat_map(|item| item.symbol.parts())
    }
}

impl Grammar {
    /// In written order.
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    pub fn alternatives_mut(&mut self) -> impl Iterator<Item = &mut Alternative> {
        self.rules.iter_mut().flat_map(|rule| &mut rule.alternatives)
    }

    pub fn parts(&self) -> impl Iterator<Item = &Symbol> {
        self.alternatives().flat_map(Alternative::parts)
    }

    /// The tokens that it uses, and those that compete with them or leave their modes.
    pub fn tokens(&self) -> BTreeSet<Terminal> {
        let mut all: BTreeSet<_> = self.levels.iter().map(|level| level.token).collect();
        all.insert(tokens::NAME);
        for symbol in self.parts() {
            match symbol {
                Symbol::Token(token) => all.extend([*token]),
                Symbol::Repeat(_, repetition) => all.extend(repetition.separator()),
                _ => {}
            }
        }
        if all.contains(&tokens::SHIFT) {
            all.insert(tokens::GREATER);
        }
        if all.contains(&tokens::TICK) {
            all.extend([tokens::CHUNK, tokens::HOLE, tokens::HOLE_END]);
        }
        if all.contains(&tokens::TAG) {
            all.insert(tokens::ATTR);
        }
        let families: [&[Terminal]; 3] = [
            &[tokens::REGEX, tokens::PERCENT],
            &[tokens::SIGIL, tokens::KEY, tokens::MARK, tokens::MARKED],
            &[tokens::HEAD, tokens::BAR],
        ];
        for family in families {
            if family.iter().any(|token| all.contains(token)) {
                all.extend(family);
            }
        }
        if self.has(Feature::Layout) {
            all.extend([tokens::NEWLINE, tokens::INDENT, tokens::DEDENT]);
        }
        all.remove(&tokens::EOF);
        all
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    pub fn has_any(&self, wanted: &[Terminal]) -> bool {
        self.tokens().iter().any(|token| wanted.contains(token))
    }

    pub fn has_eof(&self) -> bool {
        self.parts().any(|part| *part == Symbol::Token(tokens::EOF))
    }

    pub fn has_guard(&self) -> bool {
        self.has_any(&[tokens::TYPE])
    }

    pub fn has_hooks(&self) -> bool {
        self.has(Feature::Unruly)
            || self.has_any(&[tokens::HERE, tokens::REGEX, tokens::SIGIL, tokens::CARET, tokens::STOP])
            || (self.has(Feature::HookedTags) && self.has_any(&[tokens::TAG]))
    }

    pub fn has_strict_numbers(&self) -> bool {
        self.has(Feature::StrictNumbers) && self.has_any(&[tokens::NUM])
    }

    pub fn has_lookahead(&self) -> bool {
        self.has_strict_numbers() || self.has_any(&[tokens::CALL, tokens::HEAD])
    }

    /// Whether a token depends on what the parser can take.
    pub fn asks_parser(&self) -> bool {
        self.has_contextual_token() || self.has_any(&[tokens::REGEX, tokens::STOP])
    }

    pub fn has_modes(&self) -> bool {
        let all = self.tokens();
        all.contains(&tokens::TICK) || all.contains(&tokens::TAG)
    }

    pub fn has_contextual_token(&self) -> bool {
        self.tokens().into_iter().any(|token| self.is_contextual_token(token))
    }

    pub fn is_contextual_token(&self, token: Terminal) -> bool {
        self.is_contextual && [tokens::IF, tokens::DO, tokens::SHIFT, tokens::HEX].contains(&token)
    }

    pub fn settles_conflicts(&self) -> bool {
        !self.levels.is_empty() || self.alternatives().any(|alternative| alternative.is_greedy)
    }

    /// Whether `alternative` has `error` in it once its `#[inline]` rules are written out.
    pub fn holds_error(&self, alternative: &Alternative) -> bool {
        // An `#[inline]` rule may use itself if nothing else uses it.
        let mut seen = Vec::new();
        let mut pending = vec![alternative];
        while let Some(alternative) = pending.pop() {
            for symbol in alternative.parts() {
                match *symbol {
                    Symbol::Error => return true,
                    Symbol::Rule(rule) if self.rules[rule].is_inline && !seen.contains(&rule) => {
                        seen.push(rule);
                        pending.extend(&self.rules[rule].alternatives);
                    }
                    _ => {}
                }
            }
        }
        false
    }

    /// Whether `symbol` always matches exactly one token.
    pub fn is_one_token(&self, symbol: &Symbol) -> bool {
        match symbol {
            Symbol::Token(_) => true,
            Symbol::Rule(rule) => self.rules[*rule].kind == RuleKind::Text,
            Symbol::Group(branches) => {
                branches.iter().all(|branch| matches!(&branch[..], [only] if self.is_one_token(only)))
            }
            Symbol::Error | Symbol::Repeat(..) => false,
        }
    }
}
