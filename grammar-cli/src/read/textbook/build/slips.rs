//! Warns of terminals that are more likely to be slips of the pen.

use crate::read::textbook::guesses::{Guesses, excerpt};
use crate::read::textbook::lexicon::is_letter_name;
use crate::read::textbook::spellings::is_strong_arrow;
use crate::read::textbook::token::{Kind, Token};
use grammar_core::model::RuleId;
use std::collections::{BTreeMap, HashMap};

#[derive(Default)]
pub(super) struct Slips<'t, 'g> {
    /// How the file first wrote each unquoted sign. `-` and `−` have one plain form.
    signs: HashMap<&'t str, &'g str>,
}

impl<'t, 'g> Slips<'t, 'g> {
    pub fn check(&mut self, terminal: &Token<'t>, rules: &BTreeMap<&str, RuleId>, guesses: &mut Guesses<'g>) {
        if let Some(help) = advice(terminal, rules) {
            let message = format!("{} is read as a terminal here", excerpt(terminal.text));
            guesses.warn(help, terminal.span(), message, help);
        } else if terminal.kind == Kind::Sign {
            let written = guesses.plain.as_written(terminal.span());
            let earlier = *self.signs.entry(terminal.text).or_insert(written);
            if earlier != written {
                let message = format!("{} and {} are read as one terminal", excerpt(earlier), excerpt(written));
                guesses.warn("lookalike", terminal.span(), message, "spell them alike, or put them in quotes");
            }
        }
    }
}

/// The name in `e1`, `expr_2` or `E₁`. A word such as `E1` may be two symbols, so `symbols` has spoken of it.
fn without_subscript(text: &str) -> Option<&str> {
    let name = text.strip_suffix(char::is_numeric)?;
    let may_be_two_symbols = text.is_ascii() && name.len() == 1 && is_letter_name(name);
    (!may_be_two_symbols).then(|| name.trim_end_matches('_'))
}

/// How to mend `terminal`, if it looks like a slip.
fn advice(terminal: &Token<'_>, rules: &BTreeMap<&str, RuleId>) -> Option<&'static str> {
    let text = terminal.text;
    if terminal.kind == Kind::Quoted {
        // `S -> " text "`.
        let is_padded = text.starts_with(' ') && text.ends_with(' ') && !text.trim().is_empty();
        return is_padded.then_some("a quotation mark that is a terminal needs quotes of the other kind");
    }
    let optional = text.strip_suffix("opt").map(|name| name.trim_end_matches(['_', '-']));
    if is_strong_arrow(text) {
        Some("give each rule a line of its own, or put a terminal in quotes")
    } else if text.starts_with(['"', '\'']) && text.len() > 1 {
        Some("close the quote, or put it all in quotes")
    } else if text.starts_with('<') && text[1..].starts_with(char::is_alphabetic) {
        Some("close it with `>`, or put it in quotes")
    } else if text.ends_with('\'') && rules.contains_key(text.trim_end_matches('\'')) {
        Some("give it a rule, or put it in quotes")
    } else if without_subscript(text).is_some_and(|name| rules.contains_key(name)) {
        Some("drop the subscript if it only numbers the uses of a rule, or put a terminal in quotes")
    } else if optional.is_some_and(|name| rules.contains_key(name)) {
        Some("write an option as `[ name ]` with `--brackets ebnf`, or put a terminal in quotes")
    } else {
        None
    }
}
