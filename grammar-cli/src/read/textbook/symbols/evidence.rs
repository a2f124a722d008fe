//! How much one word looks like several symbols. `aSb` and `(E)` do; `Else`, `ID` and `end-if` do not.

use super::vocabulary::{Part, PartKind, Vocabulary};
use crate::read::textbook::lexicon::{is_binder, is_formal_string, is_keyword, is_letter_name, is_pronounceable};
use crate::read::textbook::spellings::EPSILONS;
use crate::read::textbook::token::{Kind, Token};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    None,
    /// It is one symbol, unless the file never uses spaces.
    Faint,
    /// Both readings are likely.
    Weak,
    /// It is several symbols, whatever the rest of the file does.
    Strong,
}

/// How the text around a word is spaced.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spacing {
    /// No alternative in the file has a space.
    Nowhere,
    /// Only other alternatives have spaces.
    Elsewhere,
    /// The word's own alternative has one.
    Here,
}

/// `name` cut at the rules in it.
pub(super) fn parts<'t>(vocabulary: &Vocabulary<'t>, name: &'t str, spacing: Spacing) -> Vec<Part<'t>> {
    // A rule in small letters is inside many a word by chance, so it needs more than being there.
    let all = vocabulary.parts(name, |_| true);
    let is_capitalised = |rule: &str| rule.starts_with(char::is_uppercase);
    let small = || all.iter().filter(|part| part.kind == PartKind::Rule && !is_capitalised(part.text));
    let is_all_rules = all.iter().all(|part| part.kind == PartKind::Rule);
    let is_like_asb = spacing == Spacing::Nowhere && small().all(|rule| rule.text.trim_end_matches('\'').len() == 1);
    if small().next().is_none() || (!is_keyword(name) && (is_all_rules || is_like_asb)) {
        return all;
    }
    vocabulary.parts(name, is_capitalised)
}

/// The evidence that `name`, which has these `parts`, hides a rule.
pub(super) fn of_name(vocabulary: &Vocabulary<'_>, name: &str, parts: &[Part<'_>], spacing: Spacing) -> Evidence {
    let of_kind = |kind| parts.iter().filter(move |part| part.kind == kind).map(|part| part.text);
    let has = |kind| of_kind(kind).next().is_some();
    if parts.len() == 1 || !has(PartKind::Rule) || has(PartKind::Underscore) || EPSILONS.contains(&name) {
        return Evidence::None;
    }
    let is_unspaced = spacing == Spacing::Nowhere;
    let weak_if = |condition: bool| if condition { Evidence::Weak } else { Evidence::Faint };
    // A rule that is used nowhere else must be meant here.
    let is_needed = of_kind(PartKind::Rule).any(|rule| !vocabulary.known.contains(rule));
    let is_all_rules = of_kind(PartKind::Rule).count() == parts.len();
    if is_keyword(name) {
        let may_be_cut = is_all_rules || (name.len() == 2 && !has(PartKind::Capital));
        return if may_be_cut { weak_if(is_needed || is_unspaced) } else { Evidence::None };
    }
    let is_capitalised = name.starts_with(char::is_uppercase) && !name.chars().skip(1).any(char::is_uppercase);
    let is_symbols = |run: &str| is_formal_string(run) || vocabulary.knows_each(run);
    // What is left of `Start` without `S`, or of `isEmpty` without `E`.
    if !of_kind(PartKind::Run).all(|run| is_symbols(run) || is_keyword(run)) {
        let is_word = is_capitalised && is_pronounceable(name);
        return weak_if(is_unspaced && (is_needed || !is_word) && !has(PartKind::Capital));
    }
    let is_all_capitals = !name.contains(char::is_lowercase) && !has(PartKind::Run);
    if has(PartKind::Capital) {
        let is_formal = is_formal_string(&name.to_lowercase()) && (is_unspaced || is_needed);
        return weak_if(is_formal || (!is_all_capitals && name.starts_with(char::is_lowercase)));
    }
    if !of_kind(PartKind::Rule).all(is_letter_name) {
        return weak_if(is_unspaced || is_all_rules || is_needed);
    }
    // Beside `LET` and `ELSE`, `PI` is one more terminal. Where symbols are spaced, `T1` may be one too.
    let is_like_terminals = is_all_capitals && vocabulary.has_capital_terminals;
    if !is_unspaced && (is_like_terminals || is_letter_name(name)) {
        return Evidence::Weak;
    }
    // `Add` and `TEST` are names that a file with spaces might well have.
    let may_be_name = is_capitalised || (is_all_capitals && is_pronounceable(name));
    match spacing {
        _ if is_needed && !is_pronounceable(name) => Evidence::Strong,
        Spacing::Here if may_be_name => {
            weak_if(is_needed || !is_pronounceable(name) || is_formal_string(&name.to_lowercase()))
        }
        Spacing::Elsewhere if may_be_name && !is_needed && !of_kind(PartKind::Run).all(is_symbols) => Evidence::Faint,
        Spacing::Elsewhere if may_be_name && name.len() > 2 && !is_needed => Evidence::Weak,
        _ => Evidence::Strong,
    }
}

