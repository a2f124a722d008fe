//! A parse state apart from its parse. Another parse can go on from it, in another text.

use super::source::{Position, Seek, Source};
use super::split::Effort;
use super::state::{ParseState, whole};
use super::syntax::Syntax;
use super::text::TextSource;
use crate::lexer::{SavedLexer, Token};
use crate::tables::{Machine, Optional, Stack, State, Tables, Terminal};
use alloc::boxed::Box;

/// A parse state with one stack, just after a token that has text.
#[derive(PartialEq)]
pub(crate) struct SavedState {
    below: Box<[State]>,
    top: State,
    nesting: usize,
    last: Terminal,
    /// The length of that token. Recovery may look at its text.
    pub last_len: usize,
    lexer: SavedLexer,
}

impl SavedState {
    /// About how many bytes it holds.
    #[inline]
    pub fn size(&self) -> usize {
        size_of_val(&*self.below) + self.lexer.size()
    }
}

impl<X: Syntax> ParseState<X, TextSource<'_, X>> {
    /// The state, unless the parse is in the middle of something.
    pub(crate) fn save(&self) -> Option<SavedState> {
        if self.is_split() || self.last.span().is_empty() || self.last.end != self.offset {
            return None;
        }
        Some(SavedState {
            lexer: self.source.lexer().save(self.offset, &self.source.lexer_state())?,
            below: self.stack.view().below.into(),
            top: self.stack.top,
            nesting: self.nesting,
            last: self.last.terminal,
            last_len: self.last.span().len(),
        })
    }

    /// Puts a parse that has not begun into the `saved` state, at `offset`.
    pub(crate) fn restore(&mut self, saved: &SavedState, offset: usize) {
        for &state in &saved.below {
            self.stack.set_top(state);
            self.stack.push(state);
        }
        self.stack.set_top(saved.top);
        self.nesting = saved.nesting;
        self.last = Token { terminal: saved.last, start: offset - saved.last_len, end: offset };
        let lexer = self.source.lexer_mut().restore(&saved.lexer, offset);
        self.seek(Position { offset, lexer });
        if X::Machine::FORKS && self.language().machine.forking().has_preferences() {
            // The last symbol is a token, which has no spine.
            self.split.get_mut().spines.start_unknown(saved.below.len() - 1);
        }
    }
}

impl<X: Syntax, S: Source> ParseState<X, S> {
    /// The work that `max_steps` has counted so far.
    pub(crate) fn effort(&mut self) -> Effort {
        self.count_trials();
        self.split.get().map_or_else(Effort::default, |split| split.effort(self.offset))
    }

    /// Counts the steps of what has been tried on split stacks towards `max_steps`.
    #[inline]
    pub(super) fn count_trials(&mut self) {
        if X::Machine::FORKS {
            let steps = &mut self.split.get_mut().glr.steps;
            steps.spent = steps.spent.saturating_add(self.cache.take_steps());
        }
    }
}

#[expect(private_bounds, reason = "the method is the crate's own")]
impl<X: Syntax, S: Seek> ParseState<X, S> {
    /// Empties the caches whose contents could change how many steps recovery takes. What it then does depends on the
    /// parse state and the input alone, and so is the same in a parse that has been restored.
    pub(crate) fn forget_history(&mut self) {
        self.count_trials();
        self.source.forget_history(self.offset);
        if X::Machine::FORKS {
            self.cache.forget_trials(whole(&self.stack, &self.split));
        }
    }
}
