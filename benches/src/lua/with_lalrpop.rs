use super::ast::Block;
use super::text::{check_escapes, long_bracket};
use logos::{FilterResult, Lexer, Logos};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    tables,
    "/lua/tables.rs"
);

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\n\r\x0B\x0C]+")]
#[logos(skip(r"--([^\[\n\r][^\n\r]*|\[=*([^=\[\n\r][^\n\r]*)?)?", allow_greedy = true))]
pub enum Token<'a> {
    #[regex(r"--\[=*\[", long_comment)]
    LongComment,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'a str),
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)?")]
    Numeral(&'a str),
    #[regex(
        r#""([^"\\\n\r]|\\([abfnrtv\\"'0-9]|\n\r?|\r\n?|z[ \t-\r]*|x[[:xdigit:]]{2}|u\{[[:xdigit:]]+\}))*""#,
        quoted
    )]
    #[regex(
        r#"'([^'\\\n\r]|\\([abfnrtv\\"'0-9]|\n\r?|\r\n?|z[ \t-\r]*|x[[:xdigit:]]{2}|u\{[[:xdigit:]]+\}))*'"#,
        quoted
    )]
    #[regex(r"\[=*\[", long)]
    String(&'a str),
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    SlashSlash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Bar,
    #[token("<<")]
    LessLess,
    #[token(">>")]
    GreaterGreater,
    #[token("==")]
    EqualEqual,
    #[token("~=")]
    TildeEqual,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Equal,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    ColonColon,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    DotDot,
    #[token("...")]
    Ellipsis,
}

fn quoted<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
    check_escapes(lexer.slice()).ok()
}

fn long<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
    let opened = lexer.slice().len();
    lexer.bump(long_bracket(&lexer.source()[lexer.span().start..], opened)? - opened);
    Some(lexer.slice())
}

fn long_comment<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> FilterResult<(), ()> {
    long(lexer).map_or(FilterResult::Error(()), |_| FilterResult::Skip)
}

pub fn tables(text: &str) -> Option<Block<'_>> {
    tables::BlockParser::new().parse(crate::triples::<Token>(text)).ok()
}
