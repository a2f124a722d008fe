//! Warnings of what the settling of conflicts does unasked.

use super::text::quote;
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::id::IdVec;
use crate::lr::{self, Action, Lr0, Table};
use crate::model::{Algorithm, AlternativeId, Grammar, RuleKind};

/// A warning for each level that settles nothing, each alternative that always loses, and one that wins for ever.
pub fn idle_parts(lr0: &Lr0<'_>, table: &Table) -> Vec<Diagnostic> {
    let grammar = lr0.grammar;
    let idle_levels = grammar.levels.entries().filter(|&(id, _)| !table.used_levels[id]).map(|(_, level)| {
        Diagnostic::warning(level.site, "this level of precedence settles nothing")
            .note("precedence only settles conflicts, and none is between this level and another or itself")
    });
    let idle_alternatives = idle_alternatives(lr0, table).into_iter().map(|id| {
        Diagnostic::warning(grammar.alternatives[id].site, format!("{} can never be reduced", quote(grammar, id)))
            .note("on every way to its end, a conflict is settled against it")
    });
    idle_levels.chain(idle_alternatives).chain(endless(grammar, table)).collect()
}

/// A warning if an empty alternative is reduced again and again, until the stack is full.
pub fn endless(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    table.endless_reduction(grammar).map(|(production, terminal)| {
        let (id, on) = (grammar.productions[production].alternative, &grammar.terminals[terminal].name);
        Diagnostic::warning(
            grammar.alternatives[id].site,
            format!("on {on} the parser would reduce {} without end", quote(grammar, id)),
        )
        .note("a conflict is settled in its favour, and it takes no input, so the same choice comes again")
    })
}

/// The alternatives that always lose.
pub(super) fn idle_alternatives(lr0: &Lr0<'_>, table: &Table) -> Vec<AlternativeId> {
    let grammar = lr0.grammar;
    let reducible = table.reducible(grammar);
    let written = || {
        lr0.useful.all_productions().filter(|&id| grammar.rules[grammar.productions[id].rule].kind == RuleKind::Written)
    };
    let mut idle = IdVec::<AlternativeId, _>::filled(false, grammar.alternatives.len());
    written().for_each(|id| idle[grammar.productions[id].alternative] = true);
    written().filter(|&id| reducible[id]).for_each(|id| idle[grammar.productions[id].alternative] = false);
    idle.ids().filter(|&id| idle[id]).collect()
}

/// A warning if `slr1` or `lalr1` has settled a conflict that LR(1) does not have, which loses input.
pub fn lost_input(lr0: &Lr0<'_>, table: &Table, algorithm: Algorithm) -> Option<Diagnostic> {
    if !matches!(algorithm, Algorithm::Slr1 | Algorithm::Lalr1) || !table.favours_reductions {
        return None;
    }
    let grammar = lr0.grammar;
    let Ok(exact) = lr::build(lr0, Algorithm::Lr1, &Budget::new(lr::MAX_STEPS)) else {
        let word = algorithm.word();
        let message = format!("whether `{word}` loses input was not checked: the `lr1` automaton is past its limit");
        return Some(Diagnostic::remark(grammar.site, message));
    };
    let (state, terminal) = table.departure_from(&exact, grammar)?;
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
