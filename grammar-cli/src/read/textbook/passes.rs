//! The reader's steps, in order.

use super::flags::TextbookFlags;
use super::guesses::Guesses;
use super::paste::Plain;
use super::{build, lines, marks, symbols};
use crate::read::Places;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::Grammar;

/// The grammar in `text`, unless `diagnostics` gets an error.
pub(super) fn read(
    text: &str,
    flags: TextbookFlags,
    places: &mut Places,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    let plain = Plain::new(text);
    let mut guesses = Guesses::new(&plain, flags.marks, places);
    let grammar = read_plain(&plain.text, flags, &mut guesses);
    diagnostics.extend(guesses.into_diagnostics());
    grammar
}

fn read_plain(text: &str, flags: TextbookFlags, guesses: &mut Guesses<'_>) -> Option<Grammar> {
    let mut rules = lines::rules(text, guesses)?;
    marks::settle(&mut rules.list, text, flags.brackets, guesses);
    guesses.stop_on_error()?;
    symbols::cut(&mut rules.list, text, flags.symbols, guesses);
    guesses.stop_on_error()?;
    let grammar = build::grammar(&rules, guesses)?;
    guesses.stop_on_error()?;
    Some(grammar)
}
