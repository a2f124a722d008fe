//! Spellings of ε. Most are ε only as a whole alternative, and some are as likely to be terminals.

use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::lexicon::is_letter_name;
use crate::read::textbook::spellings::{EPSILONS, says_empty};
use crate::read::textbook::token::{Gap, Kind, Rule, Token, span, words};
use std::collections::{HashMap, HashSet};

/// How a word that is a whole alternative may be ε.
#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    Certain,
    /// A character that books use for ε, or that ε becomes in a PDF.
    Usual,
    /// A word that says so.
    Worded,
    /// What people type for want of ε on the keyboard.
    Makeshift,
}

fn spelling(word: &str) -> Option<Spelling> {
    let inside = |open: char, close: char| word.strip_prefix(open)?.strip_suffix(close);
    Some(match word {
        "Epsilon" | "EPSILON" | "Eps" | "EPS" | "Ɛ" | "ℇ" | "ԑ" | "\\eps" | "\\empty" | "&epsilon;" => {
            Spelling::Certain
        }
        _ if inside('<', '>').is_some_and(says_empty) => Spelling::Certain,
        "λ" | "Λ" | "Ε" | "∈" | "∊" | "є" | "Є" | "϶" | "ℰ" | "\\lambda" | "\\Lambda" | "\\e" => {
            Spelling::Usual
        }
        "lambda" | "Lambda" | "LAMBDA" | "empty" | "Empty" | "EMPTY" | "€" | "ξ" | "έ" | "epsi" => Spelling::Worded,
        _ if inside('(', ')').or(inside('[', ']')).is_some_and(says_empty) => Spelling::Worded,
        "empty string" | "empty word" => Spelling::Worded,
        "e" | "E" | "#" | "^" | "@" | "$" | "&" | "_" | "~" | "?" | "\u{fffd}" | "□" => Spelling::Makeshift,
        "null" | "Null" | "NULL" | "nil" | "NIL" | "none" | "None" | "nothing" => Spelling::Makeshift,
        "∅" | "Ø" | "ø" | "φ" | "ϕ" | "Φ" | "{}" | "∧" => Spelling::Makeshift,
        _ => return None,
    })
}

/// What the file as a whole shows.
#[derive(Default)]
struct Usage<'t> {
    /// The alternatives of each rule: the word, for one that is a single word.
    alternatives: HashMap<&'t str, Vec<Option<&'t str>>>,
    /// How many alternatives are just this word.
    counts: HashMap<&'t str, usize>,
    /// The words, and the characters of unspaced words, that stand beside others.
    in_sequences: HashSet<&'t str>,
    has_certain_empty: bool,
    /// Whether some alternative is like `aSb`.
    has_joined_letters: bool,
}

pub(super) fn settle<'t>(rules: &mut [Rule<'t>], text: &'t str, guesses: &mut Guesses<'_>) {
    let usage = Usage::new(rules, text);
    let mut odds_by_rule = HashMap::new();
    for rule in rules {
        let mut body = Vec::with_capacity(rule.body.len());
        for piece in rule.body.split_inclusive(Token::is_bar) {
            let (alternative, bar) = piece.split_at(piece.len() - usize::from(piece[piece.len() - 1].is_bar()));
            let is_empty = only_word(alternative, text).is_some_and(|word| {
                let odds =
                    odds_by_rule.entry((rule.head.text, word)).or_insert_with(|| usage.odds(word, rule.head.text));
                guesses.is_notation(*odds, span(alternative), "the empty string")
            });
            if is_empty {
                body.push(Token { kind: Kind::Empty, ..Token::merged(alternative, text) });
            } else {
                body.extend(alternative);
            }
            body.extend(bar);
        }
        rule.body = body;
    }
}

fn only_word<'t>(alternative: &[Token<'t>], text: &'t str) -> Option<&'t str> {
    let is_phrase = matches!(alternative, [first, _] if first.is("empty"));
    let is_one_word = words(alternative).count() == 1 || is_phrase;
    (is_one_word && (alternative[0].is_bare() || alternative[0].kind == Kind::Angled)).then(|| &text[span(alternative)])
}

