//! Explains why a grammar is not LL(1).

mod adviser;
mod causes;
mod message;
mod route;

use super::advice::{Trials, in_general};
use super::effort::Budgets;
use super::fork_advice::showing_parses;
use super::text::{point_at, typed};
use super::{Cause, Effort, Explanation, Subject, lr};
use crate::budget::Budget;
use crate::diagnostic::Diagnostic;
use crate::ll::{Conflict, NodeId, Unfactored};
use crate::model::{Algorithm, TerminalId};
use crate::tables::{TopDown, flatten, lr_table_within};
use adviser::Adviser;
use causes::{Group, group};
use route::{Route, Router};

/// Of how many of a cause's conflicts the one nearest the start is shown.
const CONFLICTS_TRIED: usize = 4;
const NO_ROUTE: &str = "the search for an input that leads there stopped at its limit of steps";

/// The conflicts of `built`, by cause. If it is left-recursive, that is all that is reported.
pub fn explain(subject: Subject<'_>, built: &TopDown, effort: Effort) -> Explanation {
    let TopDown { grammar, table } = built;
    let cycles: Vec<_> = table.starts.left_recursion.iter().rev().collect();
    let groups = if cycles.is_empty() { group(grammar, table) } else { Vec::new() };
    let bare = |diagnostic, count| Cause { diagnostic, count, example: None, fix: None };
    let of_cycles = cycles.iter().map(|cycle| bare(message::left_recursion(grammar, &table.plan, cycle), 1));
    let of_groups = groups.iter().map(|group| bare(message::headline(grammar, group), group.conflicts.len()));
    let mut causes: Vec<_> = of_cycles.chain(of_groups).collect();
    if effort.causes == 0 || causes.is_empty() {
        return Explanation { causes, steps: 0 };
    }

    // A grammar that is too large for `lr1` gets no advice.
    let flat = flatten(subject.grammar).ok();
    let building = Budget::new(crate::lr::MAX_STEPS);
    let lr1 = flat.as_ref().and_then(|flat| lr_table_within(flat, Algorithm::Lr1, &building).ok());
    let (budgets, grouping) = (Budgets::new(effort), Budget::new(lr::GROUPING_LIMIT));
    let lr_groups = lr1.as_ref().map_or(Vec::new(), |(lr0, table)| lr::group(lr0, table, &grouping));
    let lr_adviser =
        lr1.as_ref().map(|(lr0, table)| lr::Adviser::new(subject, lr0, table, Algorithm::Lr1, &lr_groups, &budgets));
    let explainer = Explainer {
        subject,
        built,
        router: Router::new(grammar, table),
        routes: Budget::new(effort.example_steps),
        adviser: lr_adviser.as_ref().map(|lr_adviser| Adviser::new(subject, &lr_groups, lr_adviser)),
    };
    for (cause, cycle) in causes.iter_mut().zip(&cycles).take(effort.causes) {
        explainer.left_recursion(cause, cycle[0]);
    }
    for (cause, group) in causes.iter_mut().zip(&groups).take(effort.causes) {
        explainer.conflicts(cause, group, effort.example_steps / effort.causes);
    }
    if let Some(adviser) = &explainer.adviser
        && lr_adviser.as_ref().is_some_and(|lr_adviser| lr_adviser.can_fork)
        && let Some(index) = groups.iter().take(effort.causes).rposition(|group| adviser.ambiguity(group).is_some())
    {
        causes[cycles.len() + index].diagnostic.help.extend(showing_parses(subject));
    }
    let steps = building.spent() + grouping.spent() + budgets.spent() + explainer.routes.spent();
    Explanation { causes, steps }
}

/// Adds an input and advice to a cause.
struct Explainer<'a> {
    subject: Subject<'a>,
    built: &'a TopDown,
    router: Router<'a>,
    routes: Budget,
    adviser: Option<Adviser<'a>>,
}

impl Explainer<'_> {
    /// `after` some input, or `at the start`.
    fn place(&self, route: &Route) -> String {
        match typed(&self.built.grammar, self.router.sentence(&route.prefix)) {
            text if text.is_empty() => "at the start".to_owned(),
            text => format!("after `{text}`"),
        }
    }

    fn left_recursion(&self, cause: &mut Cause, node: NodeId) {
        let mut error = cause.diagnostic.clone().note(match self.router.to_node(node, &self.routes) {
            Some(route) => format!("a top-down parser would loop {}", self.place(&route)),
            None => NO_ROUTE.into(),
        });
        if self.subject.options.as_written.is_none() {
            error = error.note("it cannot be rewritten away, because something that can match nothing comes before it");
        }
        let trials = self.adviser.as_ref().map_or_else(Trials::cut_short, Adviser::for_left_recursion);
        let otherwise = "make what comes before the recursion match a token, or write the rule as a repetition";
        (cause.diagnostic, cause.fix) = trials.report(self.subject, error, otherwise);
    }

    fn conflicts(&self, cause: &mut Cause, group: &Group<'_>, share: usize) {
        let (mut error, route) = match self.nearest(group, share) {
            Some((conflict, route)) => (self.show_route(cause.diagnostic.clone(), group, conflict, &route), route),
            None => (cause.diagnostic.clone().note(NO_ROUTE), Route::default()),
        };
        let trials =
            self.adviser.as_ref().map_or_else(Trials::cut_short, |adviser| adviser.for_conflicts(group, &route));
        let ambiguity = self.adviser.as_ref().and_then(|adviser| adviser.ambiguity(group));
        if let Some(ambiguity) = ambiguity.as_ref().filter(|_| trials.advice.is_none()) {
            error = error.note(ambiguity);
        }
        (cause.diagnostic, cause.fix) = trials.report(self.subject, error, in_general(ambiguity.is_some()));
        if let (None, Some(adviser)) = (&cause.fix, &self.adviser) {
            cause.diagnostic.help.extend(adviser.keeping_both(group).unwrap_or_default());
        }
    }

    /// The conflict that the least input leads to. Past the `share` of steps, no more are compared.
    fn nearest<'g>(&self, group: &Group<'g>, share: usize) -> Option<(&'g Conflict, Route)> {
        let enough = self.routes.spent() + share;
        let tried = group.conflicts.iter().take(CONFLICTS_TRIED).take_while(|_| self.routes.spent() <= enough);
        let routes = tried.filter_map(|&conflict| {
            let followed = !group.ending.is_empty() && self.router.needs_follow(conflict);
            Some((conflict, self.router.to_conflict(conflict, followed, &self.routes)?))
        });
        routes.min_by_key(|(_, route)| self.router.len(route))
    }

    fn show_route(&self, mut error: Diagnostic, group: &Group<'_>, conflict: &Conflict, route: &Route) -> Diagnostic {
        let TopDown { grammar, table } = self.built;
        if let Some(user) = route.follower.filter(|user| !group.taking.contains(user) && !group.ending.contains(user)) {
            error = point_at(error, grammar, &[user], "and leave the token to");
        }
        let next = match conflict.terminal {
            TerminalId::END => "at the end of input".to_owned(),
            terminal => format!("with `{}` next", typed(grammar, [terminal].into_iter())),
        };
        error = error.note(format!("the choice comes {}, {next}", self.place(route)));
        match table.plan.unfactored.get(&table.variants[conflict.variant].node) {
            Some(Unfactored::PastBound) => {
                error.note("they stay alike for too long, perhaps for ever, to be factored apart")
            }
            Some(Unfactored::OutOfSteps) => {
                error.note("left factoring stopped at its limit of steps, and left this rule out")
            }
            None => error,
        }
    }
}