/// The evidence that a word of several tokens is to be cut at its signs. `hidden` is the best for its names.
pub(super) fn of_word(vocabulary: &Vocabulary<'_>, word: &[Token<'_>], hidden: Evidence) -> Evidence {
    let names = || word.iter().filter(|token| token.kind == Kind::Name).map(|token| token.text);
    let signs = || word.iter().filter(|token| token.kind == Kind::Sign);
    let is_rule = |name: &str| vocabulary.rules.contains(name);
    let is_known = |name: &str| vocabulary.is_symbol(name);
    let (first, last) = (&word[0], &word[word.len() - 1]);
    if names().next().is_none() {
        return match word {
            // `);` and `++;`.
            [.., close, end] if close.closes_bracket() && end.is_any(&[";", ","]) => Evidence::Strong,
            [.., end] if end.is(";") => Evidence::Weak,
            [open, close] if open.opens_bracket() && close.closes_bracket() && vocabulary.known.contains(open.text) => {
                Evidence::Weak
            }
            _ => Evidence::Faint,
        };
    }
    let is_inner = first.kind == Kind::Name && last.kind == Kind::Name;
    match word {
        _ if hidden == Evidence::Strong => Evidence::Strong,
        [_, point, _] if point.is(".") && first.is_number() && last.is_number() => Evidence::None,
        [dot, name] if dot.is_any(&[".", ":"]) && is_rule(name.text) => Evidence::Strong,
        [binder, dot, ..] if is_binder(binder.text) && dot.is(".") => Evidence::Strong,
        // `.data` is a directive, but `.ID` may be a member's name after a dot.
        [dot, name] if dot.is(".") && (name.text.starts_with(char::is_uppercase) || is_known(name.text)) => {
            Evidence::Weak
        }
        // `#include`, `@import` and `</p>`.
        [sigil, name] if sigil.is_any(&["#", "@", "%", "$", "\\", ".", ":"]) && !is_letter_name(name.text) => {
            Evidence::Faint
        }
        [open, slash, _, _] if open.is("<") && slash.is("/") && last.is(">") => Evidence::Faint,
        _ if is_inner && signs().all(|sign| sign.is_any(&["-", ".", "/"])) => hidden.max(of_compound(vocabulary, word)),
        _ if names().any(is_rule) => Evidence::Strong,
        _ if signs().any(|sign| sign.opens_bracket() || sign.closes_bracket() || sign.is_any(&[";", ","])) => {
            Evidence::Strong
        }
        _ if is_inner && signs().any(|sign| sign.is_any(&["+", "*", "=", ":=", "==", "<", ">"])) => Evidence::Strong,
        _ if names().all(|name| is_known(name) || is_keyword(name)) => Evidence::Weak,
        _ => hidden.max(Evidence::Faint),
    }
}

/// The evidence for names with `-`, `.` or `/` between them: `end-if`, `a.out` and `and/or`, against `E-T` and `id.id`.
fn of_compound(vocabulary: &Vocabulary<'_>, word: &[Token<'_>]) -> Evidence {
    let names = || word.iter().filter(|token| token.kind == Kind::Name).map(|token| token.text);
    let has_rule = names().any(|name| vocabulary.rules.contains(name));
    if has_rule && names().all(|name| vocabulary.is_symbol(name)) {
        return Evidence::Strong;
    }
    // Few terminals have a dot inside, but many have a hyphen between two keywords.
    let has_dot = word.iter().any(|token| token.is("."));
    let may_be_symbol = |name: &str| {
        if has_rule || has_dot {
            vocabulary.is_symbol(name) || is_keyword(name)
        } else {
            name.chars().count() == 1 || ["id", "num"].iter().any(|operand| name.eq_ignore_ascii_case(operand))
        }
    };
    if names().all(may_be_symbol) { Evidence::Weak } else { Evidence::Faint }
}
