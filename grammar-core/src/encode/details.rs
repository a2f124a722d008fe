//! What only recovery, trees and traces need.

use super::Writer;
use super::cells::{cells, reducing_cells};
use super::lexicon::mode_change;
use super::lr::Numbering;
use super::matrix::{Cell, Row};
use crate::analysis::Demand;
use crate::id::IdVec;
use crate::lexer::Dfa;
use crate::model::{Alphabet, Grammar, ModeId, PatternText, Patterns, Rule, RuleKind, Symbol, TerminalId, Type};
use crate::tables::{Compiled, Tables};
use crate::{ll, lr};
use grammar_runtime::__private::{self as rt, NONE};

/// A token that recovery may insert.
struct Insertion<'a> {
    terminal: TerminalId,
    mode: ModeId,
    change: rt::ModeChange,
    is_literal: bool,
    text: &'a str,
}

/// The parts that depend on the kind of table.
#[derive(Default)]
struct TableDetails {
    states: Vec<[u16; 2]>,
    row_names: Vec<String>,
    rows: Vec<Vec<u16>>,
    cells: Vec<Row>,
    gotos: Vec<Row>,
}

/// The table that the runtime's `Details` reads.
pub fn details(compiled: &Compiled, dfa: &Dfa, patterns: &Patterns) -> Vec<u8> {
    let grammar = &compiled.grammar;
    let table = match &compiled.tables {
        Tables::Lr(table) => states(grammar, table),
        Tables::Ll(ll) => nodes(grammar, &ll.table),
    };
    let insertions = insertions(grammar, dfa, patterns);
    let samples: Vec<_> = insertions.iter().map(|insertion| patterns.alphabet.input_of(insertion.text)).collect();
    let mut strings: Vec<&[u8]> = grammar.terminals.iter().map(|terminal| terminal.name.as_bytes()).collect();
    strings.extend(grammar.rules.iter().map(|rule| rule.name.as_bytes()));
    strings.extend(samples.iter().map(|sample| &**sample));
    strings.extend(table.row_names.iter().map(String::as_bytes));
    strings.extend(patterns.skip_names.iter().rev().map(String::as_bytes));
    let is_shown = |rule| grammar.rules[rule].kind == RuleKind::Written;
    let demand = Demand::new(grammar);

    let mut writer = Writer::default();
    writer.strings(&strings);
    writer.number(grammar.terminals.len());
    writer.number(grammar.rules.len());
    writer.words(insertions.iter().flat_map(|insertion| {
        let [pop, push] = insertion.change.to_words();
        [insertion.terminal.0 as u16, insertion.mode.0 as u16, pop, push, insertion.is_literal.into()]
    }));
    writer.words(grammar.rules.iter().map(|rule| showing(rule) as u16));
    writer.words(grammar.productions.iter().map(|p| if is_shown(p.rule) { p.alternative.0 as u16 + 1 } else { 0 }));
    let mut right_sides = Vec::new();
    let mut reads = Vec::new();
    for production in grammar.productions.iter() {
        right_sides.push(production.symbols.iter().map(|&symbol| word(grammar, symbol)).collect());
        reads.push(demand.read_positions(production).into_iter().map(|position| position as u16).collect());
    }
    writer.lists(right_sides);
    writer.lists(reads);
    writer.words(grammar.entries.iter().map(|entry| entry.0 as u16));
    writer.number(grammar.has_error().into());
    writer.number((patterns.alphabet == Alphabet::Bytes).into());
    writer.lists(if grammar.has_error() { groups(grammar) } else { Vec::new() });
    writer.words(table.states.into_iter().flatten());
    writer.lists(table.rows);
    writer.matrix(&table.cells, grammar.terminals.len());
    writer.matrix(&table.gotos, grammar.rules.len());
    writer.0
}

pub(super) fn word(grammar: &Grammar, symbol: Symbol) -> u16 {
    match symbol {
        Symbol::Terminal(terminal) => terminal.0 as u16,
        Symbol::Rule(rule) => (grammar.terminals.len() + rule.0 as usize) as u16,
    }
}

fn showing(rule: &Rule) -> rt::Showing {
    match rule.kind {
        RuleKind::Written if rule.collapses => rt::Showing::UnlessLone,
        RuleKind::Written => rt::Showing::Always,
        _ => rt::Showing::Never,
    }
}

