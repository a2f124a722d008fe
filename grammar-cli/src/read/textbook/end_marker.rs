//! The `$` that some textbooks write out, as in `S -> E $`. It stays a terminal, which INPUT may leave out.

use grammar_core::model::{Grammar, Symbol, TerminalId};

/// The terminal `$`, if it ends every alternative of the start symbol, and neither is used anywhere else.
pub(super) fn end_marker(grammar: &Grammar) -> Option<TerminalId> {
    let (marker, _) = grammar.terminals.entries().find(|(_, terminal)| terminal.sample.as_deref() == Some("$"))?;
    let start = *grammar.entries.first()?;
    for production in grammar.productions.iter() {
        let mut symbols = &production.symbols[..];
        if production.rule == start {
            symbols = symbols.strip_suffix(&[Symbol::Terminal(marker)])?;
        }
        if symbols.contains(&Symbol::Terminal(marker)) || symbols.contains(&Symbol::Rule(start)) {
            return None;
        }
    }
    Some(marker)
}
