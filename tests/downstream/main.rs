//! The crate as others depend on it. These tests run cargo, so they are ignored in a plain run.

#[path = "../support/corpus.rs"]
mod corpus;
mod dependents;
mod descent;
mod examples;
#[allow(dead_code, reason = "only the grammars with actions are compiled")]
#[path = "../support/random.rs"]
mod random;
#[path = "../support/scratch.rs"]
mod scratch;
