//! The constructions against the textbook and against independent oracles, on tables built at run time.

mod advice;
mod agreement;
#[path = "../support/bnf.rs"]
mod bnf;
mod budgets;
mod build;
mod bytes;
mod conditions;
mod counterexamples;
mod documents;
mod draft;
#[path = "../support/earley.rs"]
mod earley;
#[path = "../support/editing.rs"]
mod editing;
mod end_of_input;
mod fork_advice;
mod forks;
mod layout;
mod lexer;
mod lexer_warnings;
mod minimal_lr;
mod pieces;
#[path = "../support/random.rs"]
mod random;
mod robustness;
mod safe_advice;
mod textbook;
mod troubled;
