//! Chooses among the actions that a state has on one terminal.

use super::forks::Forks;
use super::greedy::Greedy;
use super::{CoreId, Lr0, State, StateId};
use crate::budget::Budget;
use crate::diagnostic::Site;
use crate::model::{Grammar, ProductionId, TerminalId, TerminalSet, Verdict};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// What a state does on a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Take it, and go to this state.
    Shift(StateId),
    /// Reduce this production.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
    /// `nonassoc` makes it an error.
    Forbid,
}

/// Which action wins, in terms that do not depend on how states are split.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Winner {
    Shift,
    Reduce(ProductionId),
    Forbid,
}

/// What is left of a choice once precedence, `#[greedy]` and `#[prefer]` have had their say.
pub(super) struct Settled {
    pub shift: bool,
    pub reductions: Vec<ProductionId>,
    pub forbidden: bool,
    /// The productions that precedence decided about.
    pub by_precedence: Vec<ProductionId>,
    /// The productions that `#[prefer]` decided about.
    pub by_preference: Vec<ProductionId>,
    /// The actions that may be taken beside any other, each on a stack of its own.
    pub forked: Vec<Winner>,
}

impl Settled {
    fn len(&self) -> usize {
        self.reductions.len() + usize::from(self.shift)
    }

    /// The shift, if it is left, and then the reductions.
    fn contenders(&self) -> impl Iterator<Item = Winner> {
        let reductions = self.reductions.iter().map(|&production| Winner::Reduce(production));
        self.shift.then_some(Winner::Shift).into_iter().chain(reductions)
    }

    /// The actions that no fork applies to. Any two of them are in conflict.
    pub fn unforked(&self) -> impl Iterator<Item = Winner> {
        self.contenders().filter(|action| !self.forked.contains(action))
    }

    pub fn is_conflict(&self) -> bool {
        self.len() - self.forked.len() > 1
    }

    /// Whether the parser takes several actions.
    pub fn is_fork(&self) -> bool {
        !self.forked.is_empty() && !self.forbidden && self.len() > 1
    }

    /// What the parser does: the winner or, at a fork, each forked action and the first of the others.
    pub fn actions(&self) -> Vec<Winner> {
        if !self.is_fork() {
            return self.winner().into_iter().collect();
        }
        let unforked = self.unforked().next();
        self.contenders().filter(|action| self.forked.contains(action) || unforked == Some(*action)).collect()
    }

