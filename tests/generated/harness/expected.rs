//! Checks the tokens that a grammar with forks expects: in an error, from `expected_after`, and by Earley's recogniser.

use super::case::{Case, TextParser};
use super::derivations::{END, ERROR, Plain};
use super::log::{Actions, Log};
use super::outcome::{Mistake, Outcome};
use super::report::{Report, Verdict, ensure, same};
use super::splits::shifts;
use super::tokens::{EOF, Token};
use grammar::ErrorKind;
use std::collections::BTreeSet;

pub fn check(case: &Case, outcome: &Outcome, report: &mut Report) {
    let Outcome { parser, text, syntax, trace, .. } = outcome;
    let Some(forks) = case.forks.as_ref().filter(|_| parser.forks) else { return };
    // Unlike `parse`, this goes on past an ambiguity.
    let forest = parser.forest.expect("a parser that forks has it")(Log::new(text, Actions::Succeed), text);
    let error = match forest {
        Ok(_) if case.looks_around => return,
        Ok(_) => return report.check("a sentence may end", may_end(parser, text)),
        Err(error) => Mistake::new(&error),
    };
    if !matches!(error.kind, ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd) {
        return;
    }
    if !case.looks_around {
        let found = expected_after(parser, &text[..error.span.start]);
        report
            .check("expected_after agrees with the error", same("the tokens", found, Some(Ok(error.expected.clone()))));
    }
    if let Some(shifts) = shifts(trace).filter(|_| !syntax.is_ambiguous()) {
        let tokens: Vec<_> = shifts.iter().map(|shift| shift.token).collect();
        let agrees = agrees_with_earley(case, &forks.plain, &tokens, &error.expected);
        report.check("an error expects what Earley does", agrees);
    }
}

/// The sorted tokens that may come after `prefix`, if the parser has that method.
pub fn expected_after(parser: &TextParser, prefix: &'static str) -> Option<Result<Vec<&'static str>, Mistake>> {
    let mut expected = parser.expected_after?(Log::new(prefix, Actions::Succeed), prefix);
    if let Ok(names) = &mut expected {
        names.sort_unstable();
    }
    Some(expected.map_err(|error| Mistake::new(&error)))
}

fn may_end(parser: &TextParser, text: &'static str) -> Verdict {
    let expected = expected_after(parser, text);
    ensure!(matches!(&expected, Some(Ok(names)) if names.contains(&END.0)), "it expects {expected:?}");
    Ok(())
}

/// `expected` is what can follow `tokens`, or some of that if conflicts are settled.
pub fn agrees_with_earley(case: &Case, plain: &Plain, tokens: &[Token], expected: &[&'static str]) -> Verdict {
    let mut wanted = plain.expected_after(tokens);
    let mut found: BTreeSet<_> = expected.iter().copied().map(Token::in_error).collect();
    wanted.remove(&ERROR);
    // Whether the input may end depends on what follows the `EOF`.
    if wanted.remove(&EOF) && !wanted.contains(&END) {
        found.remove(&END);
    }
    if case.settles_conflicts {
        wanted.retain(|token| found.contains(token));
    }
    same(&format!("the tokens after {tokens:?}"), found, wanted)
}
