//! The tokens of a text: by the lexer as code where that can tell, and by the scanner where not.

use super::sink::Sink;
use super::source::{Lookahead, Next, Peeked, Position, Rejected, Seek, Source};
use super::syntax::Syntax;
use crate::error::{Excerpt, Found, text_start};
use crate::lexer::{Cut, Lexed, Lexeme, LexerState, ModeStack, Scanner, Takes, Token};
use crate::span::Span;
use crate::tables::{Lexicon, Mode, ModeChange, Terminal};
use alloc::vec::Vec;
use core::marker::PhantomData;

/// A mode that no lexer has, so that its code defers to the scanner.
const DEFER: Mode = Mode(u16::MAX);

pub(crate) struct TextSource<'t, X> {
    pub text: &'t str,
    lexer: TextLexer<'t>,
    syntax: PhantomData<X>,
}

/// The part of a [`TextSource`] that is the same for every grammar, and so is compiled once.
struct TextLexer<'t> {
    scanner: Scanner<'t>,
    state: LexerState,
    /// The current mode, or [`DEFER`] while the code could run a long way in vain.
    mode_for_code: Mode,
    /// The scanner's last token. The code never changes the state, so only such a token needs undoing.
    last_scan: Option<Scan>,
}

#[derive(Clone, Copy)]
struct Scan {
    from: Position,
    span: Span,
}

impl TextLexer<'_> {
    fn set_state(&mut self, offset: usize, state: LexerState) {
        self.state = state;
        self.mode_for_code = if self.scanner.is_in_dead_end(offset) { DEFER } else { self.scanner.mode(state.modes) };
    }

    /// The token comes in two parts. Otherwise every token, the code's too, would be copied through
    /// memory with its padding.
    #[cold]
    #[inline(never)]
    fn scan(&mut self, offset: usize, takes: Takes<'_>, skip: &mut dyn FnMut(Span)) -> (Terminal, Span) {
        self.scanner.forget_before(offset);
        let scanned = self.scanner.read(offset, self.state, takes, skip);
        self.last_scan = Some(Scan { from: Position { offset, lexer: self.state }, span: scanned.token.span() });
        self.set_state(scanned.token.end, scanned.after);
        (scanned.token.terminal, scanned.token.span())
    }

    fn unread(&mut self, token: Span) -> usize {
        match self.last_scan.take() {
            Some(Scan { from, span }) if span == token => {
                self.set_state(from.offset, from.lexer);
                from.offset
            }
            _ => token.start,
        }
    }
}

impl<'t, X: Syntax> TextSource<'t, X> {
    #[inline]
    pub fn new(syntax: X, text: &'t str) -> Self {
        let scanner = Scanner::new(&syntax.language().lexicon, text);
        let lexer = TextLexer { scanner, state: LexerState::default(), mode_for_code: Mode::MAIN, last_scan: None };
        Self { text, lexer, syntax: PhantomData }
    }

    /// What the code makes of the text at `offset`.
    #[inline(always)]
    pub fn lex(&self, offset: usize, keeps_skipped: bool) -> Lexed {
        X::lex(self.text, offset, self.lexer.mode_for_code, keeps_skipped)
    }

    /// The token at `offset`, for a parser that has no contextual tokens to decide about.
    #[inline]
    pub fn scan(&mut self, offset: usize) -> Token {
        let (terminal, span) = self.lexer.scan(offset, &mut |_| true, &mut drop);
        Token::new(terminal, span)
    }

