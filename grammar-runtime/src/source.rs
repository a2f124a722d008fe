//! Where the careful engines get their tokens: the grammar's lexer, or one of the user's own.

use crate::Span;
use crate::driver::Driver;
use crate::error::Found;
use crate::lexer::{Lexeme, Scanner, Takes, Token};
use crate::table::{Symbols, Terminal};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;
use core::ops::Range;

/// The next thing in the input.
pub struct Next<T> {
    pub(crate) terminal: Terminal,
    pub(crate) span: Span,
    pub(crate) token: Result<T, Flaw>,
}

/// Why something is no token.
#[derive(Clone)]
pub(crate) enum Flaw {
    End,
    /// Nothing starts with this character.
    Stray,
    /// Nothing matched. The DFA stopped in this state, at the span's end.
    NoMatch(u16),
    /// A `scan` function turned it down.
    Refused,
    /// A `scan` function returned this length.
    BadLength(usize),
    /// The `Debug` text of an `extern` lexer's error.
    Lexer(String),
}

/// A stream of tokens. After the end it yields the end again.
pub trait Source: Sized {
    /// What each token carries.
    type Token;

    /// The next token. `takes` decides about contextual ones.
    fn next(&mut self, takes: Takes<'_>) -> Next<Self::Token>;

    /// How an error speaks of `next`.
    fn describe(&self, next: &Next<Self::Token>, takes: Takes<'_>) -> Found;

    /// A copy to look ahead with, if looking ahead with this one could change what it yields.
    fn speculate(&self) -> Option<Self> {
        None
    }

    /// What a token that recovery inserts carries, given the text that it would have.
    fn invent(_text: &'static str) -> Option<Self::Token> {
        None
    }
}

/// The grammar's lexer as code, as [`Driver::lex`] has it.
pub(crate) type LexFn = fn(&str, usize, u16) -> Token;

/// The tokens of a text.
#[derive(Clone)]
pub(crate) struct TextSource<'t> {
    text: &'t str,
    scanner: Scanner<'t>,
    lex: LexFn,
    at: usize,
    /// If it is kept: the span of each piece of skipped text so far.
    pub skipped: Option<Vec<Span>>,
}

impl<'t> TextSource<'t> {
    /// A source that leaves all to the scanner.
    pub fn new(scanner: Scanner<'t>) -> Self {
        Self {
            text: scanner.text(),
            at: scanner.start(),
            scanner,
            lex: |_, start, _| Token::deferred(start),
            skipped: None,
        }
    }

    /// A source that notes what it skips, starting with any byte-order mark.
    pub fn keeping_skipped(scanner: Scanner<'t>) -> Self {
        let mark = Span::new(0, scanner.start());
        Self { skipped: Some((!mark.is_empty()).then_some(mark).into_iter().collect()), ..Self::new(scanner) }
    }

    fn token(&mut self, takes: Takes<'_>) -> Token {
        let Some(skipped) = &mut self.skipped else {
            let token = (self.lex)(self.text, self.at, self.scanner.mode_for_code());
            return if token.terminal == Terminal::INVALID { self.scanner.token(token.start, takes) } else { token };
        };
        self.scanner.token_with(self.at, takes, |span| skipped.push(span))
    }

    /// A source that tries the driver's code first.
    pub fn of<D: Driver>(driver: &D, text: &'t str) -> Self {
        Self { lex: D::lex, ..Self::new(Scanner::new(&driver.language().lexicon, text)) }
    }
}

impl<'t> Source for TextSource<'t> {
    type Token = Lexeme<'t>;

