//! Checks Python 3.11 files, and reports every error in each: `cargo run --example python -- [--dump] FILE...`.
//!
//! With `--dump` it prints each file's tree as Python's `ast.dump` would, or else the file's first error.
//!
//! It checks what `ast.parse` checks, and not what the compiler finds later, such as a `break` outside a loop.
//! docs/testing.md lists where it differs from CPython. syntax.rs has the grammar.

mod ast;
mod builder;
mod codecs;
mod dump;
mod encoding;
mod escapes;
mod fstring;
mod mistake;
mod numbers;
mod repr;
mod signatures;
mod strings;
#[allow(dead_code, reason = "the other examples use the rest")]
#[path = "../support/mod.rs"]
mod support;
mod syntax;
mod targets;
#[cfg(test)]
mod tests;

use bumpalo::Bump;
use mistake::located;
use std::process::ExitCode;
use syntax::Python;

/// `ok`, or else every error.
fn check(text: &str) -> Result<String, Vec<String>> {
    let errors = Python::new(&Bump::new()).module().recover(text).errors;
    if errors.is_empty() { Ok("ok".into()) } else { Err(errors.iter().map(|error| located(error, text)).collect()) }
}

/// The tree, or else the first error.
fn dump(text: &str) -> Result<String, Vec<String>> {
    Python::new(&Bump::new()).module().parse(text).map(dump::module).map_err(|error| vec![located(&error, text)])
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|argument| argument == "--dump");
    let read = if flags.is_empty() { check } else { dump };
    support::report_files("python [--dump]", &paths, encoding::decode, read)
}
