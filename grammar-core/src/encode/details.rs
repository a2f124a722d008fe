use super::Writer;
use super::lr::Numbering;
use super::matrix::{Cell, Row};
use crate::id::IdVec;
use crate::model::{Grammar, PatternText, Patterns, RuleKind, Symbol, TerminalId, TerminalSet, Type};
use crate::tables::{Compiled, Tables};
use crate::{ll, lr};
use grammar_runtime::__private::{self as rt, NONE};

/// Whether recovery may insert a terminal.
#[derive(Clone, Copy)]
enum Insertion {
    Never,
    Literal,
    Invented,
}

/// The parts that depend on the kind of table.
#[derive(Default)]
struct Places {
    node_names: Vec<String>,
    words: Vec<[u16; 2]>,
    cells: Vec<Row>,
    gotos: Vec<Row>,
}

/// What only recovery, trees and traces need.
pub fn details(compiled: &Compiled, patterns: &Patterns) -> Vec<u8> {
    let grammar = &compiled.grammar;
    let places = match &compiled.tables {
        Tables::Lr(table) => states(grammar, table),
        Tables::Ll(ll) => nodes(grammar, &ll.table),
    };
    let terminals = grammar.terminals.iter();
    let names = terminals.clone().map(|terminal| &terminal.name).chain(grammar.rules.iter().map(|rule| &rule.name));
    let samples = terminals.map(|terminal| terminal.sample.as_deref().unwrap_or_default());
    let strings: Vec<&str> =
        names.map(String::as_str).chain(samples).chain(places.node_names.iter().map(String::as_str)).collect();
    let is_shown = |rule| grammar.rules[rule].kind == RuleKind::Written;
    let error = Symbol::Terminal(TerminalId::ERROR);

    let mut writer = Writer::default();
    writer.bytes(strings.concat().as_bytes());
    writer.longs([""].iter().chain(&strings).scan(0, |end, string| {
        *end += string.len() as u32;
        Some(*end)
    }));
    writer.number(grammar.terminals.len());
    writer.number(grammar.rules.len());
    writer.words(insertions(grammar, patterns).into_iter().map(|insertion| insertion as u16));
    writer.words(grammar.rules.ids().map(|rule| is_shown(rule).into()));
    writer.words(grammar.productions.iter().map(|p| if is_shown(p.rule) { p.alternative.0 as u16 + 1 } else { 0 }));
    writer.lists(
        grammar.productions.iter().map(|p| p.symbols.iter().map(|&symbol| word(grammar, symbol)).collect()).collect(),
    );
    writer.words(grammar.entries.iter().map(|entry| entry.0 as u16));
    writer.number(grammar.productions.iter().any(|production| production.symbols.contains(&error)).into());
    writer.words(places.words.into_iter().flatten());
    writer.matrix(&places.cells, grammar.terminals.len());
    writer.matrix(&places.gotos, grammar.rules.len());
    writer.0
}

fn word(grammar: &Grammar, symbol: Symbol) -> u16 {
    match symbol {
        Symbol::Terminal(terminal) => terminal.0 as u16,
        Symbol::Rule(rule) => (grammar.terminals.len() + rule.0 as usize) as u16,
    }
}

/// No text can be made up for a `#[scan]` token, whose pattern is only its start, and no value for
/// an `extern` one.
fn insertions(grammar: &Grammar, patterns: &Patterns) -> IdVec<TerminalId, Insertion> {
    let external = |(id, terminal): (TerminalId, &crate::model::Terminal)| {
        if id.is_declared() && terminal.ty == Type::Unit { Insertion::Literal } else { Insertion::Never }
    };
    let mut insertions: IdVec<_, _> = grammar.terminals.entries().map(external).collect();
    for (terminal, pattern) in
        patterns.list.entries().rev().filter_map(|(_, pattern)| Some((pattern.terminal?, pattern)))
    {
        insertions[terminal] = match pattern.text {
            _ if pattern.scan.is_some() => Insertion::Never,
            PatternText::Literal(_) => Insertion::Literal,
            PatternText::Regex(_) => Insertion::Invented,
        };
    }
    insertions
}

fn cells(set: &TerminalSet, value: u16) -> impl Iterator<Item = Cell> {
    set.iter().map(move |terminal| Cell { column: terminal.0 as u16, value })
}

/// Many states have one set of filled cells, and most of a large table's are reductions. So a row is
/// stored as its blank cells if those are fewer.
fn filled_row(filled: &TerminalSet, every: &TerminalSet) -> Row {
    let mut blank = every.clone();
    blank.subtract(filled);
    if blank.len() < filled.len() {
        return Row { fill: Some(rt::Cell::FILLED), cells: cells(&blank, rt::Cell::BLANK).collect() };
    }
    Row { fill: Some(rt::Cell::BLANK), cells: cells(filled, rt::Cell::FILLED).collect() }
}

fn states(grammar: &Grammar, table: &lr::Table) -> Places {
    let Numbering { codes, entering, with_rows } = Numbering::new(table, grammar);
    let count = usize::from(codes.rows + codes.productions);
    let mut places = Places { words: vec![[NONE, 0]; count], ..Places::default() };
    let mut every = grammar.empty_set();
    every.extend(grammar.terminals.ids());
    // A cell is asked about only for a token that cannot be taken, so shifts need not be listed.
    let mut reduced = vec![grammar.empty_set(); count];
    for (id, state) in table.states.entries() {
        let code = entering[id] as usize;
        places.words[code] = [state.symbol.map_or(NONE, |symbol| word(grammar, symbol)), id.0 as u16];
        for reduction in &state.reductions {
            reduced[code].add(&reduction.lookahead);
        }
    }
    places.cells = reduced.iter().map(|filled| filled_row(filled, &every)).collect();
    let gotos = |state: lr::StateId| {
        let shown = table.states[state].gotos.iter().filter(|(rule, _)| grammar.rules[*rule].kind == RuleKind::Written);
        Row { fill: Some(0), cells: shown.map(|(rule, _)| Cell { column: rule.0 as u16, value: 1 }).collect() }
    };
    places.gotos = with_rows.into_iter().map(gotos).collect();
    places
}

fn nodes(grammar: &Grammar, table: &ll::Table) -> Places {
    let names = table.plan.names(grammar);
    let mut places = Places::default();
    for (variant, decision) in table.variants.iter().zip(table.decisions.iter()) {
        let node = &table.plan.nodes[variant.node];
        places.node_names.push(names[variant.node].clone());
        places.words.push([node.rule.0 as u16, node.inherits.len() as u16]);
        let (mut filled, mut sync) = (grammar.empty_set(), decision.follow.clone());
        for selector in &decision.selectors {
            filled.add(selector);
        }
        sync.subtract(&filled);
        sync.subtract(&decision.forbidden);
        places.cells.push(Row {
            fill: Some(rt::Cell::BLANK),
            cells: cells(&filled, rt::Cell::FILLED).chain(cells(&sync, rt::Cell::SYNC)).collect(),
        });
    }
    places
}
