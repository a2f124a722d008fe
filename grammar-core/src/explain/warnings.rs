//! Warnings of what the settling of conflicts does unasked.

use super::quote;
use crate::diagnostic::Diagnostic;
use crate::id::IdVec;
use crate::lr::{self, Action, Lr0, Table};
use crate::model::{Algorithm, AlternativeId, RuleKind};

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

/// A warning if `slr1` or `lalr1` has settled a conflict that LR(1) does not have, which loses input.
pub fn lost_input(lr0: &Lr0<'_>, table: &Table, algorithm: Algorithm) -> Option<Diagnostic> {
    if !matches!(algorithm, Algorithm::Slr1 | Algorithm::Lalr1) || !table.favours_reductions {
        return None;
    }
    let grammar = lr0.grammar;
    let (state, terminal) = table.departure_from(&lr::build(lr0, Algorithm::Lr1).ok()?, grammar)?;
    let production = match table.action(state, terminal) {
        Some(Action::Reduce(production)) => production,
        _ => table.states[state].reductions.first()?.production,
    };
    let (alternative, on) = (grammar.productions[production].alternative, &grammar.terminals[terminal].name);
    let message = format!(
        "`{}` settles a conflict on {on} after {} even where there is none",
        algorithm.word(),
        quote(grammar, alternative)
    );
    Some(
        Diagnostic::warning(grammar.alternatives[alternative].site, message)
            .note("so it rejects some input that the grammar allows")
            .help("use `lr1`"),
    )
}
