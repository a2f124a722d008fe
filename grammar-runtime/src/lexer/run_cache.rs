//! Keeps lexing linear when the DFA is run over the same text many times.
//!
//! With the tokens `a` and `a*b`, each `a` of `aaaa…` is a token only once the rest has been searched
//! for a `b`. Reps ("Maximal-munch tokenization in linear time", 1998) remembers each state and offset
//! from which nothing matched. Here a long run leaves a mark once in each block of text, and a later
//! run that meets the mark in the same state ends as the earlier one did.

use super::run::{Criteria, Run};
use crate::tables::{DfaState, Lexicon};
use alloc::vec::Vec;

/// The bytes of text in a block.
const BLOCK: usize = 16;
/// A run that is shorter than this is cheaper to repeat than to remember.
pub(super) const WORTH_REMEMBERING: usize = 32;

/// Which long runs to remember.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Remember {
    /// Only what lies beyond the match. The match itself is consumed, and never read again.
    DeadEnds,
    /// Matches too, because the lexer is only looking ahead.
    Everything,
}

#[derive(Clone, Copy)]
struct MarkId(u32);

/// A run entered a block in `state`.
#[derive(Clone, Copy)]
struct Mark {
    state: DfaState,
    /// Its index in `runs`.
    run: u32,
    /// The previous mark in the same block.
    previous: Option<MarkId>,
}

#[derive(Default)]
pub(super) struct RunCache {
    /// The latest mark in each block.
    blocks: Vec<Option<MarkId>>,
    marks: Vec<Mark>,
    runs: Vec<Run>,
    /// The furthest that a run has gone in vain.
    pub dead_end: usize,
}

impl RunCache {
    /// Runs the DFA from `state`, at the offset `start`, for as long as it goes.
    pub fn run(
        &mut self,
        lexicon: &Lexicon,
        text: &[u8],
        (state, start): (DfaState, usize),
        criteria: &mut Criteria<'_>,
        remember: Remember,
    ) -> Run {
        let mut run = Run::new(state, start);
        let mut read_to = start;
        while read_to < text.len() {
            let (class, width) = lexicon.class_at(text, read_to);
            let Some(next) = lexicon.next(run.state, class) else { break };
            read_to += width;
            run.state = next;
            run.end = read_to;
            if lexicon.is_accepting(next) {
                run.consider(lexicon, criteria);
            }
            if read_to % BLOCK < width && self.join(&mut run, criteria) {
                break;
            }
        }

        let (match_state, match_end) = run.found().map_or((state, start), |found| (found.state, found.end));
        let is_dead_end = run.end - match_end >= WORTH_REMEMBERING;
        if is_dead_end {
            self.dead_end = self.dead_end.max(run.end);
        }
        if remember == Remember::Everything && run.end - start >= WORTH_REMEMBERING {
            self.mark(lexicon, &text[..read_to], (state, start), &run);
        } else if is_dead_end {
            self.mark(lexicon, &text[..read_to], (match_state, match_end), &run);
        }
        run
    }

    /// Ends `run`, which has just entered a block, as an earlier one ended. Returns whether it could.
    fn join(&self, run: &mut Run, criteria: &mut Criteria<'_>) -> bool {
        let mut next = self.blocks.get(run.end / BLOCK).copied().flatten();
        while let Some(id) = next {
            let mark = self.marks[id.0 as usize];
            if mark.state == run.state && run.join(&self.runs[mark.run as usize], criteria) {
                return true;
            }
            next = mark.previous;
        }
        false
    }

    /// Walks `run` again from a point on it, and marks each block that it enters before `text` ends.
    fn mark(&mut self, lexicon: &Lexicon, text: &[u8], (mut state, mut at): (DfaState, usize), run: &Run) {
        let marks_before = self.marks.len();
        while at < text.len() {
            let (class, width) = lexicon.class_at(text, at);
            let Some(next) = lexicon.next(state, class) else { break };
            state = next;
            at += width;
            if at % BLOCK >= width || at == text.len() {
                continue;
            }
            let Ok(id) = u32::try_from(self.marks.len()) else { break };
            if self.blocks.len() <= at / BLOCK {
                self.blocks.resize(text.len() / BLOCK + 1, None);
            }
            let previous = self.blocks[at / BLOCK].replace(MarkId(id));
            self.marks.push(Mark { state, run: self.runs.len() as u32, previous });
        }
        if self.marks.len() > marks_before {
            self.runs.push(run.clone());
        }
    }
}
