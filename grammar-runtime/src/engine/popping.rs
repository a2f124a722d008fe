//! Pops symbols for `error`, or for panic mode, while the stack is split.
//!
//! If `error` can be taken at the fork or after it, the graph goes back to that token and every stack stays open. The tokens
//! since then have reached no sink, so they only count as deleted. To pop further, one stack has to be chosen.

use super::fork::Path;
use super::sink::{Event, InputEdit, Sink};
use super::source::Source;
use super::split::Held;
use super::stack::Overlay;
use super::state::{Halt, ParseState, whole};
use super::syntax::Syntax;
use crate::glr::{Place, Walk};
use crate::lexer::Token;
use crate::tables::{Optional, State, Tables, Terminal};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// How to get to where `error` can be taken.
pub(crate) enum Popping {
    /// Go back to the heads that were here.
    BackTo(Place),
    /// Keep only this stack, and pop its symbols.
    Within(Path),
}

impl<X: Syntax, S: Source> ParseState<X, S> {
    /// The way to `error` that pops the least, if there is one and the stack is split. `is_in_group` is asked about
    /// the states of a stack, from its head down, and how many of them would be popped.
    pub(crate) fn popping_for_error(&mut self, is_in_group: impl Fn(&[State], usize) -> bool) -> Option<Popping> {
        let endings = self.starts_of_endings();
        let (tables, symbols) = (self.language().machine.forking(), &self.language().symbols);
        let (split, view) = (self.split.get()?, whole(&self.stack, &self.split));
        let (stacks, heads) = (view.stacks()?, view.graph?.heads);
        let now = stacks.place(heads.first);
        // What could end here is closed, as in `( 1 )`, and only its last rule may still be replaced.
        let is_closed =
            |place| place < now && endings.first() < Some(&place) && !endings.is_empty() && !endings.contains(&place);

        let mut takes_error = |heads| self.cache.trials().takes_from(tables, symbols, view, heads, Terminal::ERROR);
        let mut walk = Walk::new(stacks, heads, usize::MAX);
        while let Some(vertex) = walk.next() {
            let place = stacks.place(vertex);
            if !walk.is_too_wide() {
                if is_closed(place) || !takes_error(vertex.into()) || is_in_group(&walk.states(), walk.depth()) {
                    continue;
                }
                if split.heads_at(place).is_some_and(&mut takes_error) {
                    return Some(Popping::BackTo(place));
                }
            }
            return Some(Popping::Within(self.path_from(vertex, walk.symbols_above())));
        }
        None
    }

    /// A stack that, with at most `most_popped` symbols popped, is waiting for a rule that `terminal` can follow.
    /// `gotos` gives the states after the rules that a state is waiting for.
    pub(crate) fn path_to_awaited_rule(
        &mut self,
        terminal: Terminal,
        most_popped: usize,
        gotos: impl Fn(State) -> Vec<State>,
    ) -> Option<Path> {
        let (tables, symbols) = (self.language().machine.forking(), &self.language().symbols);
        let view = whole(&self.stack, &self.split);
        let stacks = view.stacks()?;
        let mut walk = Walk::new(stacks, view.graph?.heads, most_popped);
        while let Some(vertex) = walk.next().filter(|_| !walk.is_too_wide()) {
            for top in gotos(stacks.state(vertex)) {
                if self.cache.trials().takes_on_top_of(tables, symbols, view, vertex, top, terminal) {
                    return Some(self.path_from(vertex, walk.symbols_above()));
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

    /// Goes back to the heads at `place`, and returns the tokens that had been taken since. If that is where
    /// the stack split, it is one again.
    pub(crate) fn go_back(&mut self, place: Place, sink: &mut impl Sink<S::Value>) -> Result<Vec<Token>, Halt> {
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
        if place == split.glr.forest.first_token {
            self.replay(Vec::new(), sink)?;
        }
        Ok(tokens)
    }
}
