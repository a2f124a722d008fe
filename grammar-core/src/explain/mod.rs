//! Turns conflicts into errors in the user's own terms.

use crate::diagnostic::{Diagnostic, listed};
use crate::lr::{Lr0, Table};
use crate::model::{Symbol, TerminalId};
use std::collections::BTreeMap;

/// An error for each alternative that the parser cannot tell when to end.
pub fn conflicts(lr0: &Lr0<'_>, table: &Table) -> Vec<Diagnostic> {
    let grammar = lr0.grammar;
    let mut groups = BTreeMap::<_, (Vec<TerminalId>, Vec<_>)>::new();
    for conflict in &table.conflicts {
        let alternative = |production| grammar.productions[production].alternative;
        let (terminals, rivals) = groups.entry(alternative(conflict.reductions[0])).or_default();
        terminals.push(conflict.terminal);
        rivals.extend(conflict.reductions[1..].iter().map(|&production| (alternative(production), "end")));
        let items = lr0.closure(table.states[conflict.state].core).into_iter();
        let shifting =
            items.filter(|&item| conflict.shift && lr0.items.next(item) == Some(Symbol::Terminal(conflict.terminal)));
        rivals.extend(shifting.filter_map(|item| lr0.items.production(item)).map(|id| (alternative(id), "take it in")));
    }
    let error = |(ending, (mut terminals, mut rivals)): (_, (Vec<TerminalId>, Vec<_>))| {
        terminals.sort();
        terminals.dedup();
        rivals.sort();
        rivals.dedup();
        let ending = &grammar.alternatives[ending];
        let on = listed(terminals.iter().map(|&terminal| &grammar.terminals[terminal].name), "or");
        let error =
            Diagnostic::error(ending.site, format!("conflict on {on}: the parser could end `{}` here", ending.text));
        rivals.into_iter().fold(error, |error, (rival, choice)| {
            let rival = &grammar.alternatives[rival];
            error.label(rival.site, format!("or it could {choice} `{}`", rival.text))
        })
    };
    groups.into_iter().map(error).collect()
}
