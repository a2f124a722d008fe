//! What the searches for examples need to know of a table: the ways into each state, and its choices.

use crate::analysis::Shortest;
use crate::id::{Id, IdVec};
use crate::lr::{CoreId, Lr0, StateId, Table};
use crate::model::Symbol;
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub(super) struct Atlas<'a> {
    pub lr0: &'a Lr0<'a>,
    /// The table, with its conflicts open again.
    pub table: Table,
    pub shortest: Shortest,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// The length of the shortest input that leads to each state.
    pub distances: IdVec<StateId, usize>,
    /// The last transition of that input.
    ways_in: IdVec<StateId, Option<(StateId, Symbol)>>,
    /// The answers of [`Self::still_owed`] so far.
    owed: IdVec<CoreId, OnceCell<usize>>,
}

impl<'a> Atlas<'a> {
    pub fn new(lr0: &'a Lr0<'a>, table: &Table) -> Self {
        let count = table.states.len();
        let mut atlas = Self {
            lr0,
            table: table.reopened(),
            shortest: Shortest::new(lr0.grammar),
            predecessors: IdVec::filled(Vec::new(), count),
            distances: IdVec::filled(usize::MAX, count),
            ways_in: IdVec::filled(None, count),
            owed: IdVec::filled(OnceCell::new(), lr0.cores.len()),
        };
        let starts = (0..lr0.grammar.entries.len()).map(StateId::new);
        starts.clone().for_each(|start| atlas.distances[start] = 0);
        let mut pending: BinaryHeap<_> = starts.map(|start| Reverse((0, start))).collect();
        while let Some(Reverse((distance, state))) = pending.pop() {
            if distance > atlas.distances[state] {
                continue;
            }
            for (symbol, next) in table.states[state].transitions() {
                atlas.predecessors[next].push(state);
                let further = (distance + atlas.shortest.len_of(symbol)).min(Shortest::NEVER);
                if further < atlas.distances[next] {
                    (atlas.distances[next], atlas.ways_in[next]) = (further, Some((state, symbol)));
                    pending.push(Reverse((further, next)));
                }
            }
        }
        atlas
    }

    /// A start state, and the symbols of the shortest input that leads from it to `state`.
    pub fn path_to(&self, mut state: StateId) -> (StateId, Vec<Symbol>) {
        let mut symbols = Vec::new();
        while let Some((earlier, symbol)) = self.ways_in[state] {
            symbols.push(symbol);
            state = earlier;
        }
        symbols.reverse();
        (state, symbols)
    }

    /// The least input that finishes one of the items that `state` was entered with.
    pub fn still_owed(&self, state: StateId) -> usize {
        let core = self.table.states[state].core;
        let owed = |&item| self.shortest.len(self.lr0.items.rest(self.lr0.grammar, item));
        *self.owed[core].get_or_init(|| self.lr0.cores[core].kernel.iter().map(owed).min().unwrap_or(0))
    }
}
