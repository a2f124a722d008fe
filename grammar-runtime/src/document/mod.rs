//! A text and its tree, kept up to date through edits.
//!
//! The parse is cut into *segments*, each with a snapshot of the parser at its start, and a note of how much text it has
//! looked at. An edit parses again from the snapshot before it, and stops at the first one after it that is as it was, as
//! in Wagner and Graham, "Efficient and flexible incremental parsing" (1998). It is the same parser that builds a
//! [`Tree`](crate::Tree), recovery and all, so the result is that of a fresh parse.

mod content;
mod cutter;
mod job;
mod public;
mod reparse;
mod run;
mod segment;

pub use job::Tuning;
pub use public::{Document, EditError};
pub(crate) use run::Setup;
