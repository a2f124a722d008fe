//! Checks the methods of one parser against each other, on one text.

use super::case::{Both, Case, Input, TextParser, Validity};
use super::log::{Actions, Failure, History, Log};
use super::outcome::{Mistake, Outcome, Parse, Recover, Recovering};
use super::report::{Report, Verdict, ensure, same};
use super::value::Value;
use super::{expected, forest, lexing, minimal, repair, splits, tree};
use grammar::ErrorKind;

pub fn check(case: &Case, input: &Input, outcome: &Outcome, report: &mut Report) {
    let Outcome { parser, text, parse, syntax, .. } = outcome;
    match input.validity {
        Validity::Sentence if syntax.is_ambiguous() => {}
        Validity::Sentence => report.check("a derived sentence parses", same("the error", syntax.error(), None)),
        Validity::Unruly => {
            report.check("a hook that misbehaves gets an error", same("the value", syntax.result.as_ref().ok(), None));
        }
        Validity::Unknown => {}
    }
    lexing::check(case, outcome, report);
    forest::check(case, input, outcome, report);
    expected::check(case, outcome, report);
    splits::count(case, outcome, report);
    match syntax.error() {
        None => {
            report.count("valid inputs");
            report.check("a prefix of valid text is incomplete", prefixes_are_incomplete(parser, text));
            report.check("actions follow the tree", tree::matches_calls(case, &outcome.repair.tree, &syntax.history));
        }
        Some(error) if error.is_ambiguity() => {
            let may_be = case.forks.as_ref().is_some_and(|forks| forks.is_ambiguous);
            report.check("only an ambiguous grammar has an ambiguity", same(&error.display, true, may_be));
        }
        Some(error) => {
            report.count("invalid inputs");
            report.check("a final error is not incomplete", is_final(case, error, text));
        }
    }
    report.check("parse reports the first failed action", reports_first_failure(parse, syntax));
    report.check("a token's text is at its span", texts_match_spans(&parse.history, text));
    report.check("found is the text at fault", found_is_at_span(parse.error().as_slice(), Some(text)));
    report.check("trace agrees with parse", trace_agrees(outcome));
    if !repair::may_have_taken_error(case, &outcome.repair.tree) {
        minimal::check(case, outcome, report);
    }
    let subject = report.subject.clone();
    for recovering in [&outcome.repair, &outcome.panic] {
        report.subject = format!("{subject} with Recovery::{:?}", recovering.recovery);
        check_recover(parser, text, parse, &recovering.recover, report);
        let errors: Vec<_> = recovering.recover.errors.iter().collect();
        report.check("found is the text at fault", found_is_at_span(&errors, Some(text)));
        check_soft_errors(&recovering.recover, syntax, report);
        check_tree(outcome, recovering, report);
        repair::check(case, outcome, recovering, report);
    }
}

/// The checks that `recover` and `recover_tokens` share.
pub fn check_recover(parser: &TextParser, text: &str, parse: &Parse, recover: &Recover, report: &mut Report) {
    report.check("recover agrees with parse", recover_agrees(recover, parse));
    report.check("a token's text is at its span", texts_match_spans(&recover.history, text));
    report.check("recovery reaches the end", reaches_the_end(parser, &recover.errors));
    if !recover.history.failures.is_empty() {
        report.check("a failed action is reported", reports_failures(recover));
    }
}

fn check_soft_errors(recover: &Recover, syntax: &Parse, report: &mut Report) {
    let has_only_soft_errors = !recover.history.failures.is_empty() && !recover.history.lost_a_value;
    if has_only_soft_errors && let Ok(value) = &syntax.result {
        report.check("a soft error keeps the value", same("the value", recover.value.as_ref(), Some(value)));
    }
}

/// Under an `extern` lexer there is no `text`.
pub fn found_is_at_span(errors: &[&Mistake], text: Option<&str>) -> Verdict {
    for error in errors {
        let wanted = text.map(|text| &text[error.span]);
        same(&format!("`found` of {}", error.display), error.found.as_deref(), wanted)?;
    }
    Ok(())
}

fn check_tree(outcome: &Outcome, recovering: &Recovering, report: &mut Report) {
    let Recovering { recover, tree, tree_errors, .. } = recovering;
    report.check("the tree covers every byte", tree::covers(tree, outcome.text));
    report.check("tree agrees with parse", starts_with(tree_errors, outcome.syntax.error()));
    let syntax_errors: Vec<_> = recover.errors.iter().filter(|error| error.kind != ErrorKind::Action).collect();
    report.check("tree agrees with recover", same("the errors", tree_errors.iter().collect(), syntax_errors));
    if let Some(value) = &recover.value {
        report.check("a value holds the tree's tokens", tree::holds_tokens_of(tree, value));
    }
    if outcome.syntax.error().is_none() {
        report.check("a valid text's tree is whole", tree::is_whole(tree));
    }
    if let Some(tree_and_value) = outcome.parser.tree_and_value {
        let log = Log::new(outcome.text, Actions::MayFail);
        let both = tree_and_value(log.clone(), recovering.recovery, outcome.text);
        report.check("tree_and_value agrees with recover", tree_and_value_agrees(&both, &log, recover));
        report.check("tree_and_value agrees with tree", same("the tree", both.tree.to_string(), tree.to_string()));
    }
}

