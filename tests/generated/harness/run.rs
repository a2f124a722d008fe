//! The `main` of a generated program: makes every check on the grammar whose seed is the argument.
//!
//! Each grammar gets a process of its own, so that a hang or an abort fails only that grammar. The
//! last lines of standard error then say what was being parsed.

use super::case::{Case, Input};
use super::log::Actions;
use super::outcome::{Outcome, Parse};
use super::report::Report;
use super::{agreement, documents, guards, hooks, methods, twin};
use grammar::Recovery;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_secs(120);
/// Short texts are explored up to this many tokens, extending about this many texts of each length.
const EXPLORED_TOKENS: usize = 7;
const EXPLORED_BREADTH: usize = 4;

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

pub fn main(cases: &[&'static Case]) {
    let seed: u64 = std::env::args().nth(1).and_then(|seed| seed.parse().ok()).expect("give a seed");
    let case = cases.iter().find(|case| case.seed == seed).expect("the seed is in another program");
    std::thread::spawn(|| {
        let limit = TIME_LIMIT * crate::editing::scaled(1) as u32;
        std::thread::sleep(limit);
        eprintln!("still running after {limit:?}");
        std::process::exit(1);
    });
    panic::set_hook(Box::new(|panic| *LAST_PANIC.lock().unwrap() = panic.to_string()));
    let mut report = Report::default();
    for input in case.inputs {
        check_input(case, input, &mut report);
        for deed in hooks::take_deeds() {
            report.count(deed);
        }
    }
    explore(case, &mut report);
    for parser in case.parsers {
        for recovery in [Recovery::Repair, Recovery::Panic] {
            let subject = format!("a document under `{}` with Recovery::{recovery:?}", parser.algorithm);
            guard(&mut report, subject, |report| documents::check(case, parser, recovery, report));
        }
    }
    report.print();
}

/// Runs `checks`, and makes a failure of any panic.
fn guard(report: &mut Report, subject: String, checks: impl FnOnce(&mut Report)) {
    eprintln!("{subject}");
    report.subject = subject;
    let ended = panic::catch_unwind(AssertUnwindSafe(|| checks(report)));
    report.check("nothing panics", ended.map_err(|_| LAST_PANIC.lock().unwrap().clone()));
}

fn check_input(case: &'static Case, input: &Input, report: &mut Report) {
    let text = input.text;
    let mut outcomes: Vec<Outcome> = Vec::new();
    for (index, parser) in case.parsers.iter().enumerate() {
        guard(report, format!("`{}` on {text:?}", parser.algorithm), |report| {
            let outcome = Outcome::of(parser, text);
            methods::check(case, input, &outcome, report);
            if let Some(reference) = outcomes.first() {
                report.subject = format!("`{}` against `{}` on {text:?}", parser.algorithm, reference.parser.algorithm);
                agreement::check(case, &outcome, reference, report);
            }
            outcomes.push(outcome);
        });
        if case.has_guard {
            let subject = format!("`{}` with actions that change its guard on {text:?}", parser.algorithm);
            guard(report, subject, |report| guards::check(case, parser, text, report));
        }
        if let Some(twin) = case.twin.as_ref().filter(|twin| twin.sibling == index)
            && let Some(outcome) = outcomes.last().filter(|outcome| std::ptr::eq(outcome.parser, parser))
        {
            let subject = format!("`{}` with an extern lexer on {text:?}", parser.algorithm);
            guard(report, subject, |report| twin::check(case, twin, outcome, report));
        }
    }
}

/// Compares `parse` across algorithms on short texts, trying every token after some viable prefixes.
fn explore(case: &Case, report: &mut Report) {
    let [reference, others @ ..] = case.parsers else { return };
    // Only parsers that both fork, or neither, run a failing action equally soon.
    let actions =
        if others.iter().all(|parser| parser.forks == reference.forks) { Actions::MayFail } else { Actions::Succeed };
    let mut prefixes = vec![""];
    for _ in 0..EXPLORED_TOKENS {
        let mut viable = Vec::new();
        for prefix in prefixes.iter().step_by(prefixes.len() / EXPLORED_BREADTH + 1) {
            for token in case.alphabet {
                let text: &'static str = format!("{prefix}{token}").leak();
                guard(report, format!("`parse` on {text:?}"), |report| {
                    let wanted = Parse::of(reference, text, actions);
                    for parser in others.iter().filter(|parser| !parser.backtracks && !reference.backtracks) {
                        report.subject =
                            format!("`{}` against `{}` on {text:?}", parser.algorithm, reference.algorithm);
                        let found = Parse::of(parser, text, actions);
                        report.check("algorithms agree on short texts", agreement::parses_agree(case, &found, &wanted));
                    }
                    if wanted.error().is_none_or(|error| error.span.start == text.len()) {
                        viable.push(text);
                    }
                });
            }
        }
        prefixes = viable;
    }
}
