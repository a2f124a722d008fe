//! The stretches of a document that are parsed again as a whole, and what each depends on.

use crate::engine::{BASE_STEPS, Effort};
use crate::error::Fault;
use crate::lexer::MOST_FREE_REFUSALS;
use crate::recovery::{Debts, Draw, SavedParse};
use crate::rope::{Item, Summary};
use crate::tree::SavedLog;
use alloc::boxed::Box;

/// A distance that is greater than any text.
pub(super) const ENDLESS: u64 = 1 << 62;

/// A parse and its sink between two segments.
#[derive(PartialEq)]
pub(super) struct Snapshot {
    pub parse: SavedParse,
    pub log: SavedLog,
}

impl Snapshot {
    /// About how many bytes it holds.
    pub fn size(&self) -> usize {
        self.parse.size() + self.log.symbols()
    }
}

/// The length of the token just before a segment that starts with `snapshot`.
pub(super) fn last_token_len(snapshot: Option<&Snapshot>) -> usize {
    snapshot.map_or(0, |snapshot| snapshot.parse.state.last_len)
}

/// Its entries and errors depend only on its snapshot, its debts, and the text within its reach.
pub(super) struct Segment {
    /// The state at its start. The first segment has none.
    pub snapshot: Option<Box<Snapshot>>,
    pub trouble: Option<Box<Trouble>>,
    pub totals: Totals,
}

/// What a segment with errors holds.
pub(super) struct Trouble {
    /// Their offsets count from the start of the token before the segment.
    pub faults: Box<[Fault]>,
    /// Theirs count from the start of the segment.
    pub draws: Box<[Draw]>,
    /// What repair owed at the start of the segment, and at its end.
    pub debts_before: Debts,
    pub debts_after: Debts,
}

/// The summary of a run of segments.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub len: usize,
    pub blocks: usize,
    /// How far before its start it depends on the text, and how far after its start.
    pub behind: u64,
    pub reach: u64,
    pub has_errors: bool,
    pub load: Load,
}

/// What counts towards the limits that hold for a whole parse.
#[derive(Clone, Copy, Default)]
pub(super) struct Load {
    /// How many calls of `#[scan]` functions have refused.
    refusals: usize,
    /// The steps taken while split, and the most in one segment.
    steps: usize,
    most_steps: usize,
    /// How many of those their own segments have not earned.
    unearned_steps: usize,
}

impl Load {
    /// That of a segment, from the effort of the parse at its two ends.
    pub fn new(refusals: usize, before: Effort, after: Effort) -> Self {
        let steps = after.spent - before.spent;
        Self { refusals, steps, most_steps: steps, unearned_steps: steps.saturating_sub(after.earned - before.earned) }
    }

    /// Whether one parse of all the segments might meet a limit that their separate parses have not.
    pub fn is_near_a_limit(&self, max_steps: Option<usize>) -> bool {
        let is_near = match max_steps {
            Some(limit) => self.steps > limit / 2,
            None => self.unearned_steps.saturating_add(self.most_steps) > BASE_STEPS / 2,
        };
        is_near || self.refusals > MOST_FREE_REFUSALS
    }

    fn and(&self, other: &Self) -> Self {
        Self {
            refusals: self.refusals + other.refusals,
            steps: self.steps.saturating_add(other.steps),
            most_steps: self.most_steps.max(other.most_steps),
            unearned_steps: self.unearned_steps.saturating_add(other.unearned_steps),
        }
    }
}

impl Summary for Totals {
    #[inline]
    fn then(&self, next: &Self) -> Self {
        Self {
            len: self.len + next.len,
            blocks: self.blocks + next.blocks,
            behind: self.behind.max(next.behind.saturating_sub(self.len as u64)),
            reach: self.reach.max(self.len as u64 + next.reach),
            has_errors: self.has_errors || next.has_errors,
            load: self.load.and(&next.load),
        }
    }
}

impl Item for Segment {
    type Summary = Totals;

    #[inline]
    fn summary(&self) -> &Totals {
        &self.totals
    }
}
