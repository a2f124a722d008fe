//! What the lexer yields.

use super::arena::Key;
use crate::span::Span;
use crate::tables::{DfaState, Mode, ModeChange, SkipId, Terminal};
use crate::text::{AnyText, Text};

/// Says whether the parser could take a terminal now.
pub(crate) type Takes<'a> = &'a mut dyn FnMut(Terminal) -> bool;

/// A terminal and where it stands in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub(crate) terminal: Terminal,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Token {
    #[inline(always)]
    pub(crate) fn new(terminal: Terminal, span: Span) -> Self {
        Self { terminal, start: span.start, end: span.end }
    }

    /// A token that covers no input.
    #[inline(always)]
    pub(crate) fn empty(terminal: Terminal, at: usize) -> Self {
        Self { terminal, start: at, end: at }
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Span {
        Span::new(self.start, self.end)
    }

    #[inline(always)]
    pub(crate) fn is_end(self) -> bool {
        self.terminal.0 == Terminal::END.0
    }
}

/// A piece of text that is no token.
#[derive(Clone, Copy)]
pub struct Skipped {
    pub(crate) span: Span,
    /// The name of its `skip`, if that has one.
    pub(crate) name: Option<SkipId>,
}

/// What the lexer as code makes of the text at an offset.
#[derive(Clone, Copy)]
pub enum Lexed {
    /// A token.
    Token(Token),
    /// A contextual token, and the terminal that the same text is if the parser cannot take it. That
    /// is [`Terminal::INVALID`] if only the scanner can tell.
    Contextual(Token, Terminal),
    /// One match of a `skip`. The code reports these only if it is asked to.
    Skipped(Span),
    /// The same, for one that has a name. Sharing a variant would slow the grammars that have none.
    NamedSkip(Span, SkipId),
    /// The code leaves whatever starts at this offset to the scanner.
    Deferred(usize),
}

impl Lexed {
    /// A token of the terminal with this number.
    #[inline(always)]
    pub fn token(terminal: u16, start: usize, end: usize) -> Self {
        Self::Token(Token { terminal: Terminal(terminal), start, end })
    }

    /// A contextual token, by the numbers of its two terminals.
    #[inline(always)]
    pub fn contextual(terminal: u16, otherwise: u16, start: usize, end: usize) -> Self {
        Self::Contextual(Token { terminal: Terminal(terminal), start, end }, Terminal(otherwise))
    }

    /// One match of a `skip`.
    #[inline(always)]
    pub fn skipped(start: usize, end: usize) -> Self {
        Self::Skipped(Span { start, end })
    }

    /// One match of the `skip` whose name has this number.
    #[inline(always)]
    pub fn named_skip(name: u16, start: usize, end: usize) -> Self {
        Self::NamedSkip(Span { start, end }, SkipId(name))
    }
}

/// What a [`Lexed::Token`] does to the lexer's state. The code only reports it, so that running the code changes nothing.
#[derive(Clone, Copy)]
pub enum Effect {
    /// Nothing.
    None,
    /// It enters or leaves a mode.
    ChangesMode(ModeChange),
    /// It is `layout`'s line end, which is skipped wherever a mode has been entered.
    EndsLine,
}

impl Effect {
    /// The effect of `#[pop]`, and of `#[push]` with the mode of this number.
    #[inline(always)]
    pub fn changes_mode(pop: bool, push: Option<u16>) -> Self {
        Self::ChangesMode(ModeChange { pop, push: push.map(Mode) })
    }
}

/// Why a stretch of text matches no token.
#[derive(Clone, Copy)]
pub(crate) enum Flaw {
    /// No token starts with this character.
    Stray,
    /// A token starts here, but the DFA stopped in `state`, at the offset `stuck`.
    NoMatch { state: DfaState, stuck: usize },
    /// A `scan` function turned down the match of a token, or with `None` of a `skip`.
    Refused(Option<Terminal>),
    /// A `scan` function returned this length for such a match.
    BadLength(Option<Terminal>, usize),
    /// It matches a pattern, but the text after it does not meet that pattern's conditions.
    RuledOut,
    /// The hook of every pattern that matches has declined.
    Declined,
    /// The input ends in a mode that must be left.
    Unclosed,
    /// A hook has failed, or has misbehaved.
    Hook(Key),
    /// A line is indented less than its block, and not as any block around that is.
    UnevenDedent,
    /// How a line's indentation compares with its block's depends on the width of a tab.
    MixedTabs,
}

/// The text of a token, not yet cut out: most tokens' text is never read.
#[derive(Clone, Copy)]
pub struct Lexeme<'t> {
    source: AnyText<'t>,
    start: usize,
    end: usize,
}

impl<'t> Lexeme<'t> {
    #[inline(always)]
    pub(crate) fn new(source: AnyText<'t>, token: Token) -> Self {
        Self { source, start: token.start, end: token.end }
    }

    /// A token that is not in the input.
    #[inline]
    pub(crate) fn invented(text: AnyText<'static>) -> Self {
        Self { source: text, start: 0, end: text.len() }
    }

    /// The text.
    #[inline(always)]
    pub fn text(self) -> &'t str {
        &str::from_any(self.source)[self.start..self.end]
    }

    /// The same, in a grammar with `#[parser(bytes)]`.
    #[inline(always)]
    pub fn bytes(self) -> &'t [u8] {
        &self.source.bytes()[self.start..self.end]
    }
}
