//! Gives skipped text the names of its `skip`s. That is a pass of its own, so that a grammar with no such name pays
//! nothing for it.

use super::label::{Label, Labelled};
use super::layout::Stored;
use crate::tables::SkipId;

/// The name of the piece of skipped text that starts at an offset.
pub(super) struct SkipName {
    pub start: usize,
    pub name: SkipId,
}

/// `names` are in order.
#[inline]
pub(super) fn name_skipped(nodes: &mut [Stored], names: &[SkipName]) {
    let mut pieces = nodes.iter_mut().filter(|node| node.labelled.label() == Label::Skipped);
    for &SkipName { start, name } in names {
        if let Some(node) = pieces.find(|node| node.labelled.number() == start) {
            node.labelled = Labelled::new(Label::NamedSkip(name), start);
        }
    }
}
