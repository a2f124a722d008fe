//! Finds a change that lets a top-down parser take a grammar.
//!
//! Levels and `#[greedy]` mean the same under every algorithm, so the grammar's LR conflicts tell
//! which fixes to try, and give the examples to try them on.

use super::causes::{Group, group};
use super::route::Route;
use crate::explain::advice::{Objection, Trials};
use crate::explain::lr::{self, Case};
use crate::explain::{Fix, Subject};
use crate::model::Algorithm;
use crate::tables::TopDown;
use std::cell::OnceCell;

/// How many causes of LR conflicts are tried for one of a top-down table.
const CASES_TRIED: usize = 2;

pub(super) struct Adviser<'a> {
    subject: Subject<'a>,
    /// The causes of the conflicts under `lr1`, and the adviser for them.
    lr_groups: &'a [lr::Group<'a>],
    lr: &'a lr::Adviser<'a>,
    /// The table without `as_written`.
    rewritten: OnceCell<Result<TopDown, Objection>>,
}

impl<'a> Adviser<'a> {
    pub fn new(subject: Subject<'a>, lr_groups: &'a [lr::Group<'a>], lr: &'a lr::Adviser<'a>) -> Self {
        Self { subject, lr_groups, lr, rewritten: OnceCell::new() }
    }

    pub fn for_left_recursion(&self) -> Trials {
        let mut trials = Trials::default();
        self.try_rewriting(&mut trials, |built| built.suits(self.subject.options.algorithm));
        self.try_lr1(&mut trials);
        // Rewriting leaves conflicts, but those get advice of their own.
        self.try_rewriting(&mut trials, TopDown::can_backtrack);
        self.try_forking(&mut trials, self.lr.cases.iter().collect());
        trials
    }

    pub fn for_conflicts(&self, ours: &Group<'_>, route: &Route) -> Trials {
        let mut trials = Trials::default();
        self.try_rewriting(&mut trials, TopDown::is_ll1);
        self.try_lr1(&mut trials);
        if !ours.taking.is_empty() && !ours.ending.is_empty() {
            for case in self.cases_like(ours).into_iter().take(CASES_TRIED) {
                let mut fixes = self.lr.settling(case);
                // One top-down conflict may take in those of several levels.
                fixes.extend(Fix::associate(self.subject.grammar, ours.on.iter()));
                fixes.push(Fix::Greedy(ours.taking.clone()));
                fixes.extend(route.caller.map(|caller| Fix::Greedy(vec![caller])));
                trials.try_each(fixes, |fix| self.try_settling(ours, case, fix));
            }
        }
        self.try_forking(&mut trials, self.cases_near(ours));
        trials.try_each(vec![Fix::Use(Algorithm::Backtracking)], |_| self.lr.try_backtracking().map(|()| None));
        if !self.lr_groups.iter().any(|group| shares_a_terminal(ours, group) || shares_an_alternative(ours, group)) {
            trials.try_each(vec![Fix::UseLr1ForThis], |_| Ok(None));
        }
        trials
    }

    /// A sentence that shows the grammar to be ambiguous where `ours` is, if one is known.
    pub fn ambiguity(&self, ours: &Group<'_>) -> Option<String> {
        self.cases_about(ours).into_iter().find_map(|case| self.lr.ambiguity(case))
    }

    /// How to live with that ambiguity.
    pub fn keeping_both(&self, ours: &Group<'_>) -> Option<Vec<String>> {
        self.cases_about(ours).into_iter().find_map(|case| self.lr.keeping_both(case))
    }

    /// The LR cases that share an alternative with `ours`, those on one of its terminals first.
    fn cases_about(&self, ours: &Group<'_>) -> Vec<&'a Case<'a>> {
        let mut cases: Vec<_> = self.lr.cases.iter().filter(|case| shares_an_alternative(ours, case.group)).collect();
        cases.sort_by_key(|case| !shares_a_terminal(ours, case.group));
        cases
    }

    /// The LR cases that `ours` most likely stands for. An LR parser may meet the choice later, and in other rules.
    fn cases_near(&self, ours: &Group<'_>) -> Vec<&'a Case<'a>> {
        let related = [self.cases_about(ours), self.cases_like(ours)].into_iter().find(|cases| !cases.is_empty());
        related.unwrap_or_else(|| self.lr.cases.iter().collect())
    }

    /// The LR cases on a terminal of `ours`, those that share an alternative with it first.
    fn cases_like(&self, ours: &Group<'_>) -> Vec<&'a Case<'a>> {
        let mut cases: Vec<_> = self.lr.cases.iter().filter(|case| shares_a_terminal(ours, case.group)).collect();
        cases.sort_by_key(|case| !shares_an_alternative(ours, case.group));
        cases
    }

    fn try_lr1(&self, trials: &mut Trials) {
        if self.lr_groups.is_empty() {
            trials.try_each(vec![Fix::Use(Algorithm::Lr1)], |_| Ok(None));
        }
    }

    /// Advises `lr1` with a fork for one of `cases` that has no cheaper fix, unless any of them is an ambiguity.
    fn try_forking(&self, trials: &mut Trials, cases: Vec<&'a Case<'a>>) {
        if !self.lr.can_fork || cases.iter().any(|case| case.finding.is_ambiguous()) {
            return;
        }
        for case in cases.into_iter().take(CASES_TRIED) {
            if trials.advice.is_none() && !self.lr.has_deterministic_fix(case) {
                self.lr.try_forking(case, trials);
            }
        }
    }

    fn try_rewriting(&self, trials: &mut Trials, is_enough: impl Fn(&TopDown) -> bool) {
        if self.subject.options.as_written.is_none() {
            return;
        }
        trials.try_each(vec![Fix::Rewrite], |fix| {
            match self.rewritten.get_or_init(|| self.lr.top_down(fix, self.subject.options.algorithm)) {
                Ok(built) if is_enough(built) => Ok(None),
                Ok(_) => Err(Objection::Fails),
                Err(objection) => Err(objection.clone()),
            }
        });
    }

    fn try_settling(&self, ours: &Group<'_>, case: &Case<'_>, fix: &Fix) -> Result<Option<String>, Objection> {
        self.lr.is_promising(case, fix)?;
        let built = self.lr.top_down(fix, Algorithm::Ll1)?;
        let is_ours = |after: &Group<'_>| {
            after.on.intersects(&ours.on) && after.taking.iter().any(|taking| ours.taking.contains(taking))
        };
        if !built.can_backtrack() || group(&built.grammar, &built.table).iter().any(is_ours) {
            return Err(Objection::Fails);
        }
        self.lr.try_out(case, fix, Some(&built))
    }
}

fn shares_an_alternative(ours: &Group<'_>, theirs: &lr::Group<'_>) -> bool {
    ours.taking.iter().chain(&ours.ending).any(|&alternative| theirs.involves(alternative))
}

fn shares_a_terminal(ours: &Group<'_>, theirs: &lr::Group<'_>) -> bool {
    ours.on.intersects(&theirs.on)
}
