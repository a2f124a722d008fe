//! Lossless syntax trees.
//!
//! The parser finds nodes in postorder, so [`build`] only appends them to a list. [`layout`] then turns
//! that into the preorder that a [`Tree`] is stored in, and weaves in the skipped text. A document keeps the
//! postorder, in [`blocks`]. A [`Node`] is of either.

mod blocks;
mod build;
mod fields;
mod flat;
mod forest;
mod gaps;
mod label;
mod layout;
mod matching;
mod node;
mod print;
mod skip_names;
mod view;
mod vocabulary;
mod whole;

pub(crate) use blocks::{Block, Blocks, Log, LogIndex, SavedLog};
pub use blocks::{Encoding, LineColumn};
pub(crate) use build::Builder;
pub use forest::Forest;
pub(crate) use gaps::Gaps;
pub use node::{Node, NodeKind, WalkEvent};
pub use print::escaped;
pub(crate) use print::{dot, outline};
pub use view::{Identity, View, identity};
pub(crate) use vocabulary::Vocabulary;
pub use whole::Tree;
