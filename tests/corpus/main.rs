//! Tests on other people's files. Those that need a download are ignored in a plain run; docs/testing.md says how to
//! run them.

mod c;
#[path = "../support/corpus.rs"]
mod corpus;
mod documents;
#[path = "../support/editing.rs"]
mod editing;
mod lua;
mod python;
mod toml;
