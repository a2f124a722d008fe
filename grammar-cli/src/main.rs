//! The `grammar` command.

use clap::Parser;
use std::process::ExitCode;

/// Derivation trees and deeply chained rules are walked recursively.
const STACK_BYTES: usize = 256 << 20;

fn main() -> std::io::Result<ExitCode> {
    let arguments = grammar_cli::Arguments::parse();
    let command = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || grammar_cli::run(&arguments))?;
    Ok(command.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}
