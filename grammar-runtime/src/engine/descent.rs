//! What the functions of a recursive-descent parser share.

use super::driver::Driver;
use super::evaluate::Eager;
use super::predictive;
use super::sink::Stop;
use super::source::Source;
use super::spans::Spans;
use super::state::{ParseState, Settings};
use super::syntax::Syntax;
use super::text::TextSource;
use crate::lexer::{Lexed, Lexeme, Token};
use crate::span::Span;
use crate::tables::{Limits, LlTables, Machine, Row, Slot, Stack, State, Terminal};
use crate::text::AnyText;

/// How many bytes of the thread's stack the functions may use between them. A thread of 128 KiB has
/// room for that, and then for the predictive loop and the actions, in a debug build too.
const STACK_BUDGET: usize = 32 * 1024;

/// The input, one token ahead.
pub struct Descent<'t, D: Driver> {
    token: Token,
    source: TextSource<'t, D::Syntax>,
    last_end: usize,
    /// What is left of the limits.
    limits: Limits,
    /// An address in the frame that the parse began in.
    stack_base: usize,
}

/// Where a symbol lies, whether or not it matched anything.
#[derive(Clone, Copy)]
pub struct Extent {
    /// Where the token before it ends.
    before: usize,
    /// The two offsets that [`Span::matched`] takes.
    start: usize,
    end: usize,
}

impl Extent {
    /// The span from this symbol to `last`.
    #[inline(always)]
    pub fn to(self, last: Self) -> Span {
        Span::matched(self.start, last.end)
    }

    /// The span of nothing, just before this symbol.
    #[inline(always)]
    pub fn before(self) -> Span {
        Span::new(self.before, self.before)
    }

    /// The span of nothing, just after this symbol.
    #[inline(always)]
    pub fn after(self) -> Span {
        Span::new(self.end, self.end)
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let probe = 0u8;
    (&raw const probe).addr()
}

impl<'t, D: Driver<Syntax: Syntax<Machine = LlTables>, Token = Lexeme<'t>>> Descent<'t, D> {
    /// Parses all of `text` with `rule`.
    #[inline]
    pub fn run<T>(
        driver: &mut D,
        settings: Settings,
        text: AnyText<'t>,
        rule: impl FnOnce(&mut D, &mut Self) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        debug_assert!(!D::Syntax::CONTEXTUAL, "deciding about a contextual token takes a stack to look at");
        let mut input = Self {
            token: Token::empty(Terminal::INVALID, 0),
            source: TextSource::new(driver.syntax(), settings.entry, text),
            last_end: 0,
            limits: driver.syntax().language().machine.limits(settings.max_depth),
            stack_base: stack_address(),
        };
        input.read(input.source.start());
        let value = rule(driver, &mut input)?;
        if input.token.is_end() { Ok(value) } else { Err(Stop) }
    }

    #[inline(never)]
    fn read(&mut self, offset: usize) {
        match self.source.lex(offset, false) {
            // Field by field, since a copy of the whole would go through the frame and stall there.
            Lexed::Token(token) => {
                self.token.terminal = token.terminal;
                self.token.start = token.start;
                self.token.end = token.end;
            }
            Lexed::Deferred(start) => self.scan(start),
            Lexed::Contextual(..) | Lexed::Skipped(_) | Lexed::NamedSkip(..) => self.scan(offset),
        }
    }

    #[cold]
    #[inline(never)]
    fn scan(&mut self, offset: usize) {
        self.token = self.source.scan(offset);
    }

    /// The number of the next token's terminal.
    #[inline(always)]
    pub fn peek(&self) -> u16 {
        self.token.terminal.0
    }

    /// Takes the next token, whatever it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self) -> Lexeme<'t> {
        let taken = Lexeme::new(self.source.text, self.token);
        if D::SPANS {
            self.last_end = self.token.end;
        }
        // Punctuation is read in line, where the processor can learn what each token is followed by.
        let bytes = self.source.text.bytes();
        let mut at = self.token.end;
        if D::Syntax::SPACED && bytes.get(at) == Some(&b' ') {
            at += 1;
        }
        match bytes.get(at).map_or(0, |&byte| D::Syntax::single_byte_token(byte)) {
            0 => self.read(at),
            terminal => self.token = Token { terminal: Terminal(terminal.into()), start: at, end: at + 1 },
        }
        taken
    }

    /// Takes the next token, which must be a `terminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, terminal: u16) -> Result<Lexeme<'t>, Stop> {
        if self.peek() == terminal { Ok(self.take()) } else { Err(Stop) }
    }

    /// The extent of nothing, here.
    #[inline(always)]
    pub fn here(&self) -> Extent {
        Extent { before: self.last_end, start: self.token.start, end: self.last_end }
    }

    /// `extent`, stretched over all that has been taken since.
    #[inline(always)]
    pub fn since(&self, extent: Extent) -> Extent {
        Extent { end: self.last_end, ..extent }
    }

    /// Counts one more level of nesting.
    #[inline(always)]
    pub fn nest(&mut self) -> Result<(), Stop> {
        self.limits.nesting = self.limits.nesting.checked_sub(1).ok_or(Stop)?;
        Ok(())
    }

    /// Counts one level less.
    #[inline(always)]
    pub fn unnest(&mut self) {
        self.limits.nesting += 1;
    }

    /// Whether the functions have used their share of the stack. Frames differ from build to build,
    /// so this decides only which engine goes on, never what the result is.
    #[inline(always)]
    pub fn is_deep(&self) -> bool {
        self.stack_base.abs_diff(stack_address()) > STACK_BUDGET
    }

    /// Parses the table's `row` in the predictive loop, whose stack is on the heap. The values that the
    /// row goes on from are on the driver's stacks, with these `extents`, and its own is left there.
    #[cold]
    #[inline(never)]
    pub fn hand_over(&mut self, driver: &mut D, row: u16, extents: &[Extent]) -> Result<(), Stop> {
        let syntax = driver.syntax();
        let mut spans = Spans::after(extents.first().map_or(self.last_end, |first| first.before));
        for extent in extents {
            spans.shift(Span::new(extent.start, extent.end));
        }

        let placeholder = TextSource::new(syntax, 0, self.source.text.emptied());
        let source = core::mem::replace(&mut self.source, placeholder);
        let mut state = ParseState::new(syntax, Settings::default(), source);
        state.limits = self.limits;
        state.offset = state.source.unread(self.token);
        state.stack.set_top(State(Slot::HALT));
        state.stack.push(syntax.language().machine.branch(Row(row), self.token.terminal));

        let mut sink = Eager { driver, spans };
        predictive::run(&mut state, &mut sink).map_err(|_| Stop)?;
        self.last_end = sink.spans.last_end();
        self.source = state.source;
        self.read(state.offset);
        Ok(())
    }
}
