//! LALR(1) lookaheads, from DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead
//! sets" (1982). The names of the relations are the paper's.

use super::transitions::find;
use super::{Automaton, Lr0, StateId};
use crate::analysis::graph::Graph;
use crate::budget::{Budget, OutOfSteps};
use crate::id::{Id, IdVec, ids};
use crate::model::{ProductionId, RuleId, Symbol, TerminalSet};

ids! {
    /// A transition on a rule.
    pub(super) struct GotoId;
}

/// For each transition on a rule, the terminals that can come after it.
pub(super) struct Follows {
    firsts: IdVec<StateId, GotoId>,
    sets: IdVec<GotoId, TerminalSet>,
}

impl Follows {
    fn id(&self, automaton: &Automaton, state: StateId, rule: RuleId) -> GotoId {
        let index = find(&automaton.states[state].gotos, rule).expect("a rule after a dot has a transition");
        GotoId::new(self.firsts[state].index() + index)
    }

    pub fn of(&self, automaton: &Automaton, state: StateId, rule: RuleId) -> &TerminalSet {
        &self.sets[self.id(automaton, state, rule)]
    }
}

/// Reducing `production` in `state` can lead back to `goto`.
struct Lookback {
    state: StateId,
    production: ProductionId,
    goto: GotoId,
}

pub(super) fn build(lr0: &Lr0<'_>, budget: &Budget) -> Result<Automaton, OutOfSteps> {
    let mut automaton = Automaton::from_cores(lr0);
    add_lookaheads(lr0, &mut automaton, budget)?;
    Ok(automaton)
}

/// Fills in the empty lookaheads of any automaton over these cores. It may lack some shifts.
pub(super) fn add_lookaheads(lr0: &Lr0<'_>, automaton: &mut Automaton, budget: &Budget) -> Result<Follows, OutOfSteps> {
    let mut follows = read_sets(lr0, automaton, budget)?;
    let (includes, lookbacks) = includes_and_lookback(lr0, automaton, &follows, budget)?;
    includes.propagate(&mut follows.sets);
    for Lookback { state, production, goto } in lookbacks {
        let mut reductions = automaton.states[state].reductions.as_mut_slice();
        budget.spend(1 + reductions.len() / 16)?;
        while let [reduction, rest @ ..] = reductions {
            if reduction.production.0 == production.0 {
                reduction.lookahead.add(&follows.sets[goto]);
            }
            reductions = rest;
        }
    }
    Ok(follows)
}

/// What can be shifted after each transition, directly or past rules that match nothing.
fn read_sets(lr0: &Lr0<'_>, automaton: &Automaton, budget: &Budget) -> Result<Follows, OutOfSteps> {
    let mut follows = Follows { firsts: IdVec::default(), sets: IdVec::default() };
    for state in automaton.states.iter() {
        follows.firsts.push(follows.sets.next_id());
        for &(_, to) in &state.gotos {
            follows.sets.push(lr0.cores[automaton.states[to].core].taken.clone());
        }
    }
    let nullable_gotos = |id| {
        let nullable = automaton.states[id].gotos.iter().filter(|(rule, _)| lr0.first.nullable[*rule]);
        nullable.map(|&(rule, _)| follows.id(automaton, id, rule)).collect()
    };
    let nullable_gotos: IdVec<StateId, Vec<GotoId>> = automaton.states.ids().map(nullable_gotos).collect();
    let gotos = automaton.states.iter().flat_map(|state| &state.gotos);
    budget.spend(gotos.clone().map(|&(_, to)| 4 + nullable_gotos[to].len()).sum())?;
    let reads: Graph<GotoId> = gotos.map(|&(_, to)| nullable_gotos[to].clone()).collect();
    reads.propagate(&mut follows.sets);
    Ok(follows)
}

fn includes_and_lookback(
    lr0: &Lr0<'_>,
    automaton: &Automaton,
    follows: &Follows,
    budget: &Budget,
) -> Result<(Graph<GotoId>, Vec<Lookback>), OutOfSteps> {
    let grammar = lr0.grammar;
    // For each production, the first position after which all is nullable.
    let last_solid =
        |symbols: &[Symbol]| symbols.iter().rposition(|&symbol| !lr0.first.is_nullable(symbol)).unwrap_or(0);
    let ends: IdVec<ProductionId, usize> =
        grammar.productions.iter().map(|production| last_solid(&production.symbols)).collect();
    // For each rule, the steps that it takes to walk all its productions.
    let walk = |ids: &Vec<ProductionId>| ids.iter().map(|&id| 1 + grammar.productions[id].symbols.len()).sum();
    let costs: IdVec<RuleId, usize> = lr0.useful.productions.iter().map(walk).collect();
    let (mut includes, mut lookbacks) = (Graph::unconnected(follows.sets.len()), Vec::new());
    for (from, origin) in automaton.states.entries() {
        for (index, &(rule, _)) in origin.gotos.iter().enumerate() {
            let goto = GotoId::new(follows.firsts[from].index() + index);
            budget.spend(costs[rule])?;
            'productions: for &production in &lr0.useful.productions[rule] {
                let (symbols, mut state, mut position) = (grammar.productions[production].symbols.as_slice(), from, 0);
                while position < symbols.len() {
                    if let Symbol::Rule(inner) = symbols[position]
                        && position >= ends[production]
                    {
                        includes[follows.id(automaton, state, inner)].push(goto);
                    }
                    let Some(next) = automaton.states[state].successor(symbols[position]) else {
                        continue 'productions;
                    };
                    (state, position) = (next, position + 1);
                }
                lookbacks.push(Lookback { state, production, goto });
            }
        }
    }
    Ok((includes, lookbacks))
}