    /// Undoes the reading of `token`, which was the last. Returns an offset to read it again from.
    #[inline]
    pub fn unread(&mut self, token: Token) -> usize {
        self.lexer.unread(token.span())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token<K: Sink<Lexeme<'t>>>(
        &mut self,
        mut offset: usize,
        mut takes: impl FnMut(Terminal) -> bool,
        sink: &mut K,
    ) -> Token {
        // Unless a grammar's lexer can back up far, its code does not look at the mode. But recovery can
        // send any lexer back into a token that was never closed.
        if !K::RECOVERS || self.lexer.mode_for_code.0 != DEFER.0 {
            offset = loop {
                match self.lex(offset, K::HEARS_SKIPPED) {
                    Lexed::Token(token) => return token,
                    Lexed::Contextual(token, _) if takes(token.terminal) => return token,
                    Lexed::Contextual(token, Terminal::INVALID) => break token.start,
                    Lexed::Contextual(token, terminal) => return Token { terminal, ..token },
                    Lexed::Deferred(start) => break start,
                    Lexed::Skipped(span) => {
                        sink.skipped(span);
                        offset = span.end;
                    }
                }
            };
        }
        // What is not lent to the scanner can stay in registers. So it is lent a copy, made only here.
        let takes: Takes<'_> =
            if K::EXACT || X::CONTEXTUAL { &mut move |terminal| takes(terminal) } else { &mut |_| true };
        let skip: &mut dyn FnMut(Span) = if K::HEARS_SKIPPED { &mut |span| sink.skipped(span) } else { &mut drop };
        let (terminal, span) = self.lexer.scan(offset, takes, skip);
        Token::new(terminal, span)
    }
}

impl<'t, X: Syntax> Source for TextSource<'t, X> {
    type Value = Lexeme<'t>;

    #[inline]
    fn start(&self) -> usize {
        text_start(self.text)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<K: Sink<Lexeme<'t>>>(
        &mut self,
        offset: usize,
        takes: impl FnMut(Terminal) -> bool,
        sink: &mut K,
    ) -> Next<Lexeme<'t>> {
        let text = self.text;
        let token = self.token(offset, takes, sink);
        Next { token, value: Some(Lexeme::new(text, token)) }
    }

    #[inline(always)]
    fn offset_after(_: usize, token: Token) -> usize {
        token.end
    }

    #[inline]
    fn text_of(&self, token: Token) -> &str {
        &self.text[token.span()]
    }

    #[inline(always)]
    fn put_back(&mut self, _: usize, next: Next<Lexeme<'t>>) {
        self.unread(next.token);
    }

    fn describe(&mut self, offset: usize, takes: Takes<'_>) -> Rejected {
        let scanned = self.lexer.scanner.peek(offset, self.lexer.state, takes, &mut drop);
        Rejected { terminal: scanned.token.terminal, unexpected: self.lexer.scanner.describe(&scanned, takes) }
    }
}

impl<X: Syntax> Lookahead for TextSource<'_, X> {
    fn peek(&mut self, position: Position, takes: Takes<'_>, skip: &mut dyn FnMut(Span)) -> Peeked {
        let scanned = self.lexer.scanner.peek(position.offset, position.lexer, takes, skip);
        Peeked { scanned, end: scanned.token.end }
    }

    fn text(&self) -> Option<(&str, &'static Lexicon)> {
        Some((self.text, self.lexer.scanner.lexicon))
    }

    fn mode(&self, modes: ModeStack) -> Mode {
        self.lexer.scanner.mode(modes)
    }

    fn depth(&self, modes: ModeStack) -> usize {
        self.lexer.scanner.depth(modes)
    }

    fn change(&mut self, modes: ModeStack, change: ModeChange) -> ModeStack {
        self.lexer.scanner.change(modes, change)
    }

    fn cuts(&self, peeked: &Peeked) -> Vec<Cut> {
        let mut cuts = self.lexer.scanner.cuts_of_broken(&peeked.scanned);
        cuts.extend(self.lexer.scanner.cuts_of_tail(&peeked.scanned));
        cuts
    }

    fn bytes_read(&self) -> usize {
        self.lexer.scanner.bytes_read()
    }
}

impl<'t, X: Syntax> Seek for TextSource<'t, X> {
    fn lexer_state(&self) -> LexerState {
        self.lexer.state
    }

    fn seek(&mut self, position: Position) {
        self.lexer.last_scan = None;
        self.lexer.scanner.forget_before(position.offset);
        self.lexer.set_state(position.offset, position.lexer);
    }

    fn take_value(&mut self, token: Token) -> Option<Lexeme<'t>> {
        Some(Lexeme::new(self.text, token))
    }

    fn invent(text: &'static str) -> Option<Lexeme<'t>> {
        Some(Lexeme::invented(text))
    }

    fn quote(&self, token: Token) -> Found {
        Found::Token(Excerpt::of(&self.text[token.span()]))
    }
}
