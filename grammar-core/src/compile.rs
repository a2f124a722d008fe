//! From a lowered grammar to its parse tables.

use crate::diagnostic::Diagnostic;
use crate::inline::{inline, is_choice};
use crate::lr::{self, Lr0};
use crate::model::{Grammar, Options};
use crate::{analysis, explain};

/// How many productions, rules or terminals a grammar may have. Tables number them in 16 bits.
pub const MAX_PRODUCTIONS: usize = 16_000;

/// A grammar that is ready to run.
pub struct Compiled {
    /// The grammar that the tables are for: the one given, with its EBNF written out.
    pub grammar: Grammar,
    /// The tables.
    pub table: lr::Table,
}

/// Checks `grammar` and builds its tables, unless it has errors.
pub fn compile(grammar: &Grammar, options: &Options, diagnostics: &mut Vec<Diagnostic>) -> Option<Compiled> {
    let result = build(grammar, options);
    result.map_err(|errors| diagnostics.extend(errors)).ok()
}

fn build(written: &Grammar, options: &Options) -> Result<Compiled, Vec<Diagnostic>> {
    let errors = analysis::check(written);
    if !errors.is_empty() {
        return Err(errors);
    }
    let grammar = inline(written, |rule| is_choice(&written.rules[rule])).map_err(|error| vec![*error])?;
    if grammar.productions.len().max(grammar.rules.len()).max(grammar.terminals.len()) > MAX_PRODUCTIONS {
        let message = format!("this grammar is past the limit of {MAX_PRODUCTIONS} productions, rules or tokens");
        return Err(vec![Diagnostic::error(grammar.site, message)]);
    }
    let too_large = |error: lr::TooLarge| vec![error.diagnostic(&grammar, options.algorithm)];
    let lr0 = Lr0::new(&grammar).map_err(too_large)?;
    let table = lr::build(&lr0, options.algorithm).map_err(too_large)?;
    if !table.conflicts.is_empty() {
        return Err(explain::conflicts(&lr0, &table));
    }
    Ok(Compiled { grammar, table })
}
