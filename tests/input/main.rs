//! Input that is not a `&str`.

#[macro_use]
#[allow(unused_macro_rules, reason = "tests/parsing uses the others")]
#[path = "../support/under.rs"]
mod under;

mod bytes;
#[allow(dead_code, reason = "nothing is fetched for these tests")]
#[path = "../support/corpus.rs"]
mod corpus;
mod json;
