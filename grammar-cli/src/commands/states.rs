//! `grammar states`.

use super::Outcome;
use crate::read::Reading;
use crate::tables::Built;
use crate::terminal::{Terminal, with_progress};
use crate::views::{self, Cell};
use crate::{Failure, Status};
use grammar_core::lr::{ItemLookaheads, Lr0, StateId, Table};
use grammar_core::model::{Grammar, Symbol, TerminalSet};
use grammar_runtime::__private::dot_escaped;

/// Unless all is asked for: how many items a state may show besides its kernel, and names a list.
const MOST_ITEMS: usize = 40;
const MOST_NAMES: usize = 16;

fn build<'g>(reading: &Reading, flat: &'g Grammar) -> Result<(Box<Lr0<'g>>, Table), Failure> {
    let no_states = || {
        Failure::Other(format!(
            "`{}` has no states: give an LR algorithm, or see `grammar table`",
            reading.options.algorithm.word()
        ))
    };
    match reading.build(flat, &reading.options)? {
        Built::Lr(lr0, table) => Ok((lr0, table)),
        Built::Ll(_) => Err(no_states()),
    }
}

fn lookaheads<'a>(reading: &Reading, lr0: &'a Lr0<'a>, table: &'a Table) -> ItemLookaheads<'a> {
    with_progress("working out each item's lookahead", || ItemLookaheads::new(lr0, table, reading.options.algorithm))
}

fn shortened(grammar: &Grammar, set: &TerminalSet, all: bool) -> String {
    let names = views::names(grammar, set);
    match names.split_at_checked(MOST_NAMES) {
        Some((shown, rest)) if !all && !rest.is_empty() => format!("{} and {} more", shown.join(" "), rest.len()),
        _ => names.join(" "),
    }
}

/// A line for each item of `state`.
fn items(lr0: &Lr0<'_>, table: &Table, lookaheads: &ItemLookaheads<'_>, state: StateId, all: bool) -> Vec<String> {
    let core = table.states[state].core;
    let mut closure = lr0.closure(core);
    let before = closure.len();
    if !all && before > lr0.cores[core].kernel.len() + MOST_ITEMS {
        closure.retain(|item| lr0.cores[core].kernel.contains(item) || lr0.items.next(*item).is_none());
    }
    let line = |&item: &_| match lookaheads.of(state, item) {
        Some(set) => format!("{}  [{}]", views::item(lr0, item), shortened(lr0.grammar, &set, all)),
        None => views::item(lr0, item),
    };
    let hidden =
        (closure.len() < before).then(|| format!("and {} more with the dot at the start", before - closure.len()));
    closure.iter().map(line).chain(hidden).collect()
}

pub(super) fn list(reading: &Reading, all: bool, terminal: &mut Terminal) -> Outcome {
    let flat = reading.flat()?;
    let (lr0, table) = build(reading, &flat)?;
    let lookaheads = lookaheads(reading, &lr0, &table);
    for (id, state) in table.states.entries() {
        if !terminal.is_open() {
            break;
        }
        terminal.line(format_args!("state {}", id.0));
        items(&lr0, &table, &lookaheads, id, all).iter().for_each(|line| terminal.line(format_args!("  {line}")));
        let shown = if all { usize::MAX } else { MOST_ITEMS };
        for &(on, to) in state.shifts.iter().take(shown) {
            terminal.line(format_args!("    on {} shift to state {}", flat.name(Symbol::Terminal(on)), to.0));
        }
        if state.shifts.len() > shown {
            terminal.line(format_args!("    and {} more shifts", state.shifts.len() - shown));
        }
        for reduction in state.reductions.iter().filter(|reduction| !reduction.lookahead.is_empty()) {
            let on = shortened(&flat, &reduction.lookahead, all);
            terminal.line(format_args!("    on {on} reduce {}", views::production(&flat, reduction.production)));
        }
        table.accepting.iter().filter(|&&accepting| accepting == id).for_each(|_| terminal.line("    on $ accept"));
        table.forbidden[id].iter().for_each(|&on| {
            terminal.line(format_args!("    on {} an error, by `nonassoc`", views::terminal_name(&flat, on)))
        });
        state.gotos.iter().for_each(|&(on, to)| {
            terminal.line(format_args!("    after {} go to state {}", flat.rules[on].name, to.0))
        });
        for (kind, choices) in [("fork", table.forks_in(id)), ("conflict", table.conflicts_in(id))] {
            for choice in choices {
                let on = views::terminal_name(&flat, choice.terminal);
                terminal.line(format_args!("    {kind} on {on}: {}", Cell::of_lr(&table, id, choice.terminal)));
            }
        }
        terminal.line("");
    }
    Ok(Status::Clean)
}

pub(super) fn dot(reading: &Reading, terminal: &mut Terminal) -> Outcome {
    let flat = reading.flat()?;
    let (lr0, table) = build(reading, &flat)?;
    let lookaheads = lookaheads(reading, &lr0, &table);
    terminal.line("digraph automaton {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];");
    for (id, state) in table.states.entries() {
        let label: String =
            items(&lr0, &table, &lookaheads, id, false).iter().map(|line| dot_escaped(line) + "\\l").collect();
        let colour = match (table.conflicts_in(id), table.forks_in(id)) {
            ([], []) => "",
            ([], _) => ", color=blue",
            _ => ", color=red",
        };
        terminal.line(format_args!("  s{0} [label=\"state {0}\\n{label}\"{colour}];", id.0));
        for (symbol, to) in state.transitions() {
            let style = if symbol.rule().is_some() { ", style=dashed" } else { "" };
            terminal.line(format_args!(
                "  s{} -> s{} [label=\"{}\"{style}];",
                id.0,
                to.0,
                dot_escaped(flat.name(symbol))
            ));
        }
    }
    terminal.line("}");
    Ok(Status::Clean)
}
