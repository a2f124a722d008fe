//! Warns of two tokens in a row that `layout` never yields in that order.

use crate::diagnostic::Diagnostic;
use crate::model::{Grammar, Layout, Patterns, TerminalId};

/// At most one warning for each alternative. A hook could yield any of the tokens anywhere, so with one there is none.
pub fn misordered_tokens(patterns: &Patterns, grammar: &Grammar) -> Vec<Diagnostic> {
    let (Some(layout), true) = (patterns.layout, patterns.hooks.is_empty()) else { return Vec::new() };
    let mut warnings = Vec::new();
    for production in grammar.productions.iter() {
        let fault = production.symbols.windows(2).find_map(|pair| {
            let (first, second) = (pair[0].terminal().filter(|first| first.is_declared())?, pair[1].terminal()?);
            Some((first, second, reason(layout, first, second)?))
        });
        if let Some((first, second, reason)) = fault {
            let [first, second] = [first, second].map(|terminal| &grammar.terminals[terminal].name);
            warnings.push(
                Diagnostic::warning(
                    grammar.alternatives[production.alternative].site,
                    format!("`{second}` never comes after `{first}`"),
                )
                .note(reason),
            );
        }
    }
    warnings.dedup_by_key(|warning| warning.site);
    warnings
}

/// Why `second` cannot come straight after `first`, if it cannot.
fn reason(layout: Layout, first: TerminalId, second: TerminalId) -> Option<&'static str> {
    let Layout { newline, indent, dedent, .. } = layout;
    if second == newline && layout.yields(first) {
        Some("only a line with a token on it has an end, and a block's last line ends inside the block")
    } else if second == indent && first != newline {
        Some("a block opens straight after a line end")
    } else if second == dedent && first != newline && first != dedent {
        Some("a block closes after the end of its last line")
    } else {
        None
    }
}
