//! Checks a guard whose answers depend on the actions before it.
//!
//! The other checks have it answer by the text alone, since `tree` and `trace` run no action.

use super::agreement::{has_chosen_for_a_guard, may_have_closed, parses_agree};
use super::case::{Case, TextParser};
use super::log::{Actions, Log};
use super::methods::{check_recover, displays, tree_and_value_agrees};
use super::outcome::{Parse, RECOVERIES, Recover};
use super::repair::{apply_repairs, are_all_offered};
use super::report::{Report, Verdict, same};
use super::tree;
use super::value::{Detail, Value};
use grammar::Recovery;

pub fn check(case: &Case, parser: &TextParser, text: &'static str, report: &mut Report) {
    let reference = &case.parsers[0];
    let parse = Parse::of(parser, text, Actions::Declare);
    if parse.result != Parse::of(parser, text, Actions::Succeed).result {
        report.count("actions change what a guard says");
    }
    let agrees = parses_agree(case, &parse, &Parse::of(reference, text, Actions::Declare));
    report.check("algorithms agree on what a guard sees", agrees);
    for recovery in RECOVERIES {
        let recover = Recover::of(parser, text, recovery, Actions::Declare);
        check_recover(parser, text, &parse, &recover, report);
        let log = Log::new(text, Actions::Declare);
        let both = parser.tree_and_value.expect("a grammar with a guard has it")(log.clone(), recovery, text);
        report.check("tree_and_value agrees with recover", tree_and_value_agrees(&both, &log, &recover));
        report.check("the tree covers every byte", tree::covers(&both.tree, text));
        let Some(value) = &recover.value else { continue };
        report.check("a value holds the tree's tokens", tree::holds_tokens_of(&both.tree, value));
        if !recover.errors.is_empty() && are_all_offered(&recover.errors) {
            report.check("repairs are true under a guard", repairs_are_true(parser, text, &recover, value));
        }
        let wanted = Recover::of(reference, text, recovery, Actions::Declare);
        let is_comparable = wanted.value.is_some()
            && !may_have_closed(&wanted)
            && !may_have_closed(&recover)
            && !has_chosen_for_a_guard(case, &recover.errors, &wanted.errors);
        if recovery == Recovery::Repair && is_comparable {
            let agrees = same("the messages", displays(&recover.errors), displays(&wanted.errors));
            report.check("algorithms agree on recover under a guard", agrees);
        }
    }
}

fn repairs_are_true(parser: &TextParser, text: &str, recover: &Recover, value: &Value) -> Verdict {
    let repaired = apply_repairs(text, &recover.errors)?.leak();
    let parsed = Parse::of(parser, repaired, Actions::Declare).result;
    let found = parsed.map(|value| value.render(Detail::NoSpans)).map_err(|error| error.display);
    let what = format!("after {:?}, the value of {repaired:?}", displays(&recover.errors));
    same(&what, found, Ok(value.render(Detail::NoSpans)))
}
