//! Evaluates `+`, `-`, `*`, negation and brackets over wrapping integers.

mod by_hand;
mod with_grammar;
mod with_lalrpop;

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
    ]
}
