//! How time and memory grow while the stack is split, as a power of the input's length.

use crate::meter::{self, Texts};

grammar::grammar! {
    #[parser(glr)]
    struct Forks;

    /// Every bracketing is a parse.
    pub rule sum { sum "+" sum, "x" }

    /// The same, and all of them are compared.
    pub rule chain { #[prefer(1)] chain "+" chain, "x" }

    /// The worst case of Scott and Johnstone: without binarising, it takes the fourth power.
    pub rule triples { triples triples triples, triples triples, "x" }

    /// Empty rules, and left recursion that they hide.
    pub rule hidden { blank hidden hidden "+", "x", "x" "+" }
    rule blank { (), "x" }

    /// Each item splits the stack for two tokens.
    pub rule items { (first "," "a" | second "," "b")* }

    /// The stack is split from the first token to the last.
    pub rule whole { first "," "x"* "a", second "," "x"* "b" }

    rule first { "x" }
    rule second { "x" }
}

const SHORT: usize = 50;
const LONG: usize = 200_000;
/// The larger input is this many times as long as the smaller.
const FACTOR: usize = 4;

struct Row {
    name: &'static str,
    /// How often the smaller input repeats its `x`.
    len: usize,
    text: fn(usize) -> String,
    /// Returns whether the text was parsed.
    job: fn(&str) -> bool,
}

fn sum(len: usize) -> String {
    format!("x{}", "+x".repeat(len))
}

fn rows() -> [Row; 6] {
    [
        Row {
            name: r#"`e "+" e`, counting the parses"#,
            len: SHORT,
            text: sum,
            job: |text| Forks.sum().max_steps(usize::MAX).forest(text).is_ok_and(|forest| forest.count() > 1),
        },
        Row {
            name: r#"`e "+" e`, choosing by `#[prefer]`"#,
            len: SHORT,
            text: sum,
            job: |text| Forks.chain().max_steps(usize::MAX).parse(text).is_ok(),
        },
        Row {
            name: r#"`s s s, s s, "x"`, counting"#,
            len: SHORT,
            text: |len| "x".repeat(len),
            job: |text| Forks.triples().max_steps(usize::MAX).forest(text).is_ok_and(|forest| forest.count() > 1),
        },
        Row {
            name: "Hidden left recursion, counting",
            len: SHORT,
            text: |len| "x".repeat(len) + &"+".repeat(len * 3 / 4),
            job: |text| Forks.hidden().max_steps(usize::MAX).forest(text).is_ok_and(|forest| forest.count() > 1),
        },
        Row {
            name: "A fork in each item of a list",
            len: LONG,
            text: |len| "x,ax,b".repeat(len / 2),
            job: |text| Forks.items().parse(text).is_ok(),
        },
        Row {
            name: "Two stacks from start to end",
            len: LONG,
            text: |len| format!("x,{}b", "x".repeat(len)),
            job: |text| Forks.whole().parse(text).is_ok(),
        },
    ]
}

pub fn print() {
    println!("\n| as a power of the length | time | peak memory | tokens in the larger | it takes | and holds |");
    println!("|---|--:|--:|--:|--:|--:|");
    for Row { name, len, text, job } in rows() {
        let texts = Texts { small: text(len), large: text(FACTOR * len) };
        let growth = meter::growth(&texts, 11, |text| meter::cost(|| assert!(job(text), "{name}")));
        let [time, memory] = [growth.time, growth.memory].map(|ratio| ratio.log(FACTOR as f64));
        let large = growth.large;
        println!(
            "| {name} | {time:.2} | {memory:.2} | {} | {:.2?} | {} B |",
            texts.large.len(),
            large.time,
            large.peak
        );
    }
}
