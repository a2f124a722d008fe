use super::Writer;
use super::matrix::{Cell, Row};
use crate::id::{Id, IdVec};
use crate::lr::{Reduction, StateId, Table};
use crate::model::{Grammar, ProductionId, TerminalId};
use grammar_runtime::__private::{Action, Codes, Production};

/// ACTION and GOTO.
pub(super) fn lr(table: &Table, grammar: &Grammar) -> Vec<u8> {
    let Numbering { codes, entering, with_rows } = Numbering::new(table, grammar);
    let mut actions = Vec::new();
    for &state in &with_rows {
        actions.push(action_row(table, grammar, state, codes, &entering));
    }
    if !table.forks.is_empty() {
        actions.push(Row { fill: Some(codes.encode(Action::Fork)), cells: Vec::new() });
    }
    let goto_row = |&state: &StateId| Row {
        fill: None,
        cells: table.states[state]
            .gotos
            .iter()
            .map(|&(rule, to)| Cell { column: rule.0 as u16, value: entering[to] })
            .collect(),
    };
    let mut writer = Writer::default();
    writer.number(codes.rows.into());
    writer.number(codes.productions.into());
    writer.matrix(&actions, grammar.terminals.len());
    writer.matrix(&with_rows.iter().map(goto_row).collect::<Vec<_>>(), grammar.rules.len());
    writer.0
}

fn narrow(production: ProductionId) -> Production {
    Production(production.0 as u16)
}

/// Of the states that only reduce a production, just the first is fused, so a code names one state.
pub(super) struct Numbering {
    pub codes: Codes,
    /// The code for entering each state.
    pub entering: IdVec<StateId, u16>,
    pub with_rows: Vec<StateId>,
}

impl Numbering {
    pub fn new(table: &Table, grammar: &Grammar) -> Self {
        let mut fused = IdVec::filled(false, grammar.productions.len());
        let mut with_rows = Vec::new();
        let mut entering = Vec::new();
        for (id, state) in table.states.entries() {
            let idle = state.shifts.is_empty() && state.gotos.is_empty() && table.forbidden[id].is_empty();
            let ordinary = id.index() >= grammar.entries.len() && !table.accepting.contains(&id);
            entering.push(match &state.reductions[..] {
                [only] if idle && ordinary && !std::mem::replace(&mut fused[only.production], true) => {
                    Action::ShiftReduce(narrow(only.production))
                }
                _ => {
                    with_rows.push(id);
                    Action::Shift(with_rows.len() as u16 - 1)
                }
            });
        }
        // A table with forks has one row more, for the entry that is on top while the stack is split.
        let rows = with_rows.len() + usize::from(!table.forks.is_empty());
        let codes = Codes { rows: rows as u16, productions: grammar.productions.len() as u16 };
        Self { codes, entering: entering.into_iter().map(|action| codes.encode(action)).collect(), with_rows }
    }

    /// How many codes can stand for a state.
    pub fn len(&self) -> usize {
        usize::from(self.codes.rows + self.codes.productions)
    }
}

fn action_row(table: &Table, grammar: &Grammar, id: StateId, codes: Codes, entering: &IdVec<StateId, u16>) -> Row {
    let state = &table.states[id];
    let cell = |terminal: TerminalId, action| Cell { column: terminal.0 as u16, value: codes.encode(action) };
    let reduce = |reduction: &Reduction| Action::Reduce(narrow(reduction.production));
    // Under hidden left recursion, an empty default would be reduced without end on a token that cannot come.
    let could_loop =
        |reduction: &Reduction| !table.forks.is_empty() && grammar.productions[reduction.production].symbols.is_empty();
    let possible =
        state.reductions.iter().filter(|reduction| !reduction.lookahead.is_empty() && !could_loop(reduction));
    let default = possible.rev().max_by_key(|reduction| reduction.lookahead.len()).map_or(Action::Error, reduce);

    let mut cells: Vec<_> =
        state.shifts.iter().map(|&(on, to)| Cell { column: on.0 as u16, value: entering[to] }).collect();
    for reduction in state.reductions.iter().filter(|&reduction| reduce(reduction) != default) {
        cells.extend(reduction.lookahead.iter().map(|terminal| cell(terminal, reduce(reduction))));
    }
    cells.extend(table.forbidden[id].iter().map(|&terminal| cell(terminal, Action::Error)));
    cells.extend(table.accepting.contains(&id).then(|| cell(TerminalId::END, Action::Accept)));
    let forks = table.forks_in(id);
    if !forks.is_empty() {
        cells.retain(|cell| table.fork(id, TerminalId(cell.column.into())).is_none());
        cells.extend(forks.iter().map(|fork| cell(fork.terminal, Action::Fork)));
    }
    Row { fill: Some(codes.encode(default)), cells }
}
