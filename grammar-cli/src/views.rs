//! Sets, tables and states as text, for the terminal and the report alike.

use crate::grid::Grid;
use grammar_core::analysis::{First, Useful, follow};
use grammar_core::id::IdVec;
use grammar_core::ll::{self, VariantId};
use grammar_core::lr::{self, Action, Item, Lr0, StateId};
use grammar_core::model::{Grammar, ProductionId, RuleId, RuleKind, Symbol, TerminalId, TerminalSet};
use grammar_core::tables::TopDown;
use std::collections::BTreeMap;

pub(crate) fn terminal_name(grammar: &Grammar, terminal: TerminalId) -> &str {
    if terminal == TerminalId::END { "$" } else { &grammar.terminals[terminal].name }
}

/// The names in `set`, with `$` last.
pub(crate) fn names<'g>(grammar: &'g Grammar, set: &TerminalSet) -> Vec<&'g str> {
    let mut names: Vec<_> = set.iter().map(|terminal| terminal_name(grammar, terminal)).collect();
    names.rotate_left(usize::from(set.contains(TerminalId::END)));
    names
}

pub(crate) fn right_side(grammar: &Grammar, symbols: &[Symbol]) -> String {
    if symbols.is_empty() { "ε".into() } else { grammar.spell(symbols) }
}

/// `E → E + T`.
pub(crate) fn production(grammar: &Grammar, id: ProductionId) -> String {
    let production = &grammar.productions[id];
    format!("{} → {}", grammar.rules[production.rule].name, right_side(grammar, &production.symbols))
}

/// `E → E • + T`.
pub(crate) fn item(lr0: &Lr0<'_>, item: Item) -> String {
    let grammar = lr0.grammar;
    let (left, symbols) = match lr0.items.production(item).map(|id| &grammar.productions[id]) {
        Some(production) => (grammar.rules[production.rule].name.clone(), production.symbols.clone()),
        None => {
            let entry = grammar.entries[item.0 as usize / 2];
            let mut primed =
                std::iter::successors(Some(grammar.rules[entry].name.clone()), |name| Some(name.clone() + "'"));
            (
                primed.find(|name| grammar.rules.iter().all(|rule| rule.name != *name)).unwrap_or_default(),
                vec![Symbol::Rule(entry)],
            )
        }
    };
    let mut words: Vec<_> = symbols.iter().map(|&symbol| grammar.name(symbol)).collect();
    words.insert(lr0.items.dot(item), "•");
    format!("{left} → {}", words.join(" "))
}

/// Nullable, FIRST and FOLLOW of each rule that the user wrote.
pub(crate) struct Sets {
    pub rules: Vec<RuleId>,
    pub first: First,
    pub follow: IdVec<RuleId, TerminalSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let useful = Useful::new(grammar);
        let finishing = grammar
            .productions
            .entries()
            .filter(|(_, production)| production.rules().all(|rule| useful.productive[rule]));
        let first = First::new(grammar, finishing.map(|(id, _)| id));
        let rules = grammar.rules.ids().filter(|&rule| !grammar.rules[rule].kind.is_helper()).collect();
        Self { rules, follow: follow(grammar, &useful, &first), first }
    }
}

/// The terminals that some production uses, with `$` last.
fn columns(grammar: &Grammar) -> Vec<TerminalId> {
    let mut used = grammar.empty_set();
    used.extend(
        grammar.productions.iter().flat_map(|production| &production.symbols).filter_map(|symbol| symbol.terminal()),
    );
    used.iter().chain([TerminalId::END]).collect()
}

/// The numbered productions that a table's cells refer to.
pub(crate) fn productions(grammar: &Grammar) -> Vec<String> {
    grammar.productions.ids().map(|id| production(grammar, id)).collect()
}

/// A parse table: what each row does on each column.
pub(crate) struct ParseTable {
    pub corner: &'static str,
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
    /// Production number `n` is at `n - 1`.
    pub productions: Vec<String>,
}

pub(crate) struct Row {
    pub name: String,
    /// The cells that are not empty, by column.
    pub cells: BTreeMap<usize, Cell>,
}

impl Row {
    fn new(name: String, cells: impl Iterator<Item = Cell>) -> Self {
        Self { name, cells: cells.enumerate().filter(|(_, cell)| !cell.is_empty()).collect() }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Entry {
    Action(Action),
    Goto(StateId),
    Expand(ProductionId),
    Sync,
}

impl std::fmt::Display for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Action(Action::Shift(state)) => write!(f, "s{}", state.0),
            Self::Action(Action::Reduce(production)) => write!(f, "r{}", production.0 + 1),
            Self::Action(Action::Accept) => f.write_str("accept"),
            Self::Action(Action::Forbid) => f.write_str("error"),
            Self::Goto(state) => write!(f, "{}", state.0),
            Self::Expand(production) => write!(f, "{}", production.0 + 1),
            Self::Sync => f.write_str("sync"),
        }
    }
}

/// What a row does on one column.
#[derive(Default)]
pub(crate) struct Cell {
    /// What the parser does. Only a fork has several entries.
    pub taken: Vec<Entry>,
    /// The other choices of a conflict.
    pub rivals: Vec<Entry>,
}

impl Cell {
    /// What `state` does on `terminal`.
    pub fn of_lr(table: &lr::Table, state: StateId, terminal: TerminalId) -> Self {
        let taken = table.actions(state, terminal).into_iter().map(Entry::Action).collect();
        let mut rivals = Vec::new();
        if let Some(conflict) = table.conflicts_in(state).iter().find(|conflict| conflict.terminal == terminal) {
            let losers = conflict.reductions.iter().skip(usize::from(!conflict.shift));
            rivals.extend(losers.map(|&loser| Entry::Action(Action::Reduce(loser))));
        }
        Self { taken, rivals }
    }

