//! The benchmarks. docs/performance.md gives the method and the figures.

mod arithmetic;
mod inputs;
mod json;
mod race;

use race::Table;

fn main() {
    race::steady_the_heap();
    let wanted: Vec<_> = std::env::args().skip(1).collect();
    let runs = |name: &str| wanted.is_empty() || wanted.iter().any(|word| word == name);
    if runs("json") {
        let mut table = Table::new("JSON");
        for input in inputs::json() {
            table.add(&input.name, race::run(&json::contenders(), input.text.as_str()));
        }
        print!("{table}");
    }
    if runs("arithmetic") {
        let mut table = Table::new("arithmetic");
        table.add("2 MB", race::run(&arithmetic::contenders(), inputs::arithmetic(2_000_000).as_str()));
        print!("{table}");
    }
}

/// logos's tokens, in the form that LALRPOP takes.
fn triples<'a, T>(text: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: logos::Logos<'a, Source = str, Error = (), Extras = ()>,
{
    T::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
