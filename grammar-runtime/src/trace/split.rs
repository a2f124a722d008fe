//! The rows of a trace while the stack is split: one for each move of each stack.

use super::bottom_up;
use super::table::{Line, SHOWN};
use crate::engine::StackView;
use crate::glr::{Level, Stacks, Vertex};
use crate::tables::{Details, State, Symbols, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// How many stacks are shown of those that have the same top. There can be no end of them.
const MOST_STACKS: usize = 6;

/// What the action's column says of a stack that has no move.
pub(super) const DROPPED: &str = "drop this stack";

/// The moves on `lookahead`, which is the token at `position`. Accepting is left to the last row of the trace.
pub(super) fn lines(
    symbols: &Symbols,
    details: &Details,
    level: Level<'_>,
    lookahead: Terminal,
    position: usize,
) -> Vec<Line> {
    let mut lines = Vec::new();
    for top in level.tops() {
        let steps: Vec<_> = level.tables.moves(level.stacks.state(top), lookahead).collect();
        let prefix = if steps.len() > 1 { "fork: " } else { "" };
        let mut actions = Vec::new();
        for &step in &steps {
            actions.extend(bottom_up::action(symbols, details, step, lookahead).map(|it| format!("{prefix}{it}")));
        }
        if steps.is_empty() {
            actions.push(DROPPED.into());
        }
        for stack in stacks_under(details, level.stacks, top) {
            for action in &actions {
                lines.push(Line { stack: stack.clone(), position, action: action.clone() });
            }
        }
    }
    lines
}

/// The top entries of some stacks that look alike so far.
struct Partial {
    /// From the top down.
    states: Vec<State>,
    /// The vertices that the last of those can be.
    vertices: Vec<Vertex>,
}

/// The stack's column for each stack under `top` that looks different.
pub(super) fn stacks_under(details: &Details, stacks: Stacks<'_>, top: Vertex) -> Vec<String> {
    let mut partials = alloc::vec![Partial { states: alloc::vec![stacks.state(top)], vertices: alloc::vec![top] }];
    let mut has_more = false;
    for _ in 0..SHOWN {
        partials = partials.into_iter().flat_map(|partial| deepen(stacks, partial)).collect();
        has_more |= partials.len() > MOST_STACKS;
        partials.truncate(MOST_STACKS);
    }
    let mut columns = Vec::new();
    for Partial { mut states, .. } in partials {
        states.reverse();
        columns.push(bottom_up::stack(details, StackView::new(&states[..states.len() - 1], stacks.state(top))));
    }
    if has_more {
        columns.push("... and other stacks with this top".into());
    }
    columns
}

/// `partial` with one entry more, in each way that it can have one.
fn deepen(stacks: Stacks<'_>, partial: Partial) -> Vec<Partial> {
    let mut below = Vec::new();
    for &vertex in &partial.vertices {
        below.extend(stacks.edges(vertex).map(|edge| (stacks.state(edge.to), edge.to)));
    }
    if below.is_empty() {
        return alloc::vec![partial];
    }
    below.sort_unstable();
    below.dedup();
    let deeper = |alike: &[(State, Vertex)]| Partial {
        states: [&partial.states[..], &[alike[0].0]].concat(),
        vertices: alike.iter().map(|&(_, vertex)| vertex).collect(),
    };
    below.chunk_by(|(ours, _), (theirs, _)| ours == theirs).map(deeper).collect()
}