    /// What is still open goes as in yacc: to the shift, or else to the earliest production.
    pub fn winner(&self) -> Option<Winner> {
        match (self.forbidden, self.shift) {
            (true, _) => Some(Winner::Forbid),
            (_, true) => Some(Winner::Shift),
            _ => self.reductions.first().map(|&production| Winner::Reduce(production)),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum GreedyQuestion {
    ShiftBeats,
    BeatsOtherReductions,
}

/// Settles choices by precedence, `#[greedy]` and `#[prefer]`, and finds which of the rest are forks.
pub struct Settler<'a> {
    lr0: &'a Lr0<'a>,
    grammar: &'a Grammar,
    budget: &'a Budget,
    any_greedy: bool,
    any_fork: bool,
    any_preference: bool,
    /// Whether every action counts as forked, as under `glr`.
    pub(super) forks_everywhere: bool,
    forks: RefCell<BTreeMap<(CoreId, TerminalId, Winner), BTreeSet<Site>>>,
    answers: RefCell<BTreeMap<(GreedyQuestion, CoreId, ProductionId, TerminalId), bool>>,
}

impl<'a> Settler<'a> {
    /// A settler for automata over these cores. `grammar` is theirs, but for its levels and attributes.
    /// Once `budget` is exceeded, its answers about `#[greedy]` and `#[fork]` are not to be trusted.
    pub fn new(lr0: &'a Lr0<'a>, grammar: &'a Grammar, budget: &'a Budget) -> Self {
        let any_greedy = grammar.productions.iter().any(|production| !production.greedy.is_empty());
        Self {
            lr0,
            grammar,
            budget,
            any_greedy,
            any_fork: grammar.productions.iter().any(|production| !production.forks.is_empty()),
            any_preference: grammar.productions.iter().any(|production| production.preference != 0),
            forks_everywhere: false,
            forks: RefCell::default(),
            answers: RefCell::default(),
        }
    }

    /// The terminals on which `state` has more than one action.
    pub(super) fn contested(&self, state: &State) -> TerminalSet {
        let mut contested = self.lr0.grammar.empty_set();
        if !state.reductions.is_empty() {
            let mut seen = self.lr0.cores[state.core].taken.clone();
            for reduction in &state.reductions {
                contested.add(&seen.intersection(&reduction.lookahead));
                seen.add(&reduction.lookahead);
            }
        }
        contested
    }

    /// Settles the choice on `terminal` between `reductions`, which are in order, and the core's shift.
    ///
    /// As in Bison, each reduction in turn is weighed against the shift, for as long as there is one.
    pub(super) fn settle(
        &self,
        core: CoreId,
        terminal: TerminalId,
        reductions: impl IntoIterator<Item = ProductionId>,
    ) -> Settled {
        let shift = self.lr0.cores[core].taken.contains(terminal);
        let mut settled = Settled {
            shift,
            reductions: Vec::new(),
            forbidden: false,
            by_precedence: Vec::new(),
            by_preference: Vec::new(),
            forked: Vec::new(),
        };
        for production in reductions {
            self.budget.count(2);
            let verdict = self.grammar.verdict(production, terminal).filter(|_| settled.shift);
            settled.by_precedence.extend(verdict.map(|_| production));
            match verdict {
                Some(Verdict::Take) => continue,
                Some(Verdict::End) => settled.shift = false,
                Some(Verdict::Forbid) => {
                    (settled.shift, settled.forbidden) = (false, true);
                    continue;
                }
                None => {}
            }
            settled.reductions.push(production);
        }
        let ask = |question, production| self.any_greedy && self.ask(question, core, production, terminal);
        if settled.shift {
            settled.reductions.retain(|&production| !ask(GreedyQuestion::ShiftBeats, production));
        } else if settled.reductions.len() > 1 {
            let wins = |&production: &ProductionId| ask(GreedyQuestion::BeatsOtherReductions, production);
            if settled.reductions.iter().any(wins) {
                settled.reductions.retain(wins);
            }
        }
        if settled.len() > 1 && (self.any_fork || self.forks_everywhere) {
            let is_forked = |&action: &Winner| self.forks_everywhere || !self.forks(core, terminal, action).is_empty();
            settled.forked = settled.contenders().filter(is_forked).collect();
        }
        if self.any_preference {
            self.keep_preferred(&mut settled);
        }
        settled
    }

    /// Of the reductions that are not forked, keeps those with the highest `#[prefer]`.
    fn keep_preferred(&self, settled: &mut Settled) {
        let preference = |production: ProductionId| self.grammar.productions[production].preference;
        let mut rivals = settled.reductions.clone();
        rivals.retain(|&production| !settled.forked.contains(&Winner::Reduce(production)));
        let highest = rivals.iter().map(|&production| preference(production)).max();
        let loses = |production| rivals.contains(&production) && Some(preference(production)) < highest;
        if rivals.iter().any(|&production| loses(production)) {
            settled.reductions.retain(|&production| !loses(production));
            settled.by_preference = rivals;
        }
    }

    /// The `#[fork]`s that apply to an `action` of `core` on `terminal`.
    pub(super) fn forks(&self, core: CoreId, terminal: TerminalId, action: Winner) -> BTreeSet<Site> {
        if !self.any_fork {
            return BTreeSet::new();
        }
        let forks = Forks { lr0: self.lr0, grammar: self.grammar, core, budget: self.budget };
        let find = || match action {
            Winner::Shift => forks.of_shift(terminal),
            Winner::Reduce(production) => forks.of_reduction(production),
            Winner::Forbid => BTreeSet::new(),
        };
        self.forks.borrow_mut().entry((core, terminal, action)).or_insert_with(find).clone()
    }

    /// Whether no conflict is left among these.
    pub fn settles(&self, core: CoreId, terminal: TerminalId, reductions: &[ProductionId]) -> bool {
        !self.settle(core, terminal, reductions.iter().copied()).is_conflict()
    }

    fn ask(&self, question: GreedyQuestion, core: CoreId, production: ProductionId, terminal: TerminalId) -> bool {
        let greedy = Greedy { lr0: self.lr0, grammar: self.grammar, terminal, budget: self.budget };
        *self.answers.borrow_mut().entry((question, core, production, terminal)).or_insert_with(|| match question {
            GreedyQuestion::ShiftBeats => greedy.shifts_inside(core) || greedy.cuts_short(core, production),
            GreedyQuestion::BeatsOtherReductions => greedy.reduces_towards(core, production),
        })
    }
}
