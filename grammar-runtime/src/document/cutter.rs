//! Cuts a parse into segments, and finds where it falls in step with the old one.

use super::job::{Job, Parsed, Shortfall, Unfinished};
use super::segment::{ENDLESS, Load, Segment, Snapshot, Totals, Trouble, last_token_len};
use crate::engine::Effort;
use crate::error::{Error, ErrorKind};
use crate::lexer::{Observed, Sight};
use crate::recovery::{Debts, Draw};
use crate::rope::Found;
use crate::tree::{Log, LogIndex};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// How far the lexer reads past what it has noted: one character.
const CHARACTER: usize = 4;
/// How far recovery does: for the closing quote of a string that lacks its opening one, and to quote and space its edits.
const AHEAD_OF_RECOVERY: usize = 1200;
/// How far before the last token recovery looks, to space its edits. That also covers the test for the start of a line.
const BEHIND_LAST_TOKEN: usize = 24;
/// A segment has at least one byte of text for this many in its snapshot, so that deep stacks take linear memory.
const SNAPSHOT_BYTES_PER_BYTE: usize = 8;

/// How far before the start of a segment a parse from its `snapshot` may look, hooks aside.
pub(super) fn behind(snapshot: Option<&Snapshot>) -> usize {
    snapshot.map_or(0, |snapshot| snapshot.parse.state.last_len + BEHIND_LAST_TOKEN)
}

/// How a parse stands when it pauses or ends. Offsets here are those of the window.
pub(super) struct Progress {
    pub offset: usize,
    pub debts: Debts,
    pub effort: Effort,
    /// What repair has spent since the last pause, and what the lexer has seen.
    pub draws: Vec<Draw>,
    pub observed: Observed,
}

/// The start of a segment.
struct Cut {
    offset: usize,
    entry: LogIndex,
    errors: usize,
    debts: Debts,
    effort: Effort,
    snapshot: Option<Box<Snapshot>>,
    /// What the segment has seen so far.
    sight: Sight,
    refusals: usize,
    draws: Vec<Draw>,
}

pub(super) struct Cutter<'a> {
    job: &'a Job<'a>,
    /// The segments that are over, and the one that is not.
    earlier: Vec<Cut>,
    last: Cut,
    /// How many errors have been checked for where they lie.
    checked_errors: usize,
    /// The parse is not to pause before this offset, even if its last cut is undone.
    earliest_pause: usize,
    /// The old segment that the parse is in step with, once there is one.
    in_step: Option<usize>,
}

impl Cut {
    fn new(progress: &Progress, log: &Log<'_>, snapshot: Option<Snapshot>) -> Self {
        Self {
            offset: progress.offset,
            entry: log.next_index(),
            errors: log.errors.len(),
            debts: progress.debts,
            effort: progress.effort,
            snapshot: snapshot.map(Box::new),
            sight: Sight::default(),
            refusals: 0,
            draws: Vec::new(),
        }
    }
}

impl<'a> Cutter<'a> {
    pub fn new(job: &'a Job<'a>, start: &Progress, log: &Log<'_>) -> Self {
        let last = Cut { offset: job.start - job.window.start, ..Cut::new(start, log, None) };
        Self { job, earlier: Vec::new(), last, checked_errors: 0, earliest_pause: start.offset + 1, in_step: None }
    }

    pub fn is_in_step(&self) -> bool {
        self.in_step.is_some()
    }

    /// The snapshot that a segment starts with.
    fn snapshot<'c>(&'c self, cut: &'c Cut) -> Option<&'c Snapshot> {
        cut.snapshot.as_deref().or(self.job.snapshot)
    }

    /// Where the token before a segment starts.
    fn last_token_start(&self, cut: &Cut) -> usize {
        cut.offset - last_token_len(self.snapshot(cut))
    }

    /// The first old segment that the parse may stop at, from `offset` on, and where it starts.
    fn next_old(&self, offset: usize) -> Option<(Found<'a, Segment>, usize)> {
        let Job { old, until, window, .. } = self.job;
        let wanted = (window.start + offset).max(*until);
        let index = old.first(0, |before, run| before.len + run.len >= wanted)?.index + 1;
        let found = old.get(index)?;
        let start = found.before.len - window.start;
        Some((found, start))
    }

    /// Where a parse that is at `offset` is to pause next. Old cuts are kept where they can be, and no segment is left
    /// with less than half of the usual length.
    pub fn next_pause(&self, offset: usize) -> usize {
        let size = self.snapshot(&self.last).map_or(0, Snapshot::size);
        let spacing = self.job.tuning.spacing.max(size / SNAPSHOT_BYTES_PER_BYTE);
        let earliest = offset.max(self.earliest_pause);
        let usual = (self.last.offset + spacing).max(earliest);
        let old = self.next_old((self.last.offset + spacing / 2).max(earliest));
        old.map(|(_, start)| start).filter(|&start| start <= usual + spacing / 2).unwrap_or(usual)
    }

    /// Whether the window leaves room to recover from an error at `offset`.
    pub fn check_room_for_recovery(&self, offset: usize) -> Result<(), Shortfall> {
        let Job { window, tuning, .. } = self.job;
        if window.is_last || offset + tuning.ahead_of_errors < window.text.len() {
            Ok(())
        } else {
            Err(Shortfall::TextAfter)
        }
    }

