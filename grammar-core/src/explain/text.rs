//! The pieces that messages about conflicts are made of.

use crate::diagnostic::{Diagnostic, listed};
use crate::model::{Alphabet, AlternativeId, Grammar, TerminalId, TerminalSet};
use grammar_runtime::__private::AnyText;

/// How many tokens of an input are shown.
pub(super) const MOST_TOKENS: usize = 200;

/// `rule: symbols`, in backquotes.
pub(super) fn quote(grammar: &Grammar, alternative: AlternativeId) -> String {
    grammar.alternatives[alternative].quoted()
}

/// The alternatives that an attribute goes on. Many get a line each.
pub(super) fn each_of(grammar: &Grammar, alternatives: &[AlternativeId]) -> String {
    let quotes: Vec<_> = alternatives.iter().map(|&alternative| quote(grammar, alternative)).collect();
    if quotes.len() <= 3 { quotes.join(" and on ") } else { format!("each of\n    {}", quotes.join("\n    ")) }
}

/// The terminals of `set` in order, but with the end of input last.
pub(super) fn end_last(set: &TerminalSet) -> Vec<TerminalId> {
    let mut terminals: Vec<_> = set.iter().collect();
    terminals.rotate_left(usize::from(set.contains(TerminalId::END)));
    terminals
}

/// `"+", "-" or NUM`.
pub(super) fn name_any(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> String {
    listed(terminals.into_iter().map(|terminal| &grammar.terminals[terminal].name), "or")
}

/// The text of some tokens, on one line and cut short if it is very long.
pub(super) fn typed(grammar: &Grammar, terminals: impl Iterator<Item = TerminalId>) -> String {
    let terminals: Vec<_> = terminals.take(MOST_TOKENS + 1).collect();
    let text = shown(grammar, &terminals[..terminals.len().min(MOST_TOKENS)]);
    if terminals.len() > MOST_TOKENS { text + " ..." } else { text }
}

/// `text` in backquotes, or else words for its being empty.
pub(super) fn quoted_input(text: String) -> String {
    if text.is_empty() { "the empty input".into() } else { format!("`{text}`") }
}

/// The text of `terminals`, with an escape for each character or byte that cannot be printed.
pub(super) fn shown(grammar: &Grammar, terminals: &[TerminalId]) -> String {
    let text = grammar.text(terminals.iter().copied());
    let escaped = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
    match grammar.alphabet {
        Alphabet::Characters => text.chars().map(escaped).collect(),
        Alphabet::Bytes => AnyText::Bytes(&grammar.alphabet.input_of(&text)).to_shown(),
    }
}

/// Points at each of `alternatives`, up to a point.
pub(super) fn point_at(
    mut error: Diagnostic,
    grammar: &Grammar,
    alternatives: &[AlternativeId],
    choice: &str,
) -> Diagnostic {
    const MOST: usize = 12;
    for (index, &alternative) in alternatives.iter().enumerate().take(MOST) {
        let mut message = format!("{choice} {}", quote(grammar, alternative));
        if index + 1 == MOST && alternatives.len() > MOST {
            message += &format!(", and {} more", alternatives.len() - MOST);
        }
        error = error.label(grammar.alternatives[alternative].site, message);
    }
    error
}
