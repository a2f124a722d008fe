//! Chooses the example that shows a group of conflicts.

use super::atlas::Atlas;
use super::causes::Group;
use super::search::{Goal, search};
use crate::budget::Budget;
use crate::explain::effort::Budgets;
use crate::explain::{Derivation, Example};
use crate::lr::Conflict;
use crate::model::Symbol;

/// How many of a cause's conflicts are searched for an ambiguity, nearest the start first.
const CONFLICTS_TRIED: usize = 3;

/// What the searches for one cause came to.
pub struct Finding {
    /// An ambiguity if one was found, and otherwise two inputs that are alike up to the conflict.
    pub example: Option<Example>,
    /// Whether a search stopped at its limit, with more to try.
    pub is_cut_short: bool,
}

impl Finding {
    pub fn is_ambiguous(&self) -> bool {
        self.example.as_ref().is_some_and(|example| example.unifying)
    }
}

/// The finding for `group`, which is the first of `waiting` that share what is left of `budgets`.
pub(super) fn find(atlas: &Atlas<'_>, group: &Group<'_>, budgets: &Budgets, waiting: usize) -> Finding {
    let mut conflicts = group.conflicts.clone();
    // Two different operators show more than one twice, and the end of input shows least.
    conflicts.sort_by_cached_key(|conflict| {
        let production = &atlas.lr0.grammar.productions[conflict.reductions[0]];
        (
            atlas.distances[conflict.state],
            production.symbols.contains(&Symbol::Terminal(conflict.terminal)),
            !conflict.terminal.is_declared(),
            conflict.reductions[0],
            conflict.terminal,
        )
    });
    let mut is_cut_short = false;
    let mut run = |conflict: &Conflict, goal, budget: &Budget| {
        let found = search(atlas, conflict, goal, budget);
        is_cut_short |= found.is_none() && budget.left() == 0;
        found
    };
    let diverging = budgets.examples.lend(budgets.share(waiting), |budget| {
        let mut found = None;
        for conflict in &conflicts {
            found = run(conflict, Goal::Diverge, budget);
            if found.is_some() || budget.left() == 0 {
                break;
            }
        }
        found
    });
    let Some(diverging) = diverging else { return Finding { example: None, is_cut_short } };
    let tried = &conflicts[..conflicts.len().min(CONFLICTS_TRIED)];
    let unifying = budgets.examples.lend(budgets.share(waiting), |budget| {
        tried.iter().enumerate().find_map(|(index, conflict)| {
            let kept_back = if index + 1 == tried.len() { 0 } else { budget.left() / 3 };
            budget.lend(budget.left() - kept_back, |part| run(conflict, Goal::Unify, part))
        })
    });
    let derivations: [Derivation; 2] = unifying.unwrap_or(diverging);
    let unifying = derivations[0].symbols() == derivations[1].symbols();
    Finding { example: Some(Example { unifying, derivations }), is_cut_short: is_cut_short && !unifying }
}
