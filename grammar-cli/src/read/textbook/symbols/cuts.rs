//! Tells the user how words were cut into symbols.

use super::vocabulary::{Vocabulary, characters};
use crate::read::textbook::guesses::{Guesses, excerpt};
use crate::read::textbook::lexicon::is_letter_name;
use crate::read::textbook::spellings::EPSILONS;
use crate::read::textbook::token::{Kind, Rule, Token};
use grammar_core::diagnostic::{Diagnostic, Severity, listed};
use std::collections::HashSet;
use std::ops::Range;

const MOST_DOUBTS: usize = 8;

#[derive(Default)]
pub(super) struct Cuts {
    /// The first word that was cut, and the index of its rule.
    first: Option<(usize, Range<usize>)>,
    doubts: Vec<Doubt>,
}

struct Doubt {
    word: Range<usize>,
    other_reading: &'static str,
}

impl Cuts {
    pub fn add(&mut self, rule: usize, word: Range<usize>) {
        self.first.get_or_insert((rule, word));
    }

    pub fn doubt_cutting(&mut self, word: Range<usize>) {
        self.doubt(Doubt { word, other_reading: "may be one terminal" });
    }

    pub fn doubt_keeping(&mut self, word: Range<usize>) {
        self.doubt(Doubt { word, other_reading: "may be more symbols" });
    }

    fn doubt(&mut self, doubt: Doubt) {
        if self.doubts.len() < MOST_DOUBTS && self.doubts.last().is_none_or(|last| last.word != doubt.word) {
            self.doubts.push(doubt);
        }
    }

    /// One note that shows the reading, or a warning if some word was doubtful.
    pub fn report(&self, rules: &[Rule<'_>], vocabulary: &Vocabulary<'_>, guesses: &mut Guesses<'_>) {
        let (place, message, help) = match (&self.first, self.doubts.first()) {
            (Some((rule, word)), _) => (
                word,
                format!("symbols with no spaces between them are read as in {}", shown(&rules[*rule])),
                "`--symbols spaced` cuts only at spaces, and `letters` at every letter; `joined` confirms this",
            ),
            (None, Some(Doubt { word, .. })) => (
                word,
                format!("{} is read as one terminal", guesses.quote(word.clone())),
                "spaces or `--symbols letters` cut it; quotes or `--symbols spaced` keep it",
            ),
            (None, None) => return,
        };
        let mut diagnostic = Diagnostic::remark(guesses.site(place.clone()), message).help(help);
        diagnostic.notes.extend(self.first.as_ref().and_then(|_| terminals(rules, vocabulary)));
        for doubt in &self.doubts {
            let site = if doubt.word == *place { diagnostic.site } else { guesses.site(doubt.word.clone()) };
            diagnostic = Diagnostic { severity: Severity::Warning, ..diagnostic.label(site, doubt.other_reading) };
        }
        guesses.diagnostics.push(diagnostic);
    }
}

fn shown(rule: &Rule<'_>) -> String {
    const MOST: usize = 80;
    let spelled = |token: &Token<'_>| match token.kind {
        Kind::Quoted => format!("\"{}\"", token.text),
        Kind::Empty => "ε".into(),
        Kind::Bar => "|".into(),
        _ => token.text.into(),
    };
    let symbols: Vec<_> = rule.body.iter().take(MOST).map(spelled).collect();
    excerpt(&format!("{} → {}", rule.head.text, symbols.join(" ")))
}

fn terminals(rules: &[Rule<'_>], vocabulary: &Vocabulary<'_>) -> Option<String> {
    let mut seen = HashSet::new();
    let symbols = rules.iter().flat_map(|rule| &rule.body).filter(|token| token.is_bare() || token.kind == Kind::Whole);
    let is_terminal = |text: &&str| !vocabulary.rules.contains(text) && !EPSILONS.contains(text);
    let mut terminals: Vec<_> =
        symbols.map(|token| token.text).filter(is_terminal).filter(|&text| seen.insert(text)).collect();
    // The list is cut short, and the long ones are those that were guessed.
    terminals.sort_by_key(|text| text.chars().nth(1).is_none());
    (!terminals.is_empty()).then(|| format!("terminals: {}", listed(terminals.into_iter().map(excerpt), "and")))
}

/// Where symbols are letters, a capital is meant to have a rule, and `aB -> ab` is not context-free.
pub(super) fn warn_of_odd_names(rules: &[Rule<'_>], vocabulary: &Vocabulary<'_>, guesses: &mut Guesses<'_>) {
    for rule in rules {
        let is_symbol = |letter: &str| vocabulary.rules.contains(letter) || vocabulary.known.contains(letter);
        let head = rule.head.text;
        if !is_letter_name(head)
            && head.len() > 1
            && head.contains(char::is_uppercase)
            && characters(head).all(is_symbol)
        {
            let message = format!("{} is read as the name of one rule", excerpt(head));
            guesses.warn("head", rule.head.span(), message, "a context-free rule has one symbol before its arrow");
        }
        for token in rule.body.iter().filter(|token| token.kind == Kind::Name) {
            if is_letter_name(token.text) && !vocabulary.rules.contains(token.text) {
                let message = format!("{} has no rule, so it is read as a terminal", excerpt(token.text));
                guesses.warn("capital", token.span(), message, "give it a rule, or put it in quotes");
            }
        }
    }
}
