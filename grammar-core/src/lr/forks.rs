//! Which `#[fork]`s apply to an action of the LR(0) automaton.
//!
//! The answers depend only on cores, so every construction forks at the same conflicts.

use super::{CoreId, Item, Lr0};
use crate::budget::Budget;
use crate::diagnostic::Site;
use crate::id::Id;
use crate::model::{Grammar, ProductionId, RuleKind, TerminalId};
use std::collections::BTreeSet;

/// Questions about one core.
pub(super) struct Forks<'a> {
    pub lr0: &'a Lr0<'a>,
    pub grammar: &'a Grammar,
    pub core: CoreId,
    pub budget: &'a Budget,
}

impl Forks<'_> {
    /// Those on the alternatives that shifting `terminal` starts or goes on with.
    pub fn of_shift(&self, terminal: TerminalId) -> BTreeSet<Site> {
        let mut items = self.lr0.closure(self.core);
        self.budget.count(items.len());
        items.retain(|&item| self.lr0.can_start(item, terminal));
        self.of_items(items)
    }

    /// Those on the alternative that reducing `production` ends.
    pub fn of_reduction(&self, production: ProductionId) -> BTreeSet<Site> {
        let len = self.grammar.productions[production].symbols.len();
        self.of_items(vec![Item::new(self.lr0.items.first(production).index() + len)])
    }

    /// A repetition is part of each alternative that can be using it here.
    fn of_items(&self, items: Vec<Item>) -> BTreeSet<Site> {
        let Self { lr0, grammar, budget, .. } = *self;
        let mut forks = BTreeSet::new();
        let mut traced = BTreeSet::new();
        let mut pending: Vec<_> = items.into_iter().map(|item| (self.core, item)).collect();
        while let Some((core, item)) = pending.pop() {
            let Some(id) = lr0.items.production(item) else { continue };
            let production = &grammar.productions[id];
            forks.extend(&production.forks);
            if grammar.rules[production.rule].kind != RuleKind::Repetition {
                continue;
            }
            for origin in lr0.origins(core, lr0.items.dot(item)) {
                if budget.spend(2).is_ok() && traced.insert((origin, production.rule)) {
                    budget.count(lr0.cores[origin].shifts.len() + lr0.cores[origin].gotos.len());
                    pending.extend(lr0.users(origin, production.rule).map(|user| (origin, user)));
                }
            }
        }
        forks
    }
}
