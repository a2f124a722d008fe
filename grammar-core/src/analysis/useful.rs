//! Unproductive and unreachable symbols.

use super::deriving;
use super::graph::Graph;
use crate::id::IdVec;
use crate::model::{Grammar, ProductionId, RuleId};

/// Which parts of a grammar can have a part in a sentence. The constructions ignore the rest.
pub struct Useful {
    /// Whether the rule derives some string of terminals.
    pub productive: IdVec<RuleId, bool>,
    /// Whether an entry rule leads to the rule, through productions that are productive.
    pub reachable: IdVec<RuleId, bool>,
    /// For each rule, the productions that some sentence uses.
    pub productions: IdVec<RuleId, Vec<ProductionId>>,
}

impl Useful {
    /// Analyses `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let productive = deriving(grammar, true);
        let finishes = |&id: &ProductionId| grammar.productions[id].rules().all(|rule| productive[rule]);
        let mut productions: IdVec<RuleId, Vec<_>> =
            grammar.rules.iter().map(|rule| rule.productions.iter().copied().filter(finishes).collect()).collect();
        let uses = |ids: &Vec<ProductionId>| ids.iter().flat_map(|&id| grammar.productions[id].rules()).collect();
        let reachable =
            productions.iter().map(uses).collect::<Graph<RuleId>>().reachable(grammar.entries.iter().copied());
        grammar.rules.ids().filter(|&rule| !reachable[rule]).for_each(|rule| productions[rule].clear());
        Self { productive, reachable, productions }
    }

    /// Every production that some sentence uses.
    pub fn all_productions(&self) -> impl Iterator<Item = ProductionId> {
        self.productions.iter().flatten().copied()
    }
}
