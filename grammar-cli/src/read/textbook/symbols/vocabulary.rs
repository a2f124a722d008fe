//! The names that a file shows to be symbols, and the parts that they cut a longer name into.

use crate::read::textbook::lexicon::is_letter_name;
use crate::read::textbook::spellings::is_prime;
use crate::read::textbook::token::{Gap, Kind, Rule, Token, words};
use std::collections::{BTreeSet, HashMap, HashSet};

/// A longer rule's name is not looked for inside other words, which keeps the search linear.
const LONGEST_HIDDEN_RULE: usize = 40;

#[derive(Default)]
pub(super) struct Vocabulary<'t> {
    pub rules: HashSet<&'t str>,
    /// The lengths of the rules' names, by their first character.
    lengths: HashMap<char, BTreeSet<usize>>,
    /// The names and signs that are seen to be symbols: they stand alone, or are one letter beside a rule.
    pub known: HashSet<&'t str>,
    /// Those of them that stand in an alternative with others, between spaces.
    pub spaced: HashSet<&'t str>,
    /// Whether every rule's name is like `S` or `E'`.
    pub has_letter_names: bool,
    /// Whether some terminal that stands between spaces is like `NUM`.
    pub has_capital_terminals: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Part<'t> {
    pub kind: PartKind,
    pub text: &'t str,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum PartKind {
    Rule,
    /// Small letters, or digits.
    Run,
    /// A capital that has no rule, with its primes or subscript.
    Capital,
    /// A small letter with its primes or subscript.
    Marked,
    Underscore,
}

/// Whether there is a space between some two symbols of `alternative`.
pub(super) fn is_spaced(alternative: &[Token<'_>]) -> bool {
    let is_symbol = |token: &Token<'_>| !matches!(token.kind, Kind::Open | Kind::Close | Kind::Postfix | Kind::Empty);
    alternative.iter().filter(|token| is_symbol(token)).skip(1).any(|token| token.gap != Gap::None)
}

impl<'t> Vocabulary<'t> {
    pub fn new(rules: &[Rule<'t>]) -> Self {
        let mut vocabulary = Self { rules: rules.iter().map(|rule| rule.head.text).collect(), ..Self::default() };
        vocabulary.has_letter_names = vocabulary.rules.iter().all(|name| is_letter_name(name));
        for name in vocabulary.rules.iter().filter(|name| name.len() <= LONGEST_HIDDEN_RULE) {
            vocabulary.lengths.entry(name.chars().next().unwrap_or_default()).or_default().insert(name.len());
        }
        vocabulary.known.insert(rules[0].head.text);
        for alternative in rules.iter().flat_map(Rule::alternatives) {
            let is_spaced = is_spaced(alternative);
            for word in words(alternative) {
                if let [only] = word
                    && is_spaced
                {
                    vocabulary.spaced.insert(only.text);
                }
                for token in word.iter().filter(|token| word.len() == 1 || token.kind == Kind::Name) {
                    let is_certain = word.len() == 1 || token.text.len() == 1 || vocabulary.rules.contains(token.text);
                    if is_certain {
                        vocabulary.known.insert(token.text);
                    }
                }
            }
        }
        vocabulary.has_capital_terminals = vocabulary.spaced.iter().any(|name| vocabulary.is_capital_terminal(name));
        vocabulary
    }

    /// Whether `name` is a word in capitals that is neither a rule nor a string of rules.
    fn is_capital_terminal(&self, name: &str) -> bool {
        let is_word = name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_uppercase());
        is_word && !self.rules.contains(name) && !characters(name).all(|letter| self.rules.contains(letter))
    }

    /// Whether `name` is a rule, one letter, or known to be a symbol.
    pub fn is_symbol(&self, name: &str) -> bool {
        self.rules.contains(name) || name.chars().count() == 1 || self.known.contains(name)
    }

    /// Whether each character of `text` is known to be a symbol.
    pub fn knows_each(&self, text: &str) -> bool {
        characters(text).all(|character| self.known.contains(character))
    }

    /// The longest rule's name that `text` starts with. `E` does not count in `E'`.
    fn rule_at(&self, text: &'t str) -> Option<&'t str> {
        let lengths = self.lengths.get(&text.chars().next()?)?;
        let mut names = lengths.iter().rev().filter_map(|&length| text.get(..length));
        names.find(|name| self.rules.contains(name) && mark_length(&text[name.len()..]) == 0)
    }

    /// Cuts `name` at the rules whose names `is_wanted`.
    pub fn parts(&self, name: &'t str, is_wanted: impl Fn(&str) -> bool) -> Vec<Part<'t>> {
        let mut parts: Vec<Part<'t>> = Vec::new();
        let mut at = 0;
        while let Some(first) = name[at..].chars().next() {
            let rest = &name[at..];
            let marked = first.len_utf8() + mark_length(&rest[first.len_utf8()..]);
            let (kind, length) = match self.rule_at(rest).filter(|rule| is_wanted(rule)) {
                Some(rule) => (PartKind::Rule, rule.len()),
                None if first.is_uppercase() => (PartKind::Capital, marked),
                None if first == '_' => (PartKind::Underscore, 1),
                None if marked > first.len_utf8() => (PartKind::Marked, marked),
                None => (PartKind::Run, marked),
            };
            let goes_on = |last: &Part<'_>| last.text.ends_with(char::is_numeric) == first.is_numeric();
            match parts.last_mut() {
                Some(last) if kind == PartKind::Run && last.kind == kind && goes_on(last) => {
                    last.text = &name[at - last.text.len()..at + length];
                }
                _ => parts.push(Part { kind, text: &rest[..length] }),
            }
            at += length;
        }
        parts
    }
}

/// The length of the primes, accents and subscript that `text` starts with.
fn mark_length(text: &str) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let rest = match text.strip_prefix('_') {
        Some(digits) if digits.starts_with(is_digit) => digits.trim_start_matches(is_digit),
        _ => text,
    };
    let is_mark = |c: char| is_prime(c) || (c.is_numeric() && !c.is_ascii()) || ('\u{300}'..='\u{36f}').contains(&c);
    text.len() - rest.trim_start_matches(is_mark).len()
}

pub(super) fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}
