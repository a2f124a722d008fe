//! From a lowered grammar to its parse tables, with all that is to be said about it on the way.

mod bottom_up;
mod top_down;

pub use bottom_up::{flatten, lr_table};
pub use top_down::{TopDown, ll_table};

use crate::diagnostic::Diagnostic;
use crate::encode::{self, Program};
use crate::explain::Effort;
use crate::ll::{self, Nesting};
use crate::model::{Algorithm, Grammar, Options, Patterns};
use crate::{analysis, lr};

/// How many productions, rules or terminals a grammar may have. Tables number them in 16 bits.
pub const MAX_PRODUCTIONS: usize = 16_000;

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
    /// `LlTables`.
    Ll,
    /// `Backtracking`.
    Backtracking,
}

impl Compiled {
    /// Which of the runtime's types reads [`encode`](Self::encode)'s bytes.
    pub fn machine(&self) -> Machine {
        match &self.tables {
            Tables::Lr(_) => Machine::Lr,
            Tables::Ll(tables) if tables.table.conflicts.is_empty() => Machine::Ll,
            Tables::Ll(_) => Machine::Backtracking,
        }
    }

    /// The parse tables as the runtime reads them.
    pub fn encode(&self) -> Vec<u8> {
        match &self.tables {
            Tables::Lr(table) => encode::lr(table, &self.grammar),
            Tables::Ll(tables) => encode::ll(&tables.table, &tables.program, &self.grammar),
        }
    }
}

/// One error or more.
type Errors = Vec<Diagnostic>;

/// Checks `grammar` and builds its tables, unless it has errors.
pub fn compile(
    grammar: &Grammar,
    patterns: &Patterns,
    options: &Options,
    effort: Effort,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Compiled> {
    let mut errors = misplaced_options(options);
    errors.extend(analysis::check(grammar));
    let built = match options.algorithm.is_top_down() {
        _ if !errors.is_empty() => Err(errors),
        true => top_down::compile(grammar, patterns, options, effort, diagnostics),
        false => bottom_up::compile(grammar, options, effort, diagnostics),
    };
    built.map_err(|errors| diagnostics.extend(errors)).ok()
}

/// An error for each word of `#[parser(..)]` that does not go with its algorithm.
pub fn misplaced_options(options: &Options) -> Vec<Diagnostic> {
    let word = options.algorithm.word();
    if !options.algorithm.is_top_down() {
        let message = format!("`as_written` is for the top-down algorithms: `{word}` never rewrites a grammar");
        return options.as_written.map(|site| Diagnostic::error(site, message)).into_iter().collect();
    }
    let error = |site| {
        Diagnostic::error(site, format!("`expect` and `expect_rr` count LR conflicts, so they cannot go with `{word}`"))
            .help(format!("settle the conflicts with precedence or `#[greedy]`, or use `{}`", Algorithm::Lr1.word()))
    };
    options.shift_reduce.or(options.reduce_reduce).map(|expectation| error(expectation.site)).into_iter().collect()
}

fn check_size(grammar: Grammar) -> Result<Grammar, Box<Diagnostic>> {
    if grammar.productions.len().max(grammar.rules.len()).max(grammar.terminals.len()) > MAX_PRODUCTIONS {
        let message = format!("this grammar is past the limit of {MAX_PRODUCTIONS} productions, rules or tokens");
        return Err(Box::new(Diagnostic::error(grammar.site, message)));
    }
    Ok(grammar)
}
