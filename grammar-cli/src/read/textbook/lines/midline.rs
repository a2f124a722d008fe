//! Rules that share a line: `S -> a A; A -> b`.

use super::heads::Opening;
use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::lexicon::is_letter_name;
use crate::read::textbook::numbering::number_length;
use crate::read::textbook::token::{Gap, Kind, Token};

pub(super) fn is_separator(token: &Token<'_>) -> bool {
    token.is_any(&[";", ",", "."])
}

/// The opening and the body of a rule that starts just after `last`, with the same `arrow` as the rule before it.
pub(super) fn next_rule<'r, 't>(
    last: &Token<'t>,
    rest: &'r [Token<'t>],
    arrow: &Token<'t>,
    text: &'t str,
    guesses: &mut Guesses<'_>,
) -> Option<(Opening<'t>, &'r [Token<'t>])> {
    let gap = rest.first()?.gap;
    // A lone number after one space may be a terminal: `S -> a 1 A -> b`.
    let number = number_length(rest).filter(|&length| length > 1 || gap == Gap::Wide).unwrap_or(0);
    let is_separated = is_separator(last) && (arrow.is_strong_arrow() || !last.is(","));
    let is_set_off = gap == Gap::Wide || (gap == Gap::Space && number > 0 && !last.is_bar());
    let may_start = is_separated || (is_set_off && arrow.is_strong_arrow());
    if !may_start {
        return None;
    }
    let rest = &rest[number..];
    let opening = Opening::at(rest, text).filter(|opening| opening.arrow.text == arrow.text)?;
    let (opening_tokens, body) = rest.split_at(opening.length);
    // In `A -> a,b;B->c` the head is not `b;B`.
    if opening_tokens.iter().any(is_separator) {
        return None;
    }
    let is_usual_head = is_letter_name(opening.head.text) || opening.head.kind == Kind::Angled;
    let odds = if is_separated && (is_usual_head || last.is(";")) { Odds::Notation } else { Odds::LikelyNotation };
    let place = opening.head.start..opening.arrow.end;
    guesses.is_notation(odds, place, "the start of another rule").then_some((opening, body))
}
