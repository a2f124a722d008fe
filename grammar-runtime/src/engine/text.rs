//! The tokens of a text: by the lexer as code where that can tell, and by the scanner where not.

use super::sink::Sink;
use super::source::{Lookahead, Next, Peeked, Position, Prefix, Rejected, Seek, Source};
use super::syntax::Syntax;
use crate::error::{Excerpt, Found};
use crate::lexer::{Adjustment, Cut, Invented, Lexed, Lexeme, Lexer, LexerState, ModeStack, Request, Scanner, Skipped};
use crate::lexer::{Effect, MainCode, Shortcut, Takes, Token};
use crate::span::Span;
use crate::tables::{Lexicon, Mode, ModeChange, Terminal};
use crate::text::AnyText;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// A mode that no lexer has, so that its code defers to the scanner.
const DEFER: Mode = Mode(u16::MAX);

pub(crate) struct TextSource<'t, X> {
    pub text: AnyText<'t>,
    cursor: Cursor<'t>,
    syntax: X,
}

/// The part of a [`TextSource`] that is the same for every grammar, and so is compiled once.
struct Cursor<'t> {
    lexer: Lexer<'t>,
    /// The current mode, or [`DEFER`] while the code could run a long way in vain, or a stage must see the next token.
    mode_for_code: Mode,
    /// Made on first use. It is large, and a short parse that the code does alone would spend its time copying it.
    progress: Option<Box<Progress>>,
}

#[derive(Default)]
struct Progress {
    state: LexerState,
    /// The last token that may have changed the state. Only such a token needs undoing.
    last_scan: Option<Scan>,
}

impl Progress {
    /// The state, for a token at `span` to change. It was read from `offset`.
    #[inline]
    fn state_for(&mut self, offset: usize, span: Span) -> &mut LexerState {
        self.last_scan = Some(Scan { from: Position { offset, lexer: self.state }, span });
        &mut self.state
    }
}

#[derive(Clone, Copy)]
struct Scan {
    from: Position,
    span: Span,
}

impl Cursor<'_> {
    fn state(&self) -> LexerState {
        self.progress.as_ref().map_or_else(LexerState::default, |progress| progress.state)
    }

    fn progress(&mut self) -> &mut Progress {
        self.progress.get_or_insert_default()
    }

    fn begin(&mut self, mode: Option<Mode>) {
        let state = self.lexer.scanner.begin(mode);
        self.set_state(0, state);
    }

    fn set_state(&mut self, offset: usize, state: LexerState) {
        let Lexer { scanner, stages } = &self.lexer;
        let defers = scanner.is_in_dead_end(offset) || stages.is_busy(&state);
        self.mode_for_code = if defers { DEFER } else { scanner.mode(state.modes) };
        self.progress().state = state;
    }

    /// The token comes in two parts. Otherwise every token, the code's too, would be copied through
    /// memory with its padding.
    #[cold]
    #[inline(never)]
    fn scan(&mut self, offset: usize, takes: Takes<'_>, skip: &mut dyn FnMut(Skipped)) -> (Terminal, Span) {
        let from = Position { offset, lexer: self.state() };
        self.lexer.forget_before(offset, &from.lexer);
        let scanned = self.lexer.token(offset, from.lexer, Request::read(takes, skip));
        self.progress().last_scan = Some(Scan { from, span: scanned.token.span() });
        self.set_state(scanned.token.end, scanned.after);
        (scanned.token.terminal, scanned.token.span())
    }

    /// As [`scan`](Self::scan), but `layout` first tries to start a line with `code`.
    #[inline(never)]
    fn start_line_or_scan(
        &mut self,
        code: MainCode,
        offset: usize,
        takes: Takes<'_>,
        skip: &mut dyn FnMut(Skipped),
    ) -> (Terminal, Span) {
        let Lexer { scanner, stages } = &mut self.lexer;
        let progress = self.progress.get_or_insert_default();
        let shortcut = stages.shortcut(scanner, code, offset, &progress.state, &mut Request::read(takes, skip));
        let Some(Shortcut { token, change, layout }) = shortcut else { return self.scan(offset, takes, skip) };
        let state = progress.state_for(offset, token.span());
        state.layout = layout;
        if change != ModeChange::default() {
            scanner.change_mode(state, change, token.span());
        }
        self.mode_for_code = if layout.is_mid_line() { scanner.mode(state.modes) } else { DEFER };
        (token.terminal, token.span())
    }

    /// Makes the `change` of a token that the code has read.
    #[inline(never)]
    fn change_mode(&mut self, token: Span, change: ModeChange) {
        let state = self.progress.get_or_insert_default().state_for(token.start, token);
        self.lexer.scanner.change_mode(state, change, token);
        self.mode_for_code = self.lexer.scanner.mode(state.modes);
    }

    /// Ends the line at a line end that the code has read. Returns false if line ends do not count there.
    #[inline(never)]
    fn end_line(&mut self, token: Span) -> bool {
        let progress = self.progress.get_or_insert_default();
        if self.lexer.scanner.depth(progress.state.modes) > 0 {
            return false;
        }
        progress.state_for(token.start, token).layout.end_line(token.end);
        self.mode_for_code = DEFER;
        true
    }

    fn unread(&mut self, token: Span) -> usize {
        match self.progress.as_mut().and_then(|progress| progress.last_scan.take()) {
            Some(Scan { from, span }) if span == token => {
                self.set_state(from.offset, from.lexer);
                from.offset
            }
            _ => token.start,
        }
    }
}

