//! An automaton with at most one action for each state and terminal, except at its forks.

use super::settle::{Settled, Winner};
use super::{Action, Automaton, Lr0, Reduction, Settler, State, StateId};
use crate::budget::{Budget, OutOfSteps};
use crate::diagnostic::Site;
use crate::id::{Id, IdVec};
use crate::model::{Grammar, LevelId, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use std::collections::{BTreeSet, VecDeque};

/// A choice that precedence, `#[greedy]` and `#[prefer]` do not settle.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Where.
    pub state: StateId,
    /// On what.
    pub terminal: TerminalId,
    /// Whether shifting is among the choices.
    pub shift: bool,
    /// The productions that could be reduced, in order.
    pub reductions: Vec<ProductionId>,
}

impl Conflict {
    fn new(state: StateId, terminal: TerminalId, actions: impl IntoIterator<Item = Winner>) -> Self {
        let mut conflict = Self { state, terminal, shift: false, reductions: Vec::new() };
        for action in actions {
            match action {
                Winner::Shift => conflict.shift = true,
                Winner::Reduce(production) => conflict.reductions.push(production),
                Winner::Forbid => {}
            }
        }
        conflict
    }
}

/// Conflicts counted as Bison counts them: for each state and terminal, one if it can both shift
/// and reduce, and one for each reduction after the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    /// Shift/reduce conflicts.
    pub shift_reduce: usize,
    /// Reduce/reduce conflicts.
    pub reduce_reduce: usize,
}

impl ConflictCounts {
    /// Counts `conflicts`.
    pub fn of(conflicts: &[Conflict]) -> Self {
        Self {
            shift_reduce: conflicts.iter().filter(|conflict| conflict.shift).count(),
            reduce_reduce: conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum(),
        }
    }
}

/// The ACTION and GOTO tables, before any compression.
#[derive(Clone)]
pub struct Table {
    /// The states that can still be reached once shifts that lost are gone.
    pub states: IdVec<StateId, State>,
    /// For each state, the terminals that `nonassoc` makes errors.
    pub forbidden: IdVec<StateId, Vec<TerminalId>>,
    /// The states that accept at the end of input.
    pub accepting: Vec<StateId>,
    /// The conflicts, in order of state. In `states` they are settled as yacc would.
    pub conflicts: Vec<Conflict>,
    /// The choices that are followed every way at run time, in order of state and terminal. `states` has all
    /// their actions.
    pub forks: Vec<Conflict>,
    /// The `#[fork]`s that apply to one of those.
    pub used_forks: BTreeSet<Site>,
    /// The productions among which `#[prefer]` has settled something.
    pub used_preferences: BTreeSet<ProductionId>,
    /// Whether a choice was ever settled for a reduction or an error.
    pub favours_reductions: bool,
    /// Whether each level has a part in settling something.
    pub used_levels: IdVec<LevelId, bool>,
}

impl Table {
    pub(super) fn new(
        mut automaton: Automaton,
        lr0: &Lr0<'_>,
        settler: &Settler<'_>,
        budget: &Budget,
    ) -> Result<Self, OutOfSteps> {
        let grammar = lr0.grammar;
        let mut choices = IdVec::<StateId, _>::default();
        for state in automaton.states.iter_mut() {
            choices.push(settle_state(state, settler, budget)?);
        }
        let names = renumbering(&automaton, grammar.entries.len());
        let mut table = Self {
            states: IdVec::default(),
            forbidden: IdVec::default(),
            accepting: Vec::new(),
            conflicts: Vec::new(),
            forks: Vec::new(),
            used_forks: BTreeSet::new(),
            used_preferences: BTreeSet::new(),
            favours_reductions: false,
            used_levels: IdVec::filled(false, grammar.levels.len()),
        };
        let all_reached = names.iter().all(Option::is_some);
        for (old, mut state) in names.ids().zip(automaton.states) {
            let Some(id) = names[old] else { continue };
            if !all_reached {
                state.targets_mut().for_each(|to| *to = names[*to].unwrap_or(*to));
            }
            table.accepting.extend(lr0.cores[state.core].accepts().then_some(id));
            let core = state.core;
            table.states.push(state);
            table.forbidden.push(Vec::new());
            for (terminal, settled) in std::mem::take(&mut choices[old]) {
                for &production in &settled.by_precedence {
                    let levels =
                        [grammar.level(grammar.productions[production].precedence), grammar.terminals[terminal].level];
                    levels.into_iter().flatten().for_each(|level| table.used_levels[level] = true);
                }
                table.forbidden[id].extend(settled.forbidden.then_some(terminal));
                table.favours_reductions |= !settled.shift && !settled.is_conflict();
                table.used_preferences.extend(&settled.by_preference);
                if settled.is_conflict() {
                    table.conflicts.push(Conflict::new(id, terminal, settled.unforked()));
                }
                if settled.is_fork() {
                    table.forks.push(Conflict::new(id, terminal, settled.actions()));
                    for &action in &settled.forked {
                        table.used_forks.extend(settler.forks(core, terminal, action));
                    }
                }
            }
        }
        Ok(table)
    }

