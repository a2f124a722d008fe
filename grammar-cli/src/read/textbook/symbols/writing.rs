//! How a whole file writes its symbols. One word that is surely several symbols shows that others may be too.

use super::evidence::{self, Evidence, Spacing};
use super::vocabulary::{PartKind, Vocabulary, is_spaced};
use crate::read::textbook::flags::Symbols;
use crate::read::textbook::lexicon::{is_formal_string, is_keyword};
use crate::read::textbook::spellings::EPSILONS;
use crate::read::textbook::token::{Kind, Rule, Token, span, words};

/// A longer word is one terminal, with a warning.
pub(super) const LONGEST_WORD: usize = 1 << 18;
/// A rule's name such as `if-then-else` is looked for in this many tokens.
const LONGEST_HEAD: usize = 9;

/// What a file writes with no spaces.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Spaced,
    /// Signs need no spaces: `E+T`.
    SignsJoined,
    /// Nor do names: `aSb`.
    NamesJoined,
}

pub(super) struct Writing<'t> {
    pub text: &'t str,
    pub flag: Option<Symbols>,
    pub vocabulary: Vocabulary<'t>,
    pub style: Style,
    /// Whether some alternative has a space between two symbols.
    has_spaces: bool,
}

impl<'t> Writing<'t> {
    pub fn new(rules: &[Rule<'t>], text: &'t str, flag: Option<Symbols>) -> Self {
        let has_spaces = flag != Some(Symbols::Joined) && rules.iter().flat_map(Rule::alternatives).any(is_spaced);
        let style = if matches!(flag, None | Some(Symbols::Spaced)) { Style::Spaced } else { Style::SignsJoined };
        let vocabulary = Vocabulary::new(rules);
        let mut writing = Self { text, flag, vocabulary, has_spaces, style };
        if flag != Some(Symbols::Spaced) {
            for alternative in rules.iter().flat_map(Rule::alternatives) {
                writing.weigh(alternative);
            }
        }
        writing
    }

    pub fn spacing(&self, alternative: &[Token<'_>]) -> Spacing {
        let symbols = alternative.split_last().filter(|(last, _)| last.is_bar()).map_or(alternative, |(_, rest)| rest);
        match self.has_spaces {
            _ if is_spaced(symbols) => Spacing::Here,
            true => Spacing::Elsewhere,
            false => Spacing::Nowhere,
        }
    }

    /// Learns the file's style, and its terminals, from one alternative.
    fn weigh(&mut self, alternative: &[Token<'t>]) {
        let spacing = self.spacing(alternative);
        let is_enough =
            |evidence| evidence == Evidence::Strong || (evidence == Evidence::Weak && spacing == Spacing::Nowhere);
        for word in words(alternative) {
            if self.is_settled(word) {
                continue;
            }
            let word = self.with_rules_merged(word);
            if word.len() > 1 && is_enough(self.evidence_of_word(&word, spacing)) {
                self.style = self.style.max(Style::SignsJoined);
            }
            for name in word.iter().filter(|token| token.kind == Kind::Name) {
                let parts = evidence::parts(&self.vocabulary, name.text, spacing);
                if is_enough(evidence::of_name(&self.vocabulary, name.text, &parts, spacing)) {
                    self.style = Style::NamesJoined;
                    let letters =
                        parts.iter().filter(|part| part.kind == PartKind::Run && part.text.chars().count() == 1);
                    self.vocabulary.known.extend(letters.map(|letter| letter.text));
                }
            }
        }
        // `a<s>b`.
        let is_joined = |name: &Token<'_>, rule: &Token<'_>| {
            rule.kind == Kind::Angled
                && name.kind == Kind::Name
                && is_formal_string(name.text)
                && !is_keyword(name.text)
        };
        let mut touching = alternative.windows(2).filter(|pair| pair[0].end == pair[1].start);
        if touching.any(|pair| is_joined(&pair[0], &pair[1]) || is_joined(&pair[1], &pair[0])) {
            self.style = Style::NamesJoined;
        }
    }

    /// Whether `word` is one symbol whatever the file's style.
    pub fn is_settled(&self, word: &[Token<'_>]) -> bool {
        let text = &self.text[span(word)];
        let is_one_sign = word.len() == 1 && word[0].kind == Kind::Sign && self.flag != Some(Symbols::Letters);
        !word[0].is_bare() || is_one_sign || text.len() == 1 || text.len() > LONGEST_WORD || self.is_whole(text)
    }

    pub fn is_whole(&self, name: &str) -> bool {
        self.vocabulary.rules.contains(name) || EPSILONS.contains(&name)
    }

    /// `word` with one token for each rule whose name has signs in it.
    pub fn with_rules_merged(&self, mut word: &[Token<'t>]) -> Vec<Token<'t>> {
        let mut merged = Vec::new();
        while !word.is_empty() {
            let is_rule = |&length: &usize| self.vocabulary.rules.contains(&self.text[span(&word[..length])]);
            let longest = if self.vocabulary.has_letter_names { 1 } else { word.len().min(LONGEST_HEAD) };
            let length = (2..=longest).rfind(is_rule).unwrap_or(1);
            merged.push(Token::merged(&word[..length], self.text));
            word = &word[length..];
        }
        merged
    }

    pub fn evidence_of_word(&self, word: &[Token<'t>], spacing: Spacing) -> Evidence {
        let of_name = |name: &Token<'t>| {
            evidence::of_name(
                &self.vocabulary,
                name.text,
                &evidence::parts(&self.vocabulary, name.text, spacing),
                spacing,
            )
        };
        let hidden = word.iter().filter(|token| token.kind == Kind::Name).map(of_name).max();
        evidence::of_word(&self.vocabulary, word, hidden.unwrap_or(Evidence::None))
    }
}
