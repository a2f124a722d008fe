//! Checks `tokens`, which runs the lexer alone, and the names of skipped text.

use super::case::{Case, Lexed, TextParser};
use super::log::{Actions, Log};
use super::outcome::Outcome;
use super::report::{Report, Verdict, ensure, same};
use super::tokens::{EOF, Token};
use grammar::{NodeKind, Tree};

/// Hooks that consume no text are stopped well before this.
const MOST_TOKENS: usize = 10_000;

pub fn check(case: &Case, outcome: &Outcome, report: &mut Report) {
    report.check("tokens are in order", are_in_order(outcome));
    if outcome.syntax.error().is_some() {
        return;
    }
    if !case.asks_parser {
        report.check("tokens agrees with tree", agree_with_tree(outcome));
    }
    if case.names_skips && outcome.text.contains("/* é") {
        report.check("skipped text has its name", comments_are_named(&outcome.repair.tree));
    }
}

/// The first `count` tokens. It is not generic, so that it is compiled once.
pub fn first(tokens: &mut dyn Iterator<Item = Lexed>, count: usize) -> Vec<Lexed> {
    tokens.take(count).collect()
}

/// The kind and the text of each token in `text`, with `None` for an error.
pub fn lex(parser: &TextParser, text: &'static str) -> Vec<Option<(Token<'static>, &'static str)>> {
    let tokens = (parser.tokens)(Log::new(text, Actions::Succeed), text, MOST_TOKENS);
    tokens.into_iter().map(|token| token.ok().map(|token| (Token::in_tree(token.name), token.text))).collect()
}

fn are_in_order(&Outcome { parser, text, .. }: &Outcome) -> Verdict {
    let tokens = (parser.tokens)(Log::new(text, Actions::Succeed), text, MOST_TOKENS);
    ensure!(tokens.len() < MOST_TOKENS, "the tokens have no end");
    let mut offset = 0;
    for token in tokens.iter().flatten() {
        ensure!(offset <= token.span.start, "{token:?} starts before {offset}");
        same("the text at its span", text.get(token.span.range()), Some(token.text))?;
        offset = token.span.end;
    }
    Ok(())
}

fn agree_with_tree(outcome: &Outcome) -> Verdict {
    let tokens = (outcome.parser.tokens)(Log::new(outcome.text, Actions::Succeed), outcome.text, MOST_TOKENS);
    let found = tokens.iter().map(|token| token.as_ref().ok().map(|token| (token.name, token.span)));
    let nodes = outcome.repair.tree.root().descendants();
    let leaves = nodes.filter(|node| node.kind() == NodeKind::Token && node.name() != EOF.0);
    same("the tokens", found.collect::<Vec<_>>(), leaves.map(|leaf| Some((leaf.name(), leaf.span()))).collect())
}

fn comments_are_named(tree: &Tree) -> Verdict {
    for node in tree.root().descendants().filter(|node| node.kind() == NodeKind::Skipped) {
        let name = if node.text().starts_with("/*") { "COMMENT" } else { "skip" };
        same(&format!("the name of {:?}", node.text()), node.name(), name)?;
    }
    Ok(())
}
