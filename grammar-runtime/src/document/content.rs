//! A document's blocks and segments, kept in step with each other.

use super::job::{Job, Outcome, Parsed, Tuning, Window};
use super::run::Setup;
use super::segment::{Segment, Totals, last_token_len};
use crate::error::{Error, locate_in};
use crate::recovery::Debts;
use crate::rope::{Found, Rope};
use crate::span::Span;
use crate::text::AnyText;
use crate::tree::Blocks;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) type Runner = Box<dyn Fn(&Setup, &Job<'_>) -> Outcome + Send + Sync>;

pub(super) struct Content {
    pub blocks: Blocks,
    pub segments: Rope<Segment>,
    pub setup: Setup,
    pub tuning: Tuning,
    pub runner: Runner,
}

impl Content {
    /// The summary of the segments before the one at `index`, which may be their number.
    pub fn before(&self, index: usize) -> Totals {
        self.segments.get(index).map_or_else(|| self.segments.total(), |found| found.before)
    }

    pub fn block_indices(&self, segments: Range<usize>) -> Range<usize> {
        self.before(segments.start).blocks..self.before(segments.end).blocks
    }

    /// What repair owes at the start of the segment at `index`.
    pub fn debts_before(&self, index: usize) -> Debts {
        let Some(Found { item, before, .. }) = self.segments.last(index, |_, run| run.has_errors) else {
            return Debts::default();
        };
        let distance = self.before(index).len - (before.len + item.totals.len);
        item.trouble.as_ref().map_or_else(Debts::default, |trouble| trouble.debts_after.after(distance))
    }

    /// Parses all of `text` in one go, which no limit can tell from [`tree`](crate::Parser::tree).
    pub fn parse_whole(&self, text: AnyText<'_>) -> Parsed {
        let job = Job {
            window: Window { text, start: 0, is_last: true },
            origin: None,
            tuning: self.tuning,
            start: 0,
            snapshot: None,
            debts: Debts::default(),
            old: &self.segments,
            until: usize::MAX,
        };
        match (self.runner)(&self.setup, &job) {
            Outcome::Done(parsed) => parsed,
            Outcome::Short(..) => unreachable!("nothing lies outside the whole text"),
        }
    }

    /// Fills an empty document with `text`.
    pub fn begin(&mut self, text: AnyText<'_>) {
        let Parsed { segments, blocks, .. } = self.parse_whole(text);
        self.blocks.splice(0..0, blocks);
        self.segments.splice(0..0, segments);
    }

    /// Puts `segments` in place of those at `indices`. The first takes over the snapshot of the first of those.
    pub fn splice_segments(&mut self, indices: Range<usize>, mut segments: Vec<Segment>) {
        self.segments.change(indices.start, |first| segments[0].snapshot = first.snapshot.take());
        self.segments.splice(indices, segments);
    }

    /// Puts in what has been `parsed` from the segment at `first`. Returns where that has changed the tree, if anywhere.
    pub fn accept(&mut self, first: usize, parsed: Parsed) -> Option<Span> {
        let indices = self.block_indices(first..parsed.stopped_at);
        let changed = self.blocks.difference(indices.clone(), &parsed.blocks);
        self.blocks.splice(indices, parsed.blocks);
        self.splice_segments(first..parsed.stopped_at, parsed.segments);
        changed
    }

    pub fn errors(&self) -> Vec<Error> {
        let mut errors = Vec::new();
        let mut next = 0;
        while let Some(Found { item, index, before }) = self.segments.first(next, |_, run| run.has_errors) {
            for mut fault in item.trouble.iter().flat_map(|trouble| &trouble.faults).cloned() {
                fault.relocate(0, before.len - last_token_len(item.snapshot.as_deref()));
                errors.push(Error::new(fault, None));
            }
            next = index + 1;
        }
        locate_in(&mut errors, &mut &self.blocks);
        errors
    }
}
