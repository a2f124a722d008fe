//! What the kinds of parse table have in common.

use crate::actions::Stop;
use crate::cursor::{self, Sink};
use crate::diagnose::Replay;
use crate::driver::Driver;
use crate::error::Fault;
use crate::lexer::{Lexeme, Lexicon};
use crate::recover::{Mender, Recoverer, Recovery};
use crate::source::Source;
use crate::stack::Stack;
use crate::table::{Production, Symbols, Terminal};
use crate::trace::Traced;

/// How many entries a table engine's stack may hold, unless `max_depth` says otherwise.
pub(crate) const DEFAULT_ENTRIES: usize = 1 << 24;

/// The tables that `parse` needs.
pub struct Language<M> {
    /// The terminals and productions.
    pub symbols: Symbols,
    /// The lexer's automaton. It is empty under an `extern` lexer.
    pub lexicon: Lexicon,
    /// The parse tables.
    pub machine: M,
}

/// Which entry rule to parse, and the limits that the user has set.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub(crate) entry: usize,
    pub(crate) max_depth: Option<usize>,
    pub(crate) max_steps: Option<usize>,
    pub(crate) recovery: Recovery,
}

/// How far a parse may go.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The entries on the stack.
    pub(crate) entries: usize,
    /// The [`Step::Nest`]s not yet undone.
    pub(crate) nesting: usize,
}

/// One move of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It took the token.
    Shift,
    /// It finished a production. The token is still to be taken.
    Reduce(Production),
    /// It chose a branch of the top-down node with this number.
    Expand(u16),
    /// It entered something that counts as nesting under recursive descent.
    Nest,
    /// It left that again.
    Unnest,
    /// It went back to a caller.
    Return,
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Reject,
}

/// Parse tables, and the two ways to run them: a whole text at full speed, or a move at a time.
pub trait Machine: Traced + 'static {
    /// Whether one token of lookahead decides every move. If not, only `drive` can be used.
    const DETERMINISTIC: bool = true;

    /// The entry that the stack starts with.
    fn start(&self, entry: usize) -> u16;

    /// Makes one move, with `next` as the lookahead.
    fn step(&self, symbols: &Symbols, stack: &mut impl Stack, next: Terminal) -> Step;

    /// The row of the parse table that the next move looks in, with `top` on the stack.
    fn row(&self, top: u16) -> Option<u16>;

    /// The same, for the cells of [`Details`](crate::table::Details).
    fn details_row(&self, top: u16) -> Option<u16> {
        self.row(top)
    }

    /// Recovers from an error in panic mode.
    fn panic<S: Source, K: Mender<S::Token>>(recoverer: &mut Recoverer<'_, Self, S, K>) -> Result<(), Fault>;

    /// The most that the stack can grow between two tokens, short of growing for ever.
    fn max_growth(&self) -> usize;

    /// What `max_depth` limits.
    #[inline]
    fn limits(&self, settings: Settings) -> Limits {
        Limits { entries: settings.max_depth.unwrap_or(DEFAULT_ENTRIES), nesting: usize::MAX }
    }

    /// Parses `text`, keeping nothing that only an error would need.
    fn run<'t, D>(driver: &mut D, settings: Settings, text: &'t str) -> Result<(), Stop>
    where
        D: Driver<Machine = Self, Token = Lexeme<'t>>;

    /// Finds out why `run` stopped. It is not generic, so users' crates do not compile it.
    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault;

    /// Parses with care, up to the first error. `sink` hears of no move that an error then spoils.
    #[inline]
    fn drive<S: Source>(
        language: &'static Language<Self>,
        settings: Settings,
        source: &mut S,
        sink: &mut impl Sink<S::Token>,
    ) -> Result<(), Fault> {
        cursor::drive(language, settings, source, sink)
    }
}
