//! Groups conflicts by their cause: the alternatives involved, whatever the state and the token.

use crate::lr::{Conflict, CoreId, Item, Lr0, Table};
use crate::model::{AlternativeId, ProductionId, RuleKind, Symbol, TerminalId};
use std::collections::{BTreeMap, BTreeSet};

/// Conflicts with one cause.
pub(super) struct Group<'t> {
    pub conflicts: Vec<&'t Conflict>,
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
        let terminals: BTreeSet<_> =
            self.conflicts.iter().map(|conflict| (conflict.terminal == TerminalId::END, conflict.terminal)).collect();
        terminals.into_iter().map(|(_, terminal)| terminal).collect()
    }

    fn shares_an_alternative(&self, other: &Self) -> bool {
        self.ending.iter().chain(&self.taking).any(|ours| other.ending.contains(ours) || other.taking.contains(ours))
    }

    fn absorb(&mut self, other: Self) {
        self.conflicts.extend(other.conflicts);
        self.ending = sorted(self.ending.iter().copied().chain(other.ending));
        self.taking = sorted(self.taking.iter().copied().chain(other.taking));
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect::<BTreeSet<_>>().into_iter().collect()
}

/// The groups, in the order of their first alternatives.
pub(super) fn group<'t>(lr0: &Lr0<'_>, table: &'t Table) -> Vec<Group<'t>> {
    let mut blamed = BTreeMap::new();
    let mut blame = |core, item| blamed.entry((core, item)).or_insert_with(|| alternatives(lr0, core, item)).clone();
    let mut alike = BTreeMap::<_, Vec<_>>::new();
    for conflict in &table.conflicts {
        let core = table.states[conflict.state].core;
        let shifting = if conflict.shift { shifting_items(lr0, core, conflict.terminal) } else { Vec::new() };
        let ending = sorted(conflict.reductions.iter().flat_map(|&production| blame(core, finished(lr0, production))));
        let taking = sorted(shifting.iter().flat_map(|&item| blame(core, item)));
        alike.entry((is_among_operators(lr0, conflict, &shifting), ending, taking)).or_default().push(conflict);
    }
    let mut groups: Vec<Group> = Vec::new();
    for ((among_operators, ending, taking), conflicts) in alike {
        let mut group = Group { conflicts, ending, taking, among_operators };
        // Operators that meet at all are one cause, and so is all that one alternative's end runs into.
        let is_kin = |other: &mut Group| match (group.among_operators, other.among_operators) {
            (true, true) => group.shares_an_alternative(other),
            (false, false) => group.ending == other.ending && group.taking.is_empty() == other.taking.is_empty(),
            _ => false,
        };
        for other in groups.extract_if(.., is_kin).collect::<Vec<_>>() {
            group.absorb(other);
        }
        groups.push(group);
    }
    groups.sort_by(|a, b| (&a.ending, &a.taking).cmp(&(&b.ending, &b.taking)));
    groups
}

fn finished(lr0: &Lr0<'_>, production: ProductionId) -> Item {
    Item(lr0.items.first(production).0 + lr0.grammar.productions[production].symbols.len() as u32)
}

/// The items that go on with `terminal`: those under way if there are any, and else those that start with it.
pub(super) fn shifting_items(lr0: &Lr0<'_>, core: CoreId, terminal: TerminalId) -> Vec<Item> {
    let direct: Vec<_> = lr0.cores[core]
        .goto(Symbol::Terminal(terminal))
        .map_or(Vec::new(), |next| lr0.cores[next].kernel.iter().map(|item| item.back(1)).collect());
    let leads_there = |&item: &Item| match lr0.items.next(item) {
        _ if lr0.items.production(item).is_none() => false,
        Some(Symbol::Rule(outer)) => direct.iter().any(|&inner| {
            lr0.items.dot(inner) == 0
                && lr0.items.rule(lr0.grammar, inner).is_some_and(|inner| lr0.grammar.starts_with(outer, inner))
        }),
        next => next == Some(Symbol::Terminal(terminal)),
    };
    let under_way: Vec<_> = lr0.cores[core].kernel.iter().copied().filter(leads_there).collect();
    if under_way.is_empty() { direct } else { under_way }
}

/// The alternatives that `item` is part of in `core`. A repetition is part of those that use it there.
pub(super) fn alternatives(lr0: &Lr0<'_>, core: CoreId, item: Item) -> Vec<AlternativeId> {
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
            pending.extend(lr0.users(origin, production.rule).map(|user| (origin, user)));
        }
    }
    sorted(found)
}

fn is_among_operators(lr0: &Lr0<'_>, conflict: &Conflict, shifting: &[Item]) -> bool {
    let grammar = lr0.grammar;
    let [production] = conflict.reductions[..] else { return false };
    let production = &grammar.productions[production];
    let [_, .., Symbol::Rule(operand)] = production.symbols[..] else { return false };
    let is_operator = |&item: &Item| {
        lr0.items.dot(item) == 1 && lr0.items.rule(grammar, item).is_some_and(|rule| grammar.starts_with(operand, rule))
    };
    !shifting.is_empty() && shifting.iter().all(is_operator) && grammar.starts_with(operand, production.rule)
}
