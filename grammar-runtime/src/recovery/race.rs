//! Finds how far the parse gets after each of several repairs.

use super::explorer::Explorer;
use crate::engine::Checkpoint;
use crate::lexer::Flaw;
use crate::tables::Tables;
use alloc::collections::BTreeSet;

/// A repair that gets this many tokens further has finished the race.
const HORIZON: usize = 4000;
/// How many stray characters a repair may pass over. Each is an error of its own.
const MOST_STRAYS: usize = 3;
/// Every repair is followed for this many tokens, whatever that costs.
const LEAST_TOKENS: usize = 8;
/// After those, it leaves a checkpoint each time that its distance from the error passes a multiple of this.
const CHECKPOINT_SPACING: usize = 64;

/// How far a repair has got.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// The offset before the token that stopped it, if one did.
    pub stopped_at: Option<usize>,
    /// Whether that token starts to match a pattern, and does not end.
    pub ends_in_broken_token: bool,
    pub tokens: usize,
    pub strays: usize,
}

impl Progress {
    #[inline]
    pub fn beats(self, other: Self) -> bool {
        let reach = |progress: Self| progress.stopped_at.unwrap_or(usize::MAX);
        reach(self) > reach(other) || (reach(self) == reach(other) && self.strays < other.strays)
    }

    /// Whether no other repair could do better.
    #[inline]
    pub fn is_flawless(self) -> bool {
        self.stopped_at.is_none() && self.strays == 0
    }
}

pub(super) struct Race {
    /// The offset of the error.
    start: usize,
    /// Where the earlier repairs have been, and how many strays they had passed by then.
    passed: BTreeSet<(Checkpoint, usize)>,
}

impl Race {
    #[inline]
    pub fn new(start: usize) -> Self {
        Self { start, passed: BTreeSet::new() }
    }

    /// Parses on from `at`, up to the step `last_step`. There is no result if it falls in step with an
    /// earlier repair, since it can then do no better.
    ///
    /// No action runs here, so a guard's answer may be out of date. When the parse stops, it therefore goes back to
    /// the last token that could have been read otherwise, and tries that.
    pub fn run<M: Tables>(
        &mut self,
        explorer: &mut Explorer<'_, M>,
        mut at: Checkpoint,
        last_step: usize,
    ) -> Option<Progress> {
        let mut progress = Progress { stopped_at: None, ends_in_broken_token: false, tokens: 0, strays: 0 };
        let mut otherwise = None;
        let mut furthest_stop: Option<Progress> = None;
        while progress.tokens < HORIZON {
            let offset = at.position.offset;
            let next = explorer.peek(&at);
            if let Some(after) = explorer.take_otherwise(&at, &next) {
                otherwise = Some((after, Progress { tokens: progress.tokens + 1, ..progress }));
            }
            let goes_on = if matches!(next.scanned.flaw, Some(Flaw::Stray)) && progress.strays < MOST_STRAYS {
                progress.strays += 1;
                at.position = next.deleted();
                true
            } else {
                (progress.tokens < LEAST_TOKENS || explorer.steps() <= last_step) && explorer.take(&mut at, &next)
            };
            if !goes_on {
                progress.stopped_at = Some(offset);
                progress.ends_in_broken_token = matches!(next.scanned.flaw, Some(Flaw::NoMatch { .. }));
                if furthest_stop.is_none_or(|stop| progress.beats(stop)) {
                    furthest_stop = Some(progress);
                }
                let Some(retry) = otherwise.take() else { return furthest_stop };
                (at, progress) = retry;
                continue;
            }
            if next.token().is_end() {
                break;
            }
            progress.tokens += 1;
            let is_spaced =
                (offset - self.start) / CHECKPOINT_SPACING < (at.position.offset - self.start) / CHECKPOINT_SPACING;
            if (progress.tokens <= LEAST_TOKENS || is_spaced) && !self.passed.insert((at.clone(), progress.strays)) {
                return furthest_stop;
            }
        }
        Some(progress)
    }
}