    #[inline]
    fn next(&mut self, takes: Takes<'_>) -> Next<Lexeme<'t>> {
        let token = self.token(takes);
        self.at = token.end;
        let content = match token.terminal {
            Terminal::END => Err(Flaw::End),
            Terminal::INVALID => Err(self.scanner.flaw()),
            _ => Ok(Lexeme::new(self.text, token)),
        };
        Next { terminal: token.terminal, span: Span::new(token.start, token.end), token: content }
    }

    fn describe(&self, next: &Next<Lexeme<'t>>, takes: Takes<'_>) -> Found {
        self.scanner.describe(next.span, next.token.as_ref().err(), takes)
    }

    fn speculate(&self) -> Option<Self> {
        self.scanner.is_contextual().then(|| Self { scanner: self.scanner.clone(), skipped: None, ..*self })
    }

    fn invent(text: &'static str) -> Option<Lexeme<'t>> {
        Some(Lexeme::invented(text))
    }
}

/// A source whose end is no end of input, so that parsing it always fails, and says what could follow.
pub(crate) struct Prefix<S>(pub S);

impl<S: Source> Source for Prefix<S> {
    type Token = S::Token;

    fn next(&mut self, takes: Takes<'_>) -> Next<S::Token> {
        let next = self.0.next(takes);
        if next.terminal == Terminal::END { Next { terminal: Terminal::INVALID, ..next } } else { next }
    }

    fn describe(&self, next: &Next<S::Token>, takes: Takes<'_>) -> Found {
        self.0.describe(next, takes)
    }
}

/// The [`Input`](crate::Entry::Input) of a grammar with an `extern` lexer whose tokens are `T`.
#[derive(Debug)]
pub struct Tokens<T>(PhantomData<T>);

/// What an `extern` lexer yields: `(T, Range<usize>)` or `(Result<T, E>, Range<usize>)`.
///
/// A lexer's error is kept as its `Debug` text, since that is all that logos's default has.
pub trait Spanned<T>: sealed::Sealed {
    #[doc(hidden)]
    fn split(self) -> (Result<T, String>, Span);
}

mod sealed {
    pub trait Sealed {}
    impl<T> Sealed for (T, core::ops::Range<usize>) {}
}

impl<T> Spanned<T> for (T, Range<usize>) {
    #[inline]
    fn split(self) -> (Result<T, String>, Span) {
        (Ok(self.0), self.1.into())
    }
}

impl<T, E: Debug> Spanned<T> for (Result<T, E>, Range<usize>) {
    #[inline]
    fn split(self) -> (Result<T, String>, Span) {
        (self.0.map_err(|error| format!("{error:?}")), self.1.into())
    }
}

/// The tokens of an `extern` lexer.
pub(crate) struct TokenSource<D, I> {
    tokens: core::iter::Fuse<I>,
    symbols: &'static Symbols,
    end: usize,
    driver: PhantomData<fn(D)>,
}

impl<D: Driver, I: Iterator> TokenSource<D, I> {
    pub fn new(driver: &D, tokens: I) -> Self {
        Self { tokens: tokens.fuse(), symbols: &driver.language().symbols, end: 0, driver: PhantomData }
    }
}

impl<D: Driver, I: Iterator<Item: Spanned<D::Token>>> Source for TokenSource<D, I> {
    type Token = D::Token;

    #[inline]
    fn next(&mut self, _: Takes<'_>) -> Next<D::Token> {
        let Some((token, span)) = self.tokens.next().map(Spanned::split) else {
            return Next::end(self.end);
        };
        self.end = span.end;
        Next {
            terminal: token.as_ref().map_or(Terminal::INVALID, D::classify),
            span,
            token: token.map_err(Flaw::Lexer),
        }
    }

    fn describe(&self, next: &Next<D::Token>, _: Takes<'_>) -> Found {
        next.describe_by_name(self.symbols)
    }
}

impl<T> Next<T> {
    pub(crate) fn end(at: usize) -> Self {
        Self { terminal: Terminal::END, span: Span::new(at, at), token: Err(Flaw::End) }
    }

    pub(crate) fn describe_by_name(&self, symbols: &Symbols) -> Found {
        match &self.token {
            Ok(_) => Found::Named(symbols.name(self.terminal)),
            Err(Flaw::Lexer(error)) => Found::LexerError(error.clone()),
            Err(_) => Found::End,
        }
    }
}
