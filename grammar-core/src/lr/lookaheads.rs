//! The lookahead of every item of every state, for showing to people. The constructions need only
//! those of finished items.

use super::flow::Flows;
use super::{Item, Lr0, StateId, Table};
use crate::analysis::follow;
use crate::id::{Id, IdVec};
use crate::model::{Algorithm, RuleId, TerminalId, TerminalSet};
use std::collections::BTreeSet;

/// The lookaheads of a table's items, before any conflict is settled.
pub struct ItemLookaheads<'a> {
    lr0: &'a Lr0<'a>,
    table: &'a Table,
    source: Source<'a>,
}

enum Source<'a> {
    /// SLR(1) has only FOLLOW.
    Follow(IdVec<RuleId, TerminalSet>),
    Kernels(Flows<'a>, IdVec<StateId, Vec<TerminalSet>>),
}

impl<'a> ItemLookaheads<'a> {
    /// `table` must have been built from `lr0` by `algorithm`.
    pub fn new(lr0: &'a Lr0<'a>, table: &'a Table, algorithm: Algorithm) -> Self {
        if algorithm == Algorithm::Slr1 {
            return Self { lr0, table, source: Source::Follow(follow(lr0.grammar, &lr0.useful, &lr0.first)) };
        }
        let flows = Flows::new(lr0);
        let kernel = |state: StateId| &lr0.cores[table.states[state].core].kernel;
        let mut sets: IdVec<StateId, _> =
            table.states.ids().map(|state| vec![lr0.grammar.empty_set(); kernel(state).len()]).collect();
        (0..lr0.grammar.entries.len()).for_each(|entry| sets[StateId::new(entry)][0].insert(TerminalId::END));
        let mut pending: BTreeSet<_> = table.states.ids().collect();
        while let Some(state) = pending.pop_first() {
            let own = sets[state].clone();
            for (_, next) in table.states[state].transitions() {
                for (set, item) in sets[next].iter_mut().zip(kernel(next)) {
                    pending.extend(
                        set.add(&flows.lookahead(table.states[state].core, item.back(1), &own)).then_some(next),
                    );
                }
            }
        }
        Self { lr0, table, source: Source::Kernels(flows, sets) }
    }

    /// The lookahead of `item` in `state`. Under SLR(1), only a finished item has one.
    pub fn of(&self, state: StateId, item: Item) -> Option<TerminalSet> {
        let items = &self.lr0.items;
        match &self.source {
            Source::Follow(follow) => items
                .rule(self.lr0.grammar, item)
                .filter(|_| items.next(item).is_none())
                .map(|rule| follow[rule].clone()),
            Source::Kernels(flows, sets) => Some(flows.lookahead(self.table.states[state].core, item, &sets[state])),
        }
    }
}