    /// Takes in what the parse has done since the last call. Where that has involved an earlier segment, the two become one.
    pub fn absorb(&mut self, progress: &Progress, log: &mut Log<'_>) -> Result<(), Shortfall> {
        let mut sight = progress.observed.sight;
        sight.look_to(progress.offset);
        if log.errors.len() > self.checked_errors {
            sight.to = sight.to.saturating_add(AHEAD_OF_RECOVERY);
        }
        self.last.sight.add(sight);
        self.last.refusals += progress.observed.refusals();
        self.last.draws.extend(&progress.draws);

        let (to, window) = (self.last.sight.to, self.job.window);
        if !window.is_last && to.saturating_add(CHARACTER) >= window.text.len() {
            return Err(Shortfall::TextAfter);
        }
        self.merge_involved(log)
    }

    /// Makes the last segment take in each earlier one that the parse has since changed, or has put an error in.
    fn merge_involved(&mut self, log: &mut Log<'_>) -> Result<(), Shortfall> {
        let new_errors = &log.errors[core::mem::replace(&mut self.checked_errors, log.errors.len())..];
        let lowest = |is_ambiguity: bool| {
            let is_of_kind = |error: &&Error| (error.kind() == ErrorKind::Ambiguous) == is_ambiguity;
            new_errors.iter().filter(is_of_kind).map(|error| error.fault().lowest_offset()).min().unwrap_or(usize::MAX)
        };
        let (lowest_ambiguity, lowest_error) = (lowest(true), lowest(false));
        let lowest_entry = log.take_lowest_touched();
        while lowest_entry.is_some_and(|entry| entry < self.last.entry)
            || lowest_error < self.last.offset
            || lowest_ambiguity < self.last_token_start(&self.last)
        {
            let previous = self.earlier.pop().ok_or(Shortfall::EarlierStart)?;
            let dropped = core::mem::replace(&mut self.last, previous);
            self.last.sight.add(dropped.sight);
            self.last.refusals += dropped.refusals;
            self.last.draws.extend(dropped.draws);
        }
        Ok(())
    }

    /// Says that the parse has paused where it has no snapshot.
    pub fn pass(&mut self, progress: &Progress) {
        self.earliest_pause = progress.offset + 1;
    }

    /// Ends a segment where the parse has paused, in the state `snapshot`.
    pub fn cut(&mut self, progress: &Progress, log: &Log<'_>, snapshot: Snapshot) {
        if let Some((old, start)) = self.next_old(progress.offset)
            && start == progress.offset
            && old.item.snapshot.as_deref() == Some(&snapshot)
        {
            self.in_step = Some(old.index);
        }
        self.earliest_pause = progress.offset + 1 + snapshot.size() / SNAPSHOT_BYTES_PER_BYTE / 4;
        self.start_segment(Cut::new(progress, log, Some(snapshot)));
    }

    /// Ends the last segment, since the parse is over and `log` is finished.
    pub fn end(&mut self, progress: &Progress, log: &Log<'_>) {
        self.start_segment(Cut { offset: self.job.window.text.len(), ..Cut::new(progress, log, None) });
    }

    fn start_segment(&mut self, cut: Cut) {
        self.earlier.push(core::mem::replace(&mut self.last, cut));
    }

    /// What still holds of a parse that has fallen short, if anything does.
    pub fn into_unfinished(mut self, log: &mut Log<'_>) -> Option<Box<Unfinished>> {
        self.merge_involved(log).ok()?;
        let snapshot = self.last.snapshot.take()?;
        let (offset, debts) = (self.job.window.start + self.last.offset, self.last.debts);
        Some(Box::new(Unfinished { done: self.into_parsed(log), offset, snapshot, debts }))
    }

    /// The segments that are over, and their blocks.
    pub fn into_parsed(mut self, log: &Log<'_>) -> Parsed {
        let mut segments = Vec::with_capacity(self.earlier.len());
        let mut blocks = Vec::with_capacity(self.earlier.len());
        for index in 0..self.earlier.len() {
            let (start, end) = (&self.earlier[index], self.earlier.get(index + 1).unwrap_or(&self.last));
            let blocks_before = blocks.len();
            log.cut_up(start.entry..end.entry, self.job.window.text.slice(..end.offset), &mut blocks);
            let trouble = trouble(start, self.last_token_start(start), end, log);
            let totals = Totals {
                blocks: blocks.len() - blocks_before,
                has_errors: trouble.is_some(),
                ..self.totals(start, end)
            };
            segments.push(Segment { snapshot: self.earlier[index].snapshot.take(), trouble, totals });
        }
        Parsed { segments, blocks, stopped_at: self.in_step.unwrap_or(self.job.old.len()) }
    }

    fn totals(&self, start: &Cut, end: &Cut) -> Totals {
        let Sight { from, sees_start, to } = start.sight;
        let behind = behind(self.snapshot(start)).max((self.job.window.start + start.offset).saturating_sub(from));
        Totals {
            len: end.offset - start.offset,
            behind: if sees_start { ENDLESS } else { behind as u64 },
            reach: (to.min(self.job.window.text.len()).max(end.offset) + CHARACTER - start.offset) as u64,
            load: Load::new(start.refusals, start.effort, end.effort),
            ..Totals::default()
        }
    }
}

fn trouble(start: &Cut, last_token_start: usize, end: &Cut, log: &Log<'_>) -> Option<Box<Trouble>> {
    let mut faults: Box<[_]> = log.errors[start.errors..end.errors].iter().map(|error| error.fault().clone()).collect();
    for fault in &mut faults {
        fault.relocate(last_token_start, 0);
    }
    let mut draws: Box<[_]> = start.draws[..].into();
    for draw in &mut draws {
        draw.offset -= start.offset;
    }
    (!faults.is_empty()).then(|| Box::new(Trouble { faults, draws, debts_before: start.debts, debts_after: end.debts }))
}
