//! Recovery by inserting and deleting tokens.

use super::search::{Move, Search};
use super::{Mender, Recoverer};
use crate::Span;
use crate::error::{Edit, Fault};
use crate::machine::Machine;
use crate::source::Source;
use crate::table::Terminal;
use alloc::vec::Vec;

/// The steps that the search may take for one error.
const STEPS_PER_ERROR: usize = 400_000;
/// With fewer steps than this to spare, a search is not worth starting.
const LEAST_STEPS: usize = 2_000;

impl<M: Machine, S: Source, K: Mender<S::Token>> Recoverer<'_, M, S, K> {
    /// Finds the best repair and makes it. Does nothing, and returns false, if none is found in time.
    pub(super) fn repair(&mut self) -> Result<bool, Fault> {
        let budget = self.allowance().saturating_sub(self.spent).min(STEPS_PER_ERROR);
        if budget < LEAST_STEPS {
            return Ok(false);
        }
        let Self { cursor, source, ahead, details, .. } = self;
        // What a contextual token is depends on the parse, so it must not be read for good yet.
        let (mut copy, mut guesses) = (source.speculate(), Vec::new());
        let mut terminal_at = |index: usize| {
            while ahead.len() + guesses.len() <= index {
                match &mut copy {
                    Some(copy) => guesses.push(copy.next(&mut |_| false).terminal),
                    None => ahead.push_back(source.next(&mut |_| false)),
                }
            }
            ahead.get(index).map_or_else(|| guesses[index - ahead.len()], |next| next.terminal)
        };
        let mut search = Search::new(cursor.language, details, &cursor.stack, &mut terminal_at, budget);
        let moves = search.run();
        self.spent += search.spent;
        let Some(moves) = moves else { return Ok(false) };
        for next_move in moves {
            let (terminal, at) = (self.peek().terminal, self.peek().span.start);
            match next_move {
                Move::Delete if terminal != Terminal::END => drop(self.skip()),
                Move::Shift if terminal != Terminal::END && self.cursor.takes(terminal) => drop(self.take()?),
                Move::Insert(terminal) if self.cursor.takes(terminal) => self.insert(terminal, at)?,
                // A contextual token has turned out otherwise than was guessed.
                _ => break,
            }
        }
        Ok(true)
    }

    /// An inserted token lies at the end of the token before it, or at `next` if it comes first.
    fn insert(&mut self, terminal: Terminal, next: usize) -> Result<(), Fault> {
        let at = if self.history.len() == 0 { next } else { self.history.last_end };
        self.advance(terminal, Span::new(at, at))?;
        self.sink.insert(terminal, at, self.details.sample(terminal).and_then(S::invent));
        self.history.last_end = at;
        self.note(Edit::Inserted(self.cursor.language.symbols.name(terminal)));
        Ok(())
    }
}
