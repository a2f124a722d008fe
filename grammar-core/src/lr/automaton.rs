//! What every LR construction yields.

use super::transitions::find;
use super::{CoreId, Lr0};
use crate::id::{IdVec, ids};
use crate::model::{ProductionId, RuleId, Symbol, TerminalId, TerminalSet};

ids! {
    /// A state of an [`Automaton`]. Entry rule number `n` starts in state `n`.
    pub struct StateId;
}

/// States with transitions and lookaheads.
#[derive(Clone, Default)]
pub struct Automaton {
    /// Its states.
    pub states: IdVec<StateId, State>,
}

/// A state of an [`Automaton`].
#[derive(Clone)]
pub struct State {
    /// Its items, less their lookaheads.
    pub core: CoreId,
    /// The symbol that leads to it, unless it is a start state.
    pub symbol: Option<Symbol>,
    /// Its transitions on terminals, in order of terminal.
    pub shifts: Vec<(TerminalId, StateId)>,
    /// Its transitions on rules, in order of rule.
    pub gotos: Vec<(RuleId, StateId)>,
    /// Its finished items, in order of production.
    pub reductions: Vec<Reduction>,
}

/// A finished item.
#[derive(Clone)]
pub struct Reduction {
    /// Its production.
    pub production: ProductionId,
    /// The terminals that it is reduced on.
    pub lookahead: TerminalSet,
}

impl Automaton {
    /// One state for each core, with empty lookaheads.
    pub(super) fn from_cores(lr0: &Lr0<'_>) -> Self {
        Self { states: lr0.cores.ids().map(|core| State::new(lr0, core)).collect() }
    }
}

impl State {
    /// A state whose transitions lead to the states numbered as its core's successors are.
    pub(super) fn new(lr0: &Lr0<'_>, id: CoreId) -> Self {
        let core = &lr0.cores[id];
        let reduction = |&production| Reduction { production, lookahead: lr0.grammar.empty_set() };
        Self {
            core: id,
            symbol: core
                .kernel
                .first()
                .filter(|&&item| lr0.items.dot(item) > 0)
                .and_then(|item| lr0.items.next(item.back(1))),
            shifts: core.shifts.iter().map(|&(terminal, to)| (terminal, StateId(to.0))).collect(),
            gotos: core.gotos.iter().map(|&(rule, to)| (rule, StateId(to.0))).collect(),
            reductions: core.reductions.iter().map(reduction).collect(),
        }
    }

    /// The state after `symbol`.
    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Terminal(terminal) => find(&self.shifts, terminal).map(|index| self.shifts[index].1),
            Symbol::Rule(rule) => find(&self.gotos, rule).map(|index| self.gotos[index].1),
        }
    }

    /// Its transitions: those on terminals, then those on rules.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(terminal, to)| (Symbol::Terminal(terminal), to));
        shifts.chain(self.gotos.iter().map(|&(rule, to)| (Symbol::Rule(rule), to)))
    }

    /// The targets of its transitions, in the same order.
    pub(super) fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        self.shifts.iter_mut().map(|(_, to)| to).chain(self.gotos.iter_mut().map(|(_, to)| to))
    }
}
