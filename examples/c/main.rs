//! Checks preprocessed C11 files, and reports every error in each: `cargo run --example c -- FILE...`.
//!
//! Make such a file with `gcc -std=c11 -E`. Only syntax is checked, and not types or other constraints.
//! syntax.rs has the grammar, and scopes.rs the table that tells it which names are types.

mod arena;
mod ast;
mod hash;
mod scopes;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

fn errors(file: &str) -> Vec<grammar::Error> {
    syntax::C::default().translation_unit().recover(file).errors
}

fn main() -> ExitCode {
    support::check_files("c", errors)
}
