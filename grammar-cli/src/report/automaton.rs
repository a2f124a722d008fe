//! A drawing of a small automaton. States stand in columns by their distance from the start.
//!
//! Every edge into a state has the same symbol, so that is written once, at the state.

use super::html::{Html, html};
use crate::views;
use grammar_core::id::{Id, IdVec};
use grammar_core::lr::{Lr0, StateId, Table};
use unicode_width::UnicodeWidthStr;

const MOST_STATES: usize = 40;
/// In pixels, for the style sheet's monospace font.
const CHARACTER: usize = 8;
const LINE: usize = 17;
const MARGIN: usize = 24;
const BETWEEN_COLUMNS: usize = 70;

#[derive(Clone, Copy, Default)]
struct Frame {
    x: usize,
    y: usize,
    width: usize,
    height: usize,
    /// Where the edges into it meet.
    entry: usize,
}

pub(super) fn drawing(lr0: &Lr0<'_>, table: &Table) -> Option<Html> {
    if table.states.len() > MOST_STATES {
        return None;
    }
    let kernel = |state: &grammar_core::lr::State| {
        lr0.cores[state.core].kernel.iter().map(|&item| views::item(lr0, item)).collect()
    };
    let texts: IdVec<StateId, Vec<String>> = table.states.iter().map(kernel).collect();
    let symbol = |id: StateId| table.states[id].symbol.map_or("", |symbol| lr0.grammar.name(symbol));
    let mut frames = IdVec::filled(Frame::default(), table.states.len());
    let (mut x, mut bottom) = (MARGIN, 0);
    for column in columns(lr0, table) {
        let lead = column.iter().map(|&id| symbol(id).width()).max().unwrap_or(0) * CHARACTER + 20;
        let width = column.iter().flat_map(|&id| &texts[id]).map(|text| text.width().max(8)).max().unwrap_or(0)
            * CHARACTER
            + 12;
        let mut y = MARGIN;
        for id in column {
            frames[id] = Frame { x: x + lead, y, width, height: (texts[id].len() + 1) * LINE + 8, entry: x };
            y += frames[id].height + MARGIN;
        }
        (x, bottom) = (x + lead + width + BETWEEN_COLUMNS, bottom.max(y));
    }

    let state = |id: StateId| {
        let Frame { x, y, width, height, entry } = frames[id];
        let edges: Html = table.states[id].transitions().map(|(_, to)| edge(frames[id], frames[to])).collect();
        let lines: Html = (2usize..)
            .zip(&texts[id])
            .map(|(line, text)| html!("<text x=\"{}\" y=\"{}\">{}</text>", x + 6, y + line * LINE, text))
            .collect();
        let class = match (table.conflicts_in(id), table.forks_in(id)) {
            ([], []) => "",
            ([], _) => "fork",
            _ => "conflict",
        };
        let arrow = html!(
            "<path class=\"in\" d=\"M{0} {1}H{2}l-7 -4v8l7 -4\"/><text x=\"{3}\" y=\"{4}\">{5}</text>",
            entry,
            y + height / 2,
            x,
            entry + 4,
            y + height / 2 - 5,
            symbol(id)
        );
        let frame = html!(
            "<rect class=\"{}\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"5\"/>",
            class,
            x,
            y,
            width,
            height
        );
        (
            edges,
            html!(
                "{0}<a href=\"#state-{1}\">{2}<text class=\"number\" x=\"{3}\" y=\"{4}\">state {1}</text>{5}</a>",
                arrow,
                id.0,
                frame,
                x + 6,
                y + LINE,
                lines
            ),
        )
    };
    let (edges, states): (Vec<_>, Vec<_>) = table.states.ids().map(state).unzip();
    let parts: Html = edges.into_iter().chain(states).collect();
    Some(html!(
        "<p>Dashed edges lead back.</p><div class=\"scroll\"><svg class=\"automaton\" width=\"{}\" height=\"{}\">{}</svg></div>",
        x,
        bottom,
        parts
    ))
}

fn columns(lr0: &Lr0<'_>, table: &Table) -> Vec<Vec<StateId>> {
    let mut columns = vec![(0..lr0.grammar.entries.len()).map(StateId::new).collect::<Vec<_>>()];
    loop {
        let mut next = Vec::new();
        for (_, to) in columns[columns.len() - 1].iter().flat_map(|&id| table.states[id].transitions()) {
            if !next.contains(&to) && columns.iter().all(|column| !column.contains(&to)) {
                next.push(to);
            }
        }
        if next.is_empty() {
            return columns;
        }
        columns.push(next);
    }
}

fn edge(from: Frame, to: Frame) -> Html {
    let (start, end) = (from.y + from.height / 2, to.y + to.height / 2);
    if to.x > from.x {
        let middle = (from.x + from.width + to.entry) / 2;
        return html!(
            "<path d=\"M{0} {1}C{2} {1} {2} {3} {4} {3}\"/>",
            from.x + from.width,
            start,
            middle,
            end,
            to.entry
        );
    }
    // An edge back leaves from the top, and runs in the gap above its own state.
    let (top, left) = (from.y - MARGIN / 2, to.entry.saturating_sub(MARGIN));
    html!(
        "<path class=\"back\" d=\"M{0} {1}V{2}H{3}C{4} {2} {4} {5} {6} {5}\"/>",
        from.x + 12,
        from.y,
        top,
        to.entry,
        left,
        end,
        to.entry
    )
}
