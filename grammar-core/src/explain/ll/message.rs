//! The words for a group of top-down conflicts, and for left recursion.

use super::causes::Group;
use crate::diagnostic::Diagnostic;
use crate::explain::text::{name_any, point_at};
use crate::ll::{NodeId, Plan};
use crate::model::Grammar;

pub(super) fn headline(grammar: &Grammar, group: &Group<'_>) -> Diagnostic {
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

pub(super) fn left_recursion(grammar: &Grammar, plan: &Plan, cycle: &[NodeId]) -> Diagnostic {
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
    point_at(error, grammar, &alternatives, "through")
}
