//! A trace, and how it prints.

use crate::error::{Error, width};
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// How many symbols of the stack, and tokens of the input, a row shows.
pub(super) const SHOWN: usize = 12;

/// The moves of a parse up to its first error, as [`Parser::trace`](crate::Parser::trace) records them.
///
/// `Display` prints the table of stack, remaining input and action. The moves are the textbook's:
/// none is fused with another, and none is made by default.
#[derive(Debug)]
pub struct Trace {
    pub(super) rows: Vec<Line>,
    pub(super) tokens: Vec<String>,
    pub(super) error: Option<Error>,
}

#[derive(Debug)]
pub(super) struct Line {
    pub stack: String,
    /// The index of the next token.
    pub position: usize,
    pub action: String,
}

impl Trace {
    /// The error that the parse ended with, if it did.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// The table's last column: `s5 shift "a"`, `r6 reduce F → "a"`, `1 expand E → T E'`, `accept`.
    pub fn actions(&self) -> impl ExactSizeIterator<Item = &str> {
        self.rows.iter().map(|row| row.action.as_str())
    }

    fn input(&self, position: usize) -> String {
        let rest = &self.tokens[position.min(self.tokens.len())..];
        let words: Vec<_> =
            rest.iter().take(SHOWN).map(String::as_str).chain([if rest.len() > SHOWN { "..." } else { "$" }]).collect();
        words.join(" ")
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = || self.rows.iter().map(|row| (row.stack.as_str(), self.input(row.position), row.action.as_str()));
        let table = || [("stack", String::from("input"), "action")].into_iter().chain(rows());
        let mut stacks = 0;
        let mut inputs = 0;
        for (stack, input, _) in table() {
            stacks = stacks.max(width(stack));
            inputs = inputs.max(width(&input));
        }
        for (stack, input, action) in table() {
            writeln!(f, "{stack}{:1$}  {input}  {action}", "", stacks - width(stack) + inputs - width(&input))?;
        }
        Ok(())
    }
}

/// `left → right`.
pub(super) fn arrow<'a>(left: &'a str, right: impl Iterator<Item = &'a str>) -> String {
    let mut words = alloc::vec![left, "→"];
    words.extend(right);
    if words.len() == 2 {
        words.push("ε");
    }
    words.join(" ")
}
