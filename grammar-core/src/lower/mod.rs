//! From the syntax tree to the plain grammar: names are resolved, and EBNF and parameters become rules.

mod actions;
mod eof;
mod lookalike;
mod names;
mod nodes;
mod pieces;
mod rules;
mod terminals;

pub use actions::{
    Action, Code, ExternalTerminal, GuardCode, HookCode, HookName, Named, SOFT_ERROR, WrittenType, find_ident,
};

use crate::diagnostic::Diagnostic;
use crate::model::{Grammar, Patterns};
use crate::syntax::Source;

/// A grammar with its names resolved.
pub struct Lowered {
    /// The grammar, with a helper rule for each piece of EBNF and nothing inlined yet. Its entries
    /// are in the order of the source's entry rules.
    pub grammar: Grammar,
    /// The lexer's patterns. There are none under an `extern` lexer.
    pub patterns: Patterns,
    /// The Rust that the grammar refers to by id.
    pub code: Code,
}

/// Lowers `source`, unless it has errors.
pub fn lower(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Lowered> {
    let mut lowered =
        Lowered { grammar: Grammar::new(source.site), patterns: Patterns::default(), code: Code::default() };
    let scope = terminals::declare(source, &mut lowered, diagnostics);
    names::check(source, &scope, diagnostics);
    nodes::check(source, diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return None;
    }
    match rules::Lowering::new(source, &scope, &mut lowered).run(diagnostics) {
        Ok(()) => Some(lowered),
        Err(error) => {
            diagnostics.push(*error);
            None
        }
    }
}

/// A failure that ends lowering.
type Fallible<T> = Result<T, Box<Diagnostic>>;
