//! The limit on the size of a grammar.

use crate::diagnostic::Diagnostic;
use crate::model::Grammar;

/// How many productions, rules or terminals a grammar may have. Tables number them in 16 bits.
const MAX_PRODUCTIONS: usize = 16_000;

pub(super) fn check_size(grammar: Grammar) -> Result<Grammar, Box<Diagnostic>> {
    if grammar.productions.len().max(grammar.rules.len()).max(grammar.terminals.len()) > MAX_PRODUCTIONS {
        let message = format!("this grammar is past the limit of {MAX_PRODUCTIONS} productions, rules or tokens");
        return Err(Box::new(Diagnostic::error(grammar.site, message)));
    }
    Ok(grammar)
}
