//! JSON into one borrowed tree. Every contender checks escapes and numbers as RFC 8259 asks, and
//! leaves strings undecoded.

mod by_hand;
pub mod methods;
pub mod over_logos;
mod with_chumsky;
pub mod with_grammar;
mod with_lalrpop;
mod with_peg;
mod with_winnow;

use crate::race::Contender;

#[derive(Clone, Debug, PartialEq)]
pub enum Json<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Json<'a>>),
    Object(Vec<(&'a str, Json<'a>)>),
}

pub fn contenders<'a>() -> Vec<Contender<&'a str, Json<'a>>> {
    vec![
        Contender { name: "hand-written", run: |text| by_hand::parse(text).unwrap() },
        Contender { name: "grammar, `lr1`", run: |text| with_grammar::Lr1.value().parse(text).unwrap() },
        Contender { name: "grammar, `lalr1`", run: |text| with_grammar::Lalr1.value().parse(text).unwrap() },
        Contender { name: "grammar, `ll1`", run: |text| with_grammar::Ll1.value().parse(text).unwrap() },
        Contender {
            name: "grammar, `recursive_descent`",
            run: |text| with_grammar::Descent.value().parse(text).unwrap(),
        },
        Contender { name: "LALRPOP + logos, tables", run: |text| with_lalrpop::tables(text).unwrap() },
        Contender { name: "LALRPOP + logos, ascent", run: |text| with_lalrpop::ascent(text).unwrap() },
        Contender { name: "rust-peg", run: |text| with_peg::parse(text).unwrap() },
        Contender { name: "winnow", run: |text| with_winnow::parse(text).unwrap() },
        Contender { name: "chumsky", run: |text| with_chumsky::parse(text).unwrap() },
    ]
}

/// `lr1`, and what `glr` adds to it.
pub fn glr_contenders<'a>() -> Vec<Contender<&'a str, Json<'a>>> {
    vec![
        Contender { name: "`lr1`", run: |text| with_grammar::Lr1.value().parse(text).unwrap() },
        Contender { name: "`glr`", run: |text| with_grammar::Glr.value().parse(text).unwrap() },
        Contender { name: "`glr`, with a fork", run: |text| with_grammar::GlrForking.value().parse(text).unwrap() },
        Contender { name: "and a `#[prefer]`", run: |text| with_grammar::GlrPreferring.value().parse(text).unwrap() },
    ]
}
