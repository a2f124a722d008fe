//! Checks Python 3.11 files, and reports every error in each: `cargo run --example python -- [--dump] FILE...`.
//!
//! With `--dump` it prints each file's tree in place of `ok`, as Python's `ast.dump` would. It checks what `ast.parse`
//! checks, so not what the compiler does later, such as a `break` outside a loop. syntax.rs has the grammar.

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

use ast::Block;
use bumpalo::Bump;
use std::process::ExitCode;

/// What `show` makes of the tree of `text`, or else every error.
fn read(text: &str, show: fn(Block<'_>) -> String) -> Result<String, Vec<String>> {
    let arena = Bump::new();
    let recovered = syntax::Python::new(&arena).module().recover(text);
    match recovered.value {
        Some(module) if recovered.errors.is_empty() => Ok(show(module)),
        _ => Err(mistake::messages(&recovered.errors, text)),
    }
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) = std::env::args_os().skip(1).partition(|argument| argument == "--dump");
    let show: fn(Block<'_>) -> String = if flags.is_empty() { |_| "ok".into() } else { dump::module };
    support::report_files("python [--dump]", &paths, encoding::decode, |text| read(text, show))
}
