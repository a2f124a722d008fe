//! What the kinds of parse table have in common.

use crate::actions::Stop;
use crate::diagnose::Replay;
use crate::driver::Driver;
use crate::error::Fault;
use crate::lexer::Lexicon;
use crate::stack::Stack;
use crate::table::{Production, Symbols, Terminal};

/// How many entries a table engine's stack may hold, unless `max_depth` says otherwise.
pub(crate) const DEFAULT_DEPTH: usize = 1 << 24;

/// The tables that `parse` needs.
pub struct Language<M> {
    /// The terminals and productions.
    pub symbols: Symbols,
    /// The lexer's automaton. It is empty under an `extern` lexer.
    pub lexicon: Lexicon,
    /// The parse tables.
    pub machine: M,
}

/// Which entry rule to parse, and how deep to go.
#[derive(Clone, Copy)]
pub struct Settings {
    pub(crate) entry: usize,
    pub(crate) max_depth: usize,
}

/// One move of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It took the token.
    Shift,
    /// It finished a production. The token is still to be taken.
    Reduce(Production),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Reject,
}

/// Parse tables, and the two ways to run them: a whole text at full speed, or a move at a time.
pub trait Machine: Sized + 'static {
    /// The entry that the stack starts with.
    fn start(&self, entry: usize) -> u16;

    /// Makes one move, with `next` as the lookahead.
    fn step(&self, symbols: &Symbols, stack: &mut impl Stack, next: Terminal) -> Step;

    /// The most that the stack can grow between two tokens, short of growing for ever.
    fn max_growth(&self) -> usize;

    /// Parses `text`, keeping nothing that only an error would need.
    fn run<'t, D>(driver: &mut D, settings: Settings, text: &'t str) -> Result<(), Stop>
    where
        D: Driver<Machine = Self, Token = crate::lexer::Lexeme<'t>>;

    /// Finds out why `run` stopped. It is not generic, so users' crates do not compile it.
    fn diagnose(language: &'static Language<Self>, replay: &Replay<'_>) -> Fault;
}
