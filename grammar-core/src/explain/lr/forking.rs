//! Tries `#[fork]` out on the conflicts that nothing cheaper removes.
//!
//! A fork drops no action, so it loses no input, and no new table is needed to try it. What it can do is turn
//! an ambiguity from an error of the build into an error at run time, and then it is not advised.

use super::adviser::{Adviser, COPY_COST, Case};
use super::causes::Group;
use super::message::captions;
use crate::explain::Fix;
use crate::explain::advice::{Objection, Trials};
use crate::explain::fork_advice::keeping_both;
use crate::explain::trial::{self, Machine};
use crate::lr::{Conflict, Settler, Table};
use crate::model::{Algorithm, AlternativeId, Grammar, Notation};
use crate::tables::flatten;

impl<'a> Adviser<'a> {
    /// Advises a fork for `case`, unless it has advice already or is likely to be ambiguous.
    pub fn try_forking(&'a self, case: &Case<'a>, trials: &mut Trials) {
        // A conflict among operators is nearly always an ambiguity, even where the steps ran out before that showed.
        let is_cut_short = trials.is_cut_short || case.finding.is_cut_short;
        let is_doubtful = case.finding.example.is_none() || (is_cut_short && case.group.among_operators);
        if trials.advice.is_some() || case.finding.is_ambiguous() || is_doubtful || !self.can_fork {
            return;
        }
        if self.subject.grammar.notation != Notation::Macro {
            trials.try_each(vec![Fix::Use(Algorithm::Glr)], |_| self.try_glr().map(|()| None));
        }
        let forks = self.candidates(case).forking().into_iter().map(Fix::Fork).collect();
        trials.try_each(forks, |fix| self.try_fork(case, fix).map(|()| None));
        if let Some(advice) = &mut trials.advice {
            advice.or_backtracking = self.try_backtracking().is_ok();
        }
    }

    /// How to live with `case`, if it is an ambiguity between alternatives that a fork could keep.
    pub fn keeping_both(&'a self, case: &Case<'a>) -> Option<Vec<String>> {
        let Group { ending, taking, .. } = case.group;
        let has_rivals = ending.iter().chain(taking).any(|&alternative| alternative != ending[0]);
        let example = case.finding.example.as_ref().filter(|example| example.unifying)?;
        if !self.can_fork || !has_rivals {
            return None;
        }
        // With all its reductions forked, a choice has at most one other action.
        let forked = self.fewest_forks(case).unwrap_or_else(|| ending.clone());
        // The message about a top-down conflict draws neither parse.
        let captions = (!self.subject.options.algorithm.is_top_down()).then(|| captions(case.group));
        Some(keeping_both(self.subject, &forked, example.rivals(self.atlas.lr0.grammar), captions))
    }

    /// The first set of alternatives that `#[fork]` could go on to take all the conflicts of `case`.
    fn fewest_forks(&'a self, case: &Case<'a>) -> Option<Vec<AlternativeId>> {
        if self.subject.grammar.notation != Notation::Macro || self.algorithm == Algorithm::Glr {
            return None;
        }
        self.candidates(case).forking().into_iter().find(|set| self.with_forks(case, &Fix::Fork(set.clone())).is_ok())
    }

    /// The flat grammar with the forks of `fix`, if they take all the conflicts of `case`.
    fn with_forks(&self, case: &Case<'_>, fix: &Fix) -> Result<Grammar, Objection> {
        let (lr0, budget) = (self.atlas.lr0, &self.budgets.forks);
        budget.spend(COPY_COST * lr0.grammar.productions.len())?;
        let changed = flatten(&fix.apply(self.subject.grammar)).map_err(|_| Objection::Fails)?;
        if self.undoes_preference(&changed) {
            return Err(Objection::Fails);
        }
        let settler = Settler::new(lr0, &changed, budget);
        let takes_all = case.group.conflicts.iter().all(|conflict| self.is_settled(&settler, conflict));
        budget.check()?;
        if takes_all { Ok(changed) } else { Err(Objection::Fails) }
    }

    fn is_settled(&self, settler: &Settler<'_>, conflict: &Conflict) -> bool {
        settler.settles(self.table.states[conflict.state].core, conflict.terminal, &conflict.reductions)
    }

    /// Passes `glr` unless it would hide an ambiguity.
    fn try_glr(&self) -> Result<(), Objection> {
        let trial = || {
            self.budgets.forks.check()?;
            if self.cases.iter().any(|case| case.finding.is_ambiguous()) || self.has_two_parses(&self.atlas.table) {
                return Err(Objection::LeavesAmbiguity);
            }
            Ok(())
        };
        self.glr.get_or_init(trial).clone()
    }

    fn try_fork(&self, case: &Case<'_>, fix: &Fix) -> Result<(), Objection> {
        let (lr0, table, budget) = (self.atlas.lr0, self.table, &self.budgets.forks);
        budget.spend(4 * table.states.len())?;
        let changed = self.with_forks(case, fix)?;
        let settler = Settler::new(lr0, &changed, budget);
        let is_forked = |conflict: &Conflict| self.is_settled(&settler, conflict);

        // A `#[fork]` applies to all the conflicts of its alternative, and not only to those of `case`.
        let ambiguous = self.cases.iter().filter(|other| other.finding.is_ambiguous());
        let hides_ambiguity = ambiguous.flat_map(|other| &other.group.conflicts).copied().any(is_forked);
        let forked = table.reopened_where(is_forked);
        budget.check()?;
        if hides_ambiguity || (self.has_two_parses(&forked) && !self.has_two_parses(table)) {
            return Err(Objection::LeavesAmbiguity);
        }
        Ok(())
    }

    /// Whether `changed` forks a reduction that `#[prefer]` has decided about, which would open that choice again.
    fn undoes_preference(&self, changed: &Grammar) -> bool {
        let before = self.atlas.lr0.grammar;
        let mut decided = self.table.used_preferences.iter();
        decided.any(|&id| changed.productions[id].forks != before.productions[id].forks)
    }

    /// Whether a search finds input that `table` takes in two ways.
    fn has_two_parses(&self, table: &Table) -> bool {
        let machine = Machine::ShallowLr(self.atlas.lr0.grammar, table);
        let steps = self.budgets.effort.steps_per_survey;
        self.budgets.forks.lend(steps, |budget| trial::is_ambiguous(machine, budget)) == Ok(true)
    }
}
