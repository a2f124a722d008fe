//! Comments at the ends of lines. `#` and `//` are terminals too, so what follows them decides.

use super::survey::Survey;
use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::lexicon::{is_formal_string, is_keyword, is_pronounceable, is_prose};
use crate::read::textbook::spellings::{is_arrow, says_empty};
use crate::read::textbook::token::{Gap, Kind, Line, Token, span};
use std::collections::HashSet;

/// Only so many tokens after a mark are weighed, or a long line of marks would take quadratic time.
const MOST_WEIGHED: usize = 24;

struct Known<'t, 's> {
    heads: &'s HashSet<&'t str>,
    /// The names that some rule has before any comment could start.
    symbols: HashSet<&'t str>,
    /// The marks that start a comment after some rule.
    comment_marks: HashSet<&'t str>,
}

/// What follows a mark.
struct Tail {
    /// How many words it has that the grammar does not.
    strange_words: usize,
    has_prose: bool,
    /// Whether it has a bar or a rule's name.
    has_grammar: bool,
}

pub(super) fn strip<'t>(lines: &mut [Line<'t>], survey: &Survey<'t>, guesses: &mut Guesses<'_>) {
    let mut known = Known { heads: &survey.heads, symbols: HashSet::new(), comment_marks: HashSet::new() };
    for line in lines.iter() {
        let Some(body) = body_start(&line.tokens) else { continue };
        let certain = line.tokens[body..].iter().enumerate().take_while(|&(at, token)| at == 0 || !may_start(token));
        known.symbols.extend(certain.map(|(_, token)| token.text));
    }
    known.comment_marks = lines.iter().filter_map(|line| known.comment_mark(&line.tokens)).collect();
    for Line { tokens, .. } in lines {
        // A line with no arrow and no bar may be a title, which keeps all its words.
        let start = body_start(tokens).unwrap_or(1);
        for at in start..tokens.len() {
            let odds = known.odds(tokens, at, at == start || tokens[at - 1].is_bar());
            if guesses.is_notation(odds, span(&tokens[at..]), "a comment") {
                if let [_, word] = tokens[at..]
                    && says_empty(word.text)
                {
                    tokens[at].kind = Kind::Empty;
                    tokens.truncate(at + 1);
                } else {
                    tokens.truncate(at);
                }
                break;
            }
        }
    }
}

