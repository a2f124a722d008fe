//! Tells titles and sentences from rules, and from rules that were mistyped.

use super::heads::Opening;
use crate::read::textbook::lexicon::{is_letter_name, is_prose, is_title};
use crate::read::textbook::token::{Kind, Token};
use std::collections::HashSet;

/// The names in the lines that are surely rules.
#[derive(Default)]
pub(super) struct Names<'t> {
    pub heads: HashSet<&'t str>,
    pub used: HashSet<&'t str>,
}

impl Names<'_> {
    pub fn contains(&self, name: &str) -> bool {
        self.heads.contains(name) || self.used.contains(name)
    }

    fn has_head_among(&self, tokens: &[Token<'_>]) -> bool {
        tokens.iter().any(|token| self.heads.contains(token.text))
    }

    /// Whether `token` is a word of English that no rule has.
    pub fn is_english(&self, token: &Token<'_>) -> bool {
        token.kind == Kind::Name && (is_prose(token.text) || is_title(token.text)) && !self.contains(token.text)
    }

    /// Whether `tokens` read as English, and not as symbols.
    pub fn is_sentence(&self, tokens: &[Token<'_>]) -> bool {
        tokens.iter().any(|token| self.is_english(token))
    }

    /// Whether a line with no arrow after its first word looks as if it should have one.
    pub fn is_mistyped_rule(&self, tokens: &[Token<'_>]) -> bool {
        if self.is_sentence(tokens) || tokens[0].is("%") || tokens[0].is_number() && tokens.len() == 1 {
            return false;
        }
        let first = &tokens[0];
        let is_symbol = first.kind == Kind::Angled || (first.kind == Kind::Name && self.contains(first.text));
        let is_lettered = is_letter_name(first.text) && tokens.len() > 1 && !first.text.starts_with(['G', 'Q']);
        is_symbol || is_lettered || has_notation(tokens) || self.has_head_among(tokens)
    }

    /// Whether a line that has the file's usual arrow is a heading all the same: `Note: it is ambiguous`.
    pub fn is_heading(&self, opening: &Opening<'_>, body: &[Token<'_>]) -> bool {
        let name = opening.head.text;
        let is_title = is_title(name) && name.starts_with(char::is_uppercase) && !self.used.contains(name);
        let is_english = body.iter().any(|token| is_prose(token.text));
        !opening.is_strong() && is_title && (is_english || !self.has_head_among(body))
    }

    /// Whether a line is a rule although the others have another arrow.
    pub fn is_rule_with_odd_arrow(&self, opening: &Opening<'_>, body: &[Token<'_>]) -> bool {
        let is_set = body.first().is_some_and(|first| first.is_any(&["{", "("])) && opening.arrow.is_any(&["=", ":"]);
        let is_derivation = body.iter().any(|token| token.is_any(&["⇒", "=>", "⟹"]));
        let name = opening.head.text;
        let is_symbol = self.contains(name) || is_letter_name(name) || opening.head.kind == Kind::Angled;
        let is_like_a_body = body.iter().any(Token::is_bar) && !is_title(name);
        let is_labelled = body.is_empty() && !self.contains(name);
        (is_symbol || is_like_a_body) && !is_set && !is_derivation && !is_labelled && !self.is_sentence(body)
    }

    /// The rule that a line such as `Start symbol: S` names.
    pub fn start_symbol<'t>(&self, tokens: &[Token<'t>]) -> Option<Token<'t>> {
        let is_one_of =
            |token: &Token<'_>, words: &[&str]| words.iter().any(|word| token.text.eq_ignore_ascii_case(word));
        let mut heads = tokens.iter().filter(|token| self.heads.contains(token.text));
        let only = heads.next().filter(|_| heads.next().is_none())?;
        let keyword = tokens.iter().position(|token| is_one_of(token, &["start", "starting", "axiom"]))?;
        // In `strings of A that start with b`, the word is a verb.
        let is_noun = tokens.get(keyword + 1).is_none_or(|next| {
            let nouns = ["symbol", "variable", "nonterminal", "non", "rule", "state", "is"];
            next.kind == Kind::Sign || next.text == only.text || is_one_of(next, &nouns)
        });
        let is_question = tokens[tokens.len() - 1].is("?");
        (is_noun && !is_question && only.text != tokens[keyword].text).then_some(*only)
    }
}

/// Whether `tokens` have a bar or an arrow.
pub(super) fn has_notation(tokens: &[Token<'_>]) -> bool {
    tokens.iter().any(|token| token.is_bar() || token.is_strong_arrow())
}
