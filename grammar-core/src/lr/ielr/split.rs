//! Builds the automaton again, merging each new state into the first with its core that will have it.
//!
//! Only the lookaheads that some annotation reads are carried along. Unlike in the paper, a shift
//! that loses its choice is not followed: a context that no input can reach must not cause a split
//! or a conflict.

use super::annotate::{Annotations, merge_is_safe};
use crate::budget::Budget;
use crate::id::{Id, IdVec};
use crate::lr::flow::Flows;
use crate::lr::settle::Winner;
use crate::lr::{Automaton, CoreId, Lr0, Settler, State, StateId, TooLarge};
use crate::model::{TerminalId, TerminalSet};
use std::collections::VecDeque;

/// A lookahead for each kernel item, or none at all where no annotation reads them.
type Lookaheads = Vec<TerminalSet>;

struct Splitter<'a> {
    lr0: &'a Lr0<'a>,
    settler: &'a Settler<'a>,
    flows: &'a Flows<'a>,
    annotations: &'a Annotations,
    budget: &'a Budget,
    /// For each core, the lookaheads that its annotations read.
    masks: IdVec<CoreId, Lookaheads>,
    /// For each core, the states that have it.
    isocores: IdVec<CoreId, Vec<StateId>>,
    cores: IdVec<StateId, CoreId>,
    lookaheads: IdVec<StateId, Lookaheads>,
    /// The states whose transitions must be worked out, for the first time or again.
    pending: VecDeque<StateId>,
    is_pending: IdVec<StateId, bool>,
}

pub(super) fn split(
    lr0: &Lr0<'_>,
    settler: &Settler<'_>,
    flows: &Flows<'_>,
    annotations: &Annotations,
    budget: &Budget,
) -> Result<Automaton, TooLarge> {
    let mask = |core| {
        let mut mask = Vec::new();
        for annotation in &annotations.by_core[core] {
            mask.resize(lr0.cores[core].kernel.len(), lr0.grammar.empty_set());
            annotation.places().for_each(|place| mask[place].insert(annotation.terminal));
        }
        mask
    };
    let mut splitter = Splitter {
        lr0,
        settler,
        flows,
        annotations,
        budget,
        masks: lr0.cores.ids().map(mask).collect(),
        isocores: IdVec::filled(Vec::new(), lr0.cores.len()),
        cores: lr0.cores.ids().collect(),
        lookaheads: IdVec::filled(Vec::new(), lr0.cores.len()),
        pending: VecDeque::new(),
        is_pending: IdVec::filled(false, lr0.cores.len()),
    };
    for entry in 0..lr0.grammar.entries.len() {
        splitter.state_for(CoreId::new(entry), Vec::new(), None);
    }
    let mut built = IdVec::<StateId, Option<State>>::filled(None, lr0.cores.len());
    while let Some(id) = splitter.pending.pop_front() {
        splitter.is_pending[id] = false;
        built[id] = Some(splitter.connect(id, built[id].take()));
        while built.len() < splitter.cores.len() {
            built.push(None);
        }
        TooLarge::check(built.len(), 0)?;
        budget.check()?;
    }
    // A state that was never reached, or no longer is, must not pass lookaheads on.
    let successors = |state: &Option<State>| state.iter().flat_map(State::transitions).map(|(_, to)| to).collect();
    let reached = built
        .iter()
        .map(successors)
        .collect::<IdVec<StateId, _>>()
        .reachable((0..lr0.grammar.entries.len()).map(Id::new));
    let or_isolated = |(id, state): (StateId, Option<State>)| {
        let isolated = || State {
            core: splitter.cores[id],
            symbol: None,
            shifts: Vec::new(),
            gotos: Vec::new(),
            reductions: Vec::new(),
        };
        state.filter(|_| reached[id]).unwrap_or_else(isolated)
    };
    Ok(Automaton { states: reached.ids().zip(built).map(or_isolated).collect() })
}

impl Splitter<'_> {
    /// Works out the transitions of a state. `before` is what they were with fewer lookaheads.
    fn connect(&mut self, id: StateId, before: Option<State>) -> State {
        let core = self.cores[id];
        let mut own = self.lookaheads[id].clone();
        own.resize(self.lr0.cores[core].kernel.len(), self.lr0.grammar.empty_set());
        if id.index() < self.lr0.grammar.entries.len() {
            own[0].insert(TerminalId::END);
        }
        let is_new = before.is_none();
        let mut state = before.unwrap_or_else(|| State::new(self.lr0, core));
        for choice in &self.annotations.against_shifts[core] {
            if choice.settle(self.settler, |place| own[place].contains(choice.terminal)).winner() != Some(Winner::Shift)
            {
                state.shifts.retain(|&(terminal, _)| terminal != choice.terminal);
            }
        }
        for target in state.targets_mut() {
            let next = self.cores[*target];
            if self.masks[next].is_empty() && !self.isocores[next].is_empty() {
                continue;
            }
            self.budget.count(2 * self.masks[next].len());
            let passed_on = self.masks[next].iter().zip(&self.lr0.cores[next].kernel).map(|(mask, item)| {
                if mask.is_empty() {
                    mask.clone()
                } else {
                    mask.intersection(&self.flows.lookahead(core, item.back(1), &own))
                }
            });
            *target = self.state_for(next, passed_on.collect(), (!is_new).then_some(*target));
        }
        state
    }

    /// A state of `core` that has `lookaheads` among its own, `preferred` if that will do.
    fn state_for(&mut self, core: CoreId, lookaheads: Lookaheads, preferred: Option<StateId>) -> StateId {
        let mut candidates = preferred.iter().chain(&self.isocores[core]).copied();
        let id = match candidates.find(|&id| self.are_compatible(core, &self.lookaheads[id], &lookaheads)) {
            Some(id) => {
                let grown = self.lookaheads[id].iter_mut().zip(&lookaheads).map(|(ours, theirs)| ours.add(theirs));
                if grown.filter(|&grew| grew).count() == 0 {
                    return id;
                }
                id
            }
            None => {
                // The first state with a core takes the core's number.
                let mut id = StateId(core.0);
                if !self.isocores[core].is_empty() {
                    id = self.cores.push(core);
                    self.lookaheads.push(Vec::new());
                    self.is_pending.push(false);
                }
                self.lookaheads[id] = lookaheads;
                self.isocores[core].push(id);
                id
            }
        };
        if !std::mem::replace(&mut self.is_pending[id], true) {
            self.pending.push_back(id);
        }
        id
    }

    fn are_compatible(&self, core: CoreId, ours: &Lookaheads, theirs: &Lookaheads) -> bool {
        self.budget.count(1 + ours.len() / 4);
        ours == theirs
            || self.annotations.by_core[core].iter().all(|annotation| {
                self.budget.count(annotation.places().count());
                let in_ours = |place: usize| ours[place].contains(annotation.terminal);
                let in_theirs = |place: usize| theirs[place].contains(annotation.terminal);
                annotation.places().all(|place| in_ours(place) == in_theirs(place))
                    || merge_is_safe(
                        &annotation.settle(self.settler, in_ours),
                        &annotation.settle(self.settler, in_theirs),
                        &annotation.settle(self.settler, |place| in_ours(place) || in_theirs(place)),
                    )
            })
    }
}
