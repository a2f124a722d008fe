//! Brings a document up to date with an edit.
//!
//! The text is changed first. A segment is then *stale* if it has looked at the edited text, or if repair would come to
//! it with such other debts that it might choose otherwise. The first stale segment is parsed again from its snapshot, until the parse
//! falls in step with the old one. Then the next is looked for.

use super::content::Content;
use super::cutter::behind;
use super::job::{Job, Parsed, Shortfall, Window};
use super::segment::{Segment, Totals};
use crate::lexer::Origin;
use crate::rope::Found;
use crate::span::Span;
use alloc::string::String;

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
    window: String,
    window_start: usize,
}

/// Puts `text` in place of the text at `span`. Returns the stretch in which the text or the tree has changed.
pub(super) fn edit(content: &mut Content, span: Span, text: &str) -> Span {
    let is_near_a_limit =
        |content: &Content| content.segments.total().load.is_near_a_limit(content.setup.settings.max_steps);
    let was_near_a_limit = is_near_a_limit(content);
    replace_text(content, span, text);
    let edit = Span::new(span.start, span.start + text.len());
    let mut changed = edit;
    if !was_near_a_limit {
        changed = Reparse { content, edit, window: String::new(), window_start: 0 }.run();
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
fn replace_text(content: &mut Content, span: Span, text: &str) {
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
        if span.start < self.window_start || span.end > self.window_start + self.window.len() {
            let blocks = &self.content.blocks;
            self.window_start = (0..=span.start).rfind(|&offset| blocks.is_char_boundary(offset)).unwrap_or(0);
            self.window = blocks.copy(Span::new(self.window_start, span.end));
        }
    }

    /// Parses the segment at `stale`, with as much around it as that takes. Returns the index that it has started from.
    fn parse_again(&mut self, stale: usize) -> (usize, Parsed) {
        let (len, tuning) = (self.content.blocks.len(), self.content.tuning);
        let mut first = stale;
        let mut ahead = tuning.ahead;
        loop {
            let until = self.end_of_cluster(stale, self.window.len().max(ahead) / NEAR);
            let Found { item, before, .. } =
                self.content.segments.get(first).unwrap_or_else(|| unreachable!("a stale segment exists"));
            // A hook that looks back past the window needs the whole text in one piece, so leave it some room.
            let from = before.len.saturating_sub(behind(item.snapshot.as_deref()) + tuning.spacing);
            // Copying text is so much faster than parsing it that a long parse is better not risked twice.
            let to = if ahead > len.saturating_sub(until) / GROWTH && ahead > tuning.ahead_of_errors * GROWTH {
                len
            } else {
                until.saturating_add(ahead)
            };
            self.show(Span::new(from, to.min(len)));
            match self.parse(first, until) {
                Ok(parsed) => return (first, parsed),
                Err(Shortfall::TextAfter) => {
                    let shown = (self.window_start + self.window.len()).saturating_sub(until);
                    ahead = shown.max(ahead).saturating_mul(GROWTH).max(2 * tuning.ahead_of_errors);
                }
                Err(Shortfall::EarlierStart) => {
                    let distance = 2 * (self.content.before(stale + 1).len - before.len);
                    let wanted = before.len.saturating_sub(distance);
                    first = self
                        .content
                        .segments
                        .last(first, |before, _| before.len <= wanted)
                        .map_or(0, |found| found.index);
                }
            }
        }
    }

    fn parse(&self, first: usize, until: usize) -> Result<Parsed, Shortfall> {
        let Content { blocks, segments, setup, tuning, runner } = &*self.content;
        let is_last = self.window_start + self.window.len() == blocks.len();
        let job = Job {
            window: Window { text: &self.window, start: self.window_start, is_last },
            origin: (self.window.len() < blocks.len()).then_some(Origin { offset: self.window_start, text: blocks }),
            tuning: *tuning,
            start: self.content.before(first).len,
            snapshot: segments.get(first).and_then(|found| found.item.snapshot.as_deref()),
            debts: self.content.debts_before(first),
            old: segments,
            until,
        };
        runner(setup, &job)
    }
}
