//! What ISO EBNF has of its own: spaces inside names, and commas between symbols.

use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::token::{Gap, Kind, Rule, Token, bodies, span};
use std::collections::HashSet;

const MOST_WORDS: usize = 8;

/// Makes one token of each use of a head such as `digit excluding zero`.
pub(super) fn join_names<'t>(rules: &mut [Rule<'t>], text: &'t str) {
    let long_heads =
        rules.iter().map(|rule| rule.head).filter(|head| head.kind == Kind::Name && head.text.contains(' '));
    let long_heads: HashSet<_> = long_heads.map(|head| head.text).collect();
    if long_heads.is_empty() {
        return;
    }
    for rule in rules {
        let mut body = Vec::new();
        let mut rest = &rule.body[..];
        while !rest.is_empty() {
            let names = rest.iter().take(MOST_WORDS).take_while(|token| token.kind == Kind::Name).count();
            let length = (2..=names).rfind(|&length| long_heads.contains(&text[span(&rest[..length])])).unwrap_or(1);
            body.push(Token::merged(&rest[..length], text));
            rest = &rest[length..];
        }
        rule.body = body;
    }
}

/// Drops the commas, if there is one between every two symbols.
pub(super) fn strip_commas(rules: &mut [Rule<'_>], guesses: &mut Guesses<'_>) {
    let Some(first) = bodies(rules).find(|token| token.is(",")) else { return };
    let ends_item = |token: &Token<'_>| token.is_operand() || token.closes_bracket();
    let starts_item = |token: &Token<'_>| token.is_operand() || token.opens_bracket();
    let is_regular = |pair: &[Token<'_>]| match pair {
        [left, right] if left.is(",") => starts_item(right),
        [left, right] if right.is(",") => ends_item(left),
        _ => !(ends_item(&pair[0]) && starts_item(&pair[1])),
    };
    let has_stray_comma =
        |rule: &Rule<'_>| rule.body.first().into_iter().chain(rule.body.last()).any(|end| end.is(","));
    let has_quotes = bodies(rules).any(|token| token.kind == Kind::Quoted);
    let has_equals_sign = rules[0].arrow.is("=");
    let is_all_regular = rules.iter().all(|rule| rule.body.windows(2).all(is_regular) && !has_stray_comma(rule));
    let is_quoted_too = bodies(rules).any(|token| token.kind == Kind::Quoted && token.text == ",");
    let odds = match (has_quotes, has_equals_sign) {
        (true, true) if is_all_regular => Odds::Notation,
        (true, true) if is_quoted_too => Odds::LikelyNotation,
        (true, true) => Odds::LikelyTerminal,
        (true, false) if is_all_regular && (is_quoted_too || first.gap == Gap::None) => Odds::LikelyNotation,
        (true, false) if is_all_regular => Odds::LikelyTerminal,
        (false, true) if is_all_regular && first.gap == Gap::None => Odds::LikelyTerminal,
        _ => Odds::PlainlyTerminal,
    };
    if guesses.is_notation(odds, first.span(), "ISO EBNF's comma between symbols") {
        for rule in rules {
            rule.body.retain(|token| !token.is(","));
        }
    }
}
