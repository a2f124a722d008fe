//! The crate as others depend on it. These tests run cargo, so they are ignored in a plain run.

#[path = "../support/corpus.rs"]
mod corpus;
mod dependents;
mod examples;
mod linking;
mod neovim;
#[path = "../support/scratch.rs"]
mod scratch;
