//! A grammar with the tables of one algorithm.

use super::Program;
use crate::ll::{self, Nesting};
use crate::lr;
use crate::model::Grammar;

/// A grammar that is ready to run.
pub struct Compiled {
    /// The grammar that the tables are for: the one given, with some of its EBNF written out.
    pub grammar: Grammar,
    /// The tables.
    pub tables: Tables,
}

/// The tables of one algorithm.
pub enum Tables {
    /// For the shift-reduce engine.
    Lr(lr::Table),
    /// For the predictive engine or, if the table has conflicts, for backtracking.
    Ll(Box<LlTables>),
}

/// The tables of a top-down algorithm.
pub struct LlTables {
    /// The rewritten grammar and its table.
    pub table: ll::Table,
    /// Its branches as a program.
    pub program: Program,
    /// Under recursive descent, which calls count as nesting.
    pub nesting: Option<Nesting>,
}

/// The runtime's kinds of table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Machine {
    /// `LrTables`.
    Lr,
    /// `Forking`.
    Forking,
    /// `LlTables`.
    Ll,
    /// `Backtracking`.
    Backtracking,
}

impl Compiled {
    /// Which of the runtime's types reads these tables.
    pub fn machine(&self) -> Machine {
        match &self.tables {
            Tables::Lr(table) if table.forks.is_empty() => Machine::Lr,
            Tables::Lr(_) => Machine::Forking,
            Tables::Ll(tables) if tables.table.conflicts.is_empty() => Machine::Ll,
            Tables::Ll(_) => Machine::Backtracking,
        }
    }
}
