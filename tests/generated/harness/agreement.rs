//! Checks two algorithms against each other, as far as docs/algorithms.md promises that they agree.

use super::case::Case;
use super::expected::expected_after;
use super::methods::displays;
use super::outcome::{Mistake, Outcome, Parse, Recover, Recovering};
use super::repair::may_have_taken_error;
use super::report::{Report, Verdict, ensure, same};
use grammar::{ErrorKind, Node, NodeKind, Tree};

/// How many tokens must parse after a repair that is not the cheapest.
const EVIDENCE: usize = 24;

pub fn check(case: &Case, found: &Outcome, reference: &Outcome, report: &mut Report) {
    if found.parser.backtracks || reference.parser.backtracks {
        // Backtracking settles by written order what the others settle by precedence.
        if !case.settles_conflicts {
            report.check("backtracking agrees on parse", backtracking_agrees(case, found, reference));
        }
        return;
    }
    // A split stack holds actions back, so a later syntax error can come before their failure.
    let is_twin = found.parser.forks != reference.parser.forks;
    if !is_twin || reference.syntax.result.is_ok() {
        report.check("algorithms agree on parse", parses_agree(case, &found.parse, &reference.parse));
    }
    report.check("algorithms agree on parse", parses_agree(case, &found.syntax, &reference.syntax));
    if let Some(wanted) = expected_after(reference.parser, reference.text) {
        let agrees = same("the tokens", expected_after(found.parser, found.text), Some(wanted));
        report.check("algorithms agree on expected_after", agrees);
    }
    let repairs = [&found.repair, &reference.repair];
    if repairs.iter().any(|repair| may_have_closed(&repair.recover)) {
        report.count("repairs too long to compare");
    } else if has_chosen_for_a_guard(case, &found.repair.recover.errors, &reference.repair.recover.errors) {
        report.count("repairs after a choice for a guard");
    } else if case.has_layout && may_be_costlier(&reference.repair) {
        report.count("repairs that may not be the cheapest");
    } else if let Some(forks) = case.forks.as_ref().filter(|_| is_twin) {
        if repairs.iter().all(|repair| repair.recover.value.is_some()) {
            report.check(
                "forks repair as their deterministic twin does",
                twins_agree(case, forks.gap, &found.repair, &reference.repair),
            );
        }
    } else if repairs.iter().all(|repair| repair.recover.value.is_some()) {
        report.check("algorithms agree on recover", repairs_agree(&found.repair, &reference.repair));
    }
}

/// Whether an error has more edits than its message lists. The search for the cheapest repair seldom gets
/// that far, so it may be the closing repair, which follows the stack.
pub fn may_have_closed(recover: &Recover) -> bool {
    recover.errors.iter().any(|error| error.display.ends_with(" more"))
}

/// Whether so many tokens follow a first error, which is not the only one, that recovery may prefer a costlier
/// repair. Algorithms can differ in whether they find it. Texts with `layout` are often that long.
fn may_be_costlier(recovering: &Recovering) -> bool {
    let [first, _, ..] = &recovering.tree_errors[..] else { return false };
    let tokens = recovering.tree.root().descendants().filter(|node| node.kind() == NodeKind::Token);
    tokens.filter(|token| token.span().start >= first.span.start).count() >= EVIDENCE
}

/// Whether two parsers have rejected the same name, and one expects only some of what the other does. To reach the
/// reductions that come before a guard is asked, a top-down parser may have to choose among alternatives.
pub fn has_chosen_for_a_guard<'a>(
    case: &Case,
    found: impl IntoIterator<Item = &'a Mistake>,
    reference: impl IntoIterator<Item = &'a Mistake>,
) -> bool {
    let expects_less = |first: &Mistake, second: &Mistake| {
        first.expected.len() < second.expected.len() && first.expected.iter().all(|name| second.expected.contains(name))
    };
    let mut pairs = found.into_iter().zip(reference);
    case.has_guard
        && pairs.any(|(first, second)| {
            let is_name = first.found.as_ref().is_some_and(|text| text.starts_with(|c: char| c.is_ascii_lowercase()));
            is_name && first.span == second.span && (expects_less(first, second) || expects_less(second, first))
        })
}

pub fn parses_agree(case: &Case, found: &Parse, reference: &Parse) -> Verdict {
    if has_chosen_for_a_guard(case, found.error(), reference.error()) {
        return Ok(());
    }
    same("the result", &found.result, &reference.result)?;
    if found.result.is_ok() {
        same("the actions", found.history.values(), reference.history.values())?;
    }
    Ok(())
}

/// Both take the same texts. If the reference is deterministic, those have only one derivation.
fn backtracking_agrees(case: &Case, found: &Outcome, reference: &Outcome) -> Verdict {
    let place = |outcome: &Outcome| outcome.syntax.error().map(|error| error.span);
    same("the error's span", place(found), place(reference))?;
    if !reference.parser.backtracks && found.syntax.result.is_ok() {
        parses_agree(case, &found.syntax, &reference.syntax)?;
        parses_agree(case, &found.parse, &reference.parse)?;
    }
    Ok(())
}

fn twins_agree(case: &Case, gap: &str, found: &Recovering, reference: &Recovering) -> Verdict {
    same("the messages", displays(&found.tree_errors), displays(&reference.tree_errors))?;
    same("the syntax errors", &found.tree_errors, &reference.tree_errors)?;
    same("the value", &found.recover.value, &reference.recover.value)?;
    // What `error` pops while the stack is split has not been reduced, so it has no actions and no nodes.
    if may_have_taken_error(case, &reference.tree) {
        return Ok(());
    }
    // An action that was held back is reported late.
    let sorted = |recovering: &Recovering| {
        let mut errors = recovering.recover.errors.clone();
        errors.sort_by_key(|error| error.kind == ErrorKind::Action);
        errors
    };
    same("the errors", sorted(found), sorted(reference))?;
    same("the actions", found.recover.history.values(), reference.recover.history.values())?;
    same("the left parse", left_parse(&found.tree, gap), left_parse(&reference.tree, gap))
}

/// The alternatives of a tree in preorder, but for those of the rule `gap`.
fn left_parse(tree: &Tree, gap: &str) -> Vec<usize> {
    tree.root().descendants().filter(|node| node.name() != gap).filter_map(Node::alternative).collect()
}

fn repairs_agree(found: &Recovering, reference: &Recovering) -> Verdict {
    same("the messages", displays(&found.recover.errors), displays(&reference.recover.errors))?;
    same("the errors", &found.recover.errors, &reference.recover.errors)?;
    same("the value", &found.recover.value, &reference.recover.value)?;
    let found = found.tree.to_string();
    let wanted = reference.tree.to_string();
    ensure!(found == wanted, "the tree is\n{found}and not\n{wanted}");
    Ok(())
}
