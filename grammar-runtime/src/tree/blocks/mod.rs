//! A tree and its text in a form that can be edited, which is how a [`Document`](crate::Document) holds them.
//!
//! No node holds a link, a length or a count of children, since an edit would then have to change all its ancestors,
//! and a left-recursive list has one for each item. The nodes lie in postorder, as the parser finds them, and each says
//! only how high on the parser's stack it lay. Parents and children are found by searching for a lower one, as in
//! Navarro and Sadakane, "Fully functional static and dynamic succinct trees" (2014).

mod block;
mod changes;
mod cursor;
mod entry;
mod lines;
mod log;
mod measure;
mod relations;
mod store;

pub(crate) use block::Block;
pub(super) use cursor::Cursor;
pub use lines::LineColumn;
pub(crate) use log::{Log, LogIndex, SavedLog};
pub use measure::Encoding;
pub(super) use relations::Descendants;
pub(crate) use store::Blocks;
