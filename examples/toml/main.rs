//! Checks TOML 1.0 files, and reports every error in each: `cargo run --example toml -- FILE...`.

mod builder;
mod datetime;
mod scalar;
#[allow(dead_code, reason = "TOML allows only one of the encodings that the other examples read")]
#[path = "../support/mod.rs"]
mod support;
mod syntax;
#[cfg(test)]
mod tests;
mod value;

use std::process::ExitCode;

fn errors(file: &str) -> Vec<grammar::Error> {
    let mut errors = syntax::Toml::default().document().recover(file).errors;
    errors.sort_by_key(|error| error.span().start);
    errors
}

fn main() -> ExitCode {
    support::check_files_with("toml", support::decode::only_utf8, errors)
}
