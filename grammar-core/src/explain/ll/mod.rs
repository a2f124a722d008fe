//! Explains why a grammar is not LL(1).

mod advice;
mod route;

use super::{Cause, Effort, name_any, point_at, typed};
use crate::analysis::Shortest;
use crate::diagnostic::Diagnostic;
use crate::id::Id;
use crate::ll::{Conflict, NodeId, Plan, Step, Table};
use crate::model::{AlternativeId, Grammar, Options, RuleId, TerminalId};
use crate::tables::TopDown;
use advice::Adviser;
use route::Router;
use std::collections::BTreeMap;

/// Of how many of a cause's conflicts the one nearest the start is shown.
const CONFLICTS_TRIED: usize = 4;

/// Cells of the table that have one cause.
struct Group<'t> {
    conflicts: Vec<&'t Conflict>,
    /// The alternatives that could go on with the token.
    taking: Vec<AlternativeId>,
    /// The alternatives that could end, or match nothing, and leave it to what follows.
    ending: Vec<AlternativeId>,
}

/// The conflicts of `built`, by cause. `written` is the grammar before its EBNF was written out.
pub fn explain(written: &Grammar, built: &TopDown, options: &Options, effort: Effort) -> Vec<Cause> {
    let grammar = &built.grammar;
    let mut adviser = Adviser::new(written, options, effort);
    let table = &built.table;
    if !built.can_backtrack() {
        let cause = |cycle: &Vec<NodeId>| {
            let (diagnostic, fix) = adviser.advise(left_recursion(grammar, &table.plan, cycle, options), None);
            Cause { diagnostic, count: 1, example: None, fix }
        };
        return table.starts.left_recursion.iter().rev().map(cause).collect();
    }
    let router = Router::new(grammar, table);
    let cause = |(index, group): (usize, Group<'_>)| {
        let (mut diagnostic, mut fix) = (headline(grammar, &group), None);
        if index < effort.causes {
            let routes = group.conflicts.iter().take(CONFLICTS_TRIED).map(|&conflict| {
                (conflict, router.route(conflict, !group.ending.is_empty() && router.needs_follow(conflict)))
            });
            let (conflict, route) = routes.min_by_key(|(_, route)| router.len(route)).expect("a group has a conflict");
            let place = match typed(grammar, router.sentence(&route.prefix)) {
                text if text.is_empty() => "at the start".to_owned(),
                text => format!("after `{text}`"),
            };
            let next = match conflict.terminal {
                TerminalId::END => "at the end of input".to_owned(),
                terminal => format!("with `{}` next", typed(grammar, [terminal].into_iter())),
            };
            if let Some(user) =
                route.follower.filter(|user| !group.taking.contains(user) && !group.ending.contains(user))
            {
                diagnostic = point_at(diagnostic, grammar, &[user], "and leave the token to");
            }
            diagnostic = diagnostic.note(format!("the choice comes {place}, {next}"));
            if table.plan.unfactored.contains(&table.variants[conflict.variant].node) {
                diagnostic = diagnostic.note("they stay alike for too long, perhaps for ever, to be factored apart");
            }
            (diagnostic, fix) = adviser.advise(diagnostic, Some((built, &group, &route)));
        }
        Cause { diagnostic, count: group.conflicts.len(), example: None, fix }
    };
    group(grammar, table).into_iter().enumerate().map(cause).collect()
}

fn group<'t>(grammar: &Grammar, table: &'t Table) -> Vec<Group<'t>> {
    let mut groups = BTreeMap::<_, Group>::new();
    for conflict in &table.conflicts {
        let node = &table.plan.nodes[table.variants[conflict.variant].node];
        let (mut taking, mut ending) = (Vec::new(), Vec::new());
        let branches = || {
            conflict.branches.iter().map(|&branch| (&node.branches[branch], table.starts.of(&node.branches[branch])))
        };
        let against_follow = branches().any(|(_, start)| !start.first.contains(conflict.terminal));
        for (branch, start) in branches() {
            let alternative = |owner: Option<_>| owner.map(|production| grammar.productions[production].alternative);
            let at_once = start.direct.contains(conflict.terminal) || node.inherits.is_empty();
            if start.first.contains(conflict.terminal) && (at_once || against_follow) {
                taking.push(alternative(
                    table.plan.owner(grammar, if at_once { branch } else { taker(table, branch, conflict.terminal) }),
                ));
            } else {
                ending.push(alternative(table.plan.owner(grammar, branch)));
            }
        }
        // The way out of a loop belongs to no alternative, and all the loop's conflicts are one cause.
        let in_loop = ending.contains(&None);
        let [mut taking, mut ending] = [taking, ending].map(|owners| owners.into_iter().flatten().collect::<Vec<_>>());
        ending.extend(taking.first().filter(|_| in_loop));
        let key =
            if in_loop { (Vec::new(), Vec::new(), Some(node.rule)) } else { (taking.clone(), ending.clone(), None) };
        let group =
            groups.entry(key).or_insert(Group { conflicts: Vec::new(), taking: Vec::new(), ending: Vec::new() });
        group.conflicts.push(conflict);
        for (all, new) in [(&mut group.taking, &mut taking), (&mut group.ending, &mut ending)] {
            all.append(new);
            all.sort();
            all.dedup();
        }
    }
    let mut groups: Vec<_> = groups.into_values().collect();
    groups.sort_by_key(|group| {
        (group.taking.iter().chain(&group.ending).min().copied(), group.taking.clone(), group.ending.clone())
    });
    groups.dedup_by(|later, earlier| {
        let is_same = (&later.taking, &later.ending) == (&earlier.taking, &earlier.ending);
        if is_same {
            earlier.conflicts.append(&mut later.conflicts);
        }
        is_same
    });
    groups
}

