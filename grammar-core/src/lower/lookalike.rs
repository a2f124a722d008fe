//! Spots a regular expression that was written without its `r`, and so is matched as plain text.
//!
//! Operators such as `**`, `.*` and `[]`, and commands such as `\section`, are ordinary literals. So one special
//! character is never enough.

use crate::diagnostic::Diagnostic;
use crate::syntax::Text;

/// Whether the text of a token looks like a regular expression.
pub(super) fn looks_like_a_regex(text: &str) -> bool {
    let class_escapes = after_class_escapes(text);
    class_escapes.len() > 1
        || class_escapes.into_iter().any(starts_with_repetition)
        || text.contains("\\p{")
        || has_class(text)
        || has_wildcard(text)
        || is_choice_of_words(text)
}

/// The same for the text of a `skip`, where whitespace that is repeated or one of a choice is enough.
pub(super) fn looks_like_a_skipped_regex(text: &str) -> bool {
    let text = ["\\n", "\\r", "\\t"].iter().fold(text.to_owned(), |text, escape| text.replace(escape, "\t"));
    let is_operator = |c| matches!(c, '+' | '*' | '?' | '|' | '[' | ']' | '(' | ')');
    let is_about_whitespace = text.contains(char::is_whitespace)
        && text.contains(is_operator)
        && text.chars().all(|c| c.is_whitespace() || is_operator(c));
    is_about_whitespace || text == "\\s" || looks_like_a_regex(&text)
}

/// What follows each `\d`, `\s` or `\w` that does not start a word, as it does in `\sum`.
fn after_class_escapes(text: &str) -> Vec<&str> {
    let escapes = text.match_indices('\\').map(|(at, _)| &text[at + 1..]);
    let after = escapes.filter_map(|escape| escape.strip_prefix(['d', 's', 'w', 'D', 'S', 'W']));
    after.filter(|after| !after.starts_with(char::is_alphabetic)).collect()
}

fn starts_with_repetition(text: &str) -> bool {
    let is_counted = text.strip_prefix('{').is_some_and(|count| count.starts_with(|c: char| c.is_ascii_digit()));
    is_counted || text.starts_with(['+', '*', '?'])
}

/// Whether `text` has a class that is repeated or could be nothing else, such as `[ab]+`, `[a-z]` or `[^"]`.
fn has_class(text: &str) -> bool {
    let is_range = |three: &[u8]| matches!(three, [from, b'-', to] if from.is_ascii_alphanumeric() && from < to);
    let mut rest = text;
    while let Some((class, after)) = rest.split_once('[').and_then(|(_, rest)| rest.split_once(']')) {
        let is_plain_to_see = class.as_bytes().windows(3).any(is_range)
            || (class.len() > 1 && (class.starts_with('^') || class.contains(['\t', '\n', '\r'])))
            || !after_class_escapes(class).is_empty();
        if is_plain_to_see || (!class.is_empty() && starts_with_repetition(after)) {
            return true;
        }
        rest = after;
    }
    false
}

/// As in `//.*` or `".+?"`.
fn has_wildcard(text: &str) -> bool {
    let before = text.split_once(".*").or(text.split_once(".+")).map(|(before, _)| before);
    before.is_some_and(|before| !before.is_empty() && !before.ends_with(['.', ':']))
}

/// As in `true|false`.
fn is_choice_of_words(text: &str) -> bool {
    let choices = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
    choices.contains('|') && choices.split('|').all(|word| !word.is_empty() && word.chars().all(char::is_alphanumeric))
}

/// The help for a literal in a place where a raw string may stand.
pub(super) const WRITE_IT_RAW: &str = "for a regular expression, write a raw string: `r\"..\"`";

/// The warning for a literal that looks like a regular expression.
pub(super) fn taken_literally(text: &Text, help: &str) -> Diagnostic {
    Diagnostic::warning(text.site, format!("{} matches exactly that text", text.quoted())).help(help)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_are_spotted() {
        let escapes = [r"\d+", r"\s*", r"\w{2}", r"-?\d+(\.\d+)?", r"\d\d", r"\p{L}", r"[\w_]"];
        let others = ["[a-z]", "[01]+", "[+-]?", "0[xX][0-9a-f]", "'[^']'", "[ \t\n]", "//.*", "\".+?\"", "true|false"];
        for text in [&escapes[..], &others].concat() {
            assert!(looks_like_a_regex(text) && looks_like_a_skipped_regex(text), "{text}");
        }
        for text in [r"\s", " +", "\r?\n", r"[ \t]", r"\n+", " |\t"] {
            assert!(looks_like_a_skipped_regex(text), "{text:?}");
        }
    }

    #[test]
    fn ordinary_literals_are_left_alone() {
        let brackets = ["[", "]", "[]", "[[", "[*]", "[]*", "[ ]", "[x]", "[^", "[^]", "(*", "<![CDATA["];
        let operators = ["+", "++", "**", "*?", "?.", ".*", ".+", "..+", "::.*", "|", "||", "|>", "c++", "let*"];
        let escapes = [r"\", r"\\", r"\n", r"\d", r"\*", r"\+", r"\/", r"\sum", r"\section*", r"\d{o}", "\\\n"];
        for text in [&brackets[..], &operators, &escapes].concat() {
            assert!(!looks_like_a_regex(text), "{text}");
        }
        for text in [" ", "\t", "\r\n", ",", "\\\n", "*"] {
            assert!(!looks_like_a_skipped_regex(text), "{text:?}");
        }
    }
}
