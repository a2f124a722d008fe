//! Tries fixes out on the LR table, for every algorithm.
//!
//! That a conflict is gone does not make a fix right: taking the token every time removes any
//! shift/reduce conflict. So a fix must also leave every alternative reachable, and lose no input.

use super::atlas::Atlas;
use super::candidates::Candidates;
use super::causes::{Group, as_counted, group};
use super::examples::{self, Finding};
use super::message;
use super::misuse::{forked_endings, overrules_levels, stunted_list};
use super::search::{Goal, search};
use crate::analysis::cycles;
use crate::budget::Budget;
use crate::explain::advice::{Objection, Trials};
use crate::explain::effort::Budgets;
use crate::explain::text::MOST_TOKENS;
use crate::explain::trial::{self, Input, Machine, Outcome};
use crate::explain::warnings::idle_alternatives;
use crate::explain::{Derivation, Fix, Subject};
use crate::lr::{Lr0, Settler, Table};
use crate::model::{Algorithm, AlternativeId, Grammar, Symbol, TerminalId};
use crate::tables::{Program, TopDown, flatten, ll_table_within, lr_table_within};
use std::cell::OnceCell;
use std::collections::BTreeSet;

/// What it costs, in steps for each production, to copy a grammar and write its EBNF out.
pub(super) const COPY_COST: usize = 60;

/// A group of conflicts that is explained, and its example.
pub struct Case<'a> {
    pub group: &'a Group<'a>,
    pub finding: Finding,
    has_deterministic_fix: OnceCell<bool>,
}

pub struct Adviser<'a> {
    pub(super) subject: Subject<'a>,
    /// The table, with its conflicts settled as yacc would.
    pub(super) table: &'a Table,
    pub(super) atlas: Atlas<'a>,
    /// The algorithm that the table is of.
    pub(super) algorithm: Algorithm,
    groups: &'a [Group<'a>],
    /// The first of `groups`, as many as are explained.
    pub cases: Vec<Case<'a>>,
    pub(super) budgets: &'a Budgets,
    /// Whether a parser for this grammar may fork: it has no guard, and no rule derives itself.
    pub can_fork: bool,
    /// Whether a fork gives endless ways to take one token, as it does where left recursion is hidden.
    forks_without_end: bool,
    /// The alternatives that are never reduced as the grammar stands.
    idle: OnceCell<Vec<AlternativeId>>,
    backtracking: OnceCell<Result<(), Objection>>,
    pub(super) glr: OnceCell<Result<(), Objection>>,
}

