//! One parse of part of a document: what it is given, and what comes of it.

use super::segment::{Segment, Snapshot};
use crate::lexer::Origin;
use crate::recovery::Debts;
use crate::rope::Rope;
use crate::text::AnyText;
use crate::tree::Block;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// The sizes that trade the time of an edit against memory. Tests make them tiny, so that short texts have many segments.
#[derive(Clone, Copy)]
pub struct Tuning {
    /// About how many bytes of text a segment has.
    pub spacing: usize,
    /// How much text a parse is first shown past the point that it must reach.
    pub ahead: usize,
    /// How much it must have ahead of it to start on an error. A repair is tried on thousands of tokens, and one that
    /// met the end of the window would set off a long search in vain.
    pub ahead_of_errors: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self { spacing: 512, ahead: 2048, ahead_of_errors: 64 << 10 }
    }
}

/// Part of a document's text, in one piece. The lexer takes it for the whole.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub text: AnyText<'a>,
    /// Where it starts in the document.
    pub start: usize,
    /// Whether it reaches the end of the document.
    pub is_last: bool,
}

/// Offsets here are those of the document.
pub(super) struct Job<'a> {
    pub window: Window<'a>,
    /// Where hooks find the text around the window, if there is any.
    pub origin: Option<Origin<'a>>,
    pub tuning: Tuning,
    /// Where to start, in what state, and with what debts.
    pub start: usize,
    pub snapshot: Option<&'a Snapshot>,
    pub debts: Debts,
    /// The parse stops at the start of one of these, if it is in the same state there as that.
    pub old: &'a Rope<Segment>,
    /// It does not stop before this offset.
    pub until: usize,
}

/// What a parse has made. The first segment lacks the snapshot that it was started from.
pub(super) struct Parsed {
    pub segments: Vec<Segment>,
    pub blocks: Vec<Block>,
    /// The index of the old segment that it has stopped at, or their number.
    pub stopped_at: usize,
}

impl Parsed {
    /// These segments, and then the `rest`, which were parsed from `snapshot`.
    pub fn then(mut self, snapshot: Box<Snapshot>, mut rest: Self) -> Self {
        rest.segments[0].snapshot = Some(snapshot);
        self.segments.append(&mut rest.segments);
        self.blocks.append(&mut rest.blocks);
        Self { stopped_at: rest.stopped_at, ..self }
    }
}

/// The segments that a parse has finished before it fell short, and where another parse can go on from them.
pub(super) struct Unfinished {
    pub done: Parsed,
    pub offset: usize,
    pub snapshot: Box<Snapshot>,
    pub debts: Debts,
}

/// How a job ends.
pub(super) enum Outcome {
    Done(Parsed),
    Short(Shortfall, Option<Box<Unfinished>>),
}

/// What a parse has turned out to need, and has not been given.
#[derive(Clone, Copy)]
pub(super) enum Shortfall {
    /// Text after its window.
    TextAfter,
    /// An earlier start: recovery has popped a symbol from before this one, or an error lies there.
    EarlierStart,
}
