//! A parse that recovers, apart from its text.

use super::allowance::{Debts, Draw};
use super::history::SavedHistory;
use super::strategy::Recovering;
use crate::engine::{SavedState, Syntax, TextSource};
use alloc::vec::Vec;

/// All that decides what a parse does with the rest of its input, but for its [`Debts`].
///
/// Between two errors the editor holds nothing that matters to the next. Where the symbols below the last token lie is
/// left out, as are their spines. A parse that comes to need those tells its sink.
#[derive(PartialEq)]
pub(crate) struct SavedParse {
    pub state: SavedState,
    history: SavedHistory,
}

impl SavedParse {
    /// About how many bytes it holds.
    #[inline]
    pub fn size(&self) -> usize {
        self.state.size() + self.history.size()
    }
}

impl<X: Syntax, K> Recovering<X, TextSource<'_, X>, K> {
    /// The parse, unless it is in the middle of something.
    pub fn save(&self) -> Option<SavedParse> {
        Some(SavedParse { state: self.editor.state.save()?, history: self.editor.sink.history.save() })
    }

    pub fn debts(&self) -> Debts {
        self.repairer.debts_at(self.editor.state.offset)
    }

    /// What repair has drawn on its allowances since this was last called.
    pub fn take_draws(&mut self) -> Vec<Draw> {
        core::mem::take(&mut self.repairer.draws)
    }

    /// Makes a parse that has not begun go on from `saved`, at `offset`, with this many `symbols` on its stack.
    pub fn restore(&mut self, saved: &SavedParse, offset: usize, symbols: usize, debts: Debts) {
        self.editor.state.restore(&saved.state, offset);
        self.editor.sink.restore(&saved.history, self.editor.state.last.span(), symbols);
        self.repairer.restore(debts, offset);
    }
}
