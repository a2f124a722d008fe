//! Warnings of what the settling of conflicts leaves without effect.

use super::quote;
use crate::diagnostic::Diagnostic;
use crate::id::IdVec;
use crate::lr::{Lr0, Table};
use crate::model::{AlternativeId, RuleKind};

/// A warning for each level that settles nothing, and each alternative that always loses.
pub fn idle_parts(lr0: &Lr0<'_>, table: &Table) -> Vec<Diagnostic> {
    let grammar = lr0.grammar;
    let idle_levels = grammar.levels.entries().filter(|&(id, _)| !table.used_levels[id]).map(|(_, level)| {
        Diagnostic::warning(level.site, "this level of precedence settles nothing")
            .note("precedence only settles conflicts, and none is between this level and another or itself")
    });
    let alternative = |id| {
        Some(&grammar.productions[id])
            .filter(|p| grammar.rules[p.rule].kind == RuleKind::Written)
            .map(|p| p.alternative)
    };
    let mut idle = IdVec::<AlternativeId, _>::filled(false, grammar.alternatives.len());
    lr0.useful.all_productions().filter_map(alternative).for_each(|alternative| idle[alternative] = true);
    let reductions =
        table.states.iter().flat_map(|state| &state.reductions).filter(|reduction| !reduction.lookahead.is_empty());
    reductions
        .filter_map(|reduction| alternative(reduction.production))
        .for_each(|alternative| idle[alternative] = false);
    let idle_alternatives = idle.entries().filter(|&(_, &idle)| idle).map(|(id, _)| {
        Diagnostic::warning(grammar.alternatives[id].site, format!("{} can never be reduced", quote(grammar, id)))
            .note("on every way to its end, a conflict is settled against it")
    });
    idle_levels.chain(idle_alternatives).collect()
}
