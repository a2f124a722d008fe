//! All the tables that a parse runs on.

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
pub trait Tables: Machine {
    /// Whether one token of lookahead decides every move.
    const DETERMINISTIC: bool = true;

    /// Which kind it is.
    fn direction(&self) -> Direction<'_>;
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
