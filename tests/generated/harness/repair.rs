//! Checks that a repair is true: the repaired input parses, to the value that `recover` gave.

use super::case::Case;
use super::lexing::lex;
use super::lines::Lines;
use super::log::Actions;
use super::methods::displays;
use super::outcome::{Edit, Mistake, Outcome, Parse, Recovering};
use super::report::{Report, Verdict, ensure, same};
use super::tokens::{EOF, HEAD, HOLE, HOLE_END, Modes, NEWLINE, TAG, TAG_END, TICK, Token};
use super::tree::taken_tokens;
use super::value::{Detail, Value};
use grammar::{ErrorKind, NodeKind, Tree};

pub fn check(case: &Case, outcome: &Outcome, recovering: &Recovering, report: &mut Report) {
    let Recovering { recover, tree, tree_errors, .. } = recovering;
    let edited = apply_repairs(outcome.text, &recover.errors);
    report.check("repairs are in order", edited.clone().map(drop));
    // There is no value once a symbol has been given up on.
    let Some(value) = recover.value.as_ref().filter(|_| !tree_errors.is_empty()) else { return };
    if tree_errors.iter().any(Mistake::is_ambiguity) {
        report.count("values picked from an ambiguity");
        return;
    }
    if may_have_taken_error(case, tree) {
        report.count("values with an error alternative");
        return;
    }
    let explain = |message| format!("{message}\nthe errors are {:?}", displays(&recover.errors));
    let spelled = spell_tokens(case, tree).leak();
    if !case.looks_around || (!case.asks_parser && has_tokens_of(outcome, spelled, tree)) {
        report.check("the repaired tokens parse to the value", parses_to(outcome, spelled, value).map_err(explain));
    }
    if has_skipped_a_mode(tree, &recover.errors) {
        report.count("values after a skipped mode");
    } else if case.looks_around && !are_all_offered(&recover.errors) {
        report.count("values whose repairs are withdrawn");
    } else if let Ok(edited) = edited {
        report
            .check("the repaired text parses to the value", parses_to(outcome, edited.leak(), value).map_err(explain));
        if case.looks_around {
            report.count("repairs with a lexer that looks around");
        }
    }
    if case.has_lexer_state {
        report.count("repairs with lexer state");
    }
}

/// Whether every syntax error has repairs.
pub fn are_all_offered(errors: &[Mistake]) -> bool {
    errors.iter().all(|error| error.kind == ErrorKind::Action || !error.repairs.is_empty())
}

/// Whether `text` lexes as the tokens that the parser took. Not every sequence of tokens has such a text.
fn has_tokens_of(outcome: &Outcome, text: &'static str, tree: &Tree<'static>) -> bool {
    let taken = taken_tokens(tree).into_iter().filter(|taken| taken.token != EOF);
    let kinds = lex(outcome.parser, text).into_iter().map(|token| token.map(|(kind, _)| kind));
    kinds.eq(taken.map(|taken| Some(taken.token)))
}

/// `text` with the repairs of all its errors made. It fails if they overlap or are out of order.
pub fn apply_repairs(text: &str, errors: &[Mistake]) -> Result<String, String> {
    let edits: Vec<_> = errors.iter().flat_map(|error| &error.repairs).collect();
    let mut edited = String::new();
    let mut offset = 0;
    for Edit { span, text: replacement } in &edits {
        ensure!(offset <= span.start && text.get(span.range()).is_some(), "{span:?} is out of place in {edits:?}");
        edited.push_str(&text[offset..span.start]);
        edited.push_str(replacement);
        offset = span.end;
    }
    Ok(edited + &text[offset..])
}

/// Whether panic mode has skipped tokens that it lexed in a mode of their own. That error has no repairs.
fn has_skipped_a_mode(tree: &Tree, errors: &[Mistake]) -> bool {
    let discarded = tree.root().descendants().filter(|node| node.kind() == NodeKind::Error);
    let mut deleted = discarded.flat_map(|error| error.children());
    deleted.any(|node| [TICK, HOLE, HOLE_END, TAG, TAG_END].contains(&Token::in_tree(node.name())))
        && errors.iter().any(|error| error.display.contains("; deleted") && error.repairs.is_empty())
}

/// A tree shows an `error` symbol as it shows deleted tokens, so this errs towards yes.
pub fn may_have_taken_error(case: &Case, tree: &Tree) -> bool {
    let errors = tree.root().descendants().filter(|node| node.kind() == NodeKind::Error);
    let mut hosts = errors.filter_map(|error| error.parent());
    hosts.any(|host| match host.alternative() {
        Some(number) => case.with_error.contains(&number),
        None => !case.with_error.is_empty(),
    })
}

/// The tokens that the parser took, with a space before each wherever the mode that they imply skips it.
fn spell_tokens(case: &Case, tree: &Tree<'static>) -> String {
    let mut text = String::new();
    let mut modes = Modes::default();
    let mut lines = Lines::default();
    for taken in taken_tokens(tree) {
        match lines.margin().filter(|_| case.has_layout) {
            _ if taken.text.is_empty() || taken.token == NEWLINE => {}
            Some(depth) => text.push_str(&" ".repeat(depth)),
            None if taken.token == HEAD => text.push('\n'),
            None => text.push_str(modes.padding()),
        }
        lines.pass(taken.token);
        text.push_str(taken.text);
        modes.pass(taken.token);
    }
    text
}

fn parses_to(outcome: &Outcome, repaired: &'static str, value: &Value) -> Verdict {
    let parsed = Parse::of(outcome.parser, repaired, Actions::Succeed).result;
    let found = parsed.map(|value| value.render(Detail::NoSpans)).map_err(|error| error.display);
    same(&format!("the value of {repaired:?}"), found, Ok(value.render(Detail::NoSpans)))
}
