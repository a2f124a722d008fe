//! Pops symbols for `error` while the stack is split.
//!
//! If `error` can be taken after the fork, the graph goes back to that token and every stack stays open. The tokens
//! since then have reached no sink, so they only count as deleted. To pop further, one stack has to be chosen.

use super::fork::Path;
use super::sink::{Event, InputEdit};
use super::source::Source;
use super::split::Held;
use super::stack::Overlay;
use super::state::{ParseState, whole};
use super::syntax::Syntax;
use crate::glr::{Edge, Part, Place};
use crate::lexer::Token;
use crate::tables::{Optional, Tables, Terminal};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// How many vertices, from the heads down, are asked whether they take `error`.
const REACH: usize = 256;

/// How to get to where `error` can be taken.
pub(crate) enum Popping {
    /// Go back to the heads that were here.
    BackTo(Place),
    /// Keep only this stack, and pop its symbols.
    Within(Path),
}

/// An edge, and the index of the one before it on the way from a head.
struct Reached {
    edge: Edge,
    previous: Option<usize>,
}

impl<X: Syntax, S: Source> ParseState<X, S> {
    /// The way to `error` that pops the least, if there is one and the stack is split.
    pub(crate) fn popping_for_error(&mut self) -> Option<Popping> {
        let endings = self.starts_of_endings();
        let (tables, symbols) = (self.language().machine.forking(), &self.language().symbols);
        let (split, view) = (self.split.get()?, whole(&self.stack, &self.split));
        let (stacks, heads) = (view.stacks()?, view.graph?.heads);
        let now = stacks.place(heads.first);
        // What could end here is closed, as in `( 1 )`, and only its last rule may still be replaced.
        let is_closed =
            |place| place < now && endings.first() < Some(&place) && !endings.is_empty() && !endings.contains(&place);

        let mut reached: Vec<_> =
            heads.iter().map(|to| Reached { edge: Edge { to, symbol: Part::Nothing }, previous: None }).collect();
        let mut pending: BTreeSet<_> = (0..reached.len()).map(|index| (now, index)).collect();
        let mut takes_error = |heads| self.cache.trials().takes_from(tables, symbols, view, heads, Terminal::ERROR);
        while let Some((place, index)) = pending.pop_last() {
            let vertex = reached[index].edge.to;
            if reached.len() >= REACH || (!is_closed(place) && takes_error(vertex.into())) {
                if reached.len() < REACH && split.heads_at(place).is_some_and(&mut takes_error) {
                    return Some(Popping::BackTo(place));
                }
                let way_up = core::iter::successors(Some(index), |&index| reached[index].previous);
                let mut above: Vec<_> = way_up.map(|index| reached[index].edge.symbol).collect();
                above.reverse();
                return Some(Popping::Within(self.path_from(vertex, above)));
            }
            for edge in stacks.edges(vertex).take(REACH) {
                if reached.iter().all(|earlier| earlier.edge.to != edge.to) {
                    pending.insert((stacks.place(edge.to), reached.len()));
                    reached.push(Reached { edge, previous: Some(index) });
                }
            }
        }
        None
    }

    /// Where each rule starts that some next token would end.
    fn starts_of_endings(&mut self) -> BTreeSet<Place> {
        let language = self.language();
        let mut starts = BTreeSet::new();
        for terminal in self.expected() {
            let (stack, cache) = self.view_and_cache();
            if cache.take_directly(language, stack, &mut Overlay::of(stack), terminal) {
                let level = cache.trials().level(language.machine.forking(), stack);
                for vertex in level.reduced.iter() {
                    starts.extend(level.stacks.edges(vertex).map(|edge| level.stacks.place(edge.to)));
                }
            }
        }
        starts
    }

    /// Goes back to the heads at `place`, and returns the tokens that had been taken since.
    pub(crate) fn go_back(&mut self, place: Place) -> Vec<Token> {
        let split = self.split.get_mut();
        let mut tokens = Vec::new();
        for held in split.take_from(place) {
            match held {
                Held::Lookahead { token, .. } => tokens.push(token),
                Held::Event(Event::Shift(token, _) | Event::Edit(InputEdit::Delete(token))) => {
                    split.held.push(Held::Event(Event::Edit(InputEdit::Delete(token))));
                }
                Held::Event(_) => {}
            }
        }
        tokens
    }
}