impl<'t> Usage<'t> {
    fn new(rules: &[Rule<'t>], text: &'t str) -> Self {
        let mut usage = Self::default();
        for rule in rules {
            for alternative in rule.alternatives() {
                let word = only_word(alternative, text);
                usage.alternatives.entry(rule.head.text).or_default().push(word);
                if let Some(word) = word {
                    *usage.counts.entry(word).or_default() += 1;
                }
                usage.has_certain_empty |= word.is_some_and(|word| EPSILONS.contains(&word));
                let is_joined = |name: &Token<'_>| name.text != rule.head.text && name.text.contains(rule.head.text);
                usage.has_joined_letters |=
                    matches!(alternative, [name] if rule.head.text.len() == 1 && is_joined(name));
                if word.is_none_or(|word| spelling(word).is_none()) {
                    usage.add_sequence(alternative);
                }
            }
        }
        usage
    }

    fn add_sequence(&mut self, alternative: &[Token<'t>]) {
        for token in alternative.iter().filter(|token| token.is_bare()) {
            if spelling(token.text).is_some() {
                self.in_sequences.insert(token.text);
            } else if alternative.len() == 1 || alternative[1].gap == Gap::None {
                // The `λ` of `λx.E`, and the `e` of `aABe`.
                let is_joined = token.text.chars().skip(1).any(char::is_uppercase) || token.text.len() == 2;
                self.in_sequences.extend(token.text.matches(|c| c == 'λ' || (c == 'e' && is_joined)).take(1));
            }
        }
    }

    /// The odds that `word`, as a whole alternative of `head`, is ε.
    fn odds(&self, word: &str, head: &str) -> Odds {
        let Some(spelling) = spelling(word).filter(|_| !self.alternatives.contains_key(word)) else {
            return Odds::PlainlyTerminal;
        };
        let all = &self.alternatives[head];
        let has = |other: &str| all.contains(&Some(other));
        let is_sign = |word: &str| !word.contains(char::is_alphanumeric);
        let is_list_of_words = all.len() > 2 && !is_letter_name(head) && all.iter().all(Option::is_some);
        // `op -> + | - | ^`, `letter -> d | e | f` and `value -> true | null`.
        let is_among_its_kind = match word {
            "e" => has("d") || has("f") || has("E"),
            "E" => has("D") || has("F") || has("e"),
            "null" | "nil" | "NULL" | "None" => has("true") || has("TRUE") || has("True") || is_list_of_words,
            "λ" => has("κ") || has("μ"),
            "_" => all.len() > 2,
            _ => is_sign(word) && all.len() > 2 && all.iter().all(|other| other.is_some_and(is_sign)),
        };
        let is_used = self.in_sequences.contains(word);
        match spelling {
            Spelling::Certain if !is_used => Odds::PlainlyNotation,
            _ if is_among_its_kind => Odds::PlainlyTerminal,
            Spelling::Makeshift if is_used || self.has_certain_empty => Odds::PlainlyTerminal,
            // One rule such as `B -> e` names a terminal, but `A -> e` and `B -> e` may both be empty.
            Spelling::Makeshift if all.len() == 1 && self.counts[word] == 1 => Odds::PlainlyTerminal,
            Spelling::Makeshift if all.len() == 1 => Odds::LikelyTerminal,
            Spelling::Makeshift if self.has_joined_letters && matches!(word, "e" | "^" | "@" | "null" | "NULL") => {
                Odds::LikelyNotation
            }
            Spelling::Makeshift => Odds::LikelyTerminal,
            _ if is_used => Odds::LikelyTerminal,
            Spelling::Worded if self.has_certain_empty => Odds::LikelyTerminal,
            Spelling::Usual if !self.has_certain_empty => Odds::Notation,
            _ => Odds::LikelyNotation,
        }
    }
}
