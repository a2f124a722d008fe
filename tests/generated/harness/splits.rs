//! Reads from a trace where the stack was split, and counts the features that were at work there.

use super::case::{Case, Forks};
use super::outcome::Outcome;
use super::repair::may_have_taken_error;
use super::report::Report;
use super::tokens::*;
use grammar::Trace;

/// A token of the input, and how many stacks shifted it.
pub struct Shift {
    pub token: Token<'static>,
    stacks: usize,
}

/// The tokens that were shifted, but for `EOF`. A row has no position, so tokens are told apart by the input that it
/// shows. That fails if it shows only the start of a long run of one token.
pub fn shifts(trace: &Trace) -> Option<Vec<Shift>> {
    let table = trace.to_string();
    let mut shifts: Vec<Shift> = Vec::new();
    let mut last_input = "";
    for (row, action) in table.lines().skip(1).zip(trace.actions()) {
        let Some((_, name)) = action.split_once(" shift ").filter(|&(_, name)| name != EOF.0) else { continue };
        let (_, input) = row.strip_suffix(action)?.split_once("  ")?;
        let input = input.trim();
        let words: Vec<_> = input.split(' ').collect();
        if matches!(&words[..], [first, rest @ .., "..."] if rest.iter().all(|word| word == first)) {
            return None;
        }
        match shifts.last_mut() {
            Some(last) if input == last_input => last.stacks += 1,
            _ => shifts.push(Shift { token: Token::in_tree(name.to_owned().leak()), stacks: 1 }),
        }
        last_input = input;
    }
    Some(shifts)
}

/// Whether two stacks shifted some token.
pub fn has_split(trace: &Trace) -> bool {
    shifts(trace).is_some_and(|shifts| shifts.iter().any(|shift| shift.stacks > 1))
}

pub fn count(case: &Case, outcome: &Outcome, report: &mut Report) {
    let Some(forks) = case.forks.as_ref().filter(|_| outcome.parser.forks) else { return };
    let shifts = shifts(&outcome.trace).unwrap_or_default();
    if shifts.iter().all(|shift| shift.stacks == 1) {
        return;
    }
    report.count(format!("split under {}", outcome.parser.algorithm).leak());
    for pair in shifts.windows(2).filter(|pair| pair[0].stacks > 1) {
        if let Some(name) = feature_of(forks, pair[1].token) {
            report.count(name);
        }
    }
    let ends_split = shifts.last().is_some_and(|last| last.stacks > 1);
    let has_error = ends_split && outcome.syntax.error().is_some() && !outcome.syntax.is_ambiguous();
    let takes_error = may_have_taken_error(case, &outcome.repair.tree);
    let history = &outcome.parse.history;
    let events = [
        ("split at EOF", ends_split && outcome.trace.actions().any(|action| action.ends_with("shift EOF"))),
        ("split at an error that is repaired", has_error && !takes_error && outcome.repair.recover.value.is_some()),
        ("split at an error that an alternative takes", has_error && takes_error),
        ("split with a failed action", history.lost_a_value),
        ("split with a soft error", !history.failures.is_empty() && !history.lost_a_value),
        ("split with an inlined action", history.calls.iter().any(|call| forks.inlined.contains(&call.alternative))),
        ("split with tree_and_value", outcome.parser.tree_and_value.is_some()),
    ];
    for (name, _) in events.into_iter().filter(|&(_, happened)| happened) {
        report.count(name);
    }
}

/// What it covers to lex `token` while the stack is split.
fn feature_of(forks: &Forks, token: Token) -> Option<&'static str> {
    Some(match token {
        _ if forks.contextual.contains(&token.0) => "split at a #[contextual] token",
        _ if forks.operators.contains(&token.0) => "split at a token with precedence",
        NEWLINE | INDENT | DEDENT => "split at a token of layout",
        HERE | BODY | SIGIL | KEY | MARK | MARKED | CARET => "split at a hook's token",
        REGEX | STOP => "split at a hook that asks the parser",
        CHUNK | HOLE | HOLE_END | ATTR | TAG_END => "split in a mode",
        CALL | HEAD => "split at a token with a condition",
        RAW => "split at a #[scan] token",
        _ => return None,
    })
}
