//! Each state's items and actions, with links between them.

use super::html::{Html, html};
use super::token_sets::TokenSets;
use crate::views;
use grammar_core::id::IdVec;
use grammar_core::lr::{ItemLookaheads, Lr0, StateId, Table};
use grammar_core::model::{Algorithm, Symbol, TerminalId};
use std::collections::BTreeMap;

/// States are folded in groups of this many, if there are more.
const GROUP: usize = 100;
/// How many MiB of the page the states may take.
const MOST_MIB: usize = 64;
/// A state with more shifts than this lists only those that do not go where their token usually does.
const MOST_SHIFTS: usize = 24;

pub(super) fn section(lr0: &Lr0<'_>, table: &Table, algorithm: Algorithm, sets: &mut TokenSets<'_>) -> Html {
    let grammar = lr0.grammar;
    let (lookaheads, usual) = (ItemLookaheads::new(lr0, table, algorithm), usual_shifts(lr0, table));
    let link = |symbol, to: StateId| html!("<a href=\"#state-{}\">{} → {}</a> ", to.0, grammar.name(symbol), to.0);
    let mut state = |id: StateId| {
        let state = &table.states[id];
        let shown = lr0.closure(state.core).into_iter().filter(|&item| {
            lr0.items.dot(item) > 0 || table.states.len() <= GROUP || lr0.items.production(item).is_none()
        });
        let mut lines: Vec<_> = shown
            .map(|item| {
                let lookahead = lookaheads.of(id, item).map(|set| html!(" <small>[{}]</small>", sets.show(&set)));
                html!("<code>{}</code>{}<br>", views::item(lr0, item), lookahead.unwrap_or_default())
            })
            .collect();

        let is_usual = |&&(on, to): &&(TerminalId, StateId)| state.shifts.len() > MOST_SHIFTS && usual[on] == Some(to);
        let (common, own): (Vec<_>, Vec<_>) = state.shifts.iter().partition(is_usual);
        let own: Html = own.into_iter().map(|&(on, to)| link(Symbol::Terminal(on), to)).collect();
        lines.extend((state.shifts.len() > common.len()).then(|| html!("<p>shift {}</p>", own)));
        let mut on = grammar.empty_set();
        on.extend(common.iter().map(|&&(terminal, _)| terminal));
        lines.extend(
            (!common.is_empty())
                .then(|| html!("<p>shift <a href=\"#usual-shifts\">as usual</a> on {}</p>", sets.show(&on))),
        );
        for reduction in state.reductions.iter().filter(|reduction| !reduction.lookahead.is_empty()) {
            lines.push(html!(
                "<p>reduce <code>{}</code> on {}</p>",
                views::production(grammar, reduction.production),
                sets.show(&reduction.lookahead)
            ));
        }
        lines.extend(table.accepting.contains(&id).then(|| html!("<p>accept on <code>$</code></p>")));
        lines.extend(
            table.forbidden[id]
                .iter()
                .map(|&on| html!("<p>an error on <code>{}</code></p>", views::terminal_name(grammar, on))),
        );
        let gotos: Html = state.gotos.iter().map(|&(on, to)| link(Symbol::Rule(on), to)).collect();
        lines.extend((!state.gotos.is_empty()).then(|| html!("<p>go to {}</p>", gotos)));
        for fork in table.forks_in(id) {
            let on = views::terminal_name(grammar, fork.terminal);
            lines.push(html!("<p class=\"fork\">fork on <code>{}</code></p>", on));
        }
        for conflict in table.conflicts_in(id) {
            let rivals: Vec<_> = conflict
                .reductions
                .iter()
                .skip(usize::from(!conflict.shift))
                .map(|&rival| views::production(grammar, rival))
                .collect();
            lines.push(html!(
                "<p class=\"conflict\">conflict on <code>{}</code> with reducing <code>{}</code></p>",
                views::terminal_name(grammar, conflict.terminal),
                rivals.join(", ")
            ));
        }
        html!(
            "<div class=\"state\" id=\"state-{0}\"><h3>State {0}</h3>{1}</div>\n",
            id.0,
            lines.into_iter().collect::<Html>()
        )
    };
    let mut shown = Vec::new();
    let mut bytes = 0;
    for id in table.states.ids() {
        if bytes > MOST_MIB << 20 {
            break;
        }
        shown.push(state(id));
        bytes += shown[shown.len() - 1].size();
    }
    let left_out = table.states.len() - shown.len();
    let mut groups = folded(shown);
    if left_out > 0 {
        groups.push(html!(
            "<p>The states stop at the limit of {} MiB, which leaves out {}. <code>grammar states</code> prints them all.</p>",
            MOST_MIB,
            left_out
        ));
    }
    let links: Vec<_> = usual.entries().filter_map(|(on, to)| Some(link(Symbol::Terminal(on), (*to)?))).collect();
    if !links.is_empty() {
        groups.push(html!(
            "<details><summary>The usual shifts</summary><p class=\"state\" id=\"usual-shifts\">{}</p></details>",
            links.into_iter().collect::<Html>()
        ));
    }
    groups.into_iter().collect()
}

/// `states`, which are numbered from 0, in folded groups if they are many.
fn folded(states: Vec<Html>) -> Vec<Html> {
    if states.len() <= GROUP {
        return states;
    }
    let group = |(first, states): (usize, &[Html])| {
        let all: Html = states.iter().map(|state| html!("{}", state)).collect();
        html!("<details><summary>States {} to {}</summary>{}</details>\n", first, first + states.len() - 1, all)
    };
    (0..).step_by(GROUP).zip(states.chunks(GROUP)).map(group).collect()
}

/// For each terminal, where the states with many shifts most often go on it.
fn usual_shifts(lr0: &Lr0<'_>, table: &Table) -> IdVec<TerminalId, Option<StateId>> {
    let mut counts = IdVec::<TerminalId, _>::filled(BTreeMap::new(), lr0.grammar.terminals.len());
    for &(on, to) in
        table.states.iter().filter(|state| state.shifts.len() > MOST_SHIFTS).flat_map(|state| &state.shifts)
    {
        *counts[on].entry(to).or_insert(0) += 1;
    }
    counts.into_iter().map(|counts| counts.into_iter().max_by_key(|&(_, count)| count).map(|(to, _)| to)).collect()
}
