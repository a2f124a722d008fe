use super::Json;
use logos::Logos;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    tables,
    "/json/tables.rs"
);

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    ascent,
    "/json/ascent.rs"
);

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token<'a> {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'a str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
}

pub fn tables(text: &str) -> Option<Json<'_>> {
    tables::ValueParser::new().parse(crate::triples::<Token>(text)).ok()
}

pub fn ascent(text: &str) -> Option<Json<'_>> {
    ascent::ValueParser::new().parse(crate::triples::<Token>(text)).ok()
}
