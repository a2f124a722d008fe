//! Groups conflicts by their cause: the alternatives involved, whatever the state and the token.

use crate::analysis::graph::Graph;
use crate::budget::{Budget, OutOfSteps};
use crate::explain::text::end_last;
use crate::id::IdVec;
use crate::lr::{Conflict, CoreId, Item, Lr0, Table};
use crate::model::{Algorithm, AlternativeId, ProductionId, RuleKind, Symbol, TerminalId, TerminalSet};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// Conflicts with one cause.
pub struct Group<'t> {
    pub conflicts: Vec<&'t Conflict>,
    /// Their terminals.
    pub on: TerminalSet,
    /// The alternatives that could end, and those that could take the token. Both are in order.
    pub ending: Vec<AlternativeId>,
    pub taking: Vec<AlternativeId>,
    /// Whether each is between an operator's last operand and another operator.
    pub among_operators: bool,
}

impl Group<'_> {
    /// How many conflicts it covers, as Bison counts them.
    pub fn count(&self) -> usize {
        self.conflicts.iter().map(|conflict| usize::from(conflict.shift) + conflict.reductions.len() - 1).sum()
    }

    /// The terminals, with the end of input last.
    pub fn terminals(&self) -> Vec<TerminalId> {
        end_last(&self.on)
    }

    pub fn involves(&self, alternative: AlternativeId) -> bool {
        self.ending.binary_search(&alternative).is_ok() || self.taking.binary_search(&alternative).is_ok()
    }

    /// Whether each of its alternatives has the same part in `other`.
    pub fn is_within(&self, other: &Group<'_>) -> bool {
        let is_subset = |ours: &[_], theirs: &[AlternativeId]| ours.iter().all(|it| theirs.binary_search(it).is_ok());
        is_subset(&self.ending, &other.ending) && is_subset(&self.taking, &other.taking)
    }
}

/// The alternatives that one conflict is between.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Blame {
    among_operators: bool,
    ending: Vec<AlternativeId>,
    taking: Vec<AlternativeId>,
}

/// What the conflicts of one cause have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Kinship {
    /// Operators that meet at all are one cause. This is the least of their alternatives.
    Operators(AlternativeId),
    /// So is all that the end of some alternatives runs into.
    Ending { alternatives: Vec<AlternativeId>, against_shift: bool },
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect::<BTreeSet<_>>().into_iter().collect()
}

/// `table`, with the conflicts that `expect` counts. Under `glr` those are its forks.
pub fn as_counted(table: &Table, algorithm: Algorithm) -> Cow<'_, Table> {
    if algorithm == Algorithm::Glr { Cow::Owned(table.with_forks_as_conflicts()) } else { Cow::Borrowed(table) }
}

/// How many steps sorting conflicts by their causes may take.
pub const GROUPING_LIMIT: usize = 50_000_000;

/// The groups, in the order of their first alternatives. Past `budget`, they are coarser.
pub fn group<'t>(lr0: &Lr0<'_>, table: &'t Table, budget: &Budget) -> Vec<Group<'t>> {
    let mut known = BTreeMap::new();
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for conflict in &table.conflicts {
        let core = table.states[conflict.state].core;
        let blame = match budget.spend(8 + conflict.reductions.len()) {
            Ok(()) => blame(lr0, core, conflict, &mut known, budget),
            Err(OutOfSteps) => rough_blame(lr0, core, conflict),
        };
        alike.entry(blame).or_default().push(conflict);
    }
    let families = operator_families(lr0, alike.keys());
    let mut groups = BTreeMap::new();
    for (Blame { among_operators, ending, taking }, conflicts) in alike {
        let kinship = if among_operators {
            Kinship::Operators(families[ending[0]])
        } else {
            Kinship::Ending { alternatives: ending.clone(), against_shift: !taking.is_empty() }
        };
        let group = groups.entry(kinship).or_insert_with(|| {
            let on = lr0.grammar.empty_set();
            Group { conflicts: Vec::new(), on, ending: Vec::new(), taking: Vec::new(), among_operators }
        });
        group.on.extend(conflicts.iter().map(|conflict| conflict.terminal));
        group.conflicts.extend(conflicts);
        group.ending.extend(ending);
        group.taking.extend(taking);
    }
    let tidied = |group: Group<'t>| Group { ending: sorted(group.ending), taking: sorted(group.taking), ..group };
    let mut groups: Vec<_> = groups.into_values().map(tidied).collect();
    groups.sort_by(|a, b| (&a.ending, &a.taking).cmp(&(&b.ending, &b.taking)));
    groups
}