/// What is left of `steps` when they come to take `terminal`, past any reductions and into any loop.
fn taker<'t>(table: &'t Table, mut steps: &'t [Step], terminal: TerminalId) -> &'t [Step] {
    let starts_with_it = |steps: &[Step]| table.starts.of(steps).first.contains(terminal);
    while let Some(position) = (0..steps.len()).find(|&position| starts_with_it(&steps[position..=position])) {
        let inner =
            steps[position].callee().map(|node| &table.plan.nodes[node]).filter(|node| !node.inherits.is_empty());
        match inner.and_then(|node| node.branches.iter().find(|branch| starts_with_it(branch))) {
            Some(branch) => steps = branch,
            None => return &steps[position..],
        }
    }
    steps
}

impl Group<'_> {
    fn terminals(&self) -> Vec<TerminalId> {
        let mut terminals: Vec<_> = self.conflicts.iter().map(|conflict| conflict.terminal).collect();
        terminals.sort_by_key(|&terminal| (terminal == TerminalId::END, terminal));
        terminals.dedup();
        terminals
    }
}

fn headline(grammar: &Grammar, group: &Group<'_>) -> Diagnostic {
    let on = name_any(grammar, group.terminals());
    let site =
        group.taking.iter().chain(&group.ending).min().map_or(grammar.site, |&first| grammar.alternatives[first].site);
    let error = Diagnostic::error(
        site,
        match (&group.taking[..], &group.ending[..]) {
            (_, []) => format!("FIRST/FIRST conflict on {on}: the parser cannot tell which way to go on"),
            ([], _) => format!("FIRST/FIRST conflict on {on}: the parser cannot tell which alternative has ended"),
            _ => format!("FIRST/FOLLOW conflict on {on}: the parser could take the token, or leave it to what follows"),
        },
    );
    if group.taking == group.ending {
        return point_at(error, grammar, &group.taking, "it could take the token in, or end before it,");
    }
    point_at(
        point_at(error, grammar, &group.taking, "it could take the token in"),
        grammar,
        &group.ending,
        "it could end",
    )
}

fn left_recursion(grammar: &Grammar, plan: &Plan, cycle: &[NodeId], options: &Options) -> Diagnostic {
    let rules = cycle.iter().map(|&node| &grammar.rules[plan.nodes[node].rule]);
    let mut names: Vec<_> = rules.map(|rule| format!("`{}`", rule.name)).collect();
    names.dedup();
    names.push(names[0].clone());
    let mut alternatives = Vec::new();
    for (&node, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
        let calls = plan.nodes[node]
            .branches
            .iter()
            .filter_map(|branch| Some((branch.iter().position(|step| step.callee() == Some(next))?, branch)));
        let owner = calls
            .min_by_key(|&(position, _)| position)
            .and_then(|(position, branch)| plan.owner(grammar, &branch[position..]));
        alternatives.extend(
            owner
                .map(|production| grammar.productions[production].alternative)
                .filter(|new| !alternatives.contains(new)),
        );
    }
    let site = alternatives.first().map_or(grammar.site, |&first| grammar.alternatives[first].site);
    let error =
        Diagnostic::error(site, format!("left recursion: {}, with no token read on the way", names.join(" -> ")));
    let rewritten = plan.to_grammar(grammar);
    let shortest = Shortest::new(&rewritten);
    let prefix = route::prefix_of_rule(&rewritten, &shortest, RuleId::new(cycle[0].index()));
    let error = point_at(error, grammar, &alternatives, "through").note(
        match typed(grammar, shortest.sentence(&rewritten, &prefix)) {
            text if text.is_empty() => "a top-down parser would loop at the start".to_owned(),
            text => format!("a top-down parser would loop after `{text}`"),
        },
    );
    if options.as_written.is_some() {
        return error;
    }
    error.note("it cannot be rewritten away, because something that can match nothing comes before it")
}
