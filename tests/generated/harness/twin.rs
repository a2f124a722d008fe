//! Checks `parse_tokens`, `recover_tokens` and `push` on a grammar's twin, which has an `extern` lexer.
//!
//! The twin's tokens are the leaves of the tree that the grammar with its own lexer built.

use super::case::{Case, Parsed, Parses, TokenParser, TokenTree};
use super::expected::agrees_with_earley;
use super::log::{Actions, Failure, Log};
use super::methods::{check_recover, found_is_at_span, texts_match_spans};
use super::outcome::{Mistake, Outcome, Parse, RECOVERIES, Recover, Recovering};
use super::report::{Report, Verdict, same};
use super::tokens::{EOF, Token, UNWRITTEN};
use super::value::{Detail, Value};
use super::{splits, tree};
use grammar::{Entry, Error, ErrorKind, Forest, NodeKind, Push, Span, Tokens};
use std::ops::Range;

/// The token type of every twin.
#[derive(Clone, Copy)]
pub struct Lexeme<'input> {
    pub name: &'static str,
    pub text: &'input str,
    pub span: Span,
}

/// What a lexer such as logos yields.
pub type Lexemes = Vec<(Result<Lexeme<'static>, ()>, Range<usize>)>;

pub struct Refusal {
    index: usize,
    error: Error<Failure>,
}

pub struct Pushed {
    refusals: Vec<Refusal>,
    /// What could have come after the last lexeme, if the parse got there.
    expected: Option<Vec<&'static str>>,
    result: Parsed,
}

/// Feeds every lexeme, going on after those that are refused.
pub fn push_all<R>(mut push: Push<R>, lexemes: &[Lexeme<'static>]) -> Pushed
where
    R: Entry<Input = Tokens<Lexeme<'static>>, Value = Value, Error = Failure>,
{
    let mut refusals = Vec::new();
    for (index, lexeme) in lexemes.iter().enumerate() {
        match push.feed(*lexeme, lexeme.span) {
            Ok(()) => {}
            Err(error) if matches!(error.kind(), ErrorKind::Action | ErrorKind::Ambiguous) => {
                return Pushed { refusals, expected: None, result: Err(error) };
            }
            Err(error) => refusals.push(Refusal { index, error }),
        }
    }
    Pushed { refusals, expected: Some(push.expected()), result: push.finish() }
}

pub fn check(case: &Case, twin: &TokenParser, outcome: &Outcome, report: &mut Report) {
    let text = outcome.text;
    let leaves = outcome.repair.tree.root().descendants().filter(|node| node.kind() == NodeKind::Token);
    let lexemes: Vec<_> = leaves
        .filter(|leaf| leaf.name() != EOF.0)
        .map(|leaf| Lexeme { name: Token::in_tree(leaf.name()).0, text: leaf.text(), span: leaf.span() })
        .collect();
    let parse = parse_tokens(twin, text, &lexemes);
    // After an error the tree's tokens depend on the repair, or under backtracking are not all there.
    let lexes_alike = |error: &Mistake| {
        let is_lexical = error.kind == ErrorKind::InvalidToken || text.contains("/*");
        // A repair that pairs the quotes anew may cut the token at fault differently.
        let is_cut_anew =
            lexemes.iter().any(|lexeme| lexeme.span.start == error.span.start && lexeme.span != error.span);
        !is_lexical && !is_cut_anew && !case.has_lexer_state && !outcome.parser.backtracks
    };
    // An `EOF` lies at the end of the text, and the twin knows only where its last token ends.
    let ends_alike = !case.has_eof || lexemes.last().map_or(0, |last| last.span.end) == text.len();
    if ends_alike && outcome.syntax.error().is_none_or(lexes_alike) {
        report.check("parse_tokens agrees with parse", same("the result", gist(&parse), gist(&outcome.parse)));
    }
    report.check("a token's text is at its span", texts_match_spans(&parse.history, text));
    report.check("push agrees with parse_tokens", push_agrees(case, twin, text, &lexemes, &parse));
    if outcome.parser.forks && splits::has_split(&outcome.trace) {
        report.count("split with an extern lexer");
    }
    if let Some(tree_tokens) = twin.tree {
        let tree = tree_tokens(Log::new(text, Actions::MayFail), text, stream(&lexemes));
        report.check("the tree covers every byte", tree::covers(&tree, text));
        if ends_alike && outcome.repair.tree_errors.iter().all(Mistake::is_ambiguity) {
            report.check("tree_tokens agrees with tree", trees_agree(&tree, &outcome.repair));
        }
    }
    let log = || Log::new(text, Actions::MayFail);
    if let Some((forest_tokens, forest)) = twin.forest.zip(outcome.parser.forest)
        && let Ok(wanted) = forest(log(), text)
    {
        let found = forest_tokens(log(), text, stream(&lexemes));
        report.check("forest_tokens agrees with forest", forests_agree(found, &wanted));
    }
    let subject = report.subject.clone();
    for recovery in RECOVERIES {
        report.subject = format!("{subject} with Recovery::{recovery:?}");
        let log = Log::new(text, Actions::MayFail);
        let recover = Recover::new((twin.recover)(log.clone(), recovery, stream(&lexemes)), &log);
        let errors: Vec<_> = parse.error().into_iter().chain(&recover.errors).collect();
        report.check("found is the text at fault", found_is_at_span(&errors, None));
        check_recover(outcome.parser, text, &parse, &recover, report);
    }
}

fn trees_agree(tree: &TokenTree, wanted: &Recovering) -> Verdict {
    let errors: Vec<_> = tree.errors().iter().map(|error| gist_of_error(&Mistake::new(error))).collect();
    same("the errors", errors, wanted.tree_errors.iter().map(gist_of_error).collect())?;
    same("the left parse", tree.left_parse(), wanted.tree.left_parse())
}

fn forests_agree(found: Parses, wanted: &Forest) -> Verdict {
    let found = found.map_err(|error| error.to_string())?;
    let first_parses = |forest: &Forest| forest.trees().take(5).map(|tree| tree.left_parse()).collect::<Vec<_>>();
    same("the count", found.count(), wanted.count())?;
    same("the first parses", first_parses(&found), first_parses(wanted))
}

fn stream(lexemes: &[Lexeme<'static>]) -> Lexemes {
    let mut stream = Vec::new();
    for &lexeme in lexemes {
        let token = Token(lexeme.name);
        let is_valid = UNWRITTEN.contains(&token) || token.inserted_text().is_some();
        stream.push((if is_valid { Ok(lexeme) } else { Err(()) }, lexeme.span.range()));
    }
    stream
}

fn parse_tokens(twin: &TokenParser, text: &'static str, lexemes: &[Lexeme<'static>]) -> Parse {
    let log = Log::new(text, Actions::MayFail);
    Parse::new((twin.parse)(log.clone(), stream(lexemes)), &log)
}

/// What does not depend on how the tokens reach the parser.
fn gist(parse: &Parse) -> String {
    match &parse.result {
        Ok(value) => value.render(Detail::NoLiterals),
        Err(error) => gist_of_error(error),
    }
}

fn gist_of_error(error: &Mistake) -> String {
    match error.kind {
        ErrorKind::Action => format!("{} failed at {:?}", error.message, error.span),
        ErrorKind::Ambiguous => format!("an ambiguity at {:?}", error.span),
        ErrorKind::UnexpectedEnd => format!("expected {:?} at the end", error.expected),
        _ => format!("expected {:?} at {:?}", error.expected, error.span),
    }
}

/// The first refusal is the error of `parse_tokens`, and refused tokens leave no trace.
fn push_agrees(
    case: &Case,
    twin: &TokenParser,
    text: &'static str,
    lexemes: &[Lexeme<'static>],
    parse: &Parse,
) -> Verdict {
    let log = Log::new(text, Actions::MayFail);
    let Pushed { refusals, expected, result } = (twin.push)(log.clone(), lexemes);
    if let Some(first) = refusals.first() {
        same("the first refusal", gist_of_error(&Mistake::new(&first.error)), gist(parse))?;
    }
    let mut accepted = lexemes.to_vec();
    for refusal in refusals.iter().rev() {
        accepted.remove(refusal.index);
    }
    if let (Some(forks), Some(expected)) = (&case.forks, expected) {
        let tokens: Vec<_> = accepted.iter().map(|lexeme| Token(lexeme.name)).collect();
        agrees_with_earley(case, &forks.plain, &tokens, &expected)?;
    }
    let pushed = Parse::new(result, &log);
    let parsed = parse_tokens(twin, text, &accepted);
    same("the result", gist(&pushed), gist(&parsed))?;
    if pushed.result.is_ok() {
        same("the actions", pushed.history.values(), parsed.history.values())?;
    }
    Ok(())
}
