//! What can stand between the scanner and the parser: hooks, and `layout` on top of those.
//!
//! A stage is a trait object, so a program links only the stages that its grammars have.

use super::blocks::BlockStack;
use super::saved::SavedStages;
use super::scanner::{Request, Scanned, Scanner};
use super::state::{LayoutState, LexerState, Line};
use super::token::{Effect, Lexed, Takes, Token};
use crate::error::Unexpected;
use crate::span::Span;
use crate::tables::{Insertion, ModeChange, Terminal};
use crate::text::AnyText;
use alloc::boxed::Box;

/// A token that recovery makes up at an offset.
#[derive(Clone, Copy)]
pub(crate) struct Invented {
    pub insertion: Insertion,
    pub text: AnyText<'static>,
    pub offset: usize,
}

/// Recovery has changed the parser's stack, with no token read.
#[derive(Clone, Copy)]
pub(crate) enum Adjustment {
    /// It has taken a terminal as read.
    Assumed(Terminal),
    /// It has thrown away a terminal that it had taken.
    Forgot(Terminal),
}

/// What a stage knows of a token that the parser cannot take.
pub(super) enum Description {
    /// It stands for an error that the stage has found.
    Failure(Unexpected),
    /// It is empty, and is best shown at this offset.
    ShownAt(usize),
}

/// The lexer as code, in the mode `main`: the token or the piece of skipped text at an offset.
pub(crate) type MainCode = fn(AnyText<'_>, usize, &mut Effect) -> Lexed;

/// A token that a stage has read by [`MainCode`], and all that it changes in the lexer's state.
pub(crate) struct Shortcut {
    pub token: Token,
    pub change: ModeChange,
    pub layout: LayoutState,
}

impl Shortcut {
    /// An `INDENT` or a `DEDENT`.
    pub(super) fn of_layout(token: Token, blocks: BlockStack, line: Line) -> Self {
        Self { token, change: ModeChange::default(), layout: LayoutState { blocks, line } }
    }
}

/// Each method does for a stage, and all below it, what the method of that name in [`Stages`] says.
pub(super) trait Stage {
    fn token(&mut self, scanner: &mut Scanner<'_>, at: usize, state: LexerState, request: &mut Request<'_>) -> Scanned;

    fn shortcut(
        &mut self,
        _scanner: &mut Scanner<'_>,
        _code: MainCode,
        _at: usize,
        _state: &LexerState,
        _request: &mut Request<'_>,
    ) -> Option<Shortcut> {
        None
    }

    fn insert(
        &mut self,
        scanner: &mut Scanner<'_>,
        invented: Invented,
        state: LexerState,
        takes: Takes<'_>,
    ) -> LexerState;

    fn adjust(&mut self, state: LexerState, adjustment: Adjustment) -> LexerState;

    fn describe(&self, scanner: &Scanner<'_>, scanned: &Scanned) -> Option<Description>;

    fn is_busy(&self, state: &LexerState) -> bool;

    fn forget_before(&mut self, offset: usize, state: &LexerState);

    fn forget_history(&mut self, offset: usize, state: &LexerState);

    fn save(&self, offset: usize, state: &LexerState) -> Option<SavedStages>;

    fn restore(&mut self, saved: &SavedStages, offset: usize, state: &mut LexerState);
}

/// A lexer's stages. Most lexers have none, and then the scanner's tokens go straight to the parser.
#[derive(Default)]
pub struct Stages(pub(super) Option<Box<dyn Stage>>);

impl Stages {
    #[inline]
    pub(crate) fn are_none(&self) -> bool {
        self.0.is_none()
    }

    /// The first token from `at` on.
    #[inline]
    pub(crate) fn token(
        &mut self,
        scanner: &mut Scanner<'_>,
        at: usize,
        state: LexerState,
        request: &mut Request<'_>,
    ) -> Scanned {
        match &mut self.0 {
            Some(stage) => stage.token(scanner, at, state, request),
            None => scanner.token(at, state, request),
        }
    }

    /// The same token, if a stage can find it with `code` in place of the scanner. If not, `request` hears of nothing.
    #[inline]
    pub(crate) fn shortcut(
        &mut self,
        scanner: &mut Scanner<'_>,
        code: MainCode,
        at: usize,
        state: &LexerState,
        request: &mut Request<'_>,
    ) -> Option<Shortcut> {
        self.0.as_mut()?.shortcut(scanner, code, at, state, request)
    }

    /// The state after an `invented` token.
    #[inline]
    pub(crate) fn insert(
        &mut self,
        scanner: &mut Scanner<'_>,
        invented: Invented,
        state: LexerState,
        takes: Takes<'_>,
    ) -> LexerState {
        match &mut self.0 {
            Some(stage) => stage.insert(scanner, invented, state, takes),
            None => scanner.enter(state, invented.insertion.change, Span::new(invented.offset, invented.offset)),
        }
    }

    /// `state`, brought into step with the parser's stack. The modes are left to the caller.
    #[inline]
    pub(crate) fn adjust(&mut self, state: LexerState, adjustment: Adjustment) -> LexerState {
        self.0.as_mut().map_or(state, |stage| stage.adjust(state, adjustment))
    }

    /// Describes `scanned`, which the parser cannot take, if a stage knows more of it than the scanner does.
    #[inline]
    pub(super) fn describe(&self, scanner: &Scanner<'_>, scanned: &Scanned) -> Option<Description> {
        self.0.as_ref()?.describe(scanner, scanned)
    }

    /// Whether some stage must see the next token, whatever that is.
    #[inline]
    pub(crate) fn is_busy(&self, state: &LexerState) -> bool {
        self.0.as_ref().is_some_and(|stage| stage.is_busy(state))
    }

    /// Says that the parse is at `offset`, in `state`, and will not go back.
    #[inline]
    pub(crate) fn forget_before(&mut self, offset: usize, state: &LexerState) {
        if let Some(stage) = &mut self.0 {
            stage.forget_before(offset, state);
        }
    }

    /// The same, and leaves the stages as if they had begun there.
    #[inline]
    pub(crate) fn forget_history(&mut self, offset: usize, state: &LexerState) {
        if let Some(stage) = &mut self.0 {
            stage.forget_history(offset, state);
        }
    }

    /// Their part of `state`, at `offset`, unless they are in the middle of something.
    #[inline]
    pub(super) fn save(&self, offset: usize, state: &LexerState) -> Option<SavedStages> {
        self.0.as_ref().map_or_else(|| Some(SavedStages::default()), |stage| stage.save(offset, state))
    }

    /// Makes `saved` their part of `state`, at `offset`.
    #[inline]
    pub(super) fn restore(&mut self, saved: &SavedStages, offset: usize, state: &mut LexerState) {
        if let Some(stage) = &mut self.0 {
            stage.restore(saved, offset, state);
        }
    }
}
