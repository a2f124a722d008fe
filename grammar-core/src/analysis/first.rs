//! Nullable and FIRST.

use super::deriving;
use super::graph::Graph;
use crate::id::IdVec;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalSet};

/// What each rule can start with.
pub struct First {
    /// Whether the rule can match nothing.
    pub nullable: IdVec<RuleId, bool>,
    /// The terminals that the rule can start with. ε is not among them.
    pub sets: IdVec<RuleId, TerminalSet>,
}

impl First {
    /// Analyses `grammar`, taking only `productions` into account for the sets.
    pub fn new(grammar: &Grammar, productions: impl IntoIterator<Item = ProductionId>) -> Self {
        let mut first =
            Self { nullable: deriving(grammar, false), sets: IdVec::filled(grammar.empty_set(), grammar.rules.len()) };
        let mut starts_with = Graph::unconnected(grammar.rules.len());
        for production in productions.into_iter().map(|id| &grammar.productions[id]) {
            for &symbol in first.leading(&production.symbols) {
                match symbol {
                    Symbol::Terminal(terminal) => first.sets[production.rule].insert(terminal),
                    Symbol::Rule(rule) => starts_with[production.rule].push(rule),
                }
            }
        }
        starts_with.propagate(&mut first.sets);
        first
    }

    /// Whether `symbol` can match nothing.
    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.nullable[rule])
    }

    /// Whether all of `symbols` can match nothing.
    pub fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The symbols that the first token can come from: up to the first that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        symbols.iter().position(|&symbol| !self.is_nullable(symbol)).map_or(symbols, |last| &symbols[..=last])
    }

    /// Adds FIRST of `symbols` to `set`, and says whether they can match nothing.
    pub fn add_to(&self, set: &mut TerminalSet, symbols: &[Symbol]) -> bool {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Rule(rule) => drop(set.add(&self.sets[rule])),
            }
            if !self.is_nullable(symbol) {
                return false;
            }
        }
        true
    }
}
