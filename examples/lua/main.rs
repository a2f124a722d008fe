//! Checks Lua 5.4 files, and reports every error in each: `cargo run --example lua -- FILE...`.

mod ast;
#[path = "../support/mod.rs"]
mod support;
mod syntax;
#[cfg(test)]
mod tests;
mod text;

use std::process::ExitCode;

/// Dropping a tree recurses, and `a + b + c + ...` is a deep tree however flat its text.
const STACK_BYTES: usize = 256 << 20;

fn errors(file: &str) -> Vec<grammar::Error> {
    syntax::Lua.block().recover(&text::without_shebang(file)).errors
}

fn main() -> std::io::Result<ExitCode> {
    let checker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| support::check_files("lua", errors))?;
    Ok(checker.join().unwrap_or(ExitCode::FAILURE))
}
