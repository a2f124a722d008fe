use logos::Logos;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    tables,
    "/arithmetic/tables.rs"
);

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    ascent,
    "/arithmetic/ascent.rs"
);

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
}

pub fn tables(text: &str) -> Option<i64> {
    tables::ExprParser::new().parse(crate::triples::<Token>(text)).ok()
}

pub fn ascent(text: &str) -> Option<i64> {
    ascent::ExprParser::new().parse(crate::triples::<Token>(text)).ok()
}
