//! Tells notation from terminals in the bodies of rules. Each module weighs one kind of mark.

mod bars;
mod brackets;
mod closers;
mod empty;
mod iso;
mod numbers;
mod ranges;

use super::flags::Brackets;
use super::guesses::Guesses;
use super::token::Rule;

/// Drops each mark that is notation, or gives it its kind.
pub(super) fn settle<'t>(rules: &mut [Rule<'t>], text: &'t str, flag: Option<Brackets>, guesses: &mut Guesses<'_>) {
    // What ends a rule goes first, and then the bars, since the rest look at whole alternatives.
    numbers::strip(rules, guesses);
    closers::strip(rules, guesses);
    iso::join_names(rules, text);
    iso::strip_commas(rules, guesses);
    bars::settle(rules, text, guesses);
    ranges::expand(rules, guesses);
    empty::settle(rules, text, guesses);
    brackets::settle(rules, flag, guesses);
}
