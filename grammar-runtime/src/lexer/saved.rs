//! A lexer's state apart from its lexer: with no ids, and no offsets. Another lexer can go on from it, in another text.

use super::blocks::Block;
use super::modes::SavedModes;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;

/// The state just after a token that has text.
///
/// It leaves out what entered the open modes. Only an error speaks of that, and by lying before the saved state shows
/// that it has depended on more.
#[derive(PartialEq)]
pub(crate) struct SavedLexer {
    pub(super) modes: SavedModes,
    pub(super) stages: SavedStages,
    /// How far past here a condition has looked, if one has looked this far.
    pub(super) looked_ahead: Option<usize>,
}

#[derive(Default, PartialEq)]
pub(super) struct SavedStages {
    /// The grammar's `State`, unless it is the default.
    pub value: Option<SavedValue>,
    /// The open blocks, innermost first, with no links between them.
    pub blocks: Vec<Block>,
    pub is_mid_line: bool,
}

impl SavedLexer {
    /// About how many bytes it holds.
    #[inline]
    pub fn size(&self) -> usize {
        size_of_val(&self.modes.entered[..]) + size_of_val(&self.stages.blocks[..])
    }
}

/// A copy of a grammar's `State`.
pub struct SavedValue {
    value: Box<dyn Any + Send + Sync>,
    equals: fn(&dyn Any, &dyn Any) -> bool,
}

impl SavedValue {
    /// Copies `state`.
    pub fn of<S: Clone + PartialEq + Send + Sync + 'static>(state: &S) -> Self {
        let equals = |ours: &dyn Any, theirs: &dyn Any| ours.downcast_ref::<S>() == theirs.downcast_ref();
        Self { value: Box::new(state.clone()), equals }
    }

    pub(super) fn get<S: 'static>(&self) -> Option<&S> {
        self.value.downcast_ref()
    }
}

impl PartialEq for SavedValue {
    fn eq(&self, other: &Self) -> bool {
        (self.equals)(&*self.value, &*other.value)
    }
}