/// `known` holds the alternatives of the items that were asked about before.
fn blame(
    lr0: &Lr0<'_>,
    core: CoreId,
    conflict: &Conflict,
    known: &mut BTreeMap<(CoreId, Item), Vec<AlternativeId>>,
    budget: &Budget,
) -> Blame {
    let mut owners = |item| {
        budget.count(4);
        known.entry((core, item)).or_insert_with(|| alternatives(lr0, core, item, budget)).clone()
    };
    let shifting = if conflict.shift { shifting_items(lr0, core, conflict.terminal, budget) } else { Vec::new() };
    Blame {
        among_operators: is_among_operators(lr0, conflict, &shifting, budget),
        ending: sorted(conflict.reductions.iter().flat_map(|&production| owners(finished(lr0, production)))),
        taking: sorted(shifting.iter().flat_map(|&item| owners(item))),
    }
}

/// Names one alternative that takes the token, and does not trace a repetition to its users.
fn rough_blame(lr0: &Lr0<'_>, core: CoreId, conflict: &Conflict) -> Blame {
    let alternative = |production: ProductionId| lr0.grammar.productions[production].alternative;
    let next = lr0.cores[core].goto(Symbol::Terminal(conflict.terminal)).filter(|_| conflict.shift);
    let taker = next.and_then(|next| lr0.items.production(lr0.cores[next].kernel[0]));
    Blame {
        among_operators: false,
        ending: sorted(conflict.reductions.iter().copied().map(alternative)),
        taking: taker.map(alternative).into_iter().collect(),
    }
}

/// For each alternative, the least one that it meets among operators, directly or through others.
fn operator_families<'b>(
    lr0: &Lr0<'_>,
    blames: impl Iterator<Item = &'b Blame>,
) -> IdVec<AlternativeId, AlternativeId> {
    let mut meets = Graph::unconnected(lr0.grammar.alternatives.len());
    for Blame { ending, taking, .. } in blames.filter(|blame| blame.among_operators) {
        for &other in ending[1..].iter().chain(taking) {
            meets[ending[0]].push(other);
            meets[other].push(ending[0]);
        }
    }
    let mut families: IdVec<_, _> = meets.ids().collect();
    for component in meets.components() {
        let least = component.iter().copied().min().unwrap_or(component[0]);
        for member in component {
            families[member] = least;
        }
    }
    families
}

fn finished(lr0: &Lr0<'_>, production: ProductionId) -> Item {
    Item(lr0.items.first(production).0 + lr0.grammar.productions[production].symbols.len() as u32)
}

/// The items that go on with `terminal`: those under way if there are any, and else those that start with it.
pub(super) fn shifting_items(lr0: &Lr0<'_>, core: CoreId, terminal: TerminalId, budget: &Budget) -> Vec<Item> {
    let direct: Vec<_> = lr0.cores[core]
        .goto(Symbol::Terminal(terminal))
        .map_or(Vec::new(), |next| lr0.cores[next].kernel.iter().map(|item| item.back(1)).collect());
    budget.count(4 + direct.len() * lr0.cores[core].kernel.len() / 4);
    let leads_there = |&item: &Item| match lr0.items.next(item) {
        _ if lr0.items.production(item).is_none() => false,
        Some(Symbol::Rule(outer)) => direct.iter().any(|&inner| {
            lr0.items.dot(inner) == 0
                && lr0.items.rule(lr0.grammar, inner).is_some_and(|inner| lr0.starts_with(outer, inner, budget))
        }),
        next => next == Some(Symbol::Terminal(terminal)),
    };
    let under_way: Vec<_> = lr0.cores[core].kernel.iter().copied().filter(leads_there).collect();
    if under_way.is_empty() { direct } else { under_way }
}

/// The alternatives that `item` is part of in `core`. A repetition is part of those that use it there.
pub(super) fn alternatives(lr0: &Lr0<'_>, core: CoreId, item: Item, budget: &Budget) -> Vec<AlternativeId> {
    let (mut found, mut seen, mut pending) = (Vec::new(), BTreeSet::new(), vec![(core, item)]);
    while let Some((core, item)) = pending.pop() {
        let Some(production) = lr0.items.production(item).map(|id| &lr0.grammar.productions[id]) else { continue };
        if lr0.grammar.rules[production.rule].kind != RuleKind::Repetition {
            found.push(production.alternative);
            continue;
        }
        for origin in
            lr0.origins(core, lr0.items.dot(item)).into_iter().filter(|&origin| seen.insert((origin, production.rule)))
        {
            budget.count(8 + lr0.cores[origin].shifts.len() + lr0.cores[origin].gotos.len());
            pending.extend(lr0.users(origin, production.rule).map(|user| (origin, user)));
        }
    }
    sorted(found)
}

fn is_among_operators(lr0: &Lr0<'_>, conflict: &Conflict, shifting: &[Item], budget: &Budget) -> bool {
    let grammar = lr0.grammar;
    let [production] = conflict.reductions[..] else { return false };
    let production = &grammar.productions[production];
    let [_, .., Symbol::Rule(operand)] = production.symbols[..] else { return false };
    let is_operator = |&item: &Item| {
        lr0.items.dot(item) == 1
            && lr0.items.rule(grammar, item).is_some_and(|rule| lr0.starts_with(operand, rule, budget))
    };
    !shifting.is_empty() && shifting.iter().all(is_operator) && lr0.starts_with(operand, production.rule, budget)
}
