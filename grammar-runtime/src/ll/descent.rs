//! What the functions of a recursive-descent parser share.

use super::engine::{Start, run_from};
use super::{LlTables, Slot};
use crate::Span;
use crate::actions::{Spans, Stop};
use crate::driver::Driver;
use crate::lexer::{Lexeme, Scanner, Token};
use crate::machine::{Limits, Machine, Settings};
use crate::table::Terminal;
use core::marker::PhantomData;

/// How many bytes of the thread's stack the functions may use between them.
const STACK_BUDGET: usize = 256 * 1024;

/// The input, one token ahead.
pub struct Descent<'t, D> {
    token: Token,
    text: &'t str,
    last_end: usize,
    limits: Limits,
    /// An address in the frame that the parse began in.
    stack_base: usize,
    scanner: Scanner<'t>,
    driver: PhantomData<fn(D)>,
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

impl<'t, D: Driver<Machine = LlTables, Token = Lexeme<'t>>> Descent<'t, D> {
    /// Parses all of `text` with `rule`.
    #[inline]
    pub fn run<T>(
        driver: &mut D,
        settings: Settings,
        text: &'t str,
        rule: impl FnOnce(&mut D, &mut Self) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let language = driver.language();
        let scanner = Scanner::new(&language.lexicon, text);
        let (token, limits) = (Token::deferred(scanner.start()), language.machine.limits(settings));
        let mut input =
            Self { token, text, last_end: 0, limits, stack_base: stack_address(), scanner, driver: PhantomData };
        input.read(token.end);
        let value = rule(driver, &mut input)?;
        if input.token.is_end() { Ok(value) } else { Err(Stop) }
    }

    /// Field by field, since a copy of the whole would go through the frame and stall there.
    #[inline(never)]
    fn read(&mut self, at: usize) {
        let Token { terminal, start, end } = D::lex(self.text, at, self.scanner.mode_for_code());
        if terminal.0 == Terminal::INVALID.0 {
            return self.scan(start);
        }
        (self.token.terminal, self.token.start, self.token.end) = (terminal, start, end);
    }

    /// Grammars with contextual tokens run on the predictive engine, so the scanner has none to ask about.
    #[cold]
    #[inline(never)]
    fn scan(&mut self, at: usize) {
        self.token = self.scanner.token(at, &mut |_| true);
    }

    /// The terminal of the next token.
    #[inline(always)]
    pub fn peek(&self) -> u16 {
        self.token.terminal.0
    }

    /// Takes the next token, whatever it is.
    #[inline(always)]
    pub fn take(&mut self) -> Lexeme<'t> {
        let taken = Lexeme::new(self.text, self.token);
        if D::SPANS {
            self.last_end = self.token.end;
        }
        // Punctuation is read in line, where the processor can learn what each place is followed by.
        let (bytes, mut at) = (self.text.as_bytes(), self.token.end);
        if D::SPACED && bytes.get(at) == Some(&b' ') {
            at += 1;
        }
        match bytes.get(at).map_or(0, |&byte| D::lone(byte)) {
            0 => self.read(at),
            terminal => self.token = Token::new(terminal.into(), at, at + 1),
        }
        taken
    }

    /// Takes the next token, which must be a `terminal`.
    #[inline(always)]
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

    /// Parses `node` on the predictive engine, whose stack is on the heap. The values that the node
    /// goes on from are on the driver's stacks, with these `extents`, and its own is left there.
    #[cold]
    pub fn hand_over(&mut self, driver: &mut D, node: u16, extents: &[Extent]) -> Result<(), Stop> {
        let place = driver.language().machine.predict.at(node, self.peek());
        let start = Start { caller: Some(Slot::HALT), place, token: self.token, limits: self.limits };
        let mut spans = Spans::after(extents.first().map_or(self.last_end, |first| first.before));
        extents.iter().for_each(|extent| spans.shift(Span::new(extent.start, extent.end)));
        self.token = run_from(driver, &mut self.scanner, &mut spans, start)?;
        self.last_end = spans.last_end();
        Ok(())
    }
}