    /// A copy in which each reduction has the lookaheads that it lost to unsettled conflicts put back.
    pub fn reopened(&self) -> Self {
        self.reopened_where(|_| true)
    }

    /// The same, for only some of the conflicts.
    pub fn reopened_where(&self, is_open: impl Fn(&Conflict) -> bool) -> Self {
        let mut table = self.clone();
        for conflict in self.conflicts.iter().filter(|conflict| is_open(conflict)) {
            for reduction in &mut table.states[conflict.state].reductions {
                if conflict.reductions.binary_search(&reduction.production).is_ok() {
                    reduction.lookahead.insert(conflict.terminal);
                }
            }
        }
        table
    }

    /// A copy that lists its forks among its conflicts, so that they can be explained. Its states are the same.
    pub fn with_forks_as_conflicts(&self) -> Self {
        let mut table = self.clone();
        table.conflicts.append(&mut table.forks);
        table.conflicts.sort_by_key(|conflict| (conflict.state, conflict.terminal));
        table.conflicts.dedup_by(|fork, conflict| {
            let is_same_choice = (fork.state, fork.terminal) == (conflict.state, conflict.terminal);
            if is_same_choice {
                conflict.shift |= fork.shift;
                conflict.reductions.append(&mut fork.reductions);
                conflict.reductions.sort();
                conflict.reductions.dedup();
            }
            is_same_choice
        });
        table
    }

    /// The fork that `state` has on `terminal`, if it has one.
    pub fn fork(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        let index = self.forks.binary_search_by_key(&(state, terminal), |fork| (fork.state, fork.terminal));
        index.ok().map(|index| &self.forks[index])
    }

    /// All that `state` does on `terminal`. Only a fork has several actions, and its shift comes first.
    pub fn actions(&self, state: StateId, terminal: TerminalId) -> Vec<Action> {
        let first = self.action(state, terminal);
        let Some(fork) = self.fork(state, terminal) else { return first.into_iter().collect() };
        let reductions = fork.reductions.iter().map(|&production| Action::Reduce(production));
        first.filter(|_| fork.shift).into_iter().chain(reductions).collect()
    }

    /// What `state` does on `terminal`. At a fork it is the first of its [`actions`](Self::actions).
    pub fn action(&self, id: StateId, terminal: TerminalId) -> Option<Action> {
        let state = &self.states[id];
        if terminal == TerminalId::END && self.accepting.contains(&id) {
            return Some(Action::Accept);
        }
        let reduction = || state.reductions.iter().find(|reduction| reduction.lookahead.contains(terminal));
        (state.successor(Symbol::Terminal(terminal)).map(Action::Shift))
            .or_else(|| reduction().map(|reduction| Action::Reduce(reduction.production)))
            .or_else(|| self.forbidden[id].contains(&terminal).then_some(Action::Forbid))
    }

