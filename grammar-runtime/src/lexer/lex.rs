//! What a hook sees, and what it can ask for.

use super::sight::{Origin, Sight};
use super::token::Takes;
use crate::span::Span;
use crate::tables::{Mode, ModeChange, Terminal};
use crate::text::{AnyText, Character, Text};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::Cell;
use core::fmt;
use core::marker::PhantomData;

/// A kind of token. Inside a hook, the name of each token is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenKind(Terminal);

/// A mode of the lexer. Inside a hook, the name of each mode is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LexerMode(Mode);

/// The kind of the terminal with this number.
pub const fn token_kind(terminal: u16) -> TokenKind {
    TokenKind(Terminal(terminal))
}

/// The mode with this number.
pub const fn lexer_mode(mode: u16) -> LexerMode {
    LexerMode(Mode(mode))
}

/// Runs a hook. Passing a closure through here gives its parameter a type.
#[inline(always)]
pub fn call_hook<'a, S, T: ?Sized>(lex: &mut Lex<'a, S, T>, hook: impl FnOnce(&mut Lex<'a, S, T>)) {
    hook(lex);
}

/// What a hook is given: the match, the text around it, the grammar's `State`, and ways to change what is yielded.
///
/// A hook may be run several times for one match, so it must depend on nothing else and change nothing else.
/// Lengths are in bytes. One that ends past the text, or inside a character, is an error at the match. With
/// `#[parser(bytes)]`, `T` is `[u8]`.
///
/// ```
/// # grammar_macro::grammar! {
/// #     struct Counted;
/// // `3:abc`, where the number says how long the rest is.
/// token LENGTH = r"[0-9]+:" => |lex| match lex.text().trim_end_matches(':').parse() {
///     Ok(len) if len <= lex.after().len() => lex.yield_after(BYTES, len),
///     _ => lex.fail_incomplete("the text is shorter than this"),
/// };
/// token BYTES;
///
/// pub rule strings -> Vec<&'input str> { string* }
/// rule string -> &'input str { LENGTH bytes:BYTES => bytes }
/// # }
/// assert_eq!(Counted.strings().parse("3:1:x0:").unwrap(), ["1:x", ""]);
/// assert_eq!(Counted.strings().parse("9:ab").unwrap_err().to_string(), "1:1: the text is shorter than this");
/// ```
pub struct Lex<'a, State = (), T: ?Sized = str> {
    /// The grammar's `type State`, as the hooks before this one have left it.
    pub state: State,
    pub(super) context: Context<'a>,
    pub(super) plan: Plan,
    pub(super) kind: PhantomData<T>,
}

/// Where a hook runs.
pub(super) struct Context<'a> {
    pub input: AnyText<'a>,
    /// Where `input` lies, if it is only a window on the text.
    pub origin: Option<Origin<'a>>,
    /// Where the match starts in `input`.
    pub start: usize,
    /// The text from there on. It is not part of `input` if recovery has made the match up.
    pub rest: AnyText<'a>,
    /// The length of the match, if recovery has made it up. The text after it is then `input` from `start` on.
    pub invented: Option<usize>,
    pub mode: Mode,
    pub takes: Takes<'a>,
}

impl<'a> Context<'a> {
    /// Where the match starts in the whole text.
    fn offset(&self) -> usize {
        self.origin.map_or(0, |origin| origin.offset) + self.start
    }

    fn all_before(&self) -> AnyText<'a> {
        self.origin.map_or(self.input, |origin| origin.text.whole()).slice(..self.offset())
    }

    /// All the text from the start of the match on. Past a window, that takes a copy.
    fn all_from_start(&self) -> AnyText<'a> {
        match self.origin {
            Some(origin) if origin.goes_past(self.input) => origin.text.whole().slice(self.offset()..),
            _ => self.input.slice(self.start..),
        }
    }
}

/// What a hook has asked for.
pub(super) struct Plan {
    /// The empty tokens before the match.
    pub before: Vec<Terminal>,
    pub matched: Stretch,
    pub after: Vec<Stretch>,
    /// The lengths in `after`, added up.
    pub after_len: usize,
    pub changes: Vec<ModeChange>,
    pub ending: Ending,
    /// What the hook has read of the text.
    pub sight: Cell<Sight>,
}

