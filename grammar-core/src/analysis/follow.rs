//! FOLLOW.

use super::graph::Graph;
use super::{First, Useful};
use crate::id::IdVec;
use crate::model::{Grammar, RuleId, Symbol, TerminalId, TerminalSet};

/// For each rule, the terminals that can come after it in some sentence.
pub fn follow(grammar: &Grammar, useful: &Useful, first: &First) -> IdVec<RuleId, TerminalSet> {
    let mut sets = IdVec::<RuleId, _>::filled(grammar.empty_set(), grammar.rules.len());
    let mut ends = Graph::unconnected(grammar.rules.len());
    grammar.entries.iter().for_each(|&entry| sets[entry].insert(TerminalId::END));
    for production in useful.all_productions().map(|id| &grammar.productions[id]) {
        for (position, &symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Rule(rule) = symbol
                && first.add_to(&mut sets[rule], &production.symbols[position + 1..])
            {
                ends[rule].push(production.rule);
            }
        }
    }
    ends.propagate(&mut sets);
    sets
}
