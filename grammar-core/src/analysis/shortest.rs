//! Shortest sentences, by Knuth's generalisation of Dijkstra's algorithm (1977).

use crate::id::IdVec;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The shortest string of terminals that each rule derives.
pub struct Shortest {
    best: IdVec<RuleId, Option<(usize, ProductionId)>>,
    eof: Option<TerminalId>,
}

impl Shortest {
    /// The length of what derives nothing at all. Sums of a few such lengths do not overflow.
    pub const NEVER: usize = 1 << 28;

    /// What `error` counts as: no user can type it, so anything else is better.
    const ERROR: usize = 1000;

    /// What `EOF` counts as: no token can follow it, so a few tokens in its place are better.
    const EOF: usize = 10;

    /// Analyses `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let mut shortest = Self { best: IdVec::filled(None, grammar.rules.len()), eof: grammar.eof };
        let mut uses = IdVec::<RuleId, Vec<ProductionId>>::filled(Vec::new(), grammar.rules.len());
        let mut waiting: IdVec<ProductionId, usize> = grammar.productions.iter().map(|p| p.rules().count()).collect();
        let mut ready = BinaryHeap::new();
        for (id, production) in grammar.productions.entries() {
            production.rules().for_each(|rule| uses[rule].push(id));
            if waiting[id] == 0 {
                ready.push(Reverse((shortest.len(&production.symbols), id)));
            }
        }
        while let Some(Reverse((len, id))) = ready.pop() {
            let rule = grammar.productions[id].rule;
            if shortest.best[rule].is_none() {
                shortest.best[rule] = Some((len, id));
                for &user in &uses[rule] {
                    waiting[user] -= 1;
                    if waiting[user] == 0 {
                        ready.push(Reverse((shortest.len(&grammar.productions[user].symbols), user)));
                    }
                }
            }
        }
        shortest
    }

    /// The length of the shortest string that `symbols` derive.
    pub fn len(&self, symbols: &[Symbol]) -> usize {
        symbols.iter().fold(0, |sum, &symbol| (sum + self.len_of(symbol)).min(Self::NEVER))
    }

    /// The length of the shortest string that `symbol` derives.
    pub fn len_of(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(TerminalId::ERROR) => Self::ERROR,
            Symbol::Terminal(terminal) if self.eof == Some(terminal) => Self::EOF,
            Symbol::Terminal(_) => 1,
            Symbol::Rule(rule) => self.best[rule].map_or(Self::NEVER, |(len, _)| len),
        }
    }

    /// The production that the shortest string of `rule` starts from.
    pub fn production(&self, rule: RuleId) -> Option<ProductionId> {
        self.best[rule].map(|(_, production)| production)
    }

    /// The shortest string that `symbols` derive, lazily: it can be exponentially long.
    pub fn sentence<'a>(
        &'a self,
        grammar: &'a Grammar,
        symbols: &[Symbol],
    ) -> impl Iterator<Item = TerminalId> + use<'a> {
        let mut pending: Vec<_> = symbols.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Symbol::Terminal(terminal) => return Some(terminal),
                    Symbol::Rule(rule) => {
                        if let Some((1.., production)) = self.best[rule] {
                            pending.extend(grammar.productions[production].symbols.iter().rev());
                        }
                    }
                }
            }
        })
    }
}
