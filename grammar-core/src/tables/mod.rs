//! Builds the table of a lowered grammar, conflicts and all.
//!
//! It says nothing about those conflicts. So both `compile` and the advisers in `explain`, which try
//! their advice out, can call it.

mod bottom_up;
mod compiled;
mod program;
mod size;
mod top_down;

pub use bottom_up::{flatten, lr_table, lr_table_within};
pub use compiled::{Compiled, LlTables, Machine, Tables};
pub use program::Program;
pub(crate) use top_down::too_large;
pub use top_down::{TopDown, ll_table, ll_table_within};
