//! Where `#[greedy]` applies in the LR(0) automaton.
//!
//! The answers depend only on cores, so every construction settles a conflict alike.

use super::{CoreId, Item, Lr0};
use crate::model::{ProductionId, RuleId, RuleKind, Symbol, TerminalId};

/// Whether shifting `terminal` in `core` takes it inside a greedy alternative.
pub(super) fn shifts_inside(lr0: &Lr0<'_>, core: CoreId, terminal: TerminalId) -> bool {
    let inside = |item: Item| can_start(lr0, item, terminal) && is_greedy(lr0, core, item, &mut Vec::new());
    lr0.closure(core).into_iter().any(inside)
}

/// Whether reducing `production` would end a greedy alternative whose last rule could go on with
/// `terminal`, as the body of `let x = y in a` could go on with `+ b`.
pub(super) fn cuts_short(lr0: &Lr0<'_>, core: CoreId, production: ProductionId, terminal: TerminalId) -> bool {
    let symbols = &lr0.grammar.productions[production].symbols;
    let Some(&Symbol::Rule(last)) = symbols.last() else { return false };
    let before_last = Item(lr0.items.first(production).0 + symbols.len() as u32 - 1);
    let continues = |&item: &Item| {
        lr0.items.dot(item) == 1
            && can_start(lr0, item, terminal)
            && lr0.items.rule(lr0.grammar, item).is_some_and(|rule| starts_with(lr0, last, rule))
    };
    let greedy_there = |&origin: &CoreId| {
        let holds_it = symbols.len() == 1 || lr0.cores[origin].kernel.contains(&before_last);
        !holds_it || is_greedy(lr0, origin, before_last, &mut Vec::new())
    };
    lr0.cores[core].kernel.iter().any(continues) && lr0.predecessors(core).iter().all(greedy_there)
}

/// Whether reducing `production` leads straight to taking `terminal` inside a greedy alternative.
pub(super) fn reduces_towards(lr0: &Lr0<'_>, core: CoreId, production: ProductionId, terminal: TerminalId) -> bool {
    let production = &lr0.grammar.productions[production];
    let origins = lr0.origins(core, production.symbols.len());
    let mut targets: Vec<_> =
        origins.into_iter().filter_map(|origin| lr0.cores[origin].goto(Symbol::Rule(production.rule))).collect();
    targets.sort_unstable();
    targets.dedup();
    targets.into_iter().any(|target| shifts_inside(lr0, target, terminal))
}

fn can_start(lr0: &Lr0<'_>, item: Item, terminal: TerminalId) -> bool {
    match lr0.items.next(item) {
        Some(Symbol::Terminal(next)) => next == terminal,
        Some(Symbol::Rule(rule)) => lr0.first.sets[rule].contains(terminal),
        None => false,
    }
}

/// Whether `outer` is `inner`, or has it as a leftmost descendant.
fn starts_with(lr0: &Lr0<'_>, outer: RuleId, inner: RuleId) -> bool {
    let (mut found, mut done) = (vec![outer], 0);
    while let Some(&rule) = found.get(done) {
        for first in lr0.grammar.productions_of(rule).filter_map(|production| production.symbols.first()?.rule()) {
            if !found.contains(&first) {
                found.push(first);
            }
        }
        done += 1;
    }
    found.contains(&inner)
}

/// Whether the symbol after the dot belongs to a greedy alternative. A repetition is shared by all
/// the alternatives that use it, so it is greedy only where each way into it is.
fn is_greedy(lr0: &Lr0<'_>, core: CoreId, item: Item, asked: &mut Vec<(CoreId, RuleId)>) -> bool {
    let Some(production) = lr0.items.production(item).map(|id| &lr0.grammar.productions[id]) else { return false };
    if production.is_greedy_at(lr0.items.dot(item)) {
        return true;
    }
    let rule = production.rule;
    lr0.grammar.rules[rule].kind == RuleKind::Repetition
        && lr0.origins(core, lr0.items.dot(item)).into_iter().all(|origin| {
            if asked.contains(&(origin, rule)) {
                return false;
            }
            asked.push((origin, rule));
            let uses_it = |&user: &Item| {
                lr0.items.next(user) == Some(Symbol::Rule(rule)) && lr0.items.rule(lr0.grammar, user) != Some(rule)
            };
            let greedy =
                lr0.closure(origin).into_iter().filter(uses_it).any(|user| is_greedy(lr0, origin, user, asked));
            asked.pop();
            greedy
        })
}