/// A token or, with no terminal, skipped text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Stretch {
    pub terminal: Option<Terminal>,
    pub len: usize,
}

pub(super) enum Ending {
    Accept,
    Decline,
    Fail { message: String, is_incomplete: bool },
}

impl Plan {
    pub fn new(matched: Stretch) -> Self {
        Self {
            before: Vec::new(),
            matched,
            after: Vec::new(),
            after_len: 0,
            changes: Vec::new(),
            ending: Ending::Accept,
            sight: Cell::default(),
        }
    }

    /// The length of all that it consumes.
    pub fn len(&self) -> usize {
        self.matched.len.saturating_add(self.after_len)
    }

    fn add_after(&mut self, stretch: Stretch) {
        self.after.push(stretch);
        self.after_len = self.after_len.saturating_add(stretch.len);
    }
}

impl<'a, State, T: Text + ?Sized> Lex<'a, State, T> {
    #[inline]
    fn see(&self, change: impl FnOnce(&mut Sight)) {
        let mut sight = self.plan.sight.get();
        change(&mut sight);
        self.plan.sight.set(sight);
    }

    /// How far past the start of the match [`after`](Self::after) starts.
    fn consumed(&self) -> usize {
        self.plan.len().saturating_sub(self.context.invented.unwrap_or(0))
    }

