//! Every parse of a text.

use super::build::Builder;
use super::vocabulary::Vocabulary;
use super::whole::Tree;
use crate::engine::{Engine, Guards, ParseState, Parses, Sink, Source, Stop, Syntax, Timing, run_to_error};
use crate::error::{BoxError, Fault};
use crate::glr::{DerivationId, Move};
use crate::lexer::{Skipped, Token};
use crate::span::Span;
use crate::tables::{Machine, Production, Rule, Shape, Symbols, Terminal};
use crate::text::AnyText;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

/// Every parse of a text, as [`Parser::forest`](crate::Parser::forest) finds them.
///
/// The parses share their parts, so however many there are, its size is at most cubic in the text.
pub struct Forest<'input, T: ?Sized = str> {
    text: AnyText<'input>,
    vocabulary: Vocabulary,
    entry: Rule,
    /// What all the parses have in common, up to the first fork.
    start: Recording,
    /// The rest, if there was a fork.
    parses: Option<Parses>,
    /// Under an `extern` lexer, all the skipped text.
    gaps: Option<Vec<Span>>,
    kind: PhantomData<T>,
}

#[derive(Default)]
struct Recording {
    moves: Vec<Move>,
    tokens: Vec<Token>,
    /// All the skipped text, after the first fork too.
    skipped: Vec<Skipped>,
}

impl<'input, T: ?Sized> Forest<'input, T> {
    pub(crate) fn parse<X: Syntax<Machine: Engine>>(
        text: AnyText<'input>,
        mut state: ParseState<X, impl Source>,
        vocabulary: Vocabulary,
        guards: Guards<'_>,
    ) -> Result<Self, Fault> {
        let mut recorder = Recorder { symbols: vocabulary.symbols, guards, recording: Recording::default() };
        match run_to_error(&mut state, &mut recorder) {
            Ok(()) => {}
            Err(Some(fault)) => return Err(fault),
            Err(None) => unreachable!("a recorder stops no parse"),
        }
        let parses = if X::Machine::FORKS { state.take_parses() } else { None };
        let entry = vocabulary.details.entry(state.settings.entry);
        Ok(Self { text, vocabulary, entry, start: recorder.recording, parses, gaps: None, kind: PhantomData })
    }

    /// Takes the gaps between the tokens of an `extern` lexer as the skipped text.
    pub(crate) fn skip_gaps(&mut self, gaps: Vec<Span>) {
        self.gaps = Some(gaps);
    }

    /// How many parses there are, or `u128::MAX` if there are more. It is at least 1.
    pub fn count(&self) -> u128 {
        self.parses.as_ref().map_or(1, |parses| parses.forest.count(parses.sentence))
    }

    /// The tree of each parse, built only when it is asked for. The order is the same on every run.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'input, BoxError, T>> {
        // The derivation of each phrase of the next tree, in preorder. Past the end of these, each is the first.
        let mut picks = Some(Vec::new());
        core::iter::from_fn(move || {
            let mut these = picks.take()?;
            let tree = self.tree(&self.moves(&mut these));
            picks = self.next_picks(these);
            Some(tree.retyped())
        })
    }

    /// The moves after the first fork. `picks` gains those that it lacks.
    fn moves(&self, picks: &mut Vec<DerivationId>) -> Vec<Move> {
        let Some(parses) = &self.parses else { return Vec::new() };
        let mut count = 0;
        let mut pick = |_, first| {
            if count == picks.len() {
                picks.push(first);
            }
            count += 1;
            Ok(picks[count - 1])
        };
        parses.forest.moves(&[parses.sentence], &mut pick).unwrap_or_default()
    }

    /// Counts on as an odometer does: the last phrase that has another derivation takes that.
    fn next_picks(&self, mut picks: Vec<DerivationId>) -> Option<Vec<DerivationId>> {
        let forest = &self.parses.as_ref()?.forest;
        loop {
            if let Some(next) = forest.next_derivation(picks.pop()?) {
                picks.push(next);
                return Some(picks);
            }
        }
    }

    fn tree(&self, later_moves: &[Move]) -> Tree<'input> {
        let mut builder = Builder::new(self.text, self.vocabulary, &|_, _| false);
        for &skipped in &self.start.skipped {
            Sink::<()>::skipped(&mut builder, skipped);
        }
        let mut tokens = self.start.tokens.iter().chain(self.parses.iter().flat_map(|parses| &parses.tokens));
        for &next in self.start.moves.iter().chain(later_moves) {
            match next {
                Move::Reduce(production) => drop(builder.add_rule(production)),
                Move::Shift => {
                    if let Some(&token) = tokens.next() {
                        builder.shift(token, ());
                    }
                }
            }
        }
        if let Some(gaps) = &self.gaps {
            builder.skip_gaps(gaps.clone());
        }
        builder.finish(self.entry, true)
    }
}

impl<T: ?Sized> fmt::Debug for Forest<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Forest").field("count", &self.count()).finish_non_exhaustive()
    }
}

/// The sink that makes a [`Recording`].
struct Recorder<'g> {
    symbols: &'static Symbols,
    guards: Guards<'g>,
    recording: Recording,
}

impl<T> Sink<T> for Recorder<'_> {
    const TIMING: Timing = Timing::Noted;
    const HEARS_SKIPPED: bool = true;
    const KEEPS_FOREST: bool = true;

    fn shift(&mut self, token: Token, _: T) {
        self.recording.moves.push(Move::Shift);
        self.recording.tokens.push(token);
    }

    fn shift_eof(&mut self, token: Token) {
        self.shift(token, ());
    }

    fn reduce(&mut self, production: Production, _: usize) -> Result<Shape, Stop> {
        self.recording.moves.push(Move::Reduce(production));
        Ok(self.symbols.shape(production))
    }

    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        (self.guards)(terminal, text)
    }

    fn skipped(&mut self, skipped: Skipped) {
        self.recording.skipped.push(skipped);
    }
}
