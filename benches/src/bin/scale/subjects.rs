//! The parsers that are measured, each with a job for every method that it has.

use crate::meter::{Cost, cost};
use crate::{indented, script};
use grammar::Recovery;
use grammar_benches::json::{over_logos, with_grammar};
use grammar_benches::lua::syntax::Lua;
use logos::Logos;

pub const TEXT_METHODS: [&str; 6] =
    ["`parse`", "`recover`", "`recover`, panic", "`tree`", "`trace`", "`expected_after`"];
pub const TOKEN_METHODS: [&str; 3] = ["`parse_tokens`", "`recover_tokens`", "`push`"];

/// The default of the table engines. That of `recursive_descent` would end a parse long before its input does.
const MAX_DEPTH: usize = 1 << 24;

pub type Job = fn(&str) -> Cost;

/// One grammar under one algorithm.
pub struct Subject {
    pub name: &'static str,
    pub accepts: fn(&str) -> bool,
    /// In the order of [`TEXT_METHODS`].
    pub text_jobs: [Job; TEXT_METHODS.len()],
    /// In the order of [`TOKEN_METHODS`], if the grammar has a twin over a logos lexer.
    pub token_jobs: Option<[Job; TOKEN_METHODS.len()]>,
}

macro_rules! subject {
    ($name:literal, $grammar:path, $rule:ident, $token_jobs:expr) => {
        Subject {
            name: $name,
            accepts: |text| $grammar.$rule().parse(text).is_ok(),
            text_jobs: [
                |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).parse(text)),
                |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).recover(text)),
                |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).recovery(Recovery::Panic).recover(text)),
                |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).tree(text)),
                |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).trace(text)),
                |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).expected_after(text)),
            ],
            token_jobs: $token_jobs,
        }
    };
}

macro_rules! token_jobs {
    ($grammar:path, $rule:ident, $token:ty) => {
        Some([
            |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).parse_tokens(<$token>::lexer(text).spanned())),
            |text| cost(|| $grammar.$rule().max_depth(MAX_DEPTH).recover_tokens(<$token>::lexer(text).spanned())),
            |text| {
                cost(|| {
                    let mut context = $grammar;
                    let mut parser = context.$rule().max_depth(MAX_DEPTH).push();
                    for (token, span) in <$token>::lexer(text).spanned() {
                        // A refused token leaves the parser as it was, so the rest can still be fed.
                        if let Ok(token) = token {
                            drop(std::hint::black_box(parser.feed(token, span)));
                        }
                    }
                    parser.finish()
                })
            },
        ])
    };
}

pub const JSON: &[Subject] = &[
    subject!("JSON, `lr1`", with_grammar::Lr1, value, token_jobs!(over_logos::Lr1, value, over_logos::Token)),
    subject!("JSON, `ll1`", with_grammar::Ll1, value, token_jobs!(over_logos::Ll1, value, over_logos::Token)),
    subject!("JSON, descent", with_grammar::Descent, value, token_jobs!(over_logos::Descent, value, over_logos::Token)),
];

pub const LUA: &[Subject] = &[subject!("Lua, `lr1`", Lua, block, None)];

pub const INDENTED: &[Subject] = &[
    subject!("indented, `lr1`", indented::Lr1, statements, None),
    subject!("indented, `ll1`", indented::Ll1, statements, None),
];

pub const SCRIPT: &[Subject] = &[
    subject!("script, `lr1`", script::Lr1, statements, token_jobs!(script::Lr1Tokens, statements, script::Token)),
    subject!("script, `ll1`", script::Ll1, statements, token_jobs!(script::Ll1Tokens, statements, script::Token)),
    subject!(
        "script, descent",
        script::Descent,
        statements,
        token_jobs!(script::DescentTokens, statements, script::Token)
    ),
];
