//! What else may separate alternatives, and bars that may not be meant to leave an empty one.

use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::token::{Gap, Kind, Rule, Token, bodies, words};
use std::collections::HashMap;

const MEANING: &str = "a bar between alternatives";

pub(super) fn settle<'t>(rules: &mut [Rule<'t>], text: &'t str, guesses: &mut Guesses<'_>) {
    weigh_lookalikes(rules, guesses);
    for sign in ["/", "||", "or"] {
        weigh_stand_in(rules, sign, guesses);
    }
    let all_lead_with_bars = rules.len() > 1 && rules.iter().all(leads_with_bar);
    for rule in rules {
        drop_doubled_bars(rule, guesses);
        weigh_leading_bar(rule, all_lead_with_bars, guesses);
        expand_one_of(rule, text, guesses);
    }
}

/// In a file that has `|` as well, `∣` may be the terminal for "divides".
fn weigh_lookalikes(rules: &mut [Rule<'_>], guesses: &mut Guesses<'_>) {
    if !bodies(rules).any(|token| token.is_bar() && token.text == "|") {
        return;
    }
    for token in rules.iter_mut().flat_map(|rule| &mut rule.body) {
        let is_lookalike = token.is_bar() && !matches!(token.text, "|" | "") && token.gap != Gap::Line;
        if is_lookalike && !guesses.is_notation(Odds::LikelyNotation, token.span(), MEANING) {
            token.kind = Kind::Sign;
        }
    }
}

/// Decides for the whole file whether `sign` is a bar, as in `S -> aSb / ε`.
fn weigh_stand_in(rules: &mut [Rule<'_>], sign: &str, guesses: &mut Guesses<'_>) {
    let is_sign = |token: &Token<'_>| token.text == sign && token.kind != Kind::Quoted;
    let has_sign = |rule: &&Rule<'_>| rule.body.iter().any(is_sign);
    if !bodies(rules).any(is_sign) {
        return;
    }
    let mut lines = HashMap::<&str, usize>::new();
    for rule in rules.iter() {
        *lines.entry(rule.head.text).or_default() += 1;
    }
    if lines.contains_key(sign) {
        return;
    }
    let is_before_empty = |rule: &Rule<'_>| rule.body.windows(2).any(|pair| is_sign(&pair[0]) && pair[1].is_epsilon());
    let is_only_line = |rule: &Rule<'_>| lines[rule.head.text] == 1;
    // With no other alternative, a rule that uses itself could never finish.
    let is_recursive = |rule: &Rule<'_>| {
        let is_short = rule.head.text.chars().count() <= 2;
        let holds_head =
            |token: &Token<'_>| is_short && token.kind == Kind::Name && token.text.contains(rule.head.text);
        rule.body.iter().any(|token| token.text == rule.head.text || holds_head(token))
    };
    let is_between = |rule: &Rule<'_>| !is_sign(&rule.body[0]) && !is_sign(&rule.body[rule.body.len() - 1]);
    // `T -> T / F`, with `T -> F` on a line of its own.
    let is_division = |rule: &Rule<'_>| !is_only_line(rule) && rule.body.len() == 3 && rule.body[0].kind != Kind::Sign;
    let with_sign = || rules.iter().filter(has_sign);
    let odds = if with_sign().any(is_before_empty) {
        Odds::LikelyNotation
    } else if bodies(rules).any(Token::is_bar) {
        Odds::PlainlyTerminal
    } else if with_sign().any(|rule| is_only_line(rule) && is_recursive(rule)) {
        Odds::LikelyNotation
    } else if sign == "/" && with_sign().any(|rule| is_between(rule) && !is_division(rule)) {
        Odds::LikelyTerminal
    } else {
        Odds::PlainlyTerminal
    };
    // In `T -> T/F / F` only the spaced one is a bar.
    let is_spaced = |token: &Token<'_>| token.gap != Gap::None;
    for rule in rules {
        let has_spaced = rule.body.iter().any(|token| is_sign(token) && is_spaced(token));
        for token in rule.body.iter_mut().filter(|token| is_sign(token) && (is_spaced(token) || !has_spaced)) {
            if guesses.is_notation(odds, token.span(), MEANING) {
                token.kind = Kind::Bar;
            }
        }
    }
}

/// A bar at the end of one line and another at the start of the next are one bar.
fn drop_doubled_bars(rule: &mut Rule<'_>, guesses: &mut Guesses<'_>) {
    rule.body.dedup_by(|later, earlier| {
        let is_doubled = earlier.is_bar() && earlier.gap != Gap::Line && later.is_bar() && later.gap == Gap::Line;
        if is_doubled {
            let message = "these two bars are read as one, with no empty alternative between them".into();
            guesses.warn("doubled", earlier.start..later.end, message, "remove one, or write `ε` between them");
            earlier.gap = Gap::Line;
        }
        is_doubled
    });
}

fn leads_with_bar(rule: &Rule<'_>) -> bool {
    rule.body.first().is_some_and(|first| first.is_bar() && first.gap == Gap::Line)
}

/// Some put a bar before every alternative, and others leave the first alternative empty.
fn weigh_leading_bar(rule: &mut Rule<'_>, all_lead_with_bars: bool, guesses: &mut Guesses<'_>) {
    if !leads_with_bar(rule) {
        return;
    }
    let place = rule.body[0].span();
    let help = "write `ε` before the bar if an empty alternative is meant, and else remove the bar";
    let is_recursive = |alternative: &[Token<'_>]| alternative.iter().any(|token| token.text == rule.head.text);
    let needs_empty = rule.alternatives().skip(1).all(is_recursive);
    if !needs_empty && (all_lead_with_bars || rule.alternatives().count() > 2) {
        guesses.warn("leading", place, "this bar is read as having no empty alternative before it".into(), help);
        rule.body.remove(0);
    } else {
        guesses.warn("leading empty", place, "this bar is read as having an empty alternative before it".into(), help);
    }
}

/// In the C standard's `digit: one of 0 1 2`, each word is an alternative.
fn expand_one_of<'t>(rule: &mut Rule<'t>, text: &'t str, guesses: &mut Guesses<'_>) {
    let [one, of, choices @ ..] = &rule.body[..] else { return };
    let is_list = one.is("one") && of.is("of") && rule.arrow.is_any(&[":", "::"]) && !choices.is_empty();
    if !is_list || !guesses.is_notation(Odds::Notation, one.start..of.end, "making each word an alternative") {
        return;
    }
    let mut body = Vec::new();
    for word in words(choices).filter(|word| !word[0].text.is_empty()) {
        let choice = Token::merged(word, text);
        body.push(Token { kind: if choice.kind == Kind::Quoted { Kind::Quoted } else { Kind::Whole }, ..choice });
        body.push(Token { kind: Kind::Bar, ..choice });
    }
    body.pop();
    rule.body = body;
}
