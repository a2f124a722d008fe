//! Tries a token on an overlay that has come to a fork, or is split already.
//!
//! The stacks that this makes go into a graph of their own, above the real one. A split overlay only names its heads
//! there, so it is as cheap to copy as any other. Once it is down to one stack it is an ordinary overlay again.

use super::stack::{HeadsId, Overlay, StackView};
use crate::glr::{Glr, Level, Likeness, Outcome, Stacks, Vertex, Vertices};
use crate::tables::{Forking, State, Symbols, Terminal};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

#[derive(Default)]
pub(crate) struct Trials {
    glr: Glr,
    /// The heads of each split overlay.
    heads: Vec<Vertices>,
    /// Their ids, by the originals of their vertices. So overlays with the same stacks are equal.
    ids: BTreeMap<Vec<Vertex>, HeadsId>,
    likeness: Likeness,
}

impl Trials {
    /// Forgets every split overlay, and starts again above the real `stack`.
    pub fn reset(&mut self, stack: StackView<'_>) {
        self.glr.graph.reset(stack.base());
        self.heads.clear();
        self.ids.clear();
        self.likeness.clear();
    }

    /// The steps taken since this was last called.
    pub fn take_steps(&mut self) -> usize {
        core::mem::take(&mut self.glr.steps.spent)
    }

    /// Has `overlay` take `terminal`, and returns whether it does.
    pub fn take(
        &mut self,
        tables: &Forking,
        symbols: &Symbols,
        stack: StackView<'_>,
        overlay: &mut Overlay,
        terminal: Terminal,
    ) -> bool {
        let base = stack.base();
        if self.glr.graph.first() != base.end() {
            self.reset(stack);
        }
        let heads = match (overlay.heads, stack.graph) {
            (Some(id), _) => self.heads[id.index()],
            (None, Some(real)) if overlay.top == tables.split_state() => real.heads,
            (None, _) => {
                let below = overlay.shared.checked_sub(1).map(|height| Vertex(height as u32));
                self.glr.graph.add_stack(base, below, &overlay.own, overlay.top).into()
            }
        };
        let outcome = self.offer(tables, symbols, stack, heads, terminal);
        if let Outcome::Shifted = outcome {
            let (stacks, heads) = (self.glr.graph.on(base), self.glr.graph.heads);
            if stacks.is_one_stack(heads) {
                *overlay = only_stack(stacks, heads.first);
                self.glr.steps.spent += overlay.own.len();
            } else {
                let originals = self.likeness.originals_of(&self.glr.graph, base, heads);
                let id = *self.ids.entry(originals).or_insert_with(|| {
                    self.heads.push(heads);
                    HeadsId::new(self.heads.len() - 1)
                });
                *overlay = Overlay::split(id, stacks.lowest(self.heads[id.index()]), tables.split_state());
            }
        }
        !matches!(outcome, Outcome::Rejected)
    }

    /// Whether the stacks under `heads`, which are real vertices, would take `terminal`.
    pub fn takes_from(
        &mut self,
        tables: &Forking,
        symbols: &Symbols,
        stack: StackView<'_>,
        heads: Vertices,
        terminal: Terminal,
    ) -> bool {
        self.reset(stack);
        !matches!(self.offer(tables, symbols, stack, heads, terminal), Outcome::Rejected)
    }

    /// Whether the stacks under `vertex`, which is a real one, would take `terminal` with `top` pushed on them.
    pub fn takes_on_top_of(
        &mut self,
        tables: &Forking,
        symbols: &Symbols,
        stack: StackView<'_>,
        vertex: Vertex,
        top: State,
        terminal: Terminal,
    ) -> bool {
        self.reset(stack);
        let head = self.glr.graph.add_stack(stack.base(), Some(vertex), &[], top);
        !matches!(self.offer(tables, symbols, stack, head.into(), terminal), Outcome::Rejected)
    }

    /// The moves on the last token, which must have been taken.
    pub fn level<'a>(&'a self, tables: &'a Forking, stack: StackView<'a>) -> Level<'a> {
        self.glr.level(tables, stack.base())
    }

    fn offer(
        &mut self,
        tables: &Forking,
        symbols: &Symbols,
        stack: StackView<'_>,
        heads: Vertices,
        terminal: Terminal,
    ) -> Outcome {
        // Nothing reads the parses of a trial.
        self.glr.forest.clear();
        self.glr.take(tables, symbols, stack.base(), heads, terminal).unwrap_or(Outcome::Rejected)
    }
}

/// The one stack under `head`.
fn only_stack(stacks: Stacks<'_>, head: Vertex) -> Overlay {
    let mut overlay = Overlay::new(0, Vec::new(), stacks.state(head));
    for edge in stacks.path(head) {
        if stacks.is_entry(edge.to) {
            overlay.shared = edge.to.0 as usize + 1;
        } else {
            overlay.own.push(stacks.state(edge.to));
        }
    }
    overlay.own.reverse();
    overlay
}
