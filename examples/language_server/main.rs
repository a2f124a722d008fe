//! A language server for Lua 5.4, over standard input and output. docs/language-server.md is its manual.

// The grammar's actions build this tree, but a server runs no action.
#[allow(dead_code)]
#[path = "../lua/ast.rs"]
mod ast;
mod lua;
mod server;
#[path = "../lua/syntax.rs"]
mod syntax;
#[cfg(test)]
mod tests;
#[allow(dead_code)]
#[path = "../lua/text.rs"]
mod text;

use std::io::{self, BufWriter};
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    server::serve::<syntax::Lua>(io::stdin().lock(), BufWriter::new(io::stdout().lock()), io::stderr())
}
