//! Explains the conflicts of an LR table.

mod adviser;
mod atlas;
mod candidates;
mod causes;
mod examples;
mod forking;
mod message;
mod misuse;
mod moves;
mod search;
mod witness;

pub(super) use adviser::{Adviser, Case};
pub(super) use causes::{GROUPING_LIMIT, Group, group};

use super::advice::{Trials, in_general};
use super::effort::Budgets;
use super::fork_advice::showing_parses;
use super::{Cause, Effort, Explanation, Fix, Subject};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, counted};
use crate::lr::{self, Conflict, ConflictCounts, CoreId, Lr0, Table};
use crate::model::{Algorithm, Expectation, Options, TerminalId};
use causes::as_counted;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Whether `table` has just the conflicts that `expect` and `expect_rr` say, or none if they are absent. Under
/// `glr` every conflict is a fork, and any number of those will do if both are absent.
pub fn is_as_expected(table: &Table, options: &Options) -> bool {
    if options.algorithm == Algorithm::Glr {
        return miscounts(table, options).is_empty();
    }
    let [shift_reduce, reduce_reduce] =
        [options.shift_reduce, options.reduce_reduce].map(|expected| expected.map_or(0, |e| e.count));
    table.counts() == ConflictCounts { shift_reduce, reduce_reduce }
}

/// The counts that `expect` and `expect_rr` are compared with.
pub fn counts(table: &Table, algorithm: Algorithm) -> ConflictCounts {
    ConflictCounts::of(if algorithm == Algorithm::Glr { &table.forks } else { &table.conflicts })
}

/// An error for each of `expect` and `expect_rr` that gives the wrong count. Under `glr`, where a conflict is no
/// error of itself, that includes the 0 that one implies for the other.
pub fn miscounts(table: &Table, options: &Options) -> Vec<Diagnostic> {
    let Some(given) = options.shift_reduce.or(options.reduce_reduce) else { return Vec::new() };
    let counts = counts(table, options.algorithm);
    let kinds = [
        (options.shift_reduce, counts.shift_reduce, "shift/reduce conflict"),
        (options.reduce_reduce, counts.reduce_reduce, "reduce/reduce conflict"),
    ];
    let mut errors = Vec::new();
    for (expected, found, kind) in kinds {
        let error = |site, count| Diagnostic::error(site, format!("expected {}, found {found}", counted(count, kind)));
        match expected {
            Some(Expectation { count, site }) if count != found => {
                let error = error(site, count);
                errors.push(if found == 0 { error.help("none is left, so remove this count") } else { error });
            }
            None if found > 0 && options.algorithm == Algorithm::Glr => {
                errors.push(error(given.site, 0).note("where only one of the two counts is given, the other is 0"));
            }
            _ => {}
        }
    }
    errors
}

/// The conflicts of `table`, by cause. Under `glr` they are its forks.
pub fn explain(subject: Subject<'_>, lr0: &Lr0<'_>, table: &Table, effort: Effort) -> Explanation {
    let table = &*as_counted(table, subject.options.algorithm);
    let grouping = Budget::new(GROUPING_LIMIT);
    let groups = group(lr0, table, &grouping);
    let bare = |group: &Group<'_>| Cause {
        diagnostic: message::headline(lr0.grammar, group),
        count: group.count(),
        example: None,
        fix: None,
    };
    let mut causes: Vec<_> = groups.iter().map(bare).collect();
    if let Some(first) = causes.first_mut().filter(|_| grouping.is_exceeded()) {
        let note =
            "tracing the conflicts to their causes stopped at its limit of steps, so some alternatives are left out";
        first.diagnostic.notes.push(note.into());
    }
    if effort.causes == 0 || groups.is_empty() {
        return Explanation { causes, steps: grouping.spent() };
    }

    let (algorithm, budgets) = (subject.options.algorithm, Budgets::new(effort));
    let adviser = Adviser::new(subject, lr0, table, algorithm, &groups, &budgets);
    let building = Budget::new(lr::MAX_STEPS);
    let of_lr1 = matches!(algorithm, Algorithm::Slr1 | Algorithm::Lalr1).then(|| lr1_conflicts(lr0, &building));
    // The steps may not last, so the causes with the most conflicts come first.
    let mut explained: Vec<_> = causes.iter_mut().zip(&adviser.cases).collect();
    explained.sort_by_key(|(cause, _)| Reverse(cause.count));
    for (cause, case) in explained {
        let is_in_lr1 = |places: &BTreeSet<_>| case.group.conflicts.iter().any(|it| places.contains(&place(table, it)));
        let trials = match &of_lr1 {
            Some(Ok(places)) if places.is_empty() => Trials::passed(Fix::Use(Algorithm::Lr1)),
            Some(Ok(places)) if !is_in_lr1(places) => Trials::passed(Fix::UseLr1ForThis),
            Some(Err(_)) => try_fixes(&adviser, case, Trials::cut_short()),
            _ => try_fixes(&adviser, case, Trials::default()),
        };
        let error =
            cause.diagnostic.clone().note(message::evidence(&adviser.atlas, case.group, &case.finding, algorithm));
        let otherwise = if case.group.among_operators && trials.is_cut_short {
            "a conflict between operators is usually settled by giving each a level of precedence"
        } else {
            in_general(case.finding.is_ambiguous())
        };
        (cause.diagnostic, cause.fix) = trials.report(subject, error, otherwise);
        if cause.fix.is_none() {
            cause.diagnostic.help.extend(adviser.keeping_both(case).unwrap_or_default());
        }
        cause.example = case.finding.example.clone();
    }
    let last_ambiguity = adviser.cases.iter().rposition(|case| case.finding.is_ambiguous());
    if let Some(index) = last_ambiguity.filter(|_| adviser.can_fork) {
        causes[index].diagnostic.help.extend(showing_parses(subject));
    }
    Explanation { causes, steps: grouping.spent() + building.spent() + budgets.spent() }
}

/// Fixes that cost nothing at run time come first.
fn try_fixes<'a>(adviser: &'a Adviser<'a>, case: &Case<'a>, mut trials: Trials) -> Trials {
    adviser.try_deterministic(case, &mut trials);
    // `glr` follows each way already.
    if adviser.algorithm != Algorithm::Glr {
        adviser.try_forking(case, &mut trials);
        trials.try_each(vec![Fix::Use(Algorithm::Backtracking)], |_| adviser.try_backtracking().map(|()| None));
    }
    trials
}

fn place(table: &Table, conflict: &Conflict) -> (CoreId, TerminalId) {
    (table.states[conflict.state].core, conflict.terminal)
}

/// Where `lr1` has conflicts.
fn lr1_conflicts(lr0: &Lr0<'_>, budget: &Budget) -> Result<BTreeSet<(CoreId, TerminalId)>, lr::TooLarge> {
    let table = lr::build(lr0, Algorithm::Lr1, budget)?;
    Ok(table.conflicts.iter().map(|conflict| place(&table, conflict)).collect())
}
