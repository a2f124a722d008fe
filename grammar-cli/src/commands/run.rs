//! `grammar trace` and `tree`.

use super::Outcome;
use crate::document::read_bounded;
use crate::read::{Reading, decode};
use crate::terminal::Terminal;
use crate::{Failure, Status};
use grammar::{Error, Recovery};
use grammar_core::explain::Effort;

/// INPUT, which `-` says is on standard input.
fn text(input: &str) -> Result<String, Failure> {
    if input != "-" {
        return Ok(input.to_owned());
    }
    let bytes = read_bounded(std::io::stdin())
        .map_err(|error| Failure::Other(format!("cannot read standard input: {error}")))?;
    decode(&bytes).map_err(|problem| Failure::Other(format!("standard input:{problem}")))
}

fn report<'e>(errors: impl IntoIterator<Item = &'e Error>, text: &str, terminal: &mut Terminal) -> Status {
    errors.into_iter().fold(Status::Clean, |_, error| {
        terminal.remark(&error.report("INPUT", text));
        Status::Faulty
    })
}

pub(super) fn trace(reading: &Reading, input: &str, terminal: &mut Terminal) -> Outcome {
    let ((_, parser), text) = (reading.parser(Effort::COMMAND)?, text(input)?);
    let trace = parser.trace(&text);
    terminal.print(&trace);
    Ok(report(trace.error(), &text, terminal))
}

pub(super) fn tree(reading: &Reading, input: &str, dot: bool, terminal: &mut Terminal) -> Outcome {
    let ((_, parser), text) = (reading.parser(Effort::COMMAND)?, text(input)?);
    let tree = parser.tree(&text, Recovery::default());
    if dot {
        terminal.print(tree.to_dot())
    } else {
        terminal.print(&tree)
    }
    Ok(report(tree.errors(), &text, terminal))
}