/// No text can be made up for a `#[scan]` token, whose pattern is only its start, and no value for
/// an `extern` one. A token that has no pattern is inserted empty, in any mode.
fn insertions<'a>(grammar: &'a Grammar, dfa: &'a Dfa, patterns: &Patterns) -> Vec<Insertion<'a>> {
    let mut lexed = grammar.terminals.ids().map(|_| None).collect::<IdVec<TerminalId, Option<Vec<_>>>>();
    for (id, pattern) in patterns.list.entries() {
        let Some(terminal) = pattern.terminal else { continue };
        let ways = lexed[terminal].get_or_insert_default();
        // `layout` has three patterns for a line end, and one will do.
        let is_new = ways.iter().all(|way: &Insertion| way.mode != pattern.mode);
        if let (Some(text), None, true) = (&dfa.samples[id], pattern.scan, is_new) {
            let is_literal = matches!(pattern.text, PatternText::Literal(_));
            ways.push(Insertion { terminal, mode: pattern.mode, change: mode_change(pattern), is_literal, text });
        }
    }
    let mut insertions = Vec::new();
    for (id, terminal) in grammar.terminals.entries() {
        if let Some(ways) = lexed[id].take() {
            insertions.extend(ways);
        } else if id.is_declared() && grammar.eof != Some(id) && terminal.ty == Type::Unit {
            let text = terminal.sample.as_deref().unwrap_or_default();
            let change = rt::ModeChange::default();
            insertions.push(Insertion { terminal: id, mode: ModeId::MAIN, change, is_literal: true, text });
        } else if is_unpatterned(id, patterns) {
            let change = rt::ModeChange::default();
            let is_literal = patterns.layout.is_some_and(|layout| layout.yields(id));
            insertions.extend(patterns.modes.ids().map(|mode| Insertion {
                terminal: id,
                mode,
                change,
                is_literal,
                text: "",
            }));
        }
    }
    insertions
}

/// Whether `layout` or a hook yields `terminal`, which has no pattern.
fn is_unpatterned(terminal: TerminalId, patterns: &Patterns) -> bool {
    patterns.lexed_as(terminal) == terminal && patterns.stages_yield(terminal)
}

/// Each group that has been written out: its length, and then the symbols from its end back to the
/// start of its production. One that could also go on from there is left out.
fn groups(grammar: &Grammar) -> Vec<Vec<u16>> {
    let mut groups = Vec::new();
    for production in grammar.productions.iter() {
        for group in &production.groups {
            let mut words = vec![group.start as u16];
            words.extend(production.symbols[..group.end].iter().map(|&symbol| word(grammar, symbol)));
            groups.push(words);
        }
    }
    groups.sort();
    groups.dedup();
    let mut ended = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        if groups.get(index + 1).is_none_or(|next| !next.starts_with(group)) {
            let mut words = vec![group.len() as u16 - 1 - group[0]];
            words.extend(group[1..].iter().rev());
            ended.push(words);
        }
    }
    ended
}

fn states(grammar: &Grammar, table: &lr::Table) -> TableDetails {
    let numbering = Numbering::new(table, grammar);
    let mut details = TableDetails { states: vec![[NONE, 0]; numbering.len()], ..TableDetails::default() };
    for (id, state) in table.states.entries() {
        let code = numbering.entering[id] as usize;
        details.states[code] = [state.symbol.map_or(NONE, |symbol| word(grammar, symbol)), id.0 as u16];
    }
    // A cell is asked about only for a token that cannot be taken, so shifts need not be listed.
    details.cells = reducing_cells(table, grammar, &numbering);
    let gotos = |state: lr::StateId| {
        let shown = table.states[state].gotos.iter().filter(|(rule, _)| grammar.rules[*rule].kind == RuleKind::Written);
        Row { fill: Some(0), cells: shown.map(|(rule, _)| Cell { column: rule.0 as u16, value: 1 }).collect() }
    };
    details.gotos = numbering.with_rows.into_iter().map(gotos).collect();
    details
}

fn nodes(grammar: &Grammar, table: &ll::Table) -> TableDetails {
    let names = table.plan.names(grammar);
    let mut details = TableDetails::default();
    for (variant, decision) in table.variants.iter().zip(table.decisions.iter()) {
        let node = &table.plan.nodes[variant.node];
        details.row_names.push(names[variant.node].clone());
        let inherited = node.inherits.iter().map(|&symbol| word(grammar, symbol));
        details.rows.push([node.rule.0 as u16].into_iter().chain(inherited).collect());
        let (mut filled, mut sync) = (grammar.empty_set(), decision.follow.clone());
        for selector in &decision.selectors {
            filled.add(selector);
        }
        sync.subtract(&filled);
        sync.subtract(&decision.forbidden);
        details.cells.push(Row {
            fill: Some(rt::Cell::Blank as u16),
            cells: cells(&filled, rt::Cell::Filled).chain(cells(&sync, rt::Cell::Synchronising)).collect(),
        });
    }
    details
}
