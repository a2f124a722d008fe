//! All the tables that a parse runs on.

use super::forking::Forking;
use super::lexicon::Lexicon;
use super::ll::{Backtracking, LlTables};
use super::lr::LrTables;
use super::machine::Machine;
use super::symbols::Symbols;

/// The tables that `parse` needs.
pub struct Language<M> {
    /// The terminals and productions.
    pub symbols: Symbols,
    /// The lexer's automaton. It is empty under an `extern` lexer.
    pub lexicon: Lexicon,
    /// The parse table.
    pub machine: M,
}

/// A parse table, for the few things that differ between bottom-up and top-down.
#[derive(Clone, Copy)]
pub enum Direction<'a> {
    BottomUp(&'a LrTables),
    TopDown(&'a LlTables),
}

/// One of the kinds of parse table.
pub trait Tables: Machine + Sync {
    /// Whether each token is taken or rejected as it comes, and not by a search over all of them.
    const DETERMINISTIC: bool = true;

    /// Which kind it is.
    fn direction(&self) -> Direction<'_>;

    /// Itself, if it [forks](Machine::FORKS).
    fn forking(&self) -> &Forking {
        unreachable!("only a table with forks has a move that is one")
    }
}

impl Tables for Forking {
    #[inline]
    fn direction(&self) -> Direction<'_> {
        Direction::BottomUp(&self.tables)
    }

    #[inline(always)]
    fn forking(&self) -> &Forking {
        self
    }
}

impl Tables for LrTables {
    #[inline]
    fn direction(&self) -> Direction<'_> {
        Direction::BottomUp(self)
    }
}

impl Tables for LlTables {
    #[inline]
    fn direction(&self) -> Direction<'_> {
        Direction::TopDown(self)
    }
}

impl Tables for Backtracking {
    const DETERMINISTIC: bool = false;

    #[inline]
    fn direction(&self) -> Direction<'_> {
        Direction::TopDown(&self.tables)
    }
}
