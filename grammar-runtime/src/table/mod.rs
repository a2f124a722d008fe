//! What all tables are made of.
//!
//! A table is emitted as one byte string, which rustc compiles several times faster than an array
//! of integers, and is cut into its parts by a `const fn`. grammar-core's `encode` module writes
//! what is read here.

mod details;
mod matrix;
mod reader;
mod symbols;

pub use details::{Cell, Details};
pub use matrix::Matrix;
pub use reader::Reader;
pub(crate) use reader::{Longs, Words};
pub use symbols::{Production, Rule, Shape, Symbol, Symbols, Terminal};

/// The word that stands for "nothing" in every table.
pub const NONE: u16 = u16::MAX;
