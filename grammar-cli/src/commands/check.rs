//! `grammar check`.

use super::Outcome;
use crate::read::Reading;
use crate::tables::Built;
use crate::terminal::Terminal;
use crate::{Document, Failure, Status};
use grammar_core::compile::{Refusal, compile, misplaced_options};
use grammar_core::diagnostic::{Diagnostic, counted};
use grammar_core::explain::{self, Cause, Effort};
use grammar_core::lr::ConflictCounts;
use grammar_core::model::Notation;
use serde_json::{Value, json};

pub(super) fn check(
    document: &Document,
    reading: &Reading,
    examples: bool,
    as_json: bool,
    terminal: &mut Terminal,
) -> Outcome {
    let (options, flat) = (&reading.options, reading.flat()?);
    let misplaced = misplaced_options(options);
    if !misplaced.is_empty() {
        return Err(Failure::Grammar(Status::BadInput, misplaced));
    }
    let built = reading.build(&flat, options)?;
    let mut diagnostics = Vec::new();
    let (is_clean, states, counts) = match &built {
        Built::Lr(lr0, table) => {
            diagnostics.extend(explain::lr::miscounts(table, options));
            let is_clean = explain::lr::is_as_expected(table, options);
            if is_clean && flat.notation == Notation::Macro {
                diagnostics.extend(explain::guard_beside_fork(&flat, &reading.patterns, table));
                diagnostics.extend(explain::idle_forks(lr0, table));
                diagnostics.extend(explain::idle_parts(lr0, table));
                diagnostics.extend(explain::lost_input(lr0, table, options.algorithm));
            } else if is_clean {
                diagnostics.extend(explain::endless(&flat, table));
            }
            (is_clean, Some(table.states.len()), explain::lr::counts(table, options.algorithm))
        }
        Built::Ll(built) => {
            if built.suits(options.algorithm) && flat.notation == Notation::Macro {
                let refusal = compile(reading.subject(options), Effort::NONE, &mut diagnostics).err();
                diagnostics.extend(refusal.into_iter().flat_map(Refusal::into_errors));
            } else {
                diagnostics.extend(built.left_out());
            }
            (built.suits(options.algorithm), None, ConflictCounts::default())
        }
    };
    diagnostics.retain(|diagnostic| diagnostic.is_error() || !reading.allowed.contains(&diagnostic.site));
    let status = match diagnostics.iter().any(Diagnostic::is_error) {
        _ if !is_clean => Status::Faulty,
        true => Status::BadInput,
        false => Status::Clean,
    };
    let effort = if examples && (as_json || !is_clean) { Effort::COMMAND } else { Effort::NONE };
    let explanation = reading.explain(&built, options, effort);
    let (left_out, causes) = (explanation.left_out(effort), explanation.causes);

    if as_json {
        diagnostics.extend(left_out);
        terminal.diagnostics(document, &diagnostics);
        terminal.line(json!({
            "algorithm": options.algorithm.word(),
            "productions": flat.productions.len(),
            "states": states,
            "shift_reduce": counts.shift_reduce,
            "reduce_reduce": counts.reduce_reduce,
            "forks": built.forks(),
            "conflicts": causes.iter().map(|cause| cause_as_json(document, cause)).collect::<Vec<_>>(),
        }));
        return Ok(status);
    }
    let conflicts = causes.iter().map(|cause| cause.count).sum();
    diagnostics.extend(causes.into_iter().filter(|_| !is_clean).map(|cause| cause.diagnostic));
    terminal.diagnostics(document, &diagnostics);
    terminal.diagnostics(document, left_out.as_slice());
    let mut summary = vec![options.algorithm.word().to_owned(), counted(flat.productions.len(), "production")];
    summary.extend(states.map(|states| counted(states, "state")));
    summary.push(match (conflicts, states) {
        (0, _) => "no conflicts".into(),
        (_, None) => counted(conflicts, "conflict"),
        _ => {
            let has_expectation = options.shift_reduce.or(options.reduce_reduce).is_some();
            let expected = if is_clean && has_expectation { ", as expected" } else { "" };
            format!(
                "{} shift/reduce and {} reduce/reduce conflicts{expected}",
                counts.shift_reduce, counts.reduce_reduce
            )
        }
    });
    summary.extend(built.forks_in_words());
    terminal.line(format_args!("{}: {}", document.name, summary.join(", ")));
    Ok(status)
}

fn cause_as_json(document: &Document, cause: &Cause) -> Value {
    let Diagnostic { site, message, notes, help, .. } = &cause.diagnostic;
    json!({
        "count": cause.count,
        "unifying": cause.example.as_ref().is_some_and(|example| example.unifying),
        "line": document.line(*site),
        "message": message,
        "notes": notes,
        "help": help,
    })
}
