//! A parse at a fork: splitting the stack, moving all the stacks, and joining them again.
//!
//! While the stack is split the real one stands still, under an entry that sends every token here, and the sink hears
//! nothing. Once one stack is left, its moves are made on the real one. So a sink hears of one plain LR parse.

use super::sink::{Event, Sink};
use super::source::{Next, Source};
use super::split::{Held, Split};
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use crate::error::Fault;
use crate::glr::{Ambiguity, Base, Chosen, Move, OutOfSteps, Outcome, Part, SharedForest, Vertex, choose};
use crate::lexer::Token;
use crate::span::Span;
use crate::tables::{Forking, Optional, Stack, Step, Tables};
use alloc::vec::Vec;

/// One of the stacks, as its symbols from the top down to the real stack.
pub(crate) struct Path(Vec<Part>);

/// Every parse of the input from its first fork on.
pub(crate) struct Parses {
    pub forest: SharedForest,
    pub sentence: Part,
    pub tokens: Vec<Token>,
}

impl<X: Syntax, S: Source> ParseState<X, S> {
    fn forking(&self) -> &'static Forking {
        self.language().machine.forking()
    }

    /// Takes over from a loop that has come to a fork on `next`, and deals with that token.
    #[cold]
    #[inline(never)]
    pub(super) fn take_at_fork(&mut self, next: Next<S::Value>, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        let token = next.token;
        self.count_trials();
        if let Err(halt) = self.move_stacks(token, sink) {
            self.source.put_back(self.offset, next);
            return Err(halt);
        }
        if let Some(value) = next.value.filter(|_| !token.is_end()) {
            self.tell(Event::Shift(token, value), sink);
        }
        self.offset = S::offset_after(self.offset, token);
        Ok(())
    }

    /// Makes the moves of every stack on `token`. If none takes it, nothing changes.
    pub(super) fn move_stacks<K: Sink<S::Value>>(&mut self, token: Token, sink: &mut K) -> Result<(), Halt> {
        let (tables, symbols) = (self.forking(), &self.language().symbols);
        let was_split = self.is_split();
        let split = self.split.get_mut();
        if !was_split {
            self.stack.push(tables.split_state());
            split.begin(self.stack.view().below);
        }
        split.allow(self.settings.max_steps, self.offset);
        let base = Base { entries: self.stack.view().below, graph: None };
        let heads = split.glr.graph.heads;
        let outcome = match split.glr.take(tables, symbols, base, heads, token.terminal) {
            Ok(Outcome::Shifted) => Ok(None),
            Ok(Outcome::Accepted(top)) => Ok(Some(top)),
            Ok(Outcome::Rejected) => Err(Halt::Rejected),
            Err(OutOfSteps) => Err(Halt::Failed(Fault::too_many_parses(token.span(), split.glr.steps.limit))),
        };
        let accepted = match outcome {
            Ok(accepted) => accepted,
            Err(halt) if was_split => return Err(halt),
            Err(halt) => {
                self.stack.pop();
                return Err(halt);
            }
        };
        split.held.push(Held::Lookahead { token, heads });
        self.last = token;
        if K::HEARS_MOVES {
            sink.moved_stacks(split.glr.level(tables, base), token);
        }

        let (stacks, heads) = (split.glr.graph.on(base), split.glr.graph.heads);
        if K::KEEPS_FOREST {
            split.sentence = accepted.and_then(|top| stacks.edges(top).next()).map(|edge| edge.symbol);
            return Ok(());
        }
        let Some(top) = accepted.or(stacks.is_one_stack(heads).then_some(heads.first)) else { return Ok(()) };
        let chosen = self.choose(&self.path_from(top, Vec::new()), sink)?;
        if !chosen.ambiguities.is_empty() {
            self.report(&chosen.ambiguities, sink)?;
        }
        self.replay(chosen.moves, sink)
    }

    /// The stack that comes down to `vertex` through `symbols`, and goes on by the oldest edges.
    pub(super) fn path_from(&self, vertex: Vertex, mut symbols: Vec<Part>) -> Path {
        if let Some(stacks) = self.view().stacks() {
            symbols.extend(stacks.path(vertex).map(|edge| edge.symbol));
        }
        Path(symbols)
    }

    /// Some stack, if the stack is split.
    pub(crate) fn any_path(&self) -> Option<Path> {
        Some(self.path_from(self.view().graph?.heads.first, Vec::new()))
    }

    /// Drops every stack but one, for recovery that pops symbols. The input has an error here, so an ambiguity in
    /// this stack is not reported.
    pub(crate) fn keep_only(&mut self, path: &Path, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        let chosen = self.choose(path, sink)?;
        self.replay(chosen.moves, sink)
    }

    fn choose(&mut self, path: &Path, sink: &mut impl Sink<S::Value>) -> Result<Chosen, Halt> {
        let (tables, at) = (self.forking(), self.last.span());
        let Split { glr, spines, .. } = self.split.get_mut();
        let chosen = choose(tables, &glr.forest, spines, &path.0, &mut glr.steps)
            .map_err(|OutOfSteps| Halt::Failed(Fault::too_many_parses(at, glr.steps.limit)))?;
        if chosen.depends_from < glr.forest.first_token {
            sink.depends_on_last((glr.forest.first_token.0 - chosen.depends_from.0) as usize);
        }
        Ok(chosen)
    }

    #[cold]
    fn report(&mut self, ambiguities: &[Ambiguity], sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        let tables = self.forking();
        let split = self.split.get_mut();
        let tokens: Vec<_> = split.tokens().collect();
        let first_token = split.glr.forest.first_token.0 as usize;
        for ambiguity in ambiguities {
            let (start, end) = (ambiguity.start.0 as usize, ambiguity.end.0 as usize);
            let heard = sink.span_of_last(first_token.saturating_sub(start));
            let start = start.checked_sub(first_token).map_or(heard.start, |index| tokens[index].start);
            let end = end.checked_sub(first_token + 1).map_or(heard.end, |index| tokens[index].end);
            let alternatives = ambiguity.productions.map(|production| tables.spelling(production));
            sink.ambiguous(Fault::ambiguous(Span::matched(start, end), alternatives)).map_err(Halt::Failed)?;
        }
        Ok(())
    }

    /// Makes the `moves` of one stack on the real one, which is then no longer split.
    pub(super) fn replay(&mut self, moves: Vec<Move>, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        let tables = self.forking();
        self.stack.pop();
        self.cache.shrink(self.stack.height);
        let mut held = core::mem::take(&mut self.split.get_mut().held);
        let mut moves = moves.into_iter();
        for item in held.drain(..) {
            let token = match item {
                Held::Lookahead { token, .. } => token,
                Held::Event(event) => {
                    event.tell(sink);
                    continue;
                }
            };
            while let Some(Move::Reduce(production)) = moves.next() {
                self.make(Step::Reduce(production), token, sink)?;
            }
            // A shift comes first among the moves of a fork. At the end of input there is none.
            if let Some(shift @ Step::Shift(_)) = tables.moves(self.stack.top, token.terminal).next() {
                self.make(shift, token, sink)?;
            }
        }
        self.split.get_mut().held = held;
        Ok(())
    }

    /// What a sink that keeps the forest has not heard of, once the input is accepted.
    pub(crate) fn take_parses(&mut self) -> Option<Parses> {
        let sentence = self.split.get()?.sentence?;
        let split = self.split.get_mut();
        Some(Parses { tokens: split.tokens().collect(), forest: core::mem::take(&mut split.glr.forest), sentence })
    }
}
