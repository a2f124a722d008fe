//! INPUT as a textbook writes it: pasted, ending in `$`, or `ε`. The lexer needs no spaces between terminals.

use super::end_marker::end_marker;
use super::paste::plain_form;
use super::spellings::EPSILONS;
use grammar_core::model::Grammar;
use std::collections::HashSet;

/// Text for the parser, and what was guessed to get it.
pub(crate) struct Input {
    pub text: String,
    pub notes: Vec<String>,
}

/// Whatever could be a terminal of `grammar` is left as it is.
pub(crate) fn plain_input(written: &str, grammar: &Grammar) -> Input {
    let declared = grammar.terminals.entries().filter(|(id, _)| id.is_declared());
    let terminals = declared.filter_map(|(_, terminal)| terminal.sample.as_deref());
    let alphabet: HashSet<char> = terminals.flat_map(str::chars).collect();
    let mut text = String::new();
    for c in written.chars() {
        match plain_form(c) {
            Some(plain) if !alphabet.contains(&c) => text += &plain,
            _ => text.push(c),
        }
    }
    let mut notes = Vec::new();
    if !alphabet.contains(&'$')
        && let Some(before) = text.trim_end().strip_suffix('$')
    {
        notes.push("the `$` is read as the end of INPUT".into());
        text.truncate(before.len());
    }
    let word = text.trim();
    let is_epsilon = EPSILONS.contains(&word) || ["λ", "Λ"].contains(&word);
    if is_epsilon && !word.chars().all(|c| alphabet.contains(&c)) {
        notes.push(format!("`{word}` is read as the empty INPUT"));
        text.clear();
    }
    if end_marker(grammar).is_some() && !text.contains('$') {
        notes.push("the grammar's `$` is added at the end of INPUT".into());
        text = format!("{} $", text.trim_end());
    }
    Input { text, notes }
}
