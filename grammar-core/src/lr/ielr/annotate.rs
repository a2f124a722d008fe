//! Traces each choice of the LALR(1) automaton back to the lookaheads that it depends on.

use crate::budget::{Budget, OutOfSteps};
use crate::id::{Id, IdVec};
use crate::lr::flow::Flows;
use crate::lr::lalr::Follows;
use crate::lr::settle::Settled;
use crate::lr::{Automaton, CoreId, Item, Lr0, Settler, StateId};
use crate::model::{ProductionId, TerminalId, TerminalSet};
use std::collections::{BTreeMap, BTreeSet};

/// With more reductions in doubt than this, no attempt is made to show that they do not matter.
const MOST_TO_ENUMERATE: usize = 6;
/// What it costs, in steps, to make an annotation and look it up.
const ANNOTATION_COST: usize = 30;

/// When a reduction has a part in a choice.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Condition {
    Always,
    /// If the terminal is in the lookahead of one of the kernel items at these places.
    When(Vec<usize>),
}

/// A choice in some later state, as one core sees it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Annotation {
    /// The core in which the choice is made.
    core: CoreId,
    pub terminal: TerminalId,
    /// The reductions that can have a part in it, in order.
    reductions: Vec<(ProductionId, Condition)>,
}

impl Annotation {
    /// How the choice is settled after a state for which `holds` says which kernel items have the terminal.
    pub fn settle(&self, settler: &Settler<'_>, holds: impl Fn(usize) -> bool) -> Settled {
        let applies = |(_, condition): &&(ProductionId, Condition)| match condition {
            Condition::Always => true,
            Condition::When(places) => places.iter().any(|&place| holds(place)),
        };
        settler.settle(
            self.core,
            self.terminal,
            self.reductions.iter().filter(applies).map(|&(production, _)| production),
        )
    }

    /// The places of the kernel items that bear on it.
    pub fn places(&self) -> impl Iterator<Item = usize> {
        self.reductions
            .iter()
            .flat_map(|(_, condition)| match condition {
                Condition::Always => &[][..],
                Condition::When(places) => places,
            })
            .copied()
    }

    /// Whether lookaheads can change the winner, or merging can make a conflict that no state has.
    fn matters(&self, settler: &Settler<'_>) -> bool {
        let doubtful: Vec<_> =
            self.reductions.iter().filter(|(_, when)| *when != Condition::Always).map(|&(id, _)| id).collect();
        if doubtful.len() > MOST_TO_ENUMERATE {
            return true;
        }
        let outcome = |subset: usize| {
            let present = |id: &ProductionId| {
                doubtful.iter().position(|other| other == id).is_none_or(|bit| subset >> bit & 1 == 1)
            };
            settler.settle(self.core, self.terminal, self.reductions.iter().map(|&(id, _)| id).filter(present))
        };
        let outcomes: Vec<_> = (0..1 << doubtful.len()).map(outcome).collect();
        let merges_safely = |a: usize| (0..a).all(|b| merge_is_safe(&outcomes[a], &outcomes[b], &outcomes[a | b]));
        // Even a change from no action to some matters here: a later state may hold a rival to it.
        outcomes.iter().any(|outcome| outcome.winner() != outcomes[0].winner())
            || !(0..outcomes.len()).all(merges_safely)
    }
}

/// Whether a state that settles a choice as `merged` can stand for two that settle it as `a` and `b`.
/// One with no action may gain a reduction: it will still find the error before it shifts.
pub(super) fn merge_is_safe(a: &Settled, b: &Settled, merged: &Settled) -> bool {
    let keeps = |part: &Settled| part.winner().is_none() || part.winner() == merged.winner();
    keeps(a)
        && keeps(b)
        && merged.is_conflict() == (a.is_conflict() || b.is_conflict())
        && merged.is_fork() == (a.is_fork() || b.is_fork())
        && (!merged.is_fork() || (keeps_actions(a, merged) && keeps_actions(b, merged)))
}

/// A fork may gain a reduction too, since the stack that makes it will find an error.
fn keeps_actions(part: &Settled, merged: &Settled) -> bool {
    let kept = merged.actions();
    part.actions().iter().all(|action| kept.contains(action))
}

pub(super) struct Annotations {
    /// For each core, the choices that its lookaheads can change.
    pub by_core: IdVec<CoreId, BTreeSet<Annotation>>,
    /// For each core, its own choices against a shift, whether lookaheads can change them or not.
    pub against_shifts: IdVec<CoreId, Vec<Annotation>>,
    /// Whether the LALR(1) automaton has no conflict or fork, and decides as the canonical one does.
    pub lalr_is_exact: bool,
}

