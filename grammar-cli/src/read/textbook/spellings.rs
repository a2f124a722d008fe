//! The ways in which people spell arrows, bars, names and ε.

use crate::terminal::printable;

/// These have no other use at the start of a line. Where one starts another, the longer is first.
const ARROWS: &[&str] = &[
    "---->", "--->", "-->", "->", "--→", "-→", "::==", "::=", "→", "⟶", "⟼", "↦", "➔", "➝", "➞", "➜", "⇾", "⭢", "⇨",
    "↠", "⇢", "⇝", "➡", "⮕", "➙", "➛", "⩴", "\u{f0e0}", "\u{f0ae}", "🡪",
];
/// These also stand in titles (`Note:`), definitions (`V = {S}`) and derivations (`S ⇒ ab`).
const WEAK_ARROWS: &[&str] = &["==>", "=>", "=⇒", "⇒", "⟹", ":=", "≔", "::", ":", "=", "<-", "←", "®"];

/// Signs of several characters that are one terminal even where nothing is spaced.
const OPERATORS: &[&str] = &[
    "===", "!==", "<=>", "<->", "...", "<<=", ">>=", "==", "!=", "<=", ">=", "<>", "<<", ">>", "&&", "++", "--", "**",
    "+=", "-=", "*=", "/=", "..", "//", ";;",
];

pub(super) const BAR_LOOKALIKES: &[&str] = &["∣", "│", "┃", "｜", "¦", "❘", "⏐", "⎪", "\\mid", "\\vert", "\\|"];

/// These are ε wherever they stand.
pub(super) const EPSILONS: &[&str] = &["ε", "ϵ", "ɛ", "eps", "epsilon", "\\epsilon", "\\varepsilon", "%empty"];

/// Whether `word` says that there is nothing, as in `/* empty */`.
pub(super) fn says_empty(word: &str) -> bool {
    let words = ["empty", "empty string", "epsilon", "eps", "nothing", "null", "lambda", "ε", "λ"];
    words.iter().any(|known| word.eq_ignore_ascii_case(known))
}

pub(super) fn is_strong_arrow(sign: &str) -> bool {
    ARROWS.contains(&sign)
}

pub(super) fn is_arrow(sign: &str) -> bool {
    is_strong_arrow(sign) || WEAK_ARROWS.contains(&sign)
}

/// The arrow that `text` starts with.
pub(super) fn arrow_at(text: &str) -> Option<&'static str> {
    let may_be_one = text.starts_with(|c: char| matches!(c, '-' | ':' | '=' | '<') || !c.is_ascii());
    if !may_be_one {
        return None;
    }
    ARROWS.iter().chain(WEAK_ARROWS).copied().find(|arrow| text.starts_with(arrow))
}

/// The longest arrow or operator that `text` starts with.
pub(super) fn operator_at(text: &str) -> Option<&'static str> {
    let operator = OPERATORS.iter().copied().find(|operator| text.starts_with(operator));
    operator.into_iter().chain(arrow_at(text)).max_by_key(|sign| sign.len())
}

pub(super) fn has_strong_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

pub(super) fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || ('\u{300}'..='\u{36f}').contains(&c)
}

pub(super) fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '`' | '"')
}

/// Whether a table would mislead by showing the terminal `text` without quotes. `$` is the end of the input.
pub(super) fn looks_like_notation(text: &str) -> bool {
    let is_in_quotes =
        text.len() > 2 && ['"', '\''].iter().any(|&quote| text.starts_with(quote) && text.ends_with(quote));
    let is_angled = text.strip_prefix('<').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    let has_odd_character = text.contains(|c: char| c.is_whitespace() || c.is_control() || c == '|' || c == '$');
    is_in_quotes || is_angled || has_odd_character || EPSILONS.contains(&text)
}

/// `text` in whichever quotes need no escapes.
pub(super) fn quoted(text: &str) -> String {
    let text = printable(text);
    if text.contains('"') && !text.contains('\'') {
        return format!("'{text}'");
    }
    format!("\"{}\"", text.replace('"', "\\\""))
}
