//! Numbers after productions: `T -> id   (3)`.

use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::numbering::{is_lettered_number, number_length};
use crate::read::textbook::token::{Gap, Kind, Rule, Token, span};
use std::collections::HashSet;

const MEANING: &str = "a rule's number";

pub(super) fn strip(rules: &mut [Rule<'_>], guesses: &mut Guesses<'_>) {
    strip_column(rules, guesses);
    // One `exit (1)` among the rules is no numbering.
    let count: usize = rules.iter().map(count_numbers).sum();
    let odds_after_space = if count > 1 && count >= rules.len() { Odds::LikelyNotation } else { Odds::LikelyTerminal };
    for rule in rules {
        let mut kept: Vec<Token<'_>> = Vec::with_capacity(rule.body.len());
        let mut rest = &rule.body[..];
        while let [token, ..] = rest {
            let starts_alternative = kept.last().is_none_or(Token::is_bar);
            let odds = match token.gap {
                Gap::Wide => Odds::Notation,
                // In `S -> a | (1)` it is all that the alternative has.
                Gap::Space if !starts_alternative => odds_after_space,
                _ => Odds::PlainlyTerminal,
            };
            match trailing_number(rest) {
                Some(length) if guesses.is_notation(odds, span(&rest[..length]), MEANING) => rest = &rest[length..],
                _ => {
                    kept.push(*token);
                    rest = &rest[1..];
                }
            }
        }
        rule.body = kept;
    }
}

fn count_numbers(rule: &Rule<'_>) -> usize {
    (0..rule.body.len()).filter(|&at| trailing_number(&rule.body[at..]).is_some()).count()
}

/// How many tokens a number in brackets takes, with any dots that lead up to it, if its alternative ends there.
fn trailing_number(tokens: &[Token<'_>]) -> Option<usize> {
    let leader = tokens.iter().take(32).take_while(|token| token.is_any(&["...", "..", ".", "--", "-"])).count();
    let leader = if leader > 0 && span(&tokens[..leader]).len() >= 3 { leader } else { 0 };
    let is_circled =
        |token: &Token<'_>| token.kind == Kind::Name && token.text.chars().all(|c| ('①'..='⒛').contains(&c));
    let length = match &tokens[leader..] {
        [number, ..] if is_circled(number) => leader + 1,
        [open, number, ..] if open.opens_bracket() && is_lettered_number(number.text) => {
            leader + number_length(&tokens[leader..])?
        }
        _ => return None,
    };
    let is_one_word = tokens[leader + 1..length].iter().all(|token| token.gap == Gap::None);
    let ends_alternative = match &tokens[length..] {
        [] => true,
        [only] if only.is_any(&[";", ".", ","]) => true,
        [next, ..] => next.is_bar() || next.gap == Gap::Line || next.kind == Kind::Separator,
    };
    (is_one_word && ends_alternative).then_some(length)
}

/// Drops numbers with no brackets, such as `1` or `r1`, if a different one is set off at the end of each line.
fn strip_column<'t>(rules: &mut [Rule<'t>], guesses: &mut Guesses<'_>) {
    let heads: HashSet<_> = rules.iter().map(|rule| rule.head.text).collect();
    let number = |line: &[Token<'t>]| match line {
        [.., before, last] if !before.is_bar() && last.gap == Gap::Wide && last.kind == Kind::Name => {
            (is_lettered_number(last.text) && !heads.contains(last.text)).then_some(*last)
        }
        _ => None,
    };
    let lines = rules.iter().flat_map(|rule| rule.body.chunk_by(|_, next| next.gap != Gap::Line));
    let Some(numbers) = lines.map(number).collect::<Option<Vec<_>>>() else { return };
    let distinct: HashSet<_> = numbers.iter().map(|number| number.text).collect();
    if numbers.len() < 2 || distinct.len() < numbers.len() {
        return;
    }
    let starts: HashSet<_> = numbers.iter().map(|number| number.start).collect();
    for rule in rules {
        rule.body.retain(|token| {
            !starts.contains(&token.start) || !guesses.is_notation(Odds::LikelyNotation, token.span(), MEANING)
        });
    }
}