    /// A state of this table and a terminal on which it acts otherwise than `exact`, a table of the same
    /// grammar, does after the same input. Reducing where `exact` finds an error does not count.
    pub fn departure_from(&self, exact: &Self, grammar: &Grammar) -> Option<(StateId, TerminalId)> {
        let mut pending: Vec<_> =
            (0..grammar.entries.len()).map(|entry| (StateId::new(entry), StateId::new(entry))).collect();
        let mut seen: BTreeSet<_> = pending.iter().copied().collect();
        while let Some((ours, theirs)) = pending.pop() {
            let state = &exact.states[theirs];
            let reduced = state.reductions.iter().flat_map(|reduction| reduction.lookahead.iter());
            let acted_on = reduced
                .chain(state.shifts.iter().map(|&(terminal, _)| terminal))
                .chain(exact.forbidden[theirs].iter().copied());
            let differs = |&terminal: &TerminalId| {
                let kept = self.actions(ours, terminal);
                let is_kept = |action: &Action| match action {
                    Action::Shift(_) => matches!(kept.first(), Some(Action::Shift(_))),
                    _ => kept.contains(action),
                };
                !exact.actions(theirs, terminal).iter().all(is_kept)
            };
            if let Some(terminal) = acted_on.take_while(|_| !state.reductions.is_empty()).find(differs) {
                return Some((ours, terminal));
            }
            let next =
                self.states[ours].transitions().zip(state.transitions()).map(|((_, ours), (_, theirs))| (ours, theirs));
            pending.extend(next.filter(|&pair| seen.insert(pair)));
        }
        None
    }

    /// Which productions some input may get reduced. A state that follows a rule is entered only on the
    /// terminals that the rule is reduced on, so its other actions lead nowhere.
    pub fn reducible(&self, grammar: &Grammar) -> IdVec<ProductionId, bool> {
        let mut ends = IdVec::<RuleId, _>::filled(TerminalSet::empty(grammar.terminals.len()), grammar.rules.len());
        let mut reducible = IdVec::filled(false, grammar.productions.len());
        let mut after_rule = IdVec::<RuleId, Vec<StateId>>::filled(Vec::new(), grammar.rules.len());
        let (mut found, mut waiting) =
            (IdVec::filled(false, self.states.len()), IdVec::filled(false, self.states.len()));
        // Each state, with the rule that it follows if it follows one.
        let mut pending: VecDeque<(_, Option<RuleId>)> =
            (0..grammar.entries.len()).map(|entry| (StateId::new(entry), None)).collect();
        while let Some((id, follows)) = pending.pop_front() {
            waiting[id] = false;
            let (state, next) = (&self.states[id], follows.map(|rule| ends[rule].clone()));
            for &(terminal, to) in &state.shifts {
                if !found[to] && next.as_ref().is_none_or(|next| next.contains(terminal)) {
                    found[to] = true;
                    pending.push_back((to, None));
                }
            }
            for &(rule, to) in &state.gotos {
                if !found[to] {
                    (found[to], waiting[to]) = (true, true);
                    after_rule[rule].push(to);
                    pending.push_back((to, Some(rule)));
                }
            }
            for reduction in &state.reductions {
                let rule = grammar.productions[reduction.production].rule;
                let on = next
                    .as_ref()
                    .map_or_else(|| reduction.lookahead.clone(), |next| next.intersection(&reduction.lookahead));
                reducible[reduction.production] |= !on.is_empty();
                if ends[rule].add(&on) {
                    let idle = after_rule[rule].iter().filter(|&&to| !std::mem::replace(&mut waiting[to], true));
                    pending.extend(idle.map(|&to| (to, Some(rule))));
                }
            }
        }
        reducible
    }

