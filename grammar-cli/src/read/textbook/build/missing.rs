//! Warns of a terminal that looks like a rule which was left out, or whose name is misspelt.

use crate::read::textbook::guesses::{Guesses, excerpt};
use crate::read::textbook::lexicon::{is_keyword, is_letter_name};
use crate::read::textbook::token::{Kind, Rules, Token};
use std::collections::{HashMap, HashSet};

/// Shorter words differ by one letter too often, and longer ones would make the search quadratic.
const CHECKED_LENGTHS: std::ops::RangeInclusive<usize> = 4..=40;

pub(super) fn warn_of_missing_rules(rules: &Rules<'_>, guesses: &mut Guesses<'_>) {
    let heads: HashSet<&str> = rules.list.iter().map(|rule| rule.head.text).collect();
    // The name before an arrow inside a rule has a rule there, and the arrow gets the warning.
    let whole_rules = rules.list.iter().filter(|rule| !rule.body.iter().any(Token::is_strong_arrow));
    let symbols = whole_rules.flat_map(|rule| &rule.body);
    let terminals: Vec<_> = symbols.filter(|token| token.kind == Kind::Name && !heads.contains(token.text)).collect();
    if capitals_are_rules(&heads, &terminals) {
        for terminal in terminals.iter().filter(|terminal| is_capital_letter(terminal.text)) {
            let message = format!("{} has no rule, so it is read as a terminal", excerpt(terminal.text));
            guesses.warn("capital", terminal.span(), message, "give it a rule, or put it in quotes");
        }
    }

    let mut uses = HashMap::<&str, usize>::new();
    for terminal in &terminals {
        *uses.entry(terminal.text).or_default() += 1;
    }
    let names = SimilarNames::new(rules.list.iter().map(|rule| rule.head.text));
    for terminal in terminals.iter().filter(|terminal| uses[terminal.text] == 1 && !is_keyword(terminal.text)) {
        if let Some(rule) = names.find(terminal.text) {
            let message = format!("{} is read as a terminal, but may be `{rule}` misspelt", excerpt(terminal.text));
            guesses.warn("misspelt", terminal.span(), message, "correct it, or put it in quotes");
        }
    }
}

/// Whether the file follows the convention of capital letters for rules, and small letters for terminals.
fn capitals_are_rules(heads: &HashSet<&str>, terminals: &[&Token<'_>]) -> bool {
    let is_capitalised_word = |text: &str| text.starts_with(char::is_uppercase) && !is_letter_name(text);
    heads.iter().all(|head| is_letter_name(head)) && !terminals.iter().any(|token| is_capitalised_word(token.text))
}

fn is_capital_letter(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A'..=b'Z'])
}

/// Finds a name from a word that has one letter too many or too few, or two letters in the wrong order.
struct SimilarNames<'t> {
    /// Each name, under itself and under each spelling that leaves out one of its letters.
    names: HashMap<String, Vec<&'t str>>,
}

impl<'t> SimilarNames<'t> {
    fn new(all: impl Iterator<Item = &'t str>) -> Self {
        let mut names = HashMap::<_, Vec<_>>::new();
        let mut seen = HashSet::new();
        for name in all.filter(|name| is_checked(name) && seen.insert(*name)) {
            for key in keys(name) {
                names.entry(key).or_default().push(name);
            }
        }
        Self { names }
    }

    fn find(&self, word: &str) -> Option<&'t str> {
        if !is_checked(word) {
            return None;
        }
        let mut candidates = keys(word).filter_map(|key| self.names.get(&key)).flatten();
        candidates.find(|name| is_misspelling(word, name)).copied()
    }
}

fn is_checked(word: &str) -> bool {
    CHECKED_LENGTHS.contains(&word.len()) && word.is_ascii()
}

/// `word`, and `word` without each of its letters in turn.
fn keys(word: &str) -> impl Iterator<Item = String> {
    let letters = word.match_indices(|c: char| c.is_ascii_alphabetic());
    let shortened = letters.map(|(at, _)| format!("{}{}", &word[..at], &word[at + 1..]));
    std::iter::once(word.to_owned()).chain(shortened)
}

/// For a `word` and a `name` that share a key. One changed letter is more often another word, as `herb` is to
/// `verb`, and a plural is more often a list of the terminal, as in `names -> name | names name`.
fn is_misspelling(word: &str, name: &str) -> bool {
    let sorted = |text: &str| {
        let mut letters = text.as_bytes().to_vec();
        letters.sort_unstable();
        letters
    };
    if word.len() == name.len() { sorted(word) == sorted(name) } else { name.strip_suffix('s') != Some(word) }
}
