//! What runs beside the compiled grammars: their actions, and the checks on what they return.
//!
//! This folder is copied into the scratch crate as its library, so it may use only `grammar`, `std`, Earley's recogniser
//! and `editing`.
//! A parser reaches it as function pointers, so that the checks are compiled once for all grammars.

mod agreement;
mod case;
pub mod derivations;
mod documents;
mod expected;
mod forest;
mod guards;
pub mod hooks;
mod lexing;
pub mod lines;
mod log;
mod methods;
mod minimal;
mod outcome;
mod repair;
pub mod report;
mod run;
mod splits;
pub mod tokens;
mod tree;
mod twin;
mod value;

#[allow(unused_imports, reason = "the generated programs use these")]
pub use {
    case::{Case, Forks, Input, TextParser, TokenParser, Validity},
    derivations::Plain,
    lexing::first,
    log::{Failure, Log, Operand},
    run::main,
    twin::{Lexeme, push_all},
    value::Value,
};
