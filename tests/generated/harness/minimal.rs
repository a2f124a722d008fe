//! Checks that a repair is minimal: where one edit at the error makes the text valid, recovery makes one.
//!
//! The edits are tried on the text itself, with `parse`. So a search that lexes ahead in the wrong
//! mode, or decides a `#[contextual]` token wrongly, fails this even if its longer repair is true.

use super::case::Case;
use super::lexing::lex;
use super::log::Actions;
use super::methods::displays;
use super::outcome::{Mistake, Outcome, Parse};
use super::report::{Report, Verdict, ensure};
use super::tokens::{CHUNK, Modes, Token};
use grammar::{ErrorKind, Node, NodeKind};

/// The lexer's state at an error.
#[derive(Default)]
struct Position {
    modes: Modes,
    /// The end of the token before the error.
    last_end: usize,
}

/// No `error` alternative may have been taken.
pub fn check(case: &Case, outcome: &Outcome, report: &mut Report) {
    let Some(error) = outcome.syntax.error().filter(|error| !outcome.parser.backtracks && !error.is_ambiguity()) else {
        return;
    };
    if let Some(edit) = single_edit(case, outcome, error) {
        report.check("one edit is enough", makes_one_edit(outcome, &edit));
    }
}

/// Describes an edit at `error` that makes the whole text valid.
fn single_edit(case: &Case, outcome: &Outcome, error: &Mistake) -> Option<String> {
    let text = outcome.text;
    let start = error.span.start;
    let position = position_at(outcome, start);
    let is_valid = |pieces: &[&str]| {
        let edited = pieces.concat().leak();
        Parse::of(outcome.parser, edited, Actions::Succeed).result.is_ok()
            && (!case.looks_around || (!case.asks_parser && differs_by_one_token(outcome, edited)))
    };
    let before = position.modes.padding();
    if error.kind == ErrorKind::UnexpectedToken && is_valid(&[&text[..start], before, &text[error.span.end..]]) {
        return Some(format!("deleting {:?}", &text[error.span]));
    }
    for &name in &error.expected {
        let Some(inserted) = Token(name).inserted_text() else { continue };
        // In a template nothing keeps a chunk apart from stray letters, and taking those in is no insertion.
        if Token(name) == CHUNK && error.kind == ErrorKind::InvalidToken {
            continue;
        }
        let mut modes = position.modes.clone();
        modes.pass(Token(name));
        // Recovery may insert on either side of skipped text, which matters if the mode changes.
        let mends = |at: usize| is_valid(&[&text[..at], before, inserted, modes.padding(), &text[at..]]);
        if mends(position.last_end) || mends(start) {
            return Some(format!("inserting {name}"));
        }
    }
    None
}

/// Whether an edit of the text has added or removed one token, and changed no other.
fn differs_by_one_token(outcome: &Outcome, edited: &'static str) -> bool {
    let mut both = [lex(outcome.parser, outcome.text), lex(outcome.parser, edited)];
    both.sort_by_key(Vec::len);
    let [shorter, longer] = both;
    let common = shorter.iter().zip(&longer).take_while(|(first, second)| first == second).count();
    longer.get(common + 1..) == Some(&shorter[common..])
}

fn position_at(outcome: &Outcome, offset: usize) -> Position {
    let mut position = Position::default();
    for node in outcome.repair.tree.root().descendants() {
        if node.kind() == NodeKind::Token && node.span().end <= offset {
            position.modes.pass(Token::in_tree(node.name()));
            position.last_end = node.span().end;
        }
    }
    position
}

fn makes_one_edit(outcome: &Outcome, edit: &str) -> Verdict {
    let is_deleted = |node: Node| node.parent().is_some_and(|parent| parent.kind() == NodeKind::Error);
    let is_edit =
        |&node: &Node| node.kind() == NodeKind::Missing || (node.kind() == NodeKind::Token && is_deleted(node));
    let edits = outcome.repair.tree.root().descendants().filter(is_edit).count();
    let errors = &outcome.repair.tree_errors;
    ensure!(edits == 1 && errors.len() == 1, "{edit} mends the text, but the errors are {:?}", displays(errors));
    Ok(())
}