    /// An empty production that the table may go on reducing, and the lookahead on which it does. A way round
    /// that passes a fork does not count, since the graph of stacks folds it into a cycle.
    pub fn endless_reduction(&self, grammar: &Grammar) -> Option<(ProductionId, TerminalId)> {
        let is_empty = |reduction: &&Reduction| grammar.productions[reduction.production].symbols.is_empty();
        let starts = self
            .states
            .entries()
            .flat_map(|(id, state)| state.reductions.iter().filter(is_empty).map(move |first| (id, first)));
        for (start, first) in starts {
            let mut pending = vec![(vec![start], first, self.without_forks(start, &first.lookahead))];
            // A rule that derives itself can go round without growing the stack.
            for _ in 0..10_000 {
                let Some((mut stack, reduction, on)) = pending.pop() else { break };
                let Some(terminal) = on.iter().next() else { continue };
                let production = &grammar.productions[reduction.production];
                stack.truncate(stack.len().saturating_sub(production.symbols.len()));
                let Some(top) =
                    stack.last().and_then(|&under| self.states[under].successor(Symbol::Rule(production.rule)))
                else {
                    continue;
                };
                if top == start {
                    return Some((first.production, terminal));
                }
                let on = self.without_forks(top, &on);
                stack.push(top);
                let next = self.states[top].reductions.iter().filter(|next| next.lookahead.intersects(&on));
                pending.extend(next.map(|next| (stack.clone(), next, next.lookahead.intersection(&on))));
            }
        }
        None
    }

    /// `terminals`, less those on which `state` forks.
    fn without_forks(&self, state: StateId, terminals: &TerminalSet) -> TerminalSet {
        let mut rest = terminals.clone();
        for fork in self.forks_in(state) {
            rest.remove(fork.terminal);
        }
        rest
    }

    /// The conflicts in `state`.
    pub fn conflicts_in(&self, state: StateId) -> &[Conflict] {
        in_state(&self.conflicts, state)
    }

    /// The forks in `state`.
    pub fn forks_in(&self, state: StateId) -> &[Conflict] {
        in_state(&self.forks, state)
    }

    /// How many conflicts there are.
    pub fn counts(&self) -> ConflictCounts {
        ConflictCounts::of(&self.conflicts)
    }
}

fn in_state(all: &[Conflict], state: StateId) -> &[Conflict] {
    let from_state = &all[all.partition_point(|conflict| conflict.state < state)..];
    &from_state[..from_state.partition_point(|conflict| conflict.state == state)]
}

/// Leaves `state` only the actions that are taken at each choice, and returns how each was settled.
fn settle_state(
    state: &mut State,
    settler: &Settler<'_>,
    budget: &Budget,
) -> Result<Vec<(TerminalId, Settled)>, OutOfSteps> {
    let mut choices = Vec::new();
    for terminal in settler.contested(state).iter() {
        let reductions = state.reductions.iter().filter(|reduction| reduction.lookahead.contains(terminal));
        let settled = settler.settle(state.core, terminal, reductions.map(|reduction| reduction.production));
        budget.spend(4 + (state.shifts.len() + state.reductions.len()) / 32)?;
        let taken = settled.actions();
        if !taken.contains(&Winner::Shift) {
            state.shifts.retain(|&(shifted, _)| shifted != terminal);
        }
        for reduction in &mut state.reductions {
            if !taken.contains(&Winner::Reduce(reduction.production)) {
                reduction.lookahead.remove(terminal);
            }
        }
        choices.push((terminal, settled));
    }
    Ok(choices)
}

/// New numbers, in the old order, for the states that can be reached.
fn renumbering(automaton: &Automaton, entries: usize) -> IdVec<StateId, Option<StateId>> {
    let mut reached = vec![false; automaton.states.len()];
    let reached = reached.as_mut_slice();
    reached[..entries].fill(true);
    let mut pending: Vec<_> = (0..entries).map(StateId::new).collect();
    while let Some(id) = pending.pop() {
        let state = &automaton.states[id];
        let mut visit = |to: StateId| {
            if !reached[to.0 as usize] {
                reached[to.0 as usize] = true;
                pending.push(to);
            }
        };
        state.shifts.iter().for_each(|&(_, to)| visit(to));
        state.gotos.iter().for_each(|&(_, to)| visit(to));
    }
    let mut numbers = (0..).map(StateId);
    reached.iter().map(|&reached| if reached { numbers.next() } else { None }).collect()
}
