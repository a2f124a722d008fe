//! Turns the moves that a search found into two whole derivations.

use super::atlas::Atlas;
use super::moves::{Move, Side};
use crate::budget::Budget;
use crate::explain::Derivation;
use crate::lr::{CoreId, Item, StateId};
use crate::model::{ProductionId, Symbol};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

/// A parser that builds a tree.
struct Builder<'a> {
    atlas: &'a Atlas<'a>,
    cores: Vec<CoreId>,
    /// One for each core but the first. The dot comes with the symbol after it.
    trees: Vec<Vec<Derivation>>,
    dot_is_due: bool,
}

/// The input starts with the shortest that leads to `origin`, goes on with `before` backwards, and
/// after `moves` ends as soon as it can.
pub(super) fn derivations(
    atlas: &Atlas<'_>,
    origin: StateId,
    before: &[Symbol],
    moves: &[Move],
    budget: &Budget,
) -> Option<[Derivation; 2]> {
    let (start, prefix) = atlas.path_to(origin);
    let derive = |side: Side| {
        let mut builder =
            Builder { atlas, cores: vec![atlas.table.states[start].core], trees: Vec::new(), dot_is_due: false };
        prefix.iter().chain(before.iter().rev()).try_for_each(|&symbol| builder.shift(symbol))?;
        builder.dot_is_due = true;
        moves.iter().try_for_each(|&next| match next {
            Move::Shift(symbol) => builder.shift(symbol),
            Move::Reduce(whose, production) if whose == side => builder.reduce(production),
            Move::Reduce(..) => Some(()),
        })?;
        builder.finish(budget)
    };
    Some([derive(Side::First)?, derive(Side::Second)?])
}

impl Builder<'_> {
    fn push(&mut self, symbol: Symbol, trees: Vec<Derivation>) -> Option<()> {
        self.cores.push(self.atlas.lr0.cores[*self.cores.last()?].goto(symbol)?);
        self.trees.push(trees);
        Some(())
    }

    fn shift(&mut self, symbol: Symbol) -> Option<()> {
        let dot = std::mem::take(&mut self.dot_is_due).then_some(Derivation::Dot);
        self.push(symbol, dot.into_iter().chain([Derivation::Leaf(symbol)]).collect())
    }

    fn reduce(&mut self, id: ProductionId) -> Option<()> {
        let production = &self.atlas.lr0.grammar.productions[id];
        let kept = self.trees.len().checked_sub(production.symbols.len())?;
        self.cores.truncate(kept + 1);
        let children = self.trees.split_off(kept).into_iter().flatten().collect();
        self.push(Symbol::Rule(production.rule), vec![Derivation::Node(id, children)])
    }

    fn finish(mut self, budget: &Budget) -> Option<Derivation> {
        let lr0 = self.atlas.lr0;
        for item in self.shortest_ending(budget)? {
            lr0.items.rest(lr0.grammar, item).iter().try_for_each(|&symbol| self.shift(symbol))?;
            self.reduce(lr0.items.production(item)?)?;
        }
        let mut root = self.trees.pop()?.pop()?;
        if let Derivation::Node(_, children) = &mut root {
            children.extend(self.dot_is_due.then_some(Derivation::Dot));
        }
        Some(root)
    }

    /// The items to finish, one after another, to accept with the least input. Each leaves a lower
    /// part of the stack with one new core on it, so that pair is all that the search must track.
    fn shortest_ending(&self, budget: &Budget) -> Option<Vec<Item>> {
        let Atlas { lr0, shortest, .. } = self.atlas;
        let start = (self.cores.len() - 1, *self.cores.last()?);
        let mut came_from = BTreeMap::new();
        let mut pending = BinaryHeap::from([Reverse((0, 0, start, None))]);
        while let Some(Reverse((len, count, place @ (height, core), way))) = pending.pop() {
            if came_from.contains_key(&place) {
                continue;
            }
            came_from.insert(place, way);
            if lr0.cores[core].accepts() {
                let mut items: Vec<_> =
                    std::iter::successors(way, |(earlier, _)| came_from[earlier]).map(|(_, item)| item).collect();
                items.reverse();
                return Some(items);
            }
            budget.count(lr0.cores[core].kernel.len() / 2);
            for &item in &lr0.cores[core].kernel {
                let Some(rule) = lr0.items.rule(lr0.grammar, item) else { continue };
                let below = height - lr0.items.dot(item);
                let next = (below + 1, lr0.cores[self.cores[below]].goto(Symbol::Rule(rule))?);
                pending.push(Reverse((
                    len + shortest.len(lr0.items.rest(lr0.grammar, item)),
                    count + 1,
                    next,
                    Some((place, item)),
                )));
            }
        }
        None
    }
}
