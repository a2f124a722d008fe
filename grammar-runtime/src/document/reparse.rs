//! Brings a document up to date with an edit.
//!
//! The text is changed first. A segment is then *stale* if it has looked at the edited text, or if repair would come to
//! it with such other debts that it might choose otherwise. The first stale segment is parsed again from its snapshot, until the parse
//! falls in step with the old one. Then the next is looked for.

use super::content::Content;
use super::cutter::behind;
use super::job::{Job, Outcome, Parsed, Shortfall, Unfinished, Window};
use super::segment::{Segment, Totals};
use crate::lexer::Origin;
use crate::rope::Found;
use crate::span::Span;
use crate::text::{AnyText, OwnedText};
use alloc::boxed::Box;

/// By what factor a window grows when it has been too short.
const GROWTH: usize = 16;
/// Starting a parse can take time in proportion to its window, though far less than parsing that. So a parse goes on to
/// the next stale segment if that is within this fraction of the window.
const NEAR: usize = 32;

struct Reparse<'a> {
    content: &'a mut Content,
    /// Where the new text lies.
    edit: Span,
    /// The text that the last parse was shown, and where that starts.
    window: OwnedText,
    window_start: usize,
}

/// Puts `text` in place of the text at `span`. Returns the stretch in which the text or the tree has changed.
pub(super) fn edit(content: &mut Content, span: Span, text: AnyText<'_>) -> Span {
    let is_near_a_limit =
        |content: &Content| content.segments.total().load.is_near_a_limit(content.setup.settings.max_steps);
    let was_near_a_limit = is_near_a_limit(content);
    replace_text(content, span, text);
    let edit = Span::new(span.start, span.start + text.len());
    let mut changed = edit;
    if !was_near_a_limit {
        changed = Reparse { content, edit, window: text.emptied().into(), window_start: 0 }.run();
    }
    if was_near_a_limit || is_near_a_limit(content) {
        let parsed = content.parse_whole(content.blocks.text());
        changed = covering(changed, content.accept(0, parsed));
    }
    changed
}

fn covering(span: Span, other: Option<Span>) -> Span {
    other.map_or(span, |other| Span::new(span.start.min(other.start), span.end.max(other.end)))
}

/// Makes one stale segment of those that `span` lies in, with `text` in its place.
fn replace_text(content: &mut Content, span: Span, text: AnyText<'_>) {
    let last = content.segments.len() - 1;
    let holding = |offset| {
        content.segments.first(0, |before, run| before.len + run.len > offset).map_or(last, |found| found.index)
    };
    let first = holding(span.start);
    let indices = first..if span.is_empty() { first } else { holding(span.end - 1) } + 1;
    let len = content.before(indices.end).len - content.before(first).len - span.len() + text.len();

    content.blocks.replace_text(content.block_indices(indices.clone()), span, text);
    let totals = Totals { len, blocks: 1, reach: len as u64 + 1, ..Totals::default() };
    content.splice_segments(indices, alloc::vec![Segment { snapshot: None, trouble: None, totals }]);
}