pub fn tree_and_value_agrees(both: &Both, log: &Log, recover: &Recover) -> Verdict {
    same("the errors", &both.errors.iter().map(Mistake::new).collect(), &recover.errors)?;
    same("the value", &both.value, &recover.value)?;
    same("the actions", log.history().values(), recover.history.values())
}

fn prefixes_are_incomplete(parser: &TextParser, text: &'static str) -> Verdict {
    for (end, _) in text.char_indices() {
        let prefix = &text[..end];
        if let Some(error) = Parse::of(parser, prefix, Actions::Succeed).error() {
            ensure!(error.is_incomplete || error.is_ambiguity(), "{prefix:?} is not incomplete: {}", error.display);
        }
    }
    Ok(())
}

/// No more input can mend a wrong token with a space after it, unless it closes a comment or a regex around both,
/// or a condition looks past the space.
fn is_final(case: &Case, error: &Mistake, text: &str) -> Verdict {
    let rest = &text[error.span.end..];
    let is_delimited = rest.starts_with(' ') && !text.contains("/*") && !text.contains('%');
    let may_be_undecided = case.looks_around && rest.trim().is_empty();
    let is_final = error.kind == ErrorKind::UnexpectedToken && is_delimited && !may_be_undecided;
    ensure!(!(is_final && error.is_incomplete), "this is incomplete: {}", error.display);
    Ok(())
}

/// A failed action is the error, unless a syntax error comes too soon after it.
fn reports_first_failure(parse: &Parse, syntax: &Parse) -> Verdict {
    let Some(Failure(first)) = parse.history.failures.first() else {
        return same("the result", &parse.result, &syntax.result);
    };
    match parse.error() {
        Some(error) if error.kind == ErrorKind::Action => same("the failure", &error.message, first),
        Some(error) => same("the error", Some(error), syntax.error()),
        None => Err(format!("there is no error, but {first} failed")),
    }
}

pub fn texts_match_spans(history: &History, text: &str) -> Verdict {
    for call in &history.calls {
        let shown = Value::Call(call.clone());
        ensure!(
            call.span.is_none_or(|span| text.get(span.range()).is_some()),
            "the span of {shown:?} is not in the text"
        );
        for argument in &call.arguments {
            let Some(span) = argument.span else { continue };
            let Some(spanned) = text.get(span.range()) else {
                return Err(format!("{span:?} in {shown:?} is not in the text"));
            };
            if let Value::Token(token) = &argument.value
                && argument.is_token
            {
                let is_inserted = span.is_empty() && history.saw_invented_text;
                ensure!(token == spanned || is_inserted, "{span:?} holds {spanned:?}, but the action got {shown:?}");
            }
        }
    }
    Ok(())
}

fn trace_agrees(outcome: &Outcome) -> Verdict {
    same("the error", outcome.trace.error().map(Mistake::new).as_ref(), outcome.syntax.error())?;
    let last = outcome.trace.actions().last();
    ensure!((last == Some("accept")) == outcome.syntax.error().is_none(), "the last action is {last:?}");
    Ok(())
}

fn recover_agrees(recover: &Recover, parse: &Parse) -> Verdict {
    starts_with(&recover.errors, parse.error())?;
    if let Ok(value) = &parse.result {
        same("the value", recover.value.as_ref(), Some(value))?;
        same("the actions", recover.history.values(), parse.history.values())?;
    }
    Ok(())
}

/// `errors` starts with the error of `parse`, and is empty if that had none.
fn starts_with(errors: &[Mistake], parsed: Option<&Mistake>) -> Verdict {
    match (errors.first(), parsed) {
        (Some(first), Some(parsed)) if first.extends(parsed) => Ok(()),
        (first, parsed) => same("the first error", first, parsed),
    }
}

fn reaches_the_end(parser: &TextParser, errors: &[Mistake]) -> Verdict {
    for error in errors {
        let gave_up = error.kind == ErrorKind::TooManySteps && !parser.backtracks;
        ensure!(!gave_up && error.kind != ErrorKind::TooDeep, "{}", error.display);
    }
    Ok(())
}

/// Only a failure on invented text may go unreported, and none is reported that did not happen.
fn reports_failures(recover: &Recover) -> Verdict {
    let mut unreported = recover.history.failures.clone();
    for error in recover.errors.iter().filter(|error| error.kind == ErrorKind::Action) {
        let Some(index) = unreported.iter().position(|failure| failure.0 == error.message) else {
            return Err(format!("this is reported more often than it happened: {}", error.display));
        };
        unreported.remove(index);
    }
    for failure in &recover.history.inexcusable {
        let is_reported = recover.errors.iter().any(|error| error.message == failure.0);
        ensure!(is_reported, "{failure} failed, but the errors are {:?}", displays(&recover.errors));
    }
    Ok(())
}

pub fn displays(errors: &[Mistake]) -> Vec<&str> {
    errors.iter().map(|error| error.display.as_str()).collect()
}
