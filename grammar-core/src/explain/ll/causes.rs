//! Groups the conflicts of a top-down table by their cause: the alternatives involved.

use crate::explain::text::end_last;
use crate::ll::{Conflict, Step, Table};
use crate::model::{AlternativeId, Grammar, TerminalId, TerminalSet};
use std::collections::BTreeMap;

/// Cells of the table that have one cause.
pub(super) struct Group<'t> {
    pub conflicts: Vec<&'t Conflict>,
    /// Their terminals.
    pub on: TerminalSet,
    /// The alternatives that could go on with the token.
    pub taking: Vec<AlternativeId>,
    /// The alternatives that could end, or match nothing, and leave it to what follows.
    pub ending: Vec<AlternativeId>,
}

impl Group<'_> {
    /// The terminals, with the end of input last.
    pub fn terminals(&self) -> Vec<TerminalId> {
        end_last(&self.on)
    }
}

/// The groups, in the order of their first alternatives.
pub(super) fn group<'t>(grammar: &Grammar, table: &'t Table) -> Vec<Group<'t>> {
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
        let group = groups.entry(key).or_insert_with(|| Group {
            conflicts: Vec::new(),
            on: grammar.empty_set(),
            taking: Vec::new(),
            ending: Vec::new(),
        });
        group.conflicts.push(conflict);
        group.on.insert(conflict.terminal);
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
            earlier.on.add(&later.on);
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