impl Reparse<'_> {
    fn run(mut self) -> Span {
        let mut changed = self.edit;
        // The segments before this are up to date.
        let mut settled = 0;
        while let Some(stale) = self.next_stale(settled) {
            let (first, parsed) = self.parse_again(stale);
            settled = first + parsed.segments.len();
            changed = covering(changed, self.content.accept(first, parsed));
        }
        changed
    }

    /// The first segment from the index `from` on that has looked at the edited text.
    fn next_onlooker(&self, from: usize) -> Option<Found<'_, Segment>> {
        let Span { start, end } = self.edit;
        self.content.segments.first(from, |before, run| {
            before.len as u64 + run.reach > start as u64 && before.len as u64 <= end as u64 + run.behind
        })
    }

    /// The index of the first stale segment from `from` on. All before that must be up to date.
    fn next_stale(&mut self, mut from: usize) -> Option<usize> {
        let onlooker = self.next_onlooker(from).map(|found| found.index);
        while let Some(Found { item, index, .. }) = self.content.segments.first(from, |_, run| run.has_errors)
            && onlooker.is_none_or(|onlooker| index < onlooker)
            && let Some(trouble) = &item.trouble
        {
            let before = self.content.debts_before(index);
            if trouble.debts_before == before {
                break;
            }
            let Some(after) = before.replay(&trouble.draws, item.totals.len) else { return Some(index) };
            self.content.segments.change(index, |segment| {
                if let Some(trouble) = &mut segment.trouble {
                    trouble.debts_before = before;
                    trouble.debts_after = after;
                }
            });
            from = index + 1;
        }
        onlooker
    }

    /// Where the segment at `index` ends, or the last of the onlookers that follow it at no more than `gap` from each other.
    fn end_of_cluster(&self, mut index: usize, gap: usize) -> usize {
        // The last segment may have no text. A parse must still get past its start.
        let mut end = self.content.before(index + 1).len.max(self.content.before(index).len + 1);
        while let Some(next) = self.next_onlooker(index + 1).filter(|next| next.before.len <= end + gap) {
            index = next.index;
            end = end.max(next.before.len + next.item.totals.len);
        }
        end
    }

    /// Makes the window cover `span`.
    fn show(&mut self, span: Span) {
        if span.start < self.window_start || span.end > self.window_start + self.window.as_any().len() {
            let blocks = &self.content.blocks;
            self.window_start = (0..=span.start).rfind(|&offset| blocks.is_char_boundary(offset)).unwrap_or(0);
            self.window = blocks.copy(Span::new(self.window_start, span.end));
        }
    }

    /// Parses the segment at `stale`, with as much around it as that takes. Returns the index that it has started from.
    fn parse_again(&mut self, stale: usize) -> (usize, Parsed) {
        let tuning = self.content.tuning;
        let mut first = stale;
        let mut ahead = tuning.ahead;
        // A longer window goes on from here, since searching for a repair again can take longer than all the rest.
        let mut kept: Option<Box<Unfinished>> = None;
        loop {
            let until = self.end_of_cluster(stale, self.window.as_any().len().max(ahead) / NEAR);
            self.show(self.wanted_window(first, until, ahead));
            match self.parse(first, kept.as_deref(), until) {
                Outcome::Done(parsed) => return (first, joined(kept, parsed)),
                Outcome::Short(Shortfall::TextAfter, unfinished) => {
                    let shown = (self.window_start + self.window.as_any().len()).saturating_sub(until);
                    ahead = shown.max(ahead).saturating_mul(GROWTH).max(2 * tuning.ahead_of_errors);
                    if let Some(next) = unfinished {
                        kept = Some(Box::new(Unfinished { done: joined(kept, next.done), ..*next }));
                    }
                }
                Outcome::Short(Shortfall::EarlierStart, _) if kept.is_some() => kept = None,
                Outcome::Short(Shortfall::EarlierStart, _) => first = self.earlier_start(first, stale),
            }
        }
    }

    /// The text to show a parse that starts with the segment at `first`, and may need `ahead` bytes after `until`.
    fn wanted_window(&self, first: usize, until: usize, ahead: usize) -> Span {
        let (len, tuning) = (self.content.blocks.len(), self.content.tuning);
        let Found { item, before, .. } =
            self.content.segments.get(first).unwrap_or_else(|| unreachable!("a stale segment exists"));
        // A hook that looks back past the window needs the whole text in one piece, so leave it some room.
        let from = before.len.saturating_sub(behind(item.snapshot.as_deref()) + tuning.spacing);
        // Copying text is so much faster than parsing it that a long parse is better not risked twice.
        let is_long = ahead > len.saturating_sub(until) / GROWTH && ahead > tuning.ahead_of_errors * GROWTH;
        Span::new(from, if is_long { len } else { until.saturating_add(ahead).min(len) })
    }

    /// The index of a segment that starts well before the one at `first`, by its distance from the end of `stale`.
    fn earlier_start(&self, first: usize, stale: usize) -> usize {
        let start = self.content.before(first).len;
        let wanted = start.saturating_sub(2 * (self.content.before(stale + 1).len - start));
        self.content.segments.last(first, |before, _| before.len <= wanted).map_or(0, |found| found.index)
    }

    /// Parses from the end of what has been `kept`, or else from the start of the segment at `first`.
    fn parse(&self, first: usize, kept: Option<&Unfinished>, until: usize) -> Outcome {
        let Content { blocks, segments, setup, tuning, runner } = &*self.content;
        let is_last = self.window_start + self.window.as_any().len() == blocks.len();
        let (start, snapshot, debts) = match kept {
            Some(kept) => (kept.offset, Some(&*kept.snapshot), kept.debts),
            None => {
                let snapshot = segments.get(first).and_then(|found| found.item.snapshot.as_deref());
                (self.content.before(first).len, snapshot, self.content.debts_before(first))
            }
        };
        let job = Job {
            window: Window { text: self.window.as_any(), start: self.window_start, is_last },
            origin: (self.window.as_any().len() < blocks.len())
                .then_some(Origin { offset: self.window_start, text: blocks }),
            tuning: *tuning,
            start,
            snapshot,
            debts,
            old: segments,
            until,
        };
        runner(setup, &job)
    }
}

/// What has been `kept`, if anything, and then the `rest`.
fn joined(kept: Option<Box<Unfinished>>, rest: Parsed) -> Parsed {
    match kept {
        Some(kept) => kept.done.then(kept.snapshot, rest),
        None => rest,
    }
}
