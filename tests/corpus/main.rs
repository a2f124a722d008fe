//! Tests on other people's files. They are ignored in a plain run; docs/testing.md says how to run them.

#[path = "../support/corpus.rs"]
mod corpus;
mod lua;
