//! Chooses among the actions that a state has on one terminal.

use super::greedy::Greedy;
use super::{CoreId, Lr0, State, StateId};
use crate::budget::Budget;
use crate::model::{Grammar, ProductionId, TerminalId, TerminalSet, Verdict};
use std::cell::RefCell;
use std::collections::BTreeMap;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Winner {
    Shift,
    Reduce(ProductionId),
    Forbid,
}

/// What is left of a choice once precedence and `#[greedy]` have had their say.
pub(super) struct Settled {
    pub shift: bool,
    pub reductions: Vec<ProductionId>,
    pub forbidden: bool,
    /// The productions that precedence decided about.
    pub by_precedence: Vec<ProductionId>,
}

impl Settled {
    pub fn is_conflict(&self) -> bool {
        self.reductions.len() + usize::from(self.shift) > 1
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

/// Settles choices by precedence and `#[greedy]`.
pub struct Settler<'a> {
    lr0: &'a Lr0<'a>,
    grammar: &'a Grammar,
    budget: &'a Budget,
    any_greedy: bool,
    answers: RefCell<BTreeMap<(GreedyQuestion, CoreId, ProductionId, TerminalId), bool>>,
}

impl<'a> Settler<'a> {
    /// A settler for automata over these cores. `grammar` is theirs, but for its levels and `#[greedy]`.
    /// Once `budget` is exceeded, its answers about `#[greedy]` are not to be trusted.
    pub fn new(lr0: &'a Lr0<'a>, grammar: &'a Grammar, budget: &'a Budget) -> Self {
        let any_greedy = grammar.productions.iter().any(|production| !production.greedy.is_empty());
        Self { lr0, grammar, budget, any_greedy, answers: RefCell::default() }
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
        let mut settled = Settled { shift, reductions: Vec::new(), forbidden: false, by_precedence: Vec::new() };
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
        settled
    }

    /// Whether precedence or `#[greedy]` leaves one action among these.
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