fn body_start(tokens: &[Token<'_>]) -> Option<usize> {
    let is_divider = |token: &Token<'_>| token.is_bar() || (token.kind == Kind::Sign && is_arrow(token.text));
    let divider = tokens.iter().take_while(|token| !token.is_any(&["#", "//"])).position(is_divider)?;
    Some(divider + 1)
}

fn may_start(token: &Token<'_>) -> bool {
    token.gap == Gap::Wide || token.is_any(&["#", "//", "--", "%", "where"])
}

impl<'t> Known<'t, '_> {
    /// The mark of a comment that shows itself by its own words.
    fn comment_mark(&self, tokens: &[Token<'t>]) -> Option<&'t str> {
        let is_comment = |&at: &usize| matches!(self.odds(tokens, at, false), Odds::Notation | Odds::LikelyNotation);
        (body_start(tokens)? + 1..tokens.len()).find(is_comment).map(|at| tokens[at].text)
    }

    fn tail(&self, tokens: &[Token<'_>]) -> Tail {
        let tokens = &tokens[..tokens.len().min(MOST_WEIGHED)];
        // In `a ; b  # the end`, the words after `#` say nothing about the `;`.
        let is_later_mark = |token: &Token<'_>| token.is_any(&["#", "//"]) && token.gap != Gap::None;
        let tokens = &tokens[..tokens.iter().position(is_later_mark).unwrap_or(tokens.len())];
        let is_known = |word: &str| self.symbols.contains(word) || self.heads.contains(word);
        let new_names = || tokens.iter().filter(|token| token.kind == Kind::Name && !is_known(token.text));
        // `aSb`, `abba` and `NUM` are symbols, wherever they stand.
        let is_strange = |word: &str| {
            let is_word = is_pronounceable(word) && !word.chars().skip(1).any(char::is_uppercase);
            (is_word && !is_formal_string(word) && !is_keyword(word)) || is_prose(word) || word == "TODO"
        };
        Tail {
            strange_words: new_names().filter(|token| is_strange(token.text)).count(),
            has_prose: new_names().any(|token| is_prose(token.text)),
            has_grammar: tokens.iter().any(|token| token.is_bar() || self.heads.contains(token.text)),
        }
    }

    /// The odds that a comment starts with the token at `at`.
    fn odds(&self, tokens: &[Token<'_>], at: usize, starts_alternative: bool) -> Odds {
        let (mark, after) = (&tokens[at], &tokens[at + 1..]);
        let is_set_off = mark.gap == Gap::Wide && !starts_alternative;
        if mark.is_any(&["#", "//"]) && !after.is_empty() {
            if tokens[at - 1].is_epsilon() {
                return Odds::Notation;
            }
            let odds = self.odds_of_usual_mark(mark, after, starts_alternative);
            let is_last = !after.iter().take(MOST_WEIGHED).any(|token| token.is_bar() || token.is_any(&["#", "//"]));
            let is_habit =
                self.comment_marks.contains(mark.text) && is_last && !starts_alternative && mark.gap != Gap::None;
            return if is_habit && odds != Odds::Notation { Odds::LikelyNotation } else { odds };
        }
        // `ε (the empty string)`.
        if let [first, .., last] = after
            && tokens[at - 1].is_epsilon()
            && mark.is("(")
            && last.is(")")
            && is_pronounceable(first.text)
            && !self.tail(after).has_grammar
        {
            return Odds::Notation;
        }
        if mark.is("where") && !is_set_off && !starts_alternative {
            return self.odds_of_where(after);
        }
        if mark.is_any(&["--", "%", ";", "where"]) && mark.gap != Gap::None && !starts_alternative {
            let tail = self.tail(after);
            return match tail.strange_words {
                0 => Odds::PlainlyTerminal,
                2.. if tail.has_prose => Odds::Notation,
                _ if tail.has_grammar => Odds::PlainlyTerminal,
                _ if is_set_off => Odds::LikelyNotation,
                _ if mark.is_any(&["--", "%"]) => Odds::LikelyTerminal,
                _ => Odds::PlainlyTerminal,
            };
        }
        // A remark with no mark but the gap before it, where the symbols are not themselves set in columns.
        if is_set_off && !mark.is_bar() && tokens[at - 1].gap != Gap::Wide && after.len() < MOST_WEIGHED {
            let tail = self.tail(&tokens[at..]);
            let is_bracketed = mark.is("(") && after.first().is_some_and(|word| word.gap == Gap::None);
            let is_all_words = tokens[at..].iter().all(|token| token.kind == Kind::Name);
            return match tail.strange_words {
                0 => Odds::PlainlyTerminal,
                _ if is_bracketed && after[after.len() - 1].is(")") => Odds::Notation,
                2.. if is_all_words && tail.has_prose => Odds::LikelyNotation,
                _ if is_all_words && !tail.has_grammar && mark.start - tokens[at - 1].end > 2 => Odds::LikelyTerminal,
                _ => Odds::PlainlyTerminal,
            };
        }
        Odds::PlainlyTerminal
    }

    /// `where` is a keyword of many languages. As English, it goes on to explain a symbol: `where n is a number`.
    fn odds_of_where(&self, after: &[Token<'_>]) -> Odds {
        let tail = self.tail(after);
        if tail.strange_words < 2 || !tail.has_prose || after.iter().take(MOST_WEIGHED).any(Token::is_bar) {
            Odds::PlainlyTerminal
        } else if self.symbols.contains(after[0].text) || self.heads.contains(after[0].text) {
            Odds::LikelyNotation
        } else {
            Odds::LikelyTerminal
        }
    }

    fn odds_of_usual_mark(&self, mark: &Token<'_>, after: &[Token<'_>], starts_alternative: bool) -> Odds {
        let tail = self.tail(after);
        let is_set_off = mark.gap == Gap::Wide && !starts_alternative;
        // As in `#include` and `#t`.
        let is_prefix = mark.is("#") && after[0].gap == Gap::None;
        let is_one_word = after.len() == 1;
        let is_phrase = after.len() > 2 && after.iter().take(MOST_WEIGHED).all(|token| token.kind == Kind::Name);
        let has_new_word = after.iter().take(MOST_WEIGHED).any(|token| {
            token.is_operand() && token.text.len() > 1 && !self.symbols.contains(token.text) && !is_prefix
        });
        match tail.strange_words {
            _ if is_one_word && says_empty(after[0].text) => Odds::Notation,
            _ if after[0].is_bar() => Odds::PlainlyTerminal,
            0 if is_set_off && after[0].gap != Gap::Wide => Odds::LikelyNotation,
            0 if starts_alternative || mark.gap == Gap::None => Odds::PlainlyTerminal,
            0 if tail.has_grammar && has_new_word && is_phrase => Odds::LikelyTerminal,
            0 if tail.has_grammar => Odds::PlainlyTerminal,
            0 if is_prefix && is_one_word && is_pronounceable(after[0].text) => Odds::LikelyTerminal,
            0 if has_new_word && mark.is("//") => Odds::LikelyNotation,
            0 if has_new_word || (is_one_word && after[0].is_number()) => Odds::LikelyTerminal,
            0 => Odds::PlainlyTerminal,
            _ if is_set_off || tail.has_prose => Odds::Notation,
            _ if is_prefix && !starts_alternative && is_keyword(after[0].text) => Odds::LikelyTerminal,
            _ if starts_alternative && (is_prefix || tail.has_grammar || is_keyword(after[0].text)) => {
                Odds::PlainlyTerminal
            }
            1 if tail.has_grammar || is_prefix => Odds::LikelyTerminal,
            _ if starts_alternative || tail.has_grammar || (is_one_word && mark.is("#")) => Odds::LikelyNotation,
            _ => Odds::Notation,
        }
    }
}
