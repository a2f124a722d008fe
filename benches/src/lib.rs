//! What the benchmarks in src/bin share. docs/performance.md gives the method and the figures.

pub mod arithmetic;
pub mod c;
pub mod inputs;
pub mod json;
pub mod lua;
pub mod methods;
pub mod python;
pub mod race;
mod token_methods;
pub mod toml;

/// Whether the command line asks for the part called `name`. With no arguments it asks for all.
pub fn wanted(name: &str) -> bool {
    std::env::args().len() == 1 || std::env::args().any(|word| word == name)
}

/// logos's tokens, in the form that LALRPOP takes.
fn triples<'a, T>(text: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: logos::Logos<'a, Source = str, Error = (), Extras = ()>,
{
    T::lexer(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
