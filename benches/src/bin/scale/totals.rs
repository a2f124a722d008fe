//! The table of a few common jobs, with the time and the bytes that they take as well as their growth.

use crate::meter::{self, Growth, Texts};
use grammar_benches::json::with_grammar::Lr1;
use grammar_benches::lua::syntax::Lua;
use grammar_benches::{arithmetic, inputs, json};

fn print_row<'a, T>(name: &str, texts: &'a Texts, rounds: usize, job: impl Fn(&'a str) -> T) {
    let Growth { time, memory, large } = meter::growth(texts, rounds, |text| meter::cost(|| job(text)));
    println!("| {name} | {time:.1} | {memory:.1} | {:.2?} | {} B |", large.time, large.peak);
}

pub fn print() {
    println!("\n| at ten times the input | time | peak memory | the larger takes | and holds |");
    println!("|---|--:|--:|--:|--:|");
    let records = Texts::new(200_000, inputs::records);
    for contender in json::contenders().iter().filter(|contender| contender.name.starts_with("grammar")) {
        print_row(&format!("JSON: {}", contender.name), &records, 51, contender.run);
    }
    let sums = Texts::new(200_000, inputs::arithmetic);
    for contender in arithmetic::contenders().iter().filter(|contender| contender.name.starts_with("grammar")) {
        print_row(&format!("arithmetic: {}", contender.name), &sums, 51, contender.run);
    }
    let noise = Texts::new(100_000, inputs::noise);
    print_row("noise: `recover` as JSON", &noise, 7, |text| Lr1.value().recover(text));
    print_row("noise: `recover` as Lua", &noise, 7, |text| Lua.block().recover(text));
}
