//! The moves of the two parsers that a search for an example runs side by side.

use crate::model::{ProductionId, Symbol};

/// One of the two parsers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    First,
    Second,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    Reduce(Side, ProductionId),
    /// Both read a symbol.
    Shift(Symbol),
}
