//! The table of a parser's moves, as textbooks print it.

mod bottom_up;
mod record;
mod split;
mod table;
mod top_down;

pub(crate) use record::trace;
pub use table::Trace;