    /// A cell in which any entry after the first is in conflict with that one.
    fn of_choices(mut entries: Vec<Entry>) -> Self {
        let rivals = entries.split_off(entries.len().min(1));
        Self { taken: entries, rivals }
    }

    fn is_empty(&self) -> bool {
        self.taken.is_empty() && self.rivals.is_empty()
    }

    /// Each entry, after the sign that joins it to the one before.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, Entry)> {
        let taken = self.taken.iter().enumerate().map(|(index, &entry)| (if index == 0 { "" } else { "+" }, entry));
        taken.chain(self.rivals.iter().map(|&entry| ("/", entry)))
    }
}

/// A fork reads `s4+r1`, and a conflict `s4/r1`.
impl std::fmt::Display for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.entries().try_for_each(|(sign, entry)| write!(f, "{sign}{entry}"))
    }
}

impl ParseTable {
    pub fn of_lr(grammar: &Grammar, table: &lr::Table) -> Self {
        let terminals = columns(grammar);
        let rules: Vec<_> = grammar.rules.ids().filter(|&rule| !grammar.rules[rule].productions.is_empty()).collect();
        let row = |(id, state): (StateId, &lr::State)| {
            let actions = terminals.iter().map(|&terminal| Cell::of_lr(table, id, terminal));
            let gotos = rules.iter().map(|&rule| state.successor(Symbol::Rule(rule)).map(Entry::Goto));
            let gotos = gotos.map(|goto| Cell::of_choices(goto.into_iter().collect()));
            Row::new(id.0.to_string(), actions.chain(gotos))
        };
        let rows = table.states.entries().map(row).collect();
        let names = terminals
            .iter()
            .map(|&terminal| terminal_name(grammar, terminal))
            .chain(rules.iter().map(|&rule| grammar.name(Symbol::Rule(rule))));
        Self { corner: "state", columns: names.map(String::from).collect(), rows, productions: productions(grammar) }
    }

    pub fn of_ll(built: &TopDown) -> Self {
        let (table, (rewritten, order)) = (&built.table, rewritten(built));
        let terminals = columns(&rewritten);
        let mut numbers = IdVec::filled(ProductionId(0), rewritten.productions.len());
        let listed: Vec<_> = order.iter().flat_map(|&rule| &rewritten.rules[rule].productions).copied().collect();
        let mut listed: Vec<_> = listed.into_iter().map(|id| (rewritten.productions[id].alternative, id)).collect();
        // If nothing was rewritten, the productions keep their numbers.
        if order.iter().all(|rule| {
            table.plan.nodes[ll::NodeId(rule.0)].role == ll::Role::Rule
                && rewritten.rules[*rule].kind == RuleKind::Written
        }) {
            listed.sort();
        }
        (0..).zip(&listed).for_each(|(number, &(_, id))| numbers[id] = ProductionId(number));
        let row = |id: VariantId| {
            let (variant, decision) = (&table.variants[id], &table.decisions[id]);
            let rule = &rewritten.rules[RuleId(variant.node.0)];
            let cell = |&terminal: &TerminalId| {
                let branches = decision
                    .selectors
                    .iter()
                    .zip(&rule.productions)
                    .filter(|(selector, _)| selector.contains(terminal));
                let mut entries: Vec<_> = branches.map(|(_, &production)| Entry::Expand(numbers[production])).collect();
                entries.extend(decision.forbidden.contains(terminal).then_some(Entry::Action(Action::Forbid)));
                entries.extend((entries.is_empty() && decision.follow.contains(terminal)).then_some(Entry::Sync));
                Cell::of_choices(entries)
            };
            let name = if variant.context == ll::ContextId::FREE {
                rule.name.clone()
            } else {
                format!("{} at level {}", rule.name, variant.context.0)
            };
            Row::new(name, terminals.iter().map(cell))
        };
        let mut variants: Vec<_> = table.variants.ids().collect();
        variants.sort_by_cached_key(|&id| {
            (order.iter().position(|rule| rule.0 == table.variants[id].node.0), table.variants[id].context)
        });
        Self {
            corner: "rule",
            columns: terminals.iter().map(|&terminal| terminal_name(&rewritten, terminal).to_owned()).collect(),
            rows: variants.into_iter().map(row).collect(),
            productions: listed.into_iter().map(|(_, id)| production(&rewritten, id)).collect(),
        }
    }

    pub fn grid(&self) -> Grid {
        let heading = [self.corner.to_owned()].into_iter().chain(self.columns.iter().cloned()).collect();
        let line = |row: &Row| {
            let cells =
                (0..self.columns.len()).map(|column| row.cells.get(&column).map_or(String::new(), Cell::to_string));
            [row.name.clone()].into_iter().chain(cells).collect()
        };
        Grid([heading].into_iter().chain(self.rows.iter().map(line)).collect())
    }
}

/// The rewritten grammar, and its rules with each new one after the rule that it comes from.
pub(crate) fn rewritten(built: &TopDown) -> (Grammar, Vec<RuleId>) {
    let plan = &built.table.plan;
    let grammar = plan.to_grammar(&built.grammar);
    let mut order: Vec<_> = grammar.rules.ids().filter(|&rule| !grammar.rules[rule].productions.is_empty()).collect();
    order.sort_by_key(|rule| (plan.nodes[ll::NodeId(rule.0)].rule, rule.0));
    (grammar, order)
}
