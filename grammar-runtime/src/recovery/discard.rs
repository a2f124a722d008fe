//! Keeps the lexer's modes and blocks true while an `error` alternative or panic mode throws input away.
//!
//! Such input is most often whole, like a string among the tokens skipped, and must be lexed in its
//! modes. But the error may be the very token that would have left one. So a mode that only discarded
//! tokens have entered is kept if the text soon leaves it, and dropped if not.

use super::editor::Editor;
use crate::engine::{Peeked, RecoverySink, Seek, Syntax};
use crate::lexer::{Adjustment, ModeStack};
use crate::tables::{Mode, ModeChange, Symbol, Terminal};
use alloc::vec::Vec;

/// How many tokens ahead the end of a mode is looked for.
const REACH: usize = 64;

pub(super) struct Discarder {
    /// The modes that the symbols on the stack imply.
    modes: ModeStack,
    /// The text is known to come back to those modes at this offset.
    back_at: usize,
    /// What the lexer has not yet been told of.
    adjustments: Vec<Adjustment>,
}

impl Discarder {
    pub fn new<X: Syntax, S: Seek, K>(editor: &Editor<X, S, K>) -> Self {
        Self { modes: editor.state.position().lexer.modes, back_at: 0, adjustments: Vec::new() }
    }

    /// Throws `next` away.
    pub fn delete<X: Syntax, S: Seek, K: RecoverySink<S::Value>>(
        &mut self,
        editor: &mut Editor<X, S, K>,
        next: &Peeked,
    ) {
        if editor.state.position().lexer.modes == self.modes {
            // Skipped text may have changed them.
            self.modes = next.scanned.before.modes;
        }
        editor.delete(next, next.token(), next.discarded());
        self.settle(editor);
        if editor.state.position().lexer.modes != next.scanned.before.modes {
            editor.withdraw_repairs();
        }
    }

    /// Tells the sink that the last symbol is thrown away, and undoes what it did to the modes. A rule
    /// is taken to leave each mode that it enters. Call [`settle`](Self::settle) after the last.
    pub fn pop<X: Syntax, S: Seek, K: RecoverySink<S::Value>>(&mut self, editor: &mut Editor<X, S, K>, symbol: Symbol) {
        editor.sink.pop(symbol);
        editor.withdraw_repairs();
        self.forget(editor, symbol);
    }

    /// Undoes what `symbol` did to the modes.
    pub fn forget<X: Syntax, S: Seek, K>(&mut self, editor: &mut Editor<X, S, K>, symbol: Symbol) {
        let (Symbol::Terminal(terminal), Some((_, lexicon))) = (symbol, editor.state.source.text()) else { return };
        self.adjustments.push(Adjustment::Forgot(terminal));
        let source = &mut editor.state.source;
        let mode = source.mode(self.modes);
        let mut patterns = lexicon.patterns_of(lexicon.base(terminal));
        let could_lead_here =
            |change: ModeChange, from: Mode| change.push.map_or(change.pop || from == mode, |to| to == mode);
        let Some(pattern) = patterns.find(|pattern| could_lead_here(pattern.change, pattern.mode)) else { return };
        let pushed = usize::from(pattern.change.push.is_some());
        let was_outermost = pattern.mode == Mode::MAIN && source.depth(self.modes) <= pushed;
        let left = (pattern.change.pop && !was_outermost).then_some(pattern.mode);
        self.modes = source.change(self.modes, ModeChange { pop: pattern.change.push.is_some(), push: left });
    }

    /// Does to the modes what a `terminal` would have done that is taken as read.
    pub fn assume<X: Syntax, S: Seek, K>(&mut self, editor: &mut Editor<X, S, K>, terminal: Terminal) {
        let Some((_, lexicon)) = editor.state.source.text() else { return };
        self.adjustments.push(Adjustment::Assumed(terminal));
        let mode = editor.state.source.mode(self.modes);
        if let Some(pattern) = lexicon.patterns_of(lexicon.base(terminal)).find(|pattern| pattern.mode == mode) {
            self.modes = editor.state.source.change(self.modes, pattern.change);
        }
    }

    /// Puts the lexer into the modes of the parse, unless the text is on its way back to them.
    pub fn settle<X: Syntax, S: Seek, K>(&mut self, editor: &mut Editor<X, S, K>) {
        let mut start = editor.state.position();
        for adjustment in self.adjustments.drain(..) {
            start.lexer = editor.state.source.adjust(start.lexer, adjustment);
            editor.state.seek(start);
        }
        if start.lexer.modes == self.modes || start.offset < self.back_at {
            return;
        }
        let source = &mut editor.state.source;
        let mut position = start;
        for _ in 0..REACH {
            if source.depth(position.lexer.modes) <= source.depth(self.modes) {
                break;
            }
            let next = source.peek(position, &mut |_| false, &mut drop);
            if next.scanned.flaw.is_some() || next.token().is_end() {
                break;
            }
            position = next.taken();
            if position.lexer.modes == self.modes || next.scanned.before.modes == self.modes {
                self.back_at = position.offset;
                return;
            }
        }
        position = start;
        position.lexer.modes = self.modes;
        editor.state.seek(position);
    }
}