struct Annotator<'a> {
    lr0: &'a Lr0<'a>,
    flows: &'a Flows<'a>,
    lalr: &'a Automaton,
    follows: &'a Follows,
    budget: &'a Budget,
    lookaheads: BTreeMap<(CoreId, usize), TerminalSet>,
}

pub(super) fn annotate(
    lr0: &Lr0<'_>,
    settler: &Settler<'_>,
    flows: &Flows<'_>,
    lalr: &Automaton,
    follows: &Follows,
    budget: &Budget,
) -> Result<Annotations, OutOfSteps> {
    let mut annotator = Annotator { lr0, flows, lalr, follows, budget, lookaheads: BTreeMap::new() };
    let mut by_core = IdVec::filled(BTreeSet::new(), lr0.cores.len());
    let mut against_shifts = IdVec::filled(Vec::new(), lr0.cores.len());
    let (mut pending, mut lalr_is_exact) = (Vec::new(), true);
    for state in lalr.states.iter() {
        for terminal in settler.contested(state).iter() {
            let contenders = state.reductions.iter().filter(|reduction| reduction.lookahead.contains(terminal));
            let reductions = contenders.filter_map(|reduction| {
                let len = lr0.grammar.productions[reduction.production].symbols.len();
                let item = Item::new(lr0.items.first(reduction.production).index() + len);
                Some((reduction.production, annotator.condition(state.core, [item], terminal)?))
            });
            let annotation = Annotation { core: state.core, terminal, reductions: reductions.collect() };
            let settled = annotation.settle(settler, |_| true);
            lalr_is_exact &= !settled.is_conflict() && !settled.is_fork();
            if lr0.cores[state.core].taken.contains(terminal) {
                against_shifts[state.core].push(annotation.clone());
            }
            pending.push((state.core, annotation));
            budget.spend(ANNOTATION_COST + state.reductions.len() / 8)?;
        }
    }
    while let Some((core, annotation)) = pending.pop() {
        budget.check()?;
        if annotation.places().next().is_none() || by_core[core].contains(&annotation) || !annotation.matters(settler) {
            continue;
        }
        lalr_is_exact = false;
        for &earlier in lr0.predecessors(core) {
            budget.spend(ANNOTATION_COST + 2 * annotation.reductions.len())?;
            pending.push((earlier, annotator.step_back(&annotation, core, earlier)));
        }
        by_core[core].insert(annotation);
    }
    Ok(Annotations { by_core, against_shifts, lalr_is_exact })
}

impl Annotator<'_> {
    /// The annotation of `core` as its predecessor `earlier` sees it.
    fn step_back(&mut self, annotation: &Annotation, core: CoreId, earlier: CoreId) -> Annotation {
        let kernel = &self.lr0.cores[core].kernel;
        let reductions = annotation.reductions.iter().filter_map(|(production, condition)| match condition {
            Condition::Always => Some((*production, Condition::Always)),
            Condition::When(places) => {
                let items = places.iter().map(|&place| kernel[place].back(1));
                Some((*production, self.condition(earlier, items, annotation.terminal)?))
            }
        });
        Annotation { reductions: reductions.collect(), ..*annotation }
    }

    /// When one of `items` has `terminal` in its lookahead, unless none ever has.
    fn condition(
        &mut self,
        core: CoreId,
        items: impl IntoIterator<Item = Item>,
        terminal: TerminalId,
    ) -> Option<Condition> {
        let mut places = Vec::new();
        for item in items {
            let source = self.flows.source(core, item);
            if source.always.contains(terminal) {
                return Some(Condition::Always);
            }
            self.budget.count(1 + 2 * source.kernel.len());
            for &place in &source.kernel {
                match self.lr0.items.production(self.lr0.cores[core].kernel[place]) {
                    None if terminal == TerminalId::END => return Some(Condition::Always),
                    Some(production) if self.lookahead(core, place, production).contains(terminal) => {
                        places.push(place)
                    }
                    _ => {}
                }
            }
        }
        places.sort_unstable();
        places.dedup();
        (!places.is_empty()).then_some(Condition::When(places))
    }

    /// The LALR(1) lookahead of a kernel item.
    fn lookahead(&mut self, core: CoreId, place: usize, production: ProductionId) -> &TerminalSet {
        let lr0 = self.lr0;
        self.lookaheads.entry((core, place)).or_insert_with(|| {
            let mut set = lr0.grammar.empty_set();
            for origin in lr0.origins(core, lr0.items.dot(lr0.cores[core].kernel[place])) {
                self.budget.count(8);
                set.add(self.follows.of(self.lalr, StateId(origin.0), lr0.grammar.productions[production].rule));
            }
            set
        })
    }
}
