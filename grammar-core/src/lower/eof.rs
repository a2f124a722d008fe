//! `EOF`, the symbol for the end of input.

use super::names::{Meaning, Scope, for_each_symbol};
use crate::diagnostic::Diagnostic;
use crate::model::{Grammar, Terminal, TerminalId, Type};
use crate::syntax::{Name, Source, SymbolKind};

pub(super) const EOF: &str = "EOF";

/// Makes `EOF` a terminal, if a rule uses it and the grammar has given the name no meaning of its own.
pub(super) fn declare(source: &Source, scope: &mut Scope, grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let (None, Some(name)) = (scope.meaning(EOF), first_use(source)) else { return };
    let terminal = grammar.terminals.push(Terminal {
        label: grammar.terminals[TerminalId::END].label.clone(),
        // It has a literal's type, so that the two can be choices of one group.
        ty: if source.external.is_some() { Type::Unit } else { Type::Text },
        ..Terminal::new(EOF, name.site)
    });
    scope.declare(&name, Meaning::Terminal(terminal), diagnostics);
    grammar.eof = Some(terminal);
}

fn first_use(source: &Source) -> Option<Name> {
    let mut first = None;
    for rule in source.rules.iter().filter(|rule| rule.parameters.iter().all(|parameter| parameter.text != EOF)) {
        for_each_symbol(rule, &mut |symbol| {
            if let SymbolKind::Named(name, _) = &symbol.kind
                && name.text == EOF
            {
                first.get_or_insert_with(|| name.clone());
            }
        });
    }
    first
}
