//! Shift-reduce parsing, for the tables of every LR construction.

mod engine;
mod tables;

pub use tables::{Action, Codes, LrTables};
