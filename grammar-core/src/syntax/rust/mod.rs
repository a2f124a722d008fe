//! The Rust inside a grammar: actions, patterns and types.
//!
//! It stays as tokens, for rustc to parse. That keeps syn's `full` feature out of users' builds, lets new
//! syntax through, and gives a half-typed action rustc's own error.

mod depth;
mod extent;
mod fragments;
mod lifetimes;
mod reader;
mod take;
mod types;

pub(super) use depth::check_depth;
pub use fragments::{regroup, regroup_arguments, regroup_deep};
pub use take::is_tuple;
pub(super) use take::{Piece, take};
pub(super) use types::{Resolved, parse_before, resolve};
