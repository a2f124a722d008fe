//! Where `#[greedy]` applies in the LR(0) automaton.
//!
//! The answers depend only on cores, so every construction settles a conflict alike.

use super::{CoreId, Item, Lr0};
use crate::budget::Budget;
use crate::model::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId};

/// Questions about one lookahead.
pub(super) struct Greedy<'a> {
    pub lr0: &'a Lr0<'a>,
    pub grammar: &'a Grammar,
    pub terminal: TerminalId,
    pub budget: &'a Budget,
}

impl Greedy<'_> {
    /// Whether shifting in `core` takes the token inside a greedy alternative.
    pub fn shifts_inside(&self, core: CoreId) -> bool {
        let inside =
            |item: Item| self.lr0.can_start(item, self.terminal) && self.is_greedy(core, item, &mut Vec::new());
        let closure = self.lr0.closure(core);
        self.budget.spend(closure.len()).is_ok() && closure.into_iter().any(inside)
    }

    /// Whether reducing `production` would end a greedy alternative whose last rule could go on with
    /// the token, as the body of `let x = y in a` could go on with `+ b`.
    pub fn cuts_short(&self, core: CoreId, production: ProductionId) -> bool {
        let Self { lr0, grammar, terminal, budget } = *self;
        let symbols = &grammar.productions[production].symbols;
        let Some(&Symbol::Rule(last)) = symbols.last() else { return false };
        let before_last = Item(lr0.items.first(production).0 + symbols.len() as u32 - 1);
        let continues = |&item: &Item| {
            lr0.items.dot(item) == 1
                && lr0.can_start(item, terminal)
                && lr0.items.rule(grammar, item).is_some_and(|rule| lr0.starts_with(last, rule, budget))
        };
        let greedy_there = |&origin: &CoreId| self.is_greedy(origin, before_last, &mut Vec::new());
        lr0.cores[core].kernel.iter().any(continues) && lr0.predecessors(core).iter().all(greedy_there)
    }

    /// Whether reducing `production` leads straight to taking the token inside a greedy alternative.
    pub fn reduces_towards(&self, core: CoreId, production: ProductionId) -> bool {
        self.lr0.after_reducing(core, production).into_iter().any(|target| self.shifts_inside(target))
    }

    /// Whether the symbol after the dot belongs to a greedy alternative. A repetition is shared by all
    /// the alternatives that use it, so it is greedy only where each way into it is.
    fn is_greedy(&self, core: CoreId, item: Item, asked: &mut Vec<(CoreId, RuleId)>) -> bool {
        let Self { lr0, grammar, .. } = *self;
        let Some(production) = lr0.items.production(item).map(|id| &grammar.productions[id]) else { return false };
        if production.is_greedy_at(lr0.items.dot(item)) {
            return true;
        }
        let rule = production.rule;
        grammar.rules[rule].kind == RuleKind::Repetition
            && lr0.origins(core, lr0.items.dot(item)).into_iter().all(|origin| {
                // The ways into a repetition can be exponentially many. Finding its users takes a closure.
                let closure = lr0.cores[origin].shifts.len() + lr0.cores[origin].gotos.len();
                if self.budget.spend(8 + closure + asked.len()).is_err() || asked.contains(&(origin, rule)) {
                    return false;
                }
                asked.push((origin, rule));
                let greedy = lr0.users(origin, rule).any(|user| self.is_greedy(origin, user, asked));
                asked.pop();
                greedy
            })
    }
}
