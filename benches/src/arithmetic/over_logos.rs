//! Arithmetic in `grammar!`, over the logos lexer that LALRPOP uses.

use super::with_lalrpop::{self, Token};
use crate::race::Contender;
use crate::token_methods::token_methods;
use logos::Logos;

macro_rules! arithmetic {
    ($name:ident, $algorithm:ident) => {
        grammar::grammar! {
            #[parser($algorithm)]
            struct $name;

            extern Token {
                "+" = Token::Plus,
                "-" = Token::Minus,
                "*" = Token::Star,
                "(" = Token::Open,
                ")" = Token::Close,
                NUM -> i64 = Token::Number(number) => number,
            }

            left "+" "-";
            left "*";
            right NEG;

            pub rule expr -> i64 {
                a:expr "+" b:expr => a.wrapping_add(b),
                a:expr "-" b:expr => a.wrapping_sub(b),
                a:expr "*" b:expr => a.wrapping_mul(b),
                #[prec(NEG)] "-" e:expr => e.wrapping_neg(),
                "(" expr ")",
                NUM,
            }
        }
    };
}

arithmetic!(Lr1, lr1);
arithmetic!(Ll1, ll1);
arithmetic!(Descent, recursive_descent);

pub fn contenders<'a>() -> Vec<Contender<&'a str, i64>> {
    let mut contenders: Vec<Contender<&'a str, i64>> =
        vec![Contender { name: "LALRPOP, tables", run: |text| with_lalrpop::tables(text).unwrap() }];
    contenders.extend(token_methods!("lr1", Lr1.expr, Token));
    contenders.extend(token_methods!("ll1", Ll1.expr, Token));
    contenders.extend(token_methods!("recursive_descent", Descent.expr, Token));
    contenders
}
