//! How large a tree that matches nothing can be.

use super::deriving;
use super::graph::Graph;
use crate::id::IdVec;
use crate::model::{Grammar, RuleId, Symbol};

/// The nodes of the largest tree that matches nothing, without going round a cycle. That can be exponential in the
/// size of the grammar, and a parser may build one before each token.
pub fn largest_empty_tree(grammar: &Grammar) -> usize {
    let nullable = deriving(grammar, false);
    let is_nullable = |symbol: &Symbol| symbol.rule().is_some_and(|rule| nullable[rule]);
    let empty_productions = |rule| grammar.productions_of(rule).filter(|it| it.symbols.iter().all(is_nullable));
    let parts = |rule| empty_productions(rule).flat_map(|production| production.rules()).collect();
    let graph: Graph<RuleId> = grammar.rules.ids().map(parts).collect();
    let mut sizes = IdVec::<RuleId, usize>::filled(0, grammar.rules.len());
    for rule in graph.components().into_iter().flatten() {
        for production in empty_productions(rule) {
            let size = production.rules().fold(1, |size: usize, part| size.saturating_add(sizes[part]));
            sizes[rule] = sizes[rule].max(size);
        }
    }
    sizes.iter().copied().max().unwrap_or(0)
}
