//! Top-down parsing: the predictive engine, support for recursive descent, and backtracking.

mod backtrack;
mod descent;
mod engine;
mod search;
mod tables;

pub use backtrack::Backtracking;
pub use descent::{Descent, Extent};
pub use tables::{Control, LlTables, Slot};
