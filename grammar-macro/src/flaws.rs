//! Finds the flawed types that the generated code would have to name. A type that it never names does no harm.

use grammar_core::analysis::Demand;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::lower::Code;
use grammar_core::model::{Grammar, Symbol, Type};
use grammar_core::syntax::Flaw;

/// The errors for those types, in written order. `grammar` is the compiled one, if there is one.
pub fn errors(code: &Code, grammar: Option<&Grammar>) -> Vec<Diagnostic> {
    if code.types.iter().all(|ty| ty.flaws.is_empty()) {
        return Vec::new();
    }
    let mut flaws = Vec::new();
    for action in code.actions.iter() {
        for (_, ty) in &action.parameters {
            flaws.extend(flaws_in(code, ty).into_iter().filter(|flaw| !flaw.is_opaque));
        }
        // An action that can fail names its type in a `let` as well.
        flaws.extend(flaws_in(code, &action.ty).into_iter().filter(|flaw| action.fallible || !flaw.is_opaque));
    }
    if let Some(grammar) = grammar {
        let demand = Demand::new(grammar);
        let symbols = grammar.terminals.ids().map(Symbol::Terminal).chain(grammar.rules.ids().map(Symbol::Rule));
        for symbol in symbols.filter(|&symbol| demand.keeps(symbol)) {
            flaws.extend(flaws_in(code, grammar.type_of(symbol)));
        }
    }
    flaws.sort_by_key(|flaw| flaw.error.site);
    flaws.dedup();
    flaws.into_iter().map(|flaw| flaw.error.clone()).collect()
}

fn flaws_in<'a>(code: &'a Code, ty: &Type) -> Vec<&'a Flaw> {
    let in_all = |types: &[Type]| types.iter().flat_map(|ty| flaws_in(code, ty)).collect::<Vec<_>>();
    match ty {
        Type::Unit | Type::Text | Type::Span => Vec::new(),
        Type::Option(inner) | Type::List(inner) => flaws_in(code, inner),
        Type::Tuple(parts) => in_all(parts),
        Type::Written(id, arguments) => code.types[*id].flaws.iter().chain(in_all(arguments)).collect(),
    }
}
