//! The inside of the `grammar` command. It is a library only so that its readers can be fuzzed and tested, and
//! **its interface is not stable**.

mod arguments;

mod commands;
mod document;
mod grid;
mod left_out;
mod read;
mod report;
mod sentences;
mod tables;
mod terminal;
mod views;

pub use arguments::Arguments;
pub use document::Document;
pub use read::{Brackets, Marks, Symbols, TextbookFlags};

use std::process::ExitCode;
use terminal::Terminal;

/// How a command ended.
#[derive(Clone, Copy, PartialEq)]
enum Status {
    Clean = 0,
    /// The grammar has conflicts, or the input to parse has errors.
    Faulty = 1,
    BadInput = 2,
}

/// Why a command could not be done.
enum Failure {
    /// Errors in the grammar.
    Grammar(Status, Vec<grammar_core::diagnostic::Diagnostic>),
    Other(String),
}

impl From<Box<grammar_core::diagnostic::Diagnostic>> for Failure {
    fn from(error: Box<grammar_core::diagnostic::Diagnostic>) -> Self {
        Self::Grammar(Status::BadInput, vec![*error])
    }
}

/// Runs the command.
pub fn run(arguments: &Arguments) -> ExitCode {
    let mut terminal = Terminal::new();
    let status = match Document::open(arguments.command.source()) {
        Ok(mut document) => {
            commands::run(&arguments.command, &mut document, &mut terminal).unwrap_or_else(|failure| match failure {
                Failure::Grammar(status, errors) => {
                    terminal.diagnostics(&document, &errors);
                    status
                }
                Failure::Other(message) => terminal.error(&message),
            })
        }
        Err(message) => terminal.error(&message),
    };
    ExitCode::from(terminal.finish(status) as u8)
}
