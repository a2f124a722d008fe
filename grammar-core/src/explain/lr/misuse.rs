//! Fixes that remove a conflict and lose no input, and still are not what the grammar's author meant.

use super::causes::Group;
use crate::lr::{Lr0, Table};
use crate::model::{AlternativeId, Grammar, Production, RuleKind, Symbol, TerminalId, Verdict};
use std::collections::BTreeSet;

/// An alternative of `group` that ends in a list, which precedence would now always end after its first item.
pub(super) fn stunted_list(lr0: &Lr0<'_>, group: &Group<'_>) -> Option<AlternativeId> {
    let grammar = lr0.grammar;
    for (id, production) in grammar.productions.entries() {
        let Some(&Symbol::Rule(list)) = production.symbols.last() else { continue };
        if grammar.rules[list].kind != RuleKind::Repetition || !group.ending.contains(&production.alternative) {
            continue;
        }
        let mut more = grammar.empty_set();
        for longer in grammar.productions_of(list) {
            if let Some(item) = longer.symbols.strip_prefix(&[Symbol::Rule(list)]) {
                lr0.first.add_to(&mut more, item);
            }
        }
        if more.intersects(&group.on) && more.iter().all(|next| grammar.verdict(id, next) == Some(Verdict::End)) {
            return Some(production.alternative);
        }
    }
    None
}

/// Each alternative that a fork of `table` can end, and on what. The author has asked that these stay open.
pub(super) fn forked_endings(grammar: &Grammar, table: &Table) -> BTreeSet<(AlternativeId, TerminalId)> {
    let mut endings = BTreeSet::new();
    for fork in &table.forks {
        endings.extend(fork.reductions.iter().map(|&id| (grammar.productions[id].alternative, fork.terminal)));
    }
    endings
}

/// Whether `#[greedy]` on `alternatives` would make binary operators nest to the right, whatever their levels say.
pub(super) fn overrules_levels(grammar: &Grammar, group: &Group<'_>, alternatives: &[AlternativeId]) -> bool {
    let is_binary = |production: &Production| {
        let operand = Symbol::Rule(production.rule);
        matches!(production.symbols[..], [first, _, .., last] if first == operand && last == operand)
    };
    let mut greedy = grammar.productions.iter().filter(|production| alternatives.contains(&production.alternative));
    group.on.iter().any(|terminal| grammar.terminals[terminal].level.is_some()) && greedy.any(is_binary)
}