    /// The text of the match, at the length that it has now. At the end of input it is empty.
    pub fn text(&self) -> &'a T {
        self.see(|sight| sight.look_to(self.context.start.saturating_add(self.plan.matched.len)));
        let Context { rest, invented, .. } = self.context;
        let is_past_window = invented.is_none() && self.plan.matched.len > rest.len();
        let rest = if is_past_window { self.context.all_from_start() } else { rest };
        T::from_any(rest.get(..self.plan.matched.len).unwrap_or(rest.emptied()))
    }

    /// Where [`text`](Self::text) lies. A [`Document`](crate::Document) runs the hook again after any edit before it.
    pub fn span(&self) -> Span {
        self.see(|sight| sight.sees_start = true);
        let len = if self.context.invented.is_some() { 0 } else { self.text().as_any().len() };
        Span::new(self.context.offset(), self.context.offset() + len)
    }

    /// All the input before the match. A [`Document`](crate::Document) runs the hook again after any edit there, which
    /// [`chars_before`](Self::chars_before) avoids.
    pub fn before(&self) -> &'a T {
        self.see(|sight| sight.sees_start = true);
        T::from_any(self.context.all_before())
    }

    /// All the input after the match, and after what has been yielded or skipped behind it. A
    /// [`Document`](crate::Document) runs the hook again after any edit there, which [`chars_after`](Self::chars_after) avoids.
    pub fn after(&self) -> &'a T {
        self.see(|sight| sight.look_to(self.context.input.len()));
        let rest = self.context.all_from_start();
        T::from_any(rest.get(self.consumed()..).unwrap_or(rest.emptied()))
    }

    fn characters_before(&self) -> impl Iterator<Item = Character> + Clone {
        let mut rest = self.context.input.slice(..self.context.start);
        let mut offset = self.context.offset();
        core::iter::from_fn(move || {
            if rest.is_empty() && offset > 0 {
                rest = self.context.all_before().slice(..offset);
            }
            let next = rest.characters().next_back();
            let len = next.map_or(0, Character::len);
            rest = rest.slice(..rest.len() - len);
            offset -= len;
            self.see(|sight| sight.from = sight.from.min(offset));
            next
        })
    }

    fn characters_after(&self) -> impl Iterator<Item = Character> + Clone {
        let mut rest = self.context.input.slice(self.context.start..);
        let mut passed = self.consumed();
        core::iter::from_fn(move || {
            self.see(|sight| sight.look_to(self.context.start.saturating_add(passed)));
            if passed >= rest.len() {
                rest = self.context.all_from_start();
            }
            let next = rest.get(passed..)?.characters().next()?;
            passed += next.len();
            Some(next)
        })
    }

    /// The mode in which the pattern has matched.
    pub fn mode(&self) -> LexerMode {
        LexerMode(self.context.mode)
    }

    /// Whether the parser could take a token of this kind in place of the match.
    ///
    /// It is always true in [`tokens`](crate::Parser::tokens), and where `backtracking` has to search.
    pub fn can_take(&mut self, kind: TokenKind) -> bool {
        (self.context.takes)(kind.0)
    }

    /// Makes the match longer or shorter. With 0 the token is empty, and the text is lexed again after it.
    pub fn set_len(&mut self, len: usize) {
        self.plan.matched.len = len;
    }

    /// Makes the match a token of this kind, even if its pattern is a `skip`.
    pub fn set_kind(&mut self, kind: TokenKind) {
        self.plan.matched.terminal = Some(kind.0);
    }

    /// Makes the match skipped text.
    pub fn skip(&mut self) {
        self.plan.matched.terminal = None;
    }

    /// Yields an empty token before the match, and after any that were yielded there already.
    pub fn yield_before(&mut self, kind: TokenKind) {
        self.plan.before.push(kind.0);
    }

    /// Yields the first `len` bytes of [`after`](Self::after) as a token. With 0 it is empty.
    pub fn yield_after(&mut self, kind: TokenKind, len: usize) {
        self.plan.add_after(Stretch { terminal: Some(kind.0), len });
    }

    /// Skips the first `len` bytes of [`after`](Self::after).
    pub fn skip_after(&mut self, len: usize) {
        self.plan.add_after(Stretch { terminal: None, len });
    }

    /// Enters a mode, as `#[push]` does. The pattern's own `#[push]` and `#[pop]` come first.
    pub fn enter(&mut self, mode: LexerMode) {
        self.plan.changes.push(ModeChange { pop: false, push: Some(mode.0) });
    }

    /// Goes back to the mode before, as `#[pop]` does.
    pub fn leave(&mut self) {
        self.plan.changes.push(ModeChange { pop: true, push: None });
    }

    /// Gives way to the best match of any other pattern. All else that the hook does is undone.
    pub fn decline(&mut self) {
        self.plan.ending = Ending::Decline;
    }

    /// Makes the match an error, with this message in place of the usual one. Nothing is yielded. Changes to the state and the
    /// modes hold, for recovery to go on with.
    pub fn fail(&mut self, message: impl fmt::Display) {
        self.plan.ending = Ending::Fail { message: message.to_string(), is_incomplete: false };
    }

    /// The same, where more input could mend it: [`Error::is_incomplete`](crate::Error::is_incomplete) is true. The
    /// error lies at the match, and recovery passes over all the rest of the input with it.
    pub fn fail_incomplete(&mut self, message: impl fmt::Display) {
        self.plan.ending = Ending::Fail { message: message.to_string(), is_incomplete: true };
    }
}

impl<State> Lex<'_, State> {
    /// The characters of [`before`](Self::before), last first. The hook depends only on those that it reads.
    pub fn chars_before(&self) -> impl Iterator<Item = char> + Clone {
        self.characters_before().map(Character::as_char)
    }

    /// The characters of [`after`](Self::after). The hook depends only on those that it reads.
    pub fn chars_after(&self) -> impl Iterator<Item = char> + Clone {
        self.characters_after().map(Character::as_char)
    }
}

impl<State> Lex<'_, State, [u8]> {
    /// The bytes of [`before`](Self::before), last first. The hook depends only on those that it reads.
    pub fn bytes_before(&self) -> impl Iterator<Item = u8> + Clone {
        self.characters_before().map(|byte| byte.as_char() as u8)
    }

    /// The bytes of [`after`](Self::after). The hook depends only on those that it reads.
    pub fn bytes_after(&self) -> impl Iterator<Item = u8> + Clone {
        self.characters_after().map(|byte| byte.as_char() as u8)
    }
}

impl<State: fmt::Debug, T: Text + ?Sized> fmt::Debug for Lex<'_, State, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lex").field("text", &self.text().as_any()).field("state", &self.state).finish_non_exhaustive()
    }
}