impl<'t, X: Syntax> TextSource<'t, X> {
    /// The tokens of `text`, for the entry rule with this number.
    #[inline]
    pub fn new(syntax: X, entry: usize, text: AnyText<'t>) -> Self {
        let lexicon = &syntax.language().lexicon;
        let mode = lexicon.extras.first_push(entry);
        let lexer = Lexer { scanner: Scanner::new(lexicon, text), stages: syntax.stages() };
        let mut cursor = Cursor { lexer, mode_for_code: Mode::MAIN, progress: None };
        if X::HAS_STAGES || mode.is_some() {
            cursor.begin(mode);
        }
        Self { text, cursor, syntax }
    }

    pub fn lexer(&self) -> &Lexer<'t> {
        &self.cursor.lexer
    }

    pub fn lexer_mut(&mut self) -> &mut Lexer<'t> {
        &mut self.cursor.lexer
    }

    /// Says that more text is to come, so that its end closes no block and leaves no mode open.
    pub fn into_prefix(mut self) -> Prefix<Self> {
        self.cursor.lexer.scanner.is_prefix = true;
        Prefix(self)
    }

    /// What the code makes of the text at `offset`. A token has had its effect on the lexer's state.
    #[inline(always)]
    pub fn lex(&mut self, mut offset: usize, keeps_skipped: bool) -> Lexed {
        loop {
            let mut effect = Effect::None;
            let lexed = X::lex(self.text, offset, self.cursor.mode_for_code, keeps_skipped, &mut effect);
            if !X::HAS_EFFECTS {
                return lexed;
            }
            let Lexed::Token(token) = lexed else { return lexed };
            match effect {
                Effect::None => {}
                Effect::ChangesMode(change) => self.cursor.change_mode(token.span(), change),
                Effect::EndsLine if self.cursor.end_line(token.span()) => {}
                Effect::EndsLine if keeps_skipped => return Lexed::Skipped(token.span()),
                Effect::EndsLine => {
                    offset = token.end;
                    continue;
                }
            }
            return lexed;
        }
    }

    /// The token at an `offset` where the code has deferred.
    #[inline(always)]
    fn deferred(&mut self, offset: usize, takes: Takes<'_>, skip: &mut dyn FnMut(Skipped)) -> Token {
        let (terminal, span) = if X::STARTS_LINES {
            self.cursor.start_line_or_scan(main_code::<X>, offset, takes, skip)
        } else {
            self.cursor.scan(offset, takes, skip)
        };
        Token::new(terminal, span)
    }

    /// The token at `offset`, for a parser that has no contextual tokens to decide about.
    #[inline]
    pub fn scan(&mut self, offset: usize) -> Token {
        self.deferred(offset, &mut |_| true, &mut drop)
    }

    /// Undoes the reading of `token`, which was the last. Returns an offset to read it again from.
    #[inline]
    pub fn unread(&mut self, token: Token) -> usize {
        self.cursor.unread(token.span())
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
        if !K::RECOVERS || self.cursor.mode_for_code.0 != DEFER.0 {
            offset = loop {
                match self.lex(offset, K::HEARS_SKIPPED) {
                    Lexed::Token(token) => return token,
                    Lexed::Contextual(token, _) if takes(token.terminal) => return token,
                    Lexed::Contextual(token, Terminal::INVALID) => break token.start,
                    Lexed::Contextual(token, terminal) => return Token { terminal, ..token },
                    Lexed::Deferred(start) => break start,
                    Lexed::Skipped(span) => {
                        sink.skipped(Skipped { span, name: None });
                        offset = span.end;
                    }
                    Lexed::NamedSkip(span, name) => {
                        sink.skipped(Skipped { span, name: Some(name) });
                        offset = span.end;
                    }
                }
            };
        }
        // What is not lent to the scanner can stay in registers. So it is lent a copy, made only here.
        let takes: Takes<'_> =
            if K::EXACT || X::CONTEXTUAL { &mut move |terminal| takes(terminal) } else { &mut |_| true };
        let skip: &mut dyn FnMut(Skipped) =
            if K::HEARS_SKIPPED { &mut |skipped| sink.skipped(skipped) } else { &mut drop };
        self.deferred(offset, takes, skip)
    }
}

