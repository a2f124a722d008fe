//! What can follow a rule wherever it is used: the intersection of its LR(1) lookaheads, or less.

use crate::analysis::graph::Graph;
use crate::analysis::{First, Useful};
use crate::id::IdVec;
use crate::model::{Grammar, RuleId, Symbol, TerminalSet};

/// A place where a rule is expected, other than at the start of its own left recursion.
struct Use {
    rule: RuleId,
    /// What the rest of the production can start with, and its rule if the rest can match nothing.
    first: TerminalSet,
    ends: Option<RuleId>,
}

/// A greatest fixed point, over the terminals that have a level.
///
/// Rules that are left-recursive together form a family. Wherever one is expected, all the family's
/// productions are, and so is whatever follows a member at the start of one of them.
pub(super) fn always_follow(grammar: &Grammar) -> IdVec<RuleId, TerminalSet> {
    let (mut every, count) = (grammar.empty_set(), grammar.rules.len());
    every.extend(grammar.terminals.ids().filter(|&terminal| grammar.terminals[terminal].level.is_some()));
    let mut sets = IdVec::filled(every.clone(), count);
    if every.is_empty() {
        return sets;
    }
    let useful = Useful::new(grammar);
    let first = First::new(grammar, useful.all_productions());
    let corners = |ids: &Vec<_>| ids.iter().filter_map(|&id| grammar.productions[id].symbols.first()?.rule()).collect();
    let families = useful.productions.iter().map(corners).collect::<Graph<RuleId>>().components();
    let mut family = IdVec::filled(0, count);
    families.iter().enumerate().for_each(|(number, members)| members.iter().for_each(|&rule| family[rule] = number));

    let mut uses: Vec<_> =
        grammar.entries.iter().map(|&rule| Use { rule, first: grammar.empty_set(), ends: None }).collect();
    let mut at_hand = IdVec::<RuleId, _>::filled(grammar.empty_set(), count);
    // Between members of a family: an edge from one to those that it can be the whole of, and back.
    let (mut wholes, mut parts) = (Graph::unconnected(count), Graph::unconnected(count));
    for production in useful.all_productions().map(|id| &grammar.productions[id]) {
        for (position, &symbol) in production.symbols.iter().enumerate() {
            let (Symbol::Rule(rule), mut next) = (symbol, grammar.empty_set()) else { continue };
            let ends = first.add_to(&mut next, &production.symbols[position + 1..]).then_some(production.rule);
            if position == 0 && family[rule] == family[production.rule] {
                at_hand[rule].add(&next);
                wholes[rule].extend(ends);
                parts[production.rule].extend(ends.map(|_| rule));
            } else {
                uses.push(Use { rule, first: next, ends });
            }
        }
    }
    wholes.propagate(&mut at_hand);

    let mut heirs = IdVec::<RuleId, Option<IdVec<RuleId, bool>>>::filled(None, count);
    loop {
        let mut next = IdVec::<RuleId, _>::filled(every.clone(), count);
        for Use { rule, first, ends } in &uses {
            let mut here = first.clone();
            if let Some(outer) = *ends {
                here.add(&sets[outer]);
            }
            for &member in &families[family[*rule]] {
                let inherits = member == *rule || heirs[*rule].get_or_insert_with(|| parts.reachable([*rule]))[member];
                if inherits { next[member].keep(&here) } else { next[member] = grammar.empty_set() }
            }
        }
        for (set, at_hand) in next.iter_mut().zip(at_hand.iter()) {
            set.add(&at_hand.intersection(&every));
        }
        if next == sets {
            return sets;
        }
        sets = next;
    }
}
