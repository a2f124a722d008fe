use super::Writer;
use super::matrix::{Cell, Row};
use crate::analysis::{First, Useful};
use crate::model::{Grammar, LevelId, RuleId, Symbol, TerminalId};
use crate::tables::{Compiled, Tables};
use grammar_runtime::__private::NONE;
use std::cmp::Reverse;

/// What every engine knows of a grammar.
pub struct Symbols<'g> {
    /// The table.
    pub bytes: Vec<u8>,
    /// What messages call each terminal, and then each rule and each level that has a `#[name]`.
    pub names: Vec<&'g str>,
}

/// The shape of each production, and the names for messages.
pub fn symbols(compiled: &Compiled) -> Symbols<'_> {
    let grammar = &compiled.grammar;
    let mut writer = Writer::default();
    let productions = || grammar.productions.iter();
    writer.number(grammar.terminals.len());
    writer.words(productions().map(|production| production.symbols.len() as u16));
    writer.words(productions().map(|production| production.rule.0 as u16));
    writer.words(
        productions().map(|production| production.semantics.calls.iter().filter(|call| call.fallible).count() as u16),
    );

    let mut named: Vec<RuleId> = grammar.rules.ids().filter(|&rule| grammar.rules[rule].label.is_some()).collect();
    let (mut firsts, mut rows) = (Vec::new(), Vec::new());
    if !named.is_empty() {
        let first = First::new(grammar, Useful::new(grammar).all_productions());
        let all = named.clone();
        let depth = |rule| all.iter().filter(|&&outer| grammar.starts_with(outer, rule)).count();
        named.sort_by_cached_key(|&rule| (Reverse(first.sets[rule].len()), depth(rule)));
        firsts = named
            .iter()
            .map(|&rule| {
                first.sets[rule].iter().filter(|id| id.is_declared()).map(|id| as_expected(grammar, id)).collect()
            })
            .collect();
        let row = |opens: &dyn Fn(RuleId) -> bool| Row {
            fill: Some(0),
            cells: (0..)
                .zip(&named)
                .filter(|&(_, &rule)| opens(rule))
                .map(|(column, _)| Cell { column, value: 1 })
                .collect(),
        };
        rows = match &compiled.tables {
            Tables::Lr(table) => {
                let states = super::lr::Numbering::new(table, grammar).with_rows.into_iter();
                states.map(|state| row(&|rule| table.states[state].successor(Symbol::Rule(rule)).is_some())).collect()
            }
            Tables::Ll(ll) => ll
                .table
                .variants
                .iter()
                .map(|variant| row(&|rule| ll.table.plan.nodes[variant.node].opens.contains(&rule)))
                .collect(),
        };
    }
    let mut names: Vec<_> = grammar.terminals.iter().map(|terminal| terminal.label.as_str()).collect();
    names.extend(named.iter().filter_map(|&rule| grammar.rules[rule].label.as_deref()));
    for (id, level) in grammar.levels.entries() {
        if let Some(label) = &level.label {
            names.push(label);
            firsts.push(used_terminals(grammar, id));
        }
    }
    writer.lists(firsts);
    writer.number(named.len());
    writer.matrix(&rows, named.len());
    Symbols { bytes: writer.0, names }
}

/// The terminals of `level` that some production holds. The others are never expected.
fn used_terminals(grammar: &Grammar, level: LevelId) -> Vec<u16> {
    let is_used = |terminal| {
        grammar.productions.iter().any(|production| production.symbols.contains(&Symbol::Terminal(terminal)))
    };
    let members = grammar.terminals.entries().filter(|&(id, terminal)| terminal.level == Some(level) && is_used(id));
    members.map(|(id, _)| as_expected(grammar, id)).collect()
}

/// What stands for `terminal` in an expected set, where `EOF` is the end of input.
fn as_expected(grammar: &Grammar, terminal: TerminalId) -> u16 {
    let expected = if grammar.eof == Some(terminal) { TerminalId::END } else { terminal };
    expected.0 as u16
}

impl Writer {
    /// Where each list starts, and then the lists, each ended by `NONE`.
    pub(super) fn lists(&mut self, lists: Vec<Vec<u16>>) {
        self.longs(lists.iter().scan(0, |start, list| Some(std::mem::replace(start, *start + list.len() as u32 + 1))));
        self.words(lists.into_iter().flat_map(|list| list.into_iter().chain([NONE])));
    }
}
