//! Finds a change that lets a top-down parser take a grammar.

use super::route::Route;
use super::{Group, group};
use crate::diagnostic::Diagnostic;
use crate::explain::warnings::idle_alternatives;
use crate::explain::{Effort, Fix};
use crate::model::{Algorithm, Grammar, Options, Precedence};
use crate::tables::{TopDown, flatten, ll_table, lr_table};

pub(super) struct Adviser<'a> {
    written: &'a Grammar,
    options: &'a Options,
    /// How many more productions may be compiled to try changes out.
    allowance: usize,
    /// What is known to hold for the grammar as a whole.
    remedies: Option<Vec<Fix>>,
}

/// A group of conflicts, the construction that it is from, and a way to it.
type Case<'a> = (&'a TopDown, &'a Group<'a>, &'a Route);

impl<'a> Adviser<'a> {
    pub fn new(written: &'a Grammar, options: &'a Options, effort: Effort) -> Self {
        Self { written, options, allowance: effort.trial_productions, remedies: None }
    }

    /// Adds all the advice that works to `error`, and returns the first piece.
    pub fn advise(&mut self, error: Diagnostic, case: Option<Case<'_>>) -> (Diagnostic, Option<Fix>) {
        let (written, options) = (self.written, self.options);
        let mut fixes = self.remedies.get_or_insert_with(|| remedies(written, options)).clone();
        // Where the grammar is fine as it is, settling a conflict would only lose input.
        if fixes.iter().all(|fix| matches!(fix, Fix::Use(Algorithm::Backtracking)))
            && let Some(fix) = case.and_then(|case| self.settling(case))
        {
            fixes = vec![fix];
        }
        let mut error = fixes.iter().fold(error, |error, fix| fix.advise(written, error));
        if fixes.is_empty() {
            error = error.help("make what comes before the recursion match a token, or write the rule as a repetition");
        }
        (error, fixes.into_iter().next())
    }

    fn settling(&mut self, (built, ours, route): Case<'_>) -> Option<Fix> {
        if ours.taking.is_empty() || ours.ending.is_empty() {
            return None;
        }
        let grammar = &built.grammar;
        let is_operator = |production: &&crate::model::Production| matches!(production.symbols[..], [_, .., last] if last.rule().is_some_and(|last| grammar.starts_with(last, production.rule)));
        let left_recursive = grammar.productions.iter().filter(|production| {
            ours.taking.contains(&production.alternative)
                && !grammar.rules[production.rule].kind.is_helper()
                && production.symbols.first().is_some_and(|first| first.rule() == Some(production.rule))
        });
        let mut candidates = Vec::new();
        if let Some(rule) = left_recursive.map(|production| production.rule).next() {
            let ends =
                grammar.productions_of(rule).filter(is_operator).filter_map(|production| match production.precedence {
                    Precedence::Terminal(terminal) => Some(terminal),
                    _ => None,
                });
            candidates = Fix::for_operators(grammar, &ours.terminals().into_iter().chain(ends).collect::<Vec<_>>());
        }
        let hosts = self.written.productions.iter().filter(|production| ours.taking.contains(&production.alternative));
        candidates.extend(Fix::for_hidden_operators(self.written, hosts));
        candidates.push(Fix::Greedy(ours.taking.clone()));
        candidates.extend(route.callers.last().map(|&caller| Fix::Greedy(vec![caller])));
        candidates.into_iter().find(|fix| self.removes(fix, ours))
    }

    fn removes(&mut self, fix: &Fix, ours: &Group<'_>) -> bool {
        // A top-down table may take several rounds to build.
        let Some(allowance) = self.allowance.checked_sub(2 * self.written.productions.len()) else { return false };
        self.allowance = allowance;
        let built = ll_table(&fix.apply(self.written), Algorithm::Ll1, self.options.as_written.is_some());
        let Some(TopDown { grammar, table }) = built.ok().filter(TopDown::can_backtrack) else { return false };
        let terminals = ours.terminals();
        let is_ours = |after: &Group<'_>| {
            after.taking.iter().any(|taking| ours.taking.contains(taking))
                && after.terminals().iter().any(|on| terminals.contains(on))
        };
        !group(&grammar, &table).iter().any(is_ours) && !self.silences_an_alternative(fix)
    }

    /// Whether `fix` settles the conflict by leaving some alternative no input at all.
    fn silences_an_alternative(&self, fix: &Fix) -> bool {
        let Ok(flat) = flatten(&fix.apply(self.written)) else { return false };
        lr_table(&flat, Algorithm::Lr1)
            .is_ok_and(|(lr0, table)| table.conflicts.is_empty() && !idle_alternatives(&lr0, &table).is_empty())
    }
}

/// The changes to `#[parser(..)]` under which the grammar compiles as it is.
fn remedies(written: &Grammar, options: &Options) -> Vec<Fix> {
    let compiles =
        |algorithm, as_written| ll_table(written, algorithm, as_written).is_ok_and(|built| built.suits(algorithm));
    if options.as_written.is_some() && compiles(options.algorithm, false) {
        return vec![Fix::Rewrite];
    }
    let is_lr1 = flatten(written)
        .is_ok_and(|flat| lr_table(&flat, Algorithm::Lr1).is_ok_and(|(_, table)| table.conflicts.is_empty()));
    if is_lr1 {
        return vec![Fix::Use(Algorithm::Lr1)];
    }
    compiles(Algorithm::Backtracking, options.as_written.is_some())
        .then_some(Fix::Use(Algorithm::Backtracking))
        .into_iter()
        .collect()
}
