//! The command line.

use crate::read::TextbookFlags;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use grammar_core::model::Algorithm;
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// See inside a grammar, and bring yacc grammars in.
#[derive(Parser)]
#[command(
    name = "grammar",
    version,
    after_help = "Exit status: 0 if all is well, 1 on a syntax error or an ambiguity in INPUT or on conflicts that `check` finds or that leave no parser to run, 2 on bad input."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report conflicts and other faults, as the macro would
    Check {
        #[command(flatten)]
        source: Source,
        /// Skip the search for examples and advice
        #[arg(long)]
        no_examples: bool,
        /// Print the counts and conflicts as one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Say whether the grammar is LL(1), SLR(1), LALR(1) and LR(1), and why not
    Classify(Source),
    /// Print nullable, FIRST and FOLLOW
    Sets(Source),
    /// Print the parse table
    Table(Source),
    /// Print the LR states, as items with lookaheads
    States {
        #[command(flatten)]
        source: Source,
        /// Print the automaton for Graphviz
        #[arg(long)]
        dot: bool,
        /// Leave nothing out of large states and long lookaheads
        #[arg(long)]
        all: bool,
    },
    /// Print the grammar after left-recursion removal and left factoring
    Rewrite(Source),
    /// Print the parser's moves on INPUT
    Trace {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        input: Input,
    },
    /// Print the syntax tree of INPUT, or its first ten parses if it is ambiguous
    Tree {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        input: Input,
        /// Print the tree for Graphviz
        #[arg(long)]
        dot: bool,
        /// Print up to this many parses, whichever the grammar prefers
        #[arg(long, value_name = "COUNT")]
        parses: Option<NonZeroUsize>,
    },
    /// Print random sentences which together use every alternative
    Generate {
        #[command(flatten)]
        source: Source,
        /// The same seed gives the same sentences
        #[arg(long, default_value_t = 0)]
        seed: u64,
        /// Print at least this many
        #[arg(long, default_value_t = 10)]
        count: usize,
        /// End each sentence with a NUL, for grammars whose tokens hold line ends
        #[arg(long)]
        null: bool,
    },
    /// Print one HTML page with diagrams, sets, the table, states and conflicts
    Report {
        #[command(flatten)]
        source: Source,
        /// Write the page here rather than to standard output
        #[arg(long, short)]
        output: Option<PathBuf>,
    },
    /// Print a yacc or Bison grammar as Rust source
    Import(Source),
}

#[derive(Args)]
pub(crate) struct Source {
    /// Rust source holding `grammar!` (.rs); yacc, Bison or goyacc (.y, .yy, or known by its content); or else
    /// textbook notation, such as `E -> E + T | T`
    pub file: PathBuf,
    /// Which struct's grammar to take, if the file has several
    #[arg(long)]
    pub name: Option<String>,
    /// Use this rather than what the grammar says, or `lr1`
    #[arg(long, short, value_parser = algorithms())]
    pub algorithm: Option<Algorithm>,
    /// Do not rewrite the grammar for a top-down algorithm
    #[arg(long)]
    pub as_written: bool,
    #[command(flatten)]
    pub textbook: TextbookFlags,
}

#[derive(Args)]
pub(crate) struct Input {
    /// The text to parse, or `-` to read it from standard input
    #[arg(allow_hyphen_values = true, value_name = "INPUT")]
    pub text: String,
    /// Let forks or backtracking take up to this many steps
    #[arg(long, value_name = "COUNT")]
    pub max_steps: Option<usize>,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::word))
        .map(|word| Algorithm::from_word(&word).unwrap_or_default())
}

impl Command {
    pub fn source(&self) -> &Source {
        match self {
            Self::Classify(source)
            | Self::Sets(source)
            | Self::Table(source)
            | Self::Rewrite(source)
            | Self::Import(source) => source,
            Self::Check { source, .. } | Self::States { source, .. } | Self::Trace { source, .. } => source,
            Self::Tree { source, .. } | Self::Generate { source, .. } | Self::Report { source, .. } => source,
        }
    }
}
