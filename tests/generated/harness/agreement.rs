//! Checks two algorithms against each other, as far as docs/algorithms.md promises that they agree.

use super::case::Case;
use super::methods::displays;
use super::outcome::{Outcome, Parse, Recovering};
use super::report::{Report, Verdict, ensure, same};

pub fn check(case: &Case, found: &Outcome, reference: &Outcome, report: &mut Report) {
    if found.parser.backtracks || reference.parser.backtracks {
        // Backtracking settles by written order what the others settle by precedence.
        if !case.settles_conflicts {
            report.check("backtracking agrees on parse", backtracking_agrees(found, reference));
        }
        return;
    }
    report.check("algorithms agree on parse", parses_agree(&found.parse, &reference.parse));
    report.check("algorithms agree on parse", parses_agree(&found.syntax, &reference.syntax));
    let repairs = [&found.repair, &reference.repair];
    if repairs.iter().any(|repair| may_have_closed(repair)) {
        report.count("repairs too long to compare");
    } else if repairs.iter().all(|repair| repair.recover.value.is_some()) {
        report.check("algorithms agree on recover", repairs_agree(&found.repair, &reference.repair));
    }
}

/// Whether an error has more edits than its message lists. The search for the cheapest repair seldom gets
/// that far, so it may be the closing repair, which follows the stack.
fn may_have_closed(recovering: &Recovering) -> bool {
    recovering.recover.errors.iter().any(|error| error.display.ends_with(" more"))
}

pub fn parses_agree(found: &Parse, reference: &Parse) -> Verdict {
    same("the result", &found.result, &reference.result)?;
    if found.result.is_ok() {
        same("the actions", found.history.values(), reference.history.values())?;
    }
    Ok(())
}

/// Both take the same texts. If the reference is deterministic, those have only one derivation.
fn backtracking_agrees(found: &Outcome, reference: &Outcome) -> Verdict {
    let place = |outcome: &Outcome| outcome.syntax.error().map(|error| error.span);
    same("the error's span", place(found), place(reference))?;
    if !reference.parser.backtracks && found.syntax.result.is_ok() {
        parses_agree(&found.syntax, &reference.syntax)?;
        parses_agree(&found.parse, &reference.parse)?;
    }
    Ok(())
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
