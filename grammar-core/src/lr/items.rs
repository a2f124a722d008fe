//! Items, numbered so that moving the dot is adding one.

use crate::id::{IdVec, ids};
use crate::model::{Grammar, ProductionId, RuleId, Symbol};

ids! {
    /// A production with a dot in it.
    pub struct Item;
}

impl Item {
    /// The item with its dot one symbol further on.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with its dot `count` symbols further back.
    #[inline(always)]
    pub fn back(self, count: usize) -> Self {
        Self(self.0 - count as u32)
    }
}

#[derive(Clone, Copy)]
struct Entry {
    next: Option<Symbol>,
    production: Option<ProductionId>,
    dot: u32,
}

/// Every item of a grammar. They begin with S' → • S and S' → S • for each entry rule S.
pub struct Items {
    entries: IdVec<Item, Entry>,
    firsts: IdVec<ProductionId, Item>,
}

impl Items {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut entries = IdVec::default();
        let mut add = |production, symbols: &[Symbol]| {
            let first = entries.next_id();
            for dot in 0..=symbols.len() {
                entries.push(Entry { next: symbols.get(dot).copied(), production, dot: dot as u32 });
            }
            first
        };
        for &entry in &grammar.entries {
            add(None, &[Symbol::Rule(entry)]);
        }
        let firsts = grammar.productions.entries().map(|(id, production)| add(Some(id), &production.symbols)).collect();
        Self { entries, firsts }
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// S' → • S, for entry rule number `entry`.
    pub fn start(entry: usize) -> Item {
        Item(2 * entry as u32)
    }

    /// The item with the dot at the start of `production`.
    #[inline(always)]
    pub fn first(&self, production: ProductionId) -> Item {
        self.firsts[production]
    }

    /// The symbol after the dot.
    #[inline(always)]
    pub fn next(&self, item: Item) -> Option<Symbol> {
        self.entries[item].next
    }

    /// Its production, unless its left side is S'.
    #[inline(always)]
    pub fn production(&self, item: Item) -> Option<ProductionId> {
        self.entries[item].production
    }

    /// How many symbols come before the dot.
    #[inline(always)]
    pub fn dot(&self, item: Item) -> usize {
        self.entries[item].dot as usize
    }

    /// Its left side, unless that is S'.
    pub fn rule(&self, grammar: &Grammar, item: Item) -> Option<RuleId> {
        self.production(item).map(|production| grammar.productions[production].rule)
    }

    /// The symbols after the dot.
    pub fn rest<'g>(&self, grammar: &'g Grammar, item: Item) -> &'g [Symbol] {
        self.production(item).map_or(&[], |id| &grammar.productions[id].symbols[self.dot(item)..])
    }

    /// The symbols after the one that follows the dot.
    pub fn beyond_next<'g>(&self, grammar: &'g Grammar, item: Item) -> &'g [Symbol] {
        self.rest(grammar, item).get(1..).unwrap_or(&[])
    }
}
