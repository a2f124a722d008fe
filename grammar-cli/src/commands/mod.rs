//! One module for each command, or each few that are alike.

mod check;
mod classify;
mod generate;
mod import;
mod run;
mod show;
mod states;

use crate::arguments::Command;
use crate::terminal::Terminal;
use crate::{Document, Failure, Status, report};
use grammar_core::model::Algorithm;

pub(crate) type Outcome = Result<Status, Failure>;

pub(crate) fn run(command: &Command, document: &mut Document, terminal: &mut Terminal) -> Outcome {
    let mut diagnostics = std::mem::take(&mut document.diagnostics);
    let document = &*document;
    let Some(reading) = &document.reading else { return Err(Failure::Grammar(Status::BadInput, diagnostics)) };
    let needs_parser = match command {
        Command::Trace { .. } | Command::Tree { .. } | Command::Import { .. } => true,
        // Under the other algorithms, a rule that derives itself fails the check by its conflicts.
        Command::Check { .. } => reading.options.algorithm == Algorithm::Glr,
        _ => false,
    };
    diagnostics.extend(reading.check_rules(needs_parser)?);
    terminal.diagnostics(document, &diagnostics);
    match command {
        Command::Check { no_examples, json, .. } => check::check(document, reading, !no_examples, *json, terminal),
        Command::Classify(_) => classify::classify(document, reading, terminal),
        Command::Sets(_) => show::sets(reading, terminal),
        Command::Table(_) => show::table(document, reading, terminal),
        Command::Rewrite(_) => show::rewrite(document, reading, terminal),
        Command::States { dot: true, .. } => states::dot(reading, terminal),
        Command::States { all, .. } => states::list(reading, *all, terminal),
        Command::Trace { input, .. } => run::trace(document, reading, input, terminal),
        Command::Tree { input, dot, parses, .. } => run::tree(document, reading, input, *dot, *parses, terminal),
        Command::Generate { seed, count, null, .. } => {
            generate::generate(document, reading, *seed, *count, if *null { '\0' } else { '\n' }, terminal)
        }
        Command::Import(_) => import::import(document, reading, terminal),
        Command::Report { output, .. } => {
            let page = report::page(document, reading)?;
            match output {
                Some(path) => std::fs::write(path, page)
                    .map_err(|error| Failure::Other(format!("cannot write {}: {error}", path.display())))?,
                None => terminal.print(page),
            }
            Ok(Status::Clean)
        }
    }
}
