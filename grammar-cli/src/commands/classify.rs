//! `grammar classify`.

use super::Outcome;
use crate::read::Reading;
use crate::tables::Built;
use crate::terminal::{Terminal, printable};
use crate::{Document, Failure, Status};
use grammar_core::diagnostic::counted;
use grammar_core::explain::Effort;
use grammar_core::model::{Algorithm, Grammar, Options};

/// How many of a cause's places are shown.
const MOST_PLACES: usize = 4;

pub(super) fn classify(document: &Document, reading: &Reading, terminal: &mut Terminal) -> Outcome {
    let flat = without_forks(reading.flat()?, reading.options.algorithm);
    let as_written = Options { as_written: Some(flat.site), ..Algorithm::Ll1.into() };
    // `lr1` takes exactly the grammars that canonical LR(1) does.
    let classes = [
        ("LL(1)", as_written),
        ("SLR(1)", Algorithm::Slr1.into()),
        ("LALR(1)", Algorithm::Lalr1.into()),
        ("LR(1)", Algorithm::Lr1.into()),
    ];
    let mut status = Status::Clean;
    for (class, options) in classes {
        let built = match reading.build(&flat, &options) {
            Ok(built) => built,
            Err(Failure::Grammar(failed, errors)) => {
                terminal.line(format_args!("{class}: not known"));
                terminal.diagnostics(document, &errors);
                status = failed;
                continue;
            }
            Err(other) => return Err(other),
        };
        let causes = reading.explain(&built, &options, Effort::NONE).causes;
        let Some(first) = causes.first() else {
            let by_precedence = matches!(&built, Built::Lr(_, table) if table.used_levels.contains(&true));
            let by_greedy = flat.productions.iter().any(|production| !production.greedy.is_empty());
            let by_preference = matches!(&built, Built::Lr(_, table) if !table.used_preferences.is_empty());
            let is_settled = by_precedence || by_greedy || by_preference;
            let proviso = if is_settled { ", once its conflicts are settled as it says" } else { "" };
            terminal.line(format_args!("{class}: yes{proviso}"));
            continue;
        };
        terminal.line(format_args!("{class}: no"));
        terminal.line(format_args!("    {}", printable(&first.diagnostic.message)));
        for label in first.diagnostic.labels.iter().take(MOST_PLACES) {
            terminal.line(format_args!("      line {}: {}", document.line(label.site), printable(&label.message)));
        }
        if causes.len() > 1 {
            terminal.line(format_args!("    and {}", counted(causes.len() - 1, "other cause")));
        }
        if options.as_written.is_some()
            && let Some(line) = once_rewritten(reading, &flat)
        {
            terminal.line(format_args!("    {line}"));
        }
    }
    Ok(status)
}

/// `flat` with its forks as the conflicts that they are. Where it forks, `#[prefer]` settles nothing in the table.
fn without_forks(mut flat: Grammar, algorithm: Algorithm) -> Grammar {
    for production in flat.productions.iter_mut() {
        if algorithm == Algorithm::Glr || !production.forks.is_empty() {
            production.forks.clear();
            production.preference = 0;
        }
    }
    flat
}

/// What to add about `ll1`, for a grammar that is not LL(1) as written.
fn once_rewritten(reading: &Reading, flat: &Grammar) -> Option<&'static str> {
    match reading.build(flat, &Algorithm::Ll1.into()) {
        Ok(Built::Ll(built)) if built.is_ll1() => {
            Some("`ll1` takes it all the same, by rewriting it as `grammar rewrite` shows")
        }
        Ok(built) if built.left_out().is_none() => None,
        _ => Some("rewriting it stopped at a limit, which `grammar rewrite` names"),
    }
}
