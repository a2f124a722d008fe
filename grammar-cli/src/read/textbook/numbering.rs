//! The numbers that people give their rules, before or after them.

use super::token::{Gap, Kind, Token};

/// How many tokens the number that `tokens` start with takes: `1`, `1.`, `4.2)`, `(1)`, `[r1]`, `a)`, `iv.`.
pub(super) fn number_length(tokens: &[Token<'_>]) -> Option<usize> {
    const MOST_PARTS: usize = 4;
    let is_bracketed = tokens.first()?.opens_bracket();
    let start = usize::from(is_bracketed);
    let number = tokens.get(start).filter(|token| token.kind == Kind::Name)?.text;
    let is_part = |pair: &&[Token<'_>]| pair[0].is(".") && pair[1].is_number() && pair[1].gap == Gap::None;
    let end = start + 1 + 2 * tokens[start + 1..].chunks_exact(2).take(MOST_PARTS).take_while(is_part).count();
    let is_stop = |mark: &Token<'_>| mark.is(":") || (mark.is_any(&[".", "-"]) && mark.gap == Gap::None);
    let closer = tokens.get(end).filter(|mark| mark.closes_bracket() || (!is_bracketed && is_stop(mark)));
    let length = end + usize::from(closer.is_some());
    let is_spaced = tokens.get(length).is_none_or(|next| next.gap != Gap::None);
    let is_numeric = number.chars().all(char::is_numeric);
    let is_roman = number.chars().all(|c| "ivxIVX".contains(c));
    let is_number = match closer {
        None => is_numeric && is_spaced && !is_bracketed,
        // `S1 : a` is a rule.
        Some(mark) if mark.is_any(&[":", "-"]) => is_numeric,
        Some(_) => is_numeric || (is_spaced && (is_lettered_number(number) || number.len() == 1 || is_roman)),
    };
    is_number.then_some(length)
}

/// Whether `text` is like `1`, `r1` or `P12`.
pub(super) fn is_lettered_number(text: &str) -> bool {
    let digits = text.strip_prefix(|c: char| c.is_ascii_alphabetic()).unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}
