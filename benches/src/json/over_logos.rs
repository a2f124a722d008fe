//! JSON in `grammar!`, over the logos lexer that LALRPOP uses.

pub use super::with_lalrpop::Token;

use super::{Json, with_lalrpop};
use crate::race::Contender;
use crate::token_methods::token_methods;
use logos::Logos;

macro_rules! json {
    ($name:ident, $algorithm:ident) => {
        grammar::grammar! {
            #[parser($algorithm)]
            pub struct $name;

            extern Token<'input> {
                "null" = Token::Null,
                "true" = Token::True,
                "false" = Token::False,
                "[" = Token::OpenBracket,
                "]" = Token::CloseBracket,
                "{" = Token::OpenBrace,
                "}" = Token::CloseBrace,
                "," = Token::Comma,
                ":" = Token::Colon,
                STRING -> &'input str = Token::String(text) => text,
                NUMBER -> f64 = Token::Number(number) => number,
            }

            pub rule value -> Json<'input> {
                "null" => Json::Null,
                "true" => Json::Bool(true),
                "false" => Json::Bool(false),
                n:NUMBER => Json::Number(n),
                s:STRING => Json::String(&s[1..s.len() - 1]),
                "[" items:list<value, ","> "]" => Json::Array(items),
                "{" members:list<member, ","> "}" => Json::Object(members),
            }

            rule member -> (&'input str, Json<'input>) {
                key:STRING ":" value:value => (&key[1..key.len() - 1], value),
            }
        }
    };
}

json!(Lr1, lr1);
json!(Ll1, ll1);
json!(Descent, recursive_descent);

pub fn contenders<'a>() -> Vec<Contender<&'a str, Json<'a>>> {
    let mut contenders: Vec<Contender<&'a str, Json<'a>>> =
        vec![Contender { name: "LALRPOP, tables", run: |text| with_lalrpop::tables(text).unwrap() }];
    contenders.extend(token_methods!("lr1", Lr1.value, Token));
    contenders.extend(token_methods!("ll1", Ll1.value, Token));
    contenders.extend(token_methods!("recursive_descent", Descent.value, Token));
    contenders
}