/// The one copy of the code that is not inlined into a loop.
fn main_code<X: Syntax>(text: AnyText<'_>, offset: usize, effect: &mut Effect) -> Lexed {
    X::lex(text, offset, Mode::MAIN, true, effect)
}

impl<'t, X: Syntax> Source for TextSource<'t, X> {
    type Value = Lexeme<'t>;

    #[inline]
    fn start(&self) -> usize {
        self.text.start()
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
    fn text_of(&self, token: Token) -> AnyText<'_> {
        self.text.slice(token.span())
    }

    #[inline(always)]
    fn put_back(&mut self, _: usize, next: Next<Lexeme<'t>>) {
        self.unread(next.token);
    }

    fn describe(&mut self, offset: usize, takes: Takes<'_>) -> Rejected {
        let state = self.cursor.state();
        let lexer = &mut self.cursor.lexer;
        let scanned = lexer.token(offset, state, Request::peek(takes, &mut drop));
        let unexpected = lexer.describe(&scanned, &self.syntax.language().symbols, takes);
        Rejected { terminal: scanned.token.terminal, unexpected }
    }
}

impl<X: Syntax> Lookahead for TextSource<'_, X> {
    fn peek(&mut self, position: Position, takes: Takes<'_>, skip: &mut dyn FnMut(Skipped)) -> Peeked {
        let scanned = self.cursor.lexer.token(position.offset, position.lexer, Request::peek(takes, skip));
        Peeked { scanned, end: scanned.token.end }
    }

    fn text(&self) -> Option<(AnyText<'_>, &'static Lexicon)> {
        Some((self.text, self.cursor.lexer.scanner.lexicon))
    }

    fn mode(&self, modes: ModeStack) -> Mode {
        self.cursor.lexer.scanner.mode(modes)
    }

    fn depth(&self, modes: ModeStack) -> usize {
        self.cursor.lexer.scanner.depth(modes)
    }

    fn change(&mut self, modes: ModeStack, change: ModeChange) -> ModeStack {
        self.cursor.lexer.scanner.change(modes, change)
    }

    fn has_stages(&self) -> bool {
        !self.cursor.lexer.stages.are_none()
    }

    fn insert(&mut self, invented: Invented, state: LexerState, takes: Takes<'_>) -> LexerState {
        self.cursor.lexer.insert(invented, state, takes)
    }

    fn adjust(&mut self, state: LexerState, adjustment: Adjustment) -> LexerState {
        self.cursor.lexer.stages.adjust(state, adjustment)
    }

    fn looks_around(&self, token: Token) -> bool {
        self.cursor.lexer.looks_around(&self.text.bytes()[token.span()])
    }

    fn is_delicate(&self, position: Position, text: &[u8]) -> bool {
        self.cursor.lexer.is_delicate(position.offset, &position.lexer, text)
    }

    fn cuts(&self, peeked: &Peeked) -> Vec<Cut> {
        self.cursor.lexer.cuts(&peeked.scanned)
    }

    fn bytes_read(&self) -> usize {
        self.cursor.lexer.scanner.bytes_read()
    }
}

impl<'t, X: Syntax> Seek for TextSource<'t, X> {
    fn lexer_state(&self) -> LexerState {
        self.cursor.state()
    }

    fn seek(&mut self, position: Position) {
        self.cursor.progress().last_scan = None;
        self.cursor.lexer.forget_before(position.offset, &position.lexer);
        self.cursor.set_state(position.offset, position.lexer);
    }

    fn forget_history(&mut self, offset: usize) {
        let state = self.cursor.state();
        self.cursor.lexer.stages.forget_history(offset, &state);
    }

    fn take_value(&mut self, token: Token) -> Option<Lexeme<'t>> {
        Some(Lexeme::new(self.text, token))
    }

    fn invent(text: AnyText<'static>) -> Option<Lexeme<'t>> {
        Some(Lexeme::invented(text))
    }

    fn quote(&self, token: Token) -> Found {
        if token.span().is_empty() {
            return Found::Named(self.syntax.language().symbols.name(token.terminal));
        }
        Found::Token(Excerpt::of(self.text.slice(token.span())))
    }
}
