//! Decides what a token is that guards can make into others.
//!
//! A guard asks the grammar's struct, which actions change. In `typedef int T; T x;` the action that declares `T`
//! waits for the very token that it decides. So the parser first makes the reductions that all readings of the token
//! have in common, leaving out the readings that it would reject, and only then asks.

use super::sink::Sink;
use super::source::Source;
use super::stack::Overlay;
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use crate::lexer::Token;
use crate::tables::{Machine, Step, Terminal};
use crate::text::AnyText;

/// Longer chains of reductions are left to the lookahead cache, which has shortcuts through them.
const FEW: usize = 24;

impl<X: Syntax, S: Source> ParseState<X, S> {
    /// Makes the moves that do not depend on what `token` is, and then finds out. The parser may still reject it.
    #[inline]
    pub(super) fn ask_guards(&mut self, token: Token, sink: &mut impl Sink<S::Value>) -> Result<Terminal, Halt> {
        self.prepare_to_ask(token, sink)?;
        let text = self.source.text_of(token);
        Ok(self.language().lexicon.refine(token.terminal, |terminal| sink.guard(terminal, text)))
    }

    /// Makes those moves for a `token` that recovery inserts, and returns whether a guard would take its `text`.
    pub(crate) fn is_claimed(
        &mut self,
        token: Token,
        text: AnyText<'_>,
        sink: &mut impl Sink<S::Value>,
    ) -> Result<bool, Halt> {
        let lexicon = &self.language().lexicon;
        if !X::GUARDED || !lexicon.is_base(token.terminal) {
            return Ok(false);
        }
        self.prepare_to_ask(token, sink)?;
        Ok(lexicon.refine(token.terminal, |terminal| sink.guard(terminal, text)) != token.terminal)
    }

    #[inline]
    fn prepare_to_ask(&mut self, token: Token, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        let language = self.language();
        let is_shifted = |reading| matches!(language.machine.decide(self.stack.top, reading), Step::Shift(_));
        if !language.lexicon.readings(token.terminal).any(is_shifted) {
            self.make_common_moves(token, sink)?;
        }
        Ok(())
    }

    /// The same, for a token that has been peeked at, and may have no guard.
    pub(crate) fn ask_guards_again(&mut self, token: Token, sink: &mut impl Sink<S::Value>) -> Result<Token, Halt> {
        let lexicon = &self.language().lexicon;
        let base = Token { terminal: lexicon.base(token.terminal), ..token };
        if !X::GUARDED || !lexicon.is_base(base.terminal) {
            return Ok(token);
        }
        Ok(Token { terminal: self.ask_guards(base, sink)?, ..token })
    }

    #[inline(never)]
    fn make_common_moves(&mut self, token: Token, sink: &mut impl Sink<S::Value>) -> Result<(), Halt> {
        let Some((reading, moves)) = self.agreed_moves(token.terminal).or_else(|| self.tried_moves(token.terminal))
        else {
            return Ok(());
        };
        for _ in 0..moves {
            let step = self.language().machine.decide(self.stack.top, reading);
            self.make(step, Token { terminal: reading, ..token }, sink)?;
        }
        Ok(())
    }

    /// What [`tried_moves`](Self::tried_moves) would find, in the usual case, which needs only one trial: all the
    /// readings of `base` make the same few reductions, and then one is shifted.
    #[inline]
    fn agreed_moves(&self, base: Terminal) -> Option<(Terminal, usize)> {
        let language = self.language();
        let stack = self.stack.view();
        Overlay::of(stack).work(stack.below, |trial| {
            for moves in 0..FEW {
                let step = language.machine.decide(trial.top, base);
                if let Step::Shift(_) = step {
                    return Some((base, moves));
                }
                let mut is_agreed = matches!(step, Step::Reduce(_));
                for reading in language.lexicon.guarded(base) {
                    match language.machine.decide(trial.top, reading) {
                        Step::Shift(_) => return Some((reading, moves)),
                        other => is_agreed &= other == step,
                    }
                }
                if !is_agreed {
                    break;
                }
                language.machine.apply(&language.symbols, step, trial);
            }
            None
        })
    }

    /// A reading of `base` that would be taken, and how many of its moves all such readings have in common.
    fn tried_moves(&mut self, base: Terminal) -> Option<(Terminal, usize)> {
        let mut readings = self.language().lexicon.readings(base);
        let first = readings.find(|&reading| self.takes(reading))?;
        let mut common = None;
        for other in readings {
            if self.takes(other) {
                common = Some(self.common_moves(first, other).min(common.unwrap_or(usize::MAX)));
            }
        }
        Some((first, common.unwrap_or_else(|| self.common_moves(first, first))))
    }

    /// How many moves two terminals that would be taken have in common, up to the last reduction among those.
    fn common_moves(&self, first: Terminal, second: Terminal) -> usize {
        let language = self.language();
        let stack = self.stack.view();
        Overlay::of(stack).work(stack.below, |trial| {
            let mut moves = 0;
            let mut to_last_reduction = 0;
            loop {
                let step = language.machine.decide(trial.top, first);
                if step.is_last() || step != language.machine.decide(trial.top, second) {
                    return to_last_reduction;
                }
                language.machine.apply(&language.symbols, step, trial);
                moves += 1;
                if let Step::Reduce(_) = step {
                    to_last_reduction = moves;
                }
            }
        })
    }
}