impl<'a> Adviser<'a> {
    /// Finds the examples, which advice is tried on.
    pub fn new(
        subject: Subject<'a>,
        lr0: &'a Lr0<'a>,
        table: &'a Table,
        algorithm: Algorithm,
        groups: &'a [Group<'a>],
        budgets: &'a Budgets,
    ) -> Self {
        let atlas = Atlas::new(lr0, table);
        let explained = &groups[..groups.len().min(budgets.effort.causes)];
        let case = |(index, group)| Case {
            group,
            finding: examples::find(&atlas, group, budgets, explained.len() - index),
            has_deterministic_fix: OnceCell::new(),
        };
        let cases = explained.iter().enumerate().map(case).collect();
        let can_fork = subject.patterns.guards.is_empty() && cycles(lr0.grammar, &lr0.useful).is_empty();
        let forks = algorithm == Algorithm::Glr || !table.forks.is_empty();
        let forks_without_end = forks && table.with_forks_as_conflicts().endless_reduction(lr0.grammar).is_some();
        Self {
            subject,
            table,
            atlas,
            algorithm,
            groups,
            cases,
            budgets,
            can_fork,
            forks_without_end,
            idle: OnceCell::new(),
            backtracking: OnceCell::new(),
            glr: OnceCell::new(),
        }
    }

    /// A sentence that names the ambiguous input of `case`, if it has one.
    pub fn ambiguity(&self, case: &Case<'_>) -> Option<String> {
        let example = case.finding.example.as_ref().filter(|example| example.unifying)?;
        Some(message::ambiguity(self.atlas.lr0.grammar, &self.atlas.shortest, example))
    }

    pub(super) fn candidates(&'a self, case: &Case<'a>) -> Candidates<'a> {
        let Atlas { lr0, table, .. } = &self.atlas;
        Candidates { written: self.subject.grammar, lr0, table, group: case.group, budget: &self.budgets.trials }
    }

    /// The fixes that might choose between the parses of `case`.
    pub fn settling(&'a self, case: &Case<'a>) -> Vec<Fix> {
        self.candidates(case).settling()
    }

    /// Tries the fixes that leave the parser one move to make. Those that keep every parse come first, unless the
    /// grammar is ambiguous and one must be chosen.
    pub(super) fn try_deterministic(&'a self, case: &Case<'a>, trials: &mut Trials) {
        let try_out = |fix: &Fix| -> Result<_, Objection> {
            self.is_promising(case, fix)?;
            self.try_out(case, fix, None)
        };
        if !case.finding.is_ambiguous() {
            trials.try_each(self.candidates(case).inlining(), try_out);
        }
        trials.try_each(self.settling(case), try_out);
    }

    /// Whether one of those passes for `case`.
    pub fn has_deterministic_fix(&'a self, case: &Case<'a>) -> bool {
        *case.has_deterministic_fix.get_or_init(|| {
            let mut trials = Trials::default();
            self.try_deterministic(case, &mut trials);
            trials.advice.is_some()
        })
    }

    /// Whether `fix` may remove the conflicts of `case`. This is far cheaper than a trial.
    pub fn is_promising(&self, case: &Case<'_>, fix: &Fix) -> Result<(), Objection> {
        let (Atlas { lr0, table, .. }, budget) = (&self.atlas, &self.budgets.trials);
        budget.spend(COPY_COST * lr0.grammar.productions.len())?;
        if matches!(fix, Fix::Inline(_) | Fix::Expose(..)) {
            return Ok(());
        }
        if matches!(fix, Fix::Greedy(alternatives) if overrules_levels(lr0.grammar, case.group, alternatives)) {
            return Err(Objection::Fails);
        }
        let changed = flatten(&fix.apply(self.subject.grammar)).map_err(|_| Objection::Fails)?;
        // Levels can change how a very long alternative is cut, and then the cores are others.
        if changed.productions.len() != lr0.grammar.productions.len() {
            return Ok(());
        }
        let settler = Settler::new(lr0, &changed, budget);
        let mut conflicts = case.group.conflicts.iter();
        let settles = conflicts.all(|it| settler.settles(table.states[it.state].core, it.terminal, &it.reductions));
        budget.check()?;
        if settles { Ok(()) } else { Err(Objection::Fails) }
    }

    /// Passes `fix` if it is safe to follow, and says how it reads the example. Input is run on
    /// `top_down` too, if that is the table that the user would get.
    pub fn try_out(&self, case: &Case<'_>, fix: &Fix, top_down: Option<&TopDown>) -> Result<Option<String>, Objection> {
        let budget = &self.budgets.trials;
        budget.spend(COPY_COST * self.atlas.lr0.grammar.productions.len())?;
        let flat = flatten(&fix.apply(self.subject.grammar)).map_err(|_| Objection::Fails)?;
        // `lr1` decides as canonical LR(1) does, in far fewer steps.
        let algorithm = if self.algorithm == Algorithm::CanonicalLr1 { Algorithm::Lr1 } else { self.algorithm };
        let built = lr_table_within(&flat, algorithm, budget);
        budget.check()?;
        let (lr0, table) = built.map_err(|_| Objection::Fails)?;
        let table = as_counted(&table, algorithm);
        let remaining = group(&lr0, &table, budget);
        budget.check()?;
        if !self.is_removed(case.group, &remaining) {
            return Err(Objection::Fails);
        }
        let forked_before = forked_endings(self.atlas.lr0.grammar, self.table);
        if fix.settles() && !forked_before.is_subset(&forked_endings(&flat, &table)) {
            return Err(Objection::Fails);
        }

        let reopened = table.reopened();
        let idle_before = self.idle.get_or_init(|| idle_alternatives(self.atlas.lr0, &self.atlas.table));
        if let Some(silenced) = idle_alternatives(&lr0, &reopened).into_iter().find(|id| !idle_before.contains(id)) {
            return Err(Objection::Silences(silenced));
        }
        if let Some(stunted) = stunted_list(&lr0, case.group) {
            return Err(Objection::Stunts(stunted));
        }
        // A fix may settle the conflicts of other causes too, and must be right for those.
        let is_left = |group: &Group<'_>| {
            remaining
                .iter()
                .any(|after| after.is_within(group) && group.is_within(after) && after.count() == group.count())
        };
        let others = self.groups.iter().filter(|&group| !std::ptr::eq(group, case.group) && !is_left(group));
        let settled: Vec<_> = [case.group].into_iter().chain(others).collect();
        // A top-down table may leave a choice open that the same fix settles wrongly once the user turns to `lr1`.
        let mut machine = self.machine(&flat, &reopened);
        self.keeps_input(machine, &settled)?;
        if let Some(built) = top_down {
            machine = Machine::Ll(built);
            self.keeps_input(machine, &settled)?;
        }
        match &case.finding.example {
            Some(example) if fix.settles() => {
                let Atlas { lr0, shortest, .. } = &self.atlas;
                let reading = self.search(|budget| trial::reading(machine, lr0.grammar, shortest, example, budget))?;
                reading.map(Some).ok_or(Objection::Fails)
            }
            // With no example to try it on, nothing shows that a choice is the right one.
            None if fix.settles() && case.finding.is_cut_short => Err(Objection::OutOfSteps),
            None if fix.settles() => Err(Objection::Fails),
            _ => Ok(None),
        }
    }

    /// Whether fewer causes are left, and none on the terminals of `ours` that is new.
    fn is_removed(&self, ours: &Group<'_>, remaining: &[Group<'_>]) -> bool {
        let is_new = |after: &Group<'_>| {
            let is_old = |other: &Group<'_>| !std::ptr::eq(other, ours) && after.is_within(other);
            self.budgets.trials.count(self.groups.len() / 4);
            after.on.intersects(&ours.on) && !self.groups.iter().any(is_old)
        };
        remaining.len() < self.groups.len() && !remaining.iter().any(is_new)
    }

    /// What runs input on a reopened `table`, which is of this grammar or of one with a fix.
    fn machine<'m>(&self, grammar: &'m Grammar, table: &'m Table) -> Machine<'m> {
        if self.forks_without_end { Machine::ShallowLr(grammar, table) } else { Machine::Lr(grammar, table) }
    }

    /// Gives `work` the steps of one search.
    fn search<T>(&self, work: impl FnOnce(&Budget) -> T) -> T {
        self.budgets.trials.lend(self.budgets.effort.steps_per_search, work)
    }

    /// Gives `work` the steps of one search through all input.
    fn survey<T>(&self, work: impl FnOnce(&Budget) -> T) -> T {
        self.budgets.trials.lend(self.budgets.effort.steps_per_survey, work)
    }

    /// Checks that `machine` takes the examples of the `settled` groups, and searches for other input that it loses.
    fn keeps_input(&self, machine: Machine<'_>, settled: &[&Group<'_>]) -> Result<(), Objection> {
        let lr0 = self.atlas.lr0;
        let mut starts = Vec::new();
        let is_settled = |case: &&Case<'_>| settled.iter().any(|&group| std::ptr::eq(group, case.group));
        for example in self.cases.iter().filter(is_settled).filter_map(|case| case.finding.example.as_ref()) {
            self.search(|budget| self.takes_both(machine, &example.derivations, budget))?;
            starts.push(self.through_the_conflict(&example.derivations[0]));
        }
        // An ambiguous example parses either way. The shortest input for each choice may not.
        let each_choice = self.search(|budget| {
            let mut seen = BTreeSet::new();
            for conflict in settled.iter().flat_map(|group| &group.conflicts) {
                budget.spend(1)?;
                if seen.insert((self.atlas.table.states[conflict.state].core, conflict.terminal))
                    && let Some(derivations) = search(&self.atlas, conflict, Goal::Diverge, budget)
                {
                    self.takes_both(machine, &derivations, budget)?;
                }
            }
            Ok(())
        });
        if let Err(objection @ Objection::Rejects(_)) = each_choice {
            return Err(objection);
        }
        starts.extend((0..lr0.grammar.entries.len()).map(|entry| Input { entry, terminals: Vec::new() }));
        let before = Machine::ShallowLr(lr0.grammar, &self.atlas.table);
        let lost = self.survey(|budget| trial::lost_input(before, machine, &starts, budget));
        lost.map_or(Ok(()), |input| Err(Objection::Loses(input)))
    }

    /// The shortest input for `symbols`, in the context of `derivation`.
    fn input(&self, derivation: &Derivation, symbols: &[Symbol]) -> Input {
        let Atlas { lr0, shortest, .. } = &self.atlas;
        let terminals = shortest.sentence(lr0.grammar, symbols).take(MOST_TOKENS + 1).collect();
        Input { entry: derivation.entry(lr0.grammar), terminals }
    }

    fn through_the_conflict(&self, derivation: &Derivation) -> Input {
        let leaves = derivation.leaves();
        let dot = leaves.iter().position(Option::is_none).unwrap_or(0);
        self.input(derivation, &leaves.into_iter().take(dot + 2).flatten().collect::<Vec<_>>())
    }

    fn takes_both(
        &self,
        machine: Machine<'_>,
        derivations: &[Derivation; 2],
        budget: &Budget,
    ) -> Result<(), Objection> {
        for derivation in derivations {
            let mut input = self.input(derivation, &derivation.symbols());
            if input.terminals.len() > MOST_TOKENS {
                return Err(Objection::OutOfSteps);
            }
            input.terminals.push(TerminalId::END);
            // The grammar's own levels may reject it already.
            let before = self.machine(self.atlas.lr0.grammar, &self.atlas.table);
            if let Outcome::Rejected = trial::run(machine, &input, budget)?
                && let Ok(Outcome::Taken(_)) | Err(_) = trial::run(before, &input, budget)
            {
                return Err(Objection::Rejects(input));
            }
        }
        Ok(())
    }

    /// Passes `backtracking` if it compiles the grammar, and hides no ambiguity that is known.
    pub fn try_backtracking(&self) -> Result<(), Objection> {
        let trial = || {
            if self.cases.iter().any(|case| case.finding.is_ambiguous()) {
                return Err(Objection::Fails);
            }
            let built = self.top_down(&Fix::Use(Algorithm::Backtracking), Algorithm::Backtracking)?;
            let is_refused = self.subject.patterns.dependence_on_parser().is_some() && !built.is_ll1();
            if is_refused || !built.can_backtrack() || !Program::new(&built.table, None).fits(&built.table) {
                return Err(Objection::Fails);
            }
            // An ambiguity that `#[greedy]` settles under LR may be left to the written order here.
            let machine = Machine::Ll(&built);
            if self.survey(|budget| trial::is_ambiguous(machine, budget)) == Ok(true) {
                return Err(Objection::Fails);
            }
            self.keeps_input(machine, &self.groups.iter().collect::<Vec<_>>())
        };
        self.backtracking.get_or_init(trial).clone()
    }

    /// The table that a top-down `algorithm` has once `fix` is made.
    pub fn top_down(&self, fix: &Fix, algorithm: Algorithm) -> Result<TopDown, Objection> {
        let budget = &self.budgets.trials;
        budget.spend(COPY_COST * self.subject.grammar.productions.len())?;
        let as_written = self.subject.options.as_written.is_some() && !matches!(fix, Fix::Rewrite);
        let built = ll_table_within(&fix.apply(self.subject.grammar), algorithm, as_written, budget);
        budget.check()?;
        built.map_err(|_| Objection::Fails)
    }
}
