//! Whether to cut one word, given its own evidence and the style of its file.

use super::evidence::{self, Evidence, Spacing};
use super::vocabulary::{Part, PartKind, characters};
use super::writing::{Style, Writing};
use crate::read::textbook::flags::Symbols;
use crate::read::textbook::lexicon::{is_binder, is_formal_string, is_keyword, is_letter_name, is_pronounceable};
use crate::read::textbook::token::Token;

/// What becomes of a word. The user is warned of the doubtful ones.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Keep,
    KeepInDoubt,
    CutInDoubt,
    Cut,
}

impl<'t> Writing<'t> {
    /// For a name that has these `parts`: `aSb`, `Else`.
    pub fn verdict_on_name(&self, name: &str, parts: &[Part<'_>], spacing: Spacing) -> Verdict {
        let hides_rule = parts.iter().any(|part| part.kind == PartKind::Rule);
        match evidence::of_name(&self.vocabulary, name, parts, spacing) {
            _ if self.flag == Some(Symbols::Letters) => Verdict::Cut,
            _ if !hides_rule => self.verdict_on_letters(name, spacing),
            Evidence::Strong => Verdict::Cut,
            // `I0`, beside `Ia`.
            Evidence::Weak if self.style == Style::NamesJoined && is_letter_name(name) => Verdict::Cut,
            Evidence::Weak if self.style == Style::NamesJoined => Verdict::CutInDoubt,
            Evidence::Weak if self.style == Style::SignsJoined && spacing != Spacing::Here => Verdict::CutInDoubt,
            Evidence::Weak => Verdict::KeepInDoubt,
            Evidence::Faint if self.style == Style::NamesJoined && spacing != Spacing::Here => {
                if is_pronounceable(name) && parts.len() == 2 && name.len() > 3 {
                    Verdict::KeepInDoubt
                } else {
                    Verdict::CutInDoubt
                }
            }
            Evidence::Faint if spacing == Spacing::Nowhere || self.style == Style::NamesJoined => Verdict::KeepInDoubt,
            Evidence::Faint | Evidence::None => Verdict::Keep,
        }
    }

    /// For a word with signs in it: `E+T`, `end-if`.
    pub fn verdict_on_signs(&self, word: &[Token<'t>], spacing: Spacing) -> Verdict {
        let is_joined = self.style > Style::Spaced;
        let is_hyphenated = word.iter().all(|token| token.is("-") || is_pronounceable(token.text));
        match (self.evidence_of_word(word, spacing), spacing) {
            _ if self.flag == Some(Symbols::Letters) => Verdict::Cut,
            (Evidence::Strong, _) => Verdict::Cut,
            (Evidence::Weak, Spacing::Nowhere) => Verdict::Cut,
            (Evidence::Weak, _) if is_joined => Verdict::CutInDoubt,
            (Evidence::Weak, _) => Verdict::KeepInDoubt,
            (Evidence::Faint, Spacing::Nowhere) if is_joined && !is_hyphenated => Verdict::Cut,
            (Evidence::Faint, Spacing::Nowhere) if !is_hyphenated => Verdict::KeepInDoubt,
            (Evidence::Faint, _) if self.style == Style::NamesJoined || (is_joined && !is_hyphenated) => {
                Verdict::KeepInDoubt
            }
            (Evidence::Faint | Evidence::None, _) => Verdict::Keep,
        }
    }

    /// For the small letters or digits beside a rule in one name: `bc` in `Abc`, or `then` in `EthenS`.
    pub fn verdict_on_run(&self, run: &str) -> Verdict {
        if self.flag == Some(Symbols::Letters) || run.chars().nth(1).is_none() {
            return Verdict::Cut;
        }
        match (is_keyword(run), self.vocabulary.knows_each(run)) {
            (true, true) => Verdict::CutInDoubt,
            (true, false) if is_formal_string(run) => Verdict::CutInDoubt,
            (true, false) => Verdict::Keep,
            (false, true) => Verdict::Cut,
            (false, false) if is_formal_string(run) => Verdict::Cut,
            (false, false) if is_pronounceable(run) => Verdict::KeepInDoubt,
            (false, false) => Verdict::CutInDoubt,
        }
    }

    /// For a name with no rule in it: `ab`, `01`, `id`, `NUM`.
    fn verdict_on_letters(&self, name: &str, spacing: Spacing) -> Verdict {
        if name.chars().nth(1).is_none() || name.contains('_') || is_letter_name(name) {
            return Verdict::Keep;
        }
        if is_binder(name) && self.style > Style::Spaced {
            return Verdict::Cut;
        }
        let is_known = self.vocabulary.knows_each(name);
        let is_formal = is_formal_string(name);
        let is_word = is_pronounceable(name) && !is_formal;
        let is_joined = self.style == Style::NamesJoined;
        if is_keyword(name) {
            let may_be_letters = is_joined && spacing != Spacing::Here && (is_known || is_formal);
            return if may_be_letters { Verdict::CutInDoubt } else { Verdict::Keep };
        }
        if is_joined {
            return match spacing {
                Spacing::Here if is_formal || (is_known && !is_word) => Verdict::CutInDoubt,
                Spacing::Here => Verdict::Keep,
                _ if is_formal || (is_known && !is_word) => Verdict::Cut,
                _ if is_word && !is_known => Verdict::KeepInDoubt,
                _ => Verdict::CutInDoubt,
            };
        }
        // Whoever names rules with words names terminals with words too.
        if !self.vocabulary.has_letter_names || is_word {
            return Verdict::Keep;
        }
        let is_spaced_elsewhere = characters(name).all(|letter| self.vocabulary.spaced.contains(letter));
        let has_spaced_letter = characters(name)
            .any(|letter| letter.contains(char::is_alphabetic) && self.vocabulary.spaced.contains(letter));
        let is_decimal = name.contains(|c| ('2'..='9').contains(&c));
        match spacing {
            Spacing::Nowhere if is_known || (is_formal && !is_decimal) => Verdict::CutInDoubt,
            Spacing::Nowhere => Verdict::KeepInDoubt,
            _ if is_known && self.vocabulary.spaced.contains(name) => Verdict::KeepInDoubt,
            // `S -> a S b | ab`.
            Spacing::Elsewhere if is_spaced_elsewhere && is_formal => Verdict::CutInDoubt,
            // `S -> a S b | abc`.
            Spacing::Elsewhere if has_spaced_letter && is_formal => Verdict::KeepInDoubt,
            _ if is_known => Verdict::KeepInDoubt,
            _ => Verdict::Keep,
        }
    }
}
