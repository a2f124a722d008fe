//! What is to be said of `#[fork]` and `#[prefer]` where they do nothing, or cannot work.

use super::text::quote;
use crate::diagnostic::{Diagnostic, Site};
use crate::lr::{Lr0, Table};
use crate::model::{Algorithm, Grammar, Patterns, ProductionId};
use std::collections::BTreeSet;

/// A warning for each `#[fork]` that no conflict needs, and each `#[prefer]` that can decide nothing.
pub fn idle_forks(lr0: &Lr0<'_>, table: &Table) -> Vec<Diagnostic> {
    let grammar = lr0.grammar;
    let mut warnings = Vec::new();
    for &site in forks(grammar, lr0.useful.all_productions()).difference(&table.used_forks) {
        let warning = Diagnostic::warning(site, "no conflict needs this `#[fork]`");
        warnings
            .push(warning.note("a fork acts only on a conflict about ending its alternative, or taking a token in it"));
    }
    // Whether two parses of one stretch can meet at run time is undecidable.
    if table.forks.is_empty() {
        let used = preferred(grammar, table.used_preferences.iter().copied());
        for &site in preferred(grammar, lr0.useful.all_productions()).difference(&used) {
            let warning = Diagnostic::warning(site, "this `#[prefer]` decides nothing");
            warnings.push(warning.note("without a fork, it only settles a choice between two reductions"));
        }
    }
    warnings
}

/// A warning for each `#[fork]` and `#[prefer]`, under an `algorithm` that is top-down.
pub fn ignored_top_down(grammar: &Grammar, algorithm: Algorithm) -> Vec<Diagnostic> {
    let ignored = |site, attribute: &str| {
        let word = algorithm.word();
        let warning = Diagnostic::warning(site, format!("`#[{attribute}]` has no effect under `{word}`"));
        if algorithm == Algorithm::Backtracking {
            warning.note("`backtracking` tries alternatives in written order, and takes the first parse")
        } else {
            warning.note("only the LR algorithms follow more than one parse")
        }
    };
    let mut warnings = Vec::new();
    for site in forks(grammar, grammar.productions.ids()) {
        warnings.push(ignored(site, "fork"));
    }
    for site in preferred(grammar, grammar.productions.ids()) {
        warnings.push(ignored(site, "prefer"));
    }
    warnings
}

/// An error if the grammar has both a guard and a fork.
pub fn guard_beside_fork(grammar: &Grammar, patterns: &Patterns, table: &Table) -> Option<Diagnostic> {
    let guard = patterns.guards.first()?;
    let fork = table.forks.first()?;
    let on = &grammar.terminals[fork.terminal].name;
    let after = quote(grammar, grammar.productions[fork.reductions[0]].alternative);
    Some(
        Diagnostic::error(guard.site, "a guard cannot go in a grammar that forks")
            .note("while the stack is split no action runs, so the guard would ask a struct that is out of date")
            .note(format!("the parser forks on {on} after {after}"))
            .help("remove the guard and let a fork try both readings, or settle the conflicts without a fork"),
    )
}

fn forks(grammar: &Grammar, productions: impl Iterator<Item = ProductionId>) -> BTreeSet<Site> {
    productions.flat_map(|id| &grammar.productions[id].forks).copied().collect()
}

/// Where `productions` have a `#[prefer]` other than 0.
fn preferred(grammar: &Grammar, productions: impl Iterator<Item = ProductionId>) -> BTreeSet<Site> {
    let ranked = productions.filter(|&id| grammar.productions[id].preference != 0);
    ranked.filter_map(|id| grammar.alternative_of(id).prefer_site).collect()
}
