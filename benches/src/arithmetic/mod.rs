//! Evaluates `+`, `-`, `*`, negation and brackets over wrapping integers.

mod by_hand;
pub mod over_logos;
mod with_chumsky;
pub mod with_grammar;
mod with_lalrpop;
mod with_peg;
mod with_winnow;

use crate::race::Contender;

pub fn contenders<'a>() -> Vec<Contender<&'a str, i64>> {
    vec![
        Contender { name: "hand-written", run: |text| by_hand::parse(text).unwrap() },
        Contender { name: "grammar, `lr1`", run: |text| with_grammar::Lr1.expr().parse(text).unwrap() },
        Contender { name: "grammar, `lalr1`", run: |text| with_grammar::Lalr1.expr().parse(text).unwrap() },
        Contender { name: "grammar, `ll1`", run: |text| with_grammar::Ll1.expr().parse(text).unwrap() },
        Contender {
            name: "grammar, `recursive_descent`",
            run: |text| with_grammar::Descent.expr().parse(text).unwrap(),
        },
        Contender { name: "LALRPOP + logos, tables", run: |text| with_lalrpop::tables(text).unwrap() },
        Contender { name: "LALRPOP + logos, ascent", run: |text| with_lalrpop::ascent(text).unwrap() },
        Contender { name: "rust-peg", run: |text| with_peg::parse(text).unwrap() },
        Contender { name: "winnow", run: |text| with_winnow::parse(text).unwrap() },
        Contender { name: "chumsky", run: |text| with_chumsky::parse(text).unwrap() },
    ]
}
