//! Faults that no algorithm can parse around.

use super::graph::Graph;
use super::{First, Useful};
use crate::diagnostic::{Diagnostic, Label};
use crate::model::{Grammar, Production, RuleId, RuleKind};

/// How many steps of a cycle, and how many empty rules beside each, an error points at.
const MOST_STEPS_SHOWN: usize = 8;

/// An error for each rule that can never finish or that derives itself.
pub fn check(grammar: &Grammar) -> Vec<Diagnostic> {
    let useful = Useful::new(grammar);
    let errors = unproductive(grammar, &useful);
    if errors.is_empty() { cycles(grammar, &useful) } else { errors }
}

/// An error for each rule that can never finish. One that fails only through another is not blamed.
pub fn unproductive(grammar: &Grammar, useful: &Useful) -> Vec<Diagnostic> {
    let needs = |rule| {
        grammar.productions_of(rule).flat_map(Production::rules).filter(|&used| !useful.productive[used]).collect()
    };
    let graph: Graph<RuleId> =
        grammar.rules.ids().map(|rule| if useful.productive[rule] { Vec::new() } else { needs(rule) }).collect();
    let is_cause = |component: &Vec<RuleId>| {
        !useful.productive[component[0]]
            && component.iter().flat_map(|&rule| &graph[rule]).all(|used| component.contains(used))
    };
    let error = |component: Vec<RuleId>| {
        let rule = blamed(grammar, &component);
        let name = &grammar.rules[rule].name;
        if grammar.rules[rule].productions.is_empty() {
            return Diagnostic::error(
                grammar.rules[rule].site,
                format!("`{name}` has no rules, so it can never finish"),
            );
        }
        Diagnostic::error(grammar.rules[rule].site, format!("`{name}` can never finish"))
            .note(format!("every alternative leads on to another: {}", chain(grammar, &graph.cycle_through(rule))))
            .help(format!("add an alternative that does not lead back to `{name}`"))
    };
    graph.components().into_iter().filter(is_cause).map(error).collect()
}

/// An error for each rule that derives itself and nothing else, which gives some input endless parses.
pub fn cycles(grammar: &Grammar, useful: &Useful) -> Vec<Diagnostic> {
    let first = First::new(grammar, useful.all_productions());
    let mut graph = Graph::unconnected(grammar.rules.len());
    for production in useful.all_productions().map(|id| &grammar.productions[id]) {
        graph[production.rule].extend(derived_alone(production, &first));
    }
    let error = |component: Vec<RuleId>| {
        let id = blamed(grammar, &component);
        let rule = &grammar.rules[id];
        if rule.kind == RuleKind::Repetition {
            return Diagnostic::error(rule.site, format!("`{}` repeats something that can match nothing", rule.name))
                .note("it could repeat any number of times without reading a token")
                .help("make what is repeated match at least one token");
        }
        let cycle = graph.cycle_through(id);
        let mut error =
            Diagnostic::error(rule.site, format!("`{}` can derive itself without reading a token", rule.name))
                .note(format!("so some input has endless parses: {}", chain(grammar, &cycle)))
                .help("remove an alternative on that path, or make it match a token");
        for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)).take(MOST_STEPS_SHOWN) {
            for label in step_labels(grammar, &first, from, to) {
                if !error.labels.contains(&label) {
                    error.labels.push(label);
                }
            }
        }
        error
    };
    graph.components().into_iter().filter(|component| graph.is_cyclic(component)).map(error).collect()
}

/// The rules that `production` can derive with nothing beside them.
fn derived_alone(production: &Production, first: &First) -> Vec<RuleId> {
    let mut solid = production.symbols.iter().filter(|&&symbol| !first.is_nullable(symbol));
    match (solid.next(), solid.next()) {
        (None, _) => production.rules().collect(),
        (Some(only), None) => only.rule().into_iter().collect(),
        _ => Vec::new(),
    }
}

/// Points at the alternative by which `from` derives just `to`, and at those that let the rest of it match nothing.
fn step_labels(grammar: &Grammar, first: &First, from: RuleId, to: RuleId) -> Vec<Label> {
    let label = |production: &Production, what: &str| {
        let alternative = &grammar.alternatives[production.alternative];
        let is_written = !grammar.rules[production.rule].kind.is_helper();
        is_written.then(|| Label { site: alternative.site, message: format!("{} {what}", alternative.quoted()) })
    };
    let Some(step) = grammar.productions_of(from).find(|it| derived_alone(it, first).contains(&to)) else {
        return Vec::new();
    };
    let mut labels = Vec::from_iter(label(step, &format!("can be just `{}`", grammar.rules[to].name)));
    let mut others: Vec<_> = step.rules().collect();
    if let Some(position) = others.iter().position(|&rule| rule == to) {
        others.remove(position);
    }
    let is_nullable = |production: &&Production| production.symbols.iter().all(|&symbol| first.is_nullable(symbol));
    for other in others.into_iter().take(MOST_STEPS_SHOWN) {
        let empty = grammar.productions_of(other).filter(is_nullable).min_by_key(|it| it.symbols.len());
        labels.extend(empty.and_then(|empty| label(empty, "can match nothing")));
    }
    labels
}

/// The first of `rules` that the user wrote, if any.
fn blamed(grammar: &Grammar, rules: &[RuleId]) -> RuleId {
    let key = |&rule: &RuleId| (grammar.rules[rule].kind.is_helper(), rule);
    rules.iter().copied().min_by_key(key).expect("a component has a member")
}

/// `a -> b -> a`.
fn chain(grammar: &Grammar, cycle: &[RuleId]) -> String {
    let mut names: Vec<_> = cycle.iter().map(|&rule| format!("`{}`", grammar.rules[rule].name)).collect();
    names.dedup();
    names.extend(names.first().cloned());
    names.join(" -> ")
}
