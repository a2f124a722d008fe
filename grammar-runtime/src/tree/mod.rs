//! Lossless syntax trees.
//!
//! The parser finds nodes in postorder, so [`build`] only appends them to a list. [`layout`] then turns
//! that into the preorder that a [`Tree`] is stored in, and weaves in the skipped text.

mod build;
mod forest;
mod gaps;
mod label;
mod layout;
mod node;
mod print;
mod skip_names;

pub(crate) use build::Builder;
pub use forest::Forest;
pub(crate) use gaps::Gaps;
pub use node::{Node, NodeKind, Tree};
pub use print::escaped;
