//! The sink that writes a document's entries. They spell out the tree that [`Builder`](crate::tree::Builder) would build.

use super::block::Block;
use super::entry::{Entry, Level, Rank};
use crate::engine::{Guards, RecoverySink, Sink, Stop, Timing};
use crate::error::{BoxError, Error};
use crate::lexer::{Skipped, Token};
use crate::span::Span;
use crate::tables::{Production, Rule, Shape, Showing, Symbol, Terminal};
use crate::text::AnyText;
use crate::tree::label::Label;
use crate::tree::vocabulary::Vocabulary;
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

/// A place in a [`Log`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LogIndex(usize);

impl LogIndex {
    /// Where the symbols of a restored log are said to start: before its first entry. The last is a token.
    const EARLIER: Self = Self(0);
    const LAST_TOKEN: Self = Self(1);
    const FIRST: Self = Self(2);
}

/// How many nodes with no parent a symbol has, not counting an `Error` before them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Width {
    Nothing,
    One,
    Several,
}

/// A symbol on the stack.
#[derive(Clone, Copy)]
struct Open {
    start: LogIndex,
    level: Level,
    width: Width,
}

/// All that the entries still to come depend on.
#[derive(PartialEq)]
pub(crate) struct SavedLog(Box<[Width]>);

impl SavedLog {
    /// How many symbols are on the stack, which is also how many bytes it holds.
    pub fn symbols(&self) -> usize {
        self.0.len()
    }
}

/// A symbol that recovery has popped. In the log one entry stands for it, whose offset is its index among these. So
/// popping the same nodes again and again does not move them each time.
struct Detached {
    entries: Vec<Entry>,
    level: Level,
    offset: u32,
}

pub(crate) struct Log<'g> {
    vocabulary: Vocabulary,
    guards: Guards<'g>,
    /// The first two stand for all that came before a restored log.
    entries: Vec<Entry>,
    symbols: Vec<Open>,
    /// The level of the next symbol.
    level: Level,
    /// The skipped text that no token has come after yet.
    skipped: VecDeque<Skipped>,
    /// Where the last token ends, whether it was taken or deleted.
    end: usize,
    /// Where the text of `entries` ends.
    written_to: u32,
    /// What has been thrown away since the last token taken.
    discarded: VecDeque<Entry>,
    detached: Vec<Detached>,
    /// The last node that `#[collapse]` has hidden, and where it would have been. The root is never hidden.
    collapsed: Option<(Label, LogIndex)>,
    /// The first entry that has been moved, or that a choice has depended on, since this was last taken.
    lowest_touched: Option<LogIndex>,
    /// The offset from which the parser is to pause.
    pub pause_at: usize,
    pub errors: Vec<Error>,
}

impl<'g> Log<'g> {
    /// A log for a text that has a byte-order mark up to `start`.
    pub fn new(vocabulary: Vocabulary, guards: Guards<'g>, start: usize) -> Self {
        let mark = (start > 0).then_some(Skipped { span: Span::new(0, start), name: None });
        Self {
            vocabulary,
            guards,
            entries: alloc::vec![Entry { label: Label::Detached, rank: Rank::ROOT, offset: 0 }; LogIndex::FIRST.0],
            symbols: Vec::new(),
            level: 1,
            skipped: mark.into_iter().collect(),
            end: 0,
            written_to: 0,
            discarded: VecDeque::new(),
            detached: Vec::new(),
            collapsed: None,
            lowest_touched: None,
            pause_at: usize::MAX,
            errors: Vec::new(),
        }
    }

    /// Its state, if its entries reach just up to `offset`.
    pub fn save(&self, offset: usize) -> Option<SavedLog> {
        let is_settled = self.written_to as usize == offset && self.discarded.is_empty();
        is_settled.then(|| SavedLog(self.symbols.iter().map(|symbol| symbol.width).collect()))
    }

    /// Makes a log with no entries go on from `saved`, at `offset`.
    pub fn restore(&mut self, saved: &SavedLog, offset: usize) {
        for &width in &saved.0 {
            self.symbols.push(Open { start: LogIndex::EARLIER, level: self.level, width });
            self.level += Level::from(width != Width::Nothing);
        }
        if let Some(last) = self.symbols.last_mut() {
            last.start = LogIndex::LAST_TOKEN;
        }
        self.skipped.clear();
        self.end = offset;
        self.written_to = offset as u32;
    }

    /// Where the next entry goes.
    #[inline(always)]
    pub fn next_index(&self) -> LogIndex {
        LogIndex(self.entries.len())
    }

    /// The first entry that has been moved, or that a choice has depended on, since this was last called.
    pub fn take_lowest_touched(&mut self) -> Option<LogIndex> {
        self.lowest_touched.take()
    }

    fn touch(&mut self, index: LogIndex) {
        self.lowest_touched = Some(self.lowest_touched.map_or(index, |lowest| lowest.min(index)));
    }

    /// Adds an entry that has no text.
    #[inline(always)]
    fn write(&mut self, label: Label, rank: Rank) {
        self.entries.push(Entry { label, rank, offset: self.written_to });
    }

    /// Starts a symbol that is one node, after any input that has been discarded. Returns the rank of its first entry.
    #[inline(always)]
    fn open_leaf(&mut self) -> Rank {
        let level = self.level;
        self.symbols.push(Open { start: self.next_index(), level, width: Width::One });
        if !self.discarded.is_empty() {
            self.write_error(level);
        }
        self.level += 1;
        Rank::opening(level)
    }

    /// The entry of the next piece of skipped text, if that lies before `offset`.
    #[inline(always)]
    fn skipped_before(&mut self, offset: usize) -> Option<Entry> {
        let Skipped { span, name } = *self.skipped.front().filter(|piece| piece.span.start < offset)?;
        self.skipped.pop_front();
        self.end = span.end;
        Some(Entry {
            label: name.map_or(Label::Skipped, Label::NamedSkip),
            rank: Rank::SKIPPED,
            offset: span.start as u32,
        })
    }

    /// Adds an `Error` over all that has been discarded.
    #[cold]
    fn write_error(&mut self, level: Level) {
        let rank = if self.discarded.is_empty() { Rank::opening(level) } else { Rank::closing(level) };
        let mut child_level = level;
        for mut entry in self.discarded.drain(..) {
            if entry.rank != Rank::SKIPPED {
                entry.rank = Rank::opening(child_level);
                child_level = level + 1;
            }
            self.entries.push(entry);
        }
        self.written_to = self.end as u32;
        self.write(Label::Error, rank);
    }

    /// Makes the last `len` symbols one `rule`, which has a node with `label` if it shows in trees.
    #[inline(always)]
    fn gather(&mut self, rule: Rule, len: usize, label: Label) {
        let first = self.symbols.len() - len;
        if len == 0 {
            self.symbols.push(Open { start: self.next_index(), level: self.level, width: Width::Nothing });
        }
        let Open { level, mut width, .. } = self.symbols[first];
        for later in &self.symbols[first + 1..] {
            if later.width != Width::Nothing {
                width = if width == Width::Nothing { later.width } else { Width::Several };
            }
        }
        match self.vocabulary.details.showing(rule) {
            Showing::Never => {}
            Showing::UnlessLone if width == Width::One && !label.is_damage() => {
                self.collapsed = Some((label, self.next_index()));
            }
            Showing::Always | Showing::UnlessLone => {
                self.write(label, if width == Width::Nothing { Rank::opening(level) } else { Rank::closing(level) });
                width = Width::One;
            }
        }
        self.symbols.truncate(first + 1);
        self.symbols[first].width = width;
        self.level = level + Level::from(width != Width::Nothing);
    }

    /// Throws away the entries from `start` on, which are one symbol at `level`.
    fn detach(&mut self, start: usize, level: Level) {
        let entries = self.entries.split_off(start);
        let Some(&first) = entries.first() else { return };
        let offset =
            if first.label == Label::Detached { self.detached[first.offset as usize].offset } else { first.offset };
        self.discarded.push_front(Entry {
            label: Label::Detached,
            rank: Rank::opening(level),
            offset: self.detached.len() as u32,
        });
        self.detached.push(Detached { entries, level, offset });
        self.written_to = offset;
    }

    /// Ends the log of a text of `len` bytes with the root, which is of the rule `entry`. Unless the parse `is_complete`,
    /// the rest of the text is one error.
    pub fn finish(&mut self, entry: Rule, is_complete: bool, len: usize) {
        let mut root = Label::PartialRule(entry);
        if is_complete && let Some((label, _)) = self.collapsed.filter(|&(_, index)| index == self.next_index()) {
            root = label;
        } else if is_complete && let Some(Entry { label: label @ Label::Rule(_), .. }) = self.entries.pop() {
            root = label;
        }
        if !self.discarded.is_empty() {
            self.write_error(self.level);
        }
        while let Some(piece) = self.skipped_before(self.end + 1) {
            self.entries.push(piece);
        }
        if self.end < len {
            self.entries.push(Entry {
                label: Label::Unparsed,
                rank: Rank::opening(self.level),
                offset: self.end as u32,
            });
        }
        self.written_to = len as u32;
        self.write(root, Rank::ROOT);
    }

    /// Makes blocks of the entries at `indices`. Their text runs to the end of `text`.
    pub fn cut_up(&self, indices: Range<LogIndex>, text: AnyText<'_>, blocks: &mut Vec<Block>) {
        let entries = &self.entries[indices.start.0..indices.end.0];
        if self.detached.is_empty() {
            Block::cut_up(text, entries, blocks);
        } else {
            Block::cut_up(text, &self.reattached(entries), blocks);
        }
    }

    /// `entries`, with each detached symbol in place of the entry that stands for it.
    fn reattached(&self, entries: &[Entry]) -> Vec<Entry> {
        let mut all = Vec::with_capacity(entries.len());
        // Each list, the level that it was written at, and the one that it is moved to.
        let mut pending = alloc::vec![(entries.iter(), 0, 0)];
        while let Some((list, from, to)) = pending.last_mut() {
            match list.next().map(|&entry| Entry { rank: entry.rank.moved(*from, *to), ..entry }) {
                Some(entry) if entry.label == Label::Detached => {
                    let detached = &self.detached[entry.offset as usize];
                    pending.push((detached.entries.iter(), detached.level, entry.rank.level()));
                }
                Some(entry) => all.push(entry),
                None => drop(pending.pop()),
            }
        }
        all
    }
}

impl<T> Sink<T> for Log<'_> {
    const TIMING: Timing = Timing::Noted;
    const HEARS_SKIPPED: bool = true;
    const PAUSES: bool = true;

    #[inline(always)]
    fn shift(&mut self, token: Token, _: T) {
        let rank = self.open_leaf();
        while let Some(piece) = self.skipped_before(token.start) {
            self.entries.push(piece);
        }
        self.entries.push(Entry { label: Label::Token(token.terminal), rank, offset: token.start as u32 });
        self.end = token.end;
        self.written_to = token.end as u32;
    }

    fn shift_eof(&mut self, token: Token) {
        self.shift(token, ());
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, _: usize) -> Result<Shape, Stop> {
        let shape = self.vocabulary.symbols.shape(production);
        self.gather(shape.rule(), shape.len, Label::Rule(production));
        Ok(shape)
    }

    #[inline]
    fn guard(&self, terminal: Terminal, text: AnyText<'_>) -> bool {
        (self.guards)(terminal, text)
    }

    #[inline(always)]
    fn skipped(&mut self, skipped: Skipped) {
        // Panic mode can take an `EOF`, and then read the text before it again.
        if skipped.span.start >= self.end {
            self.skipped.push_back(skipped);
        }
    }

    #[inline(always)]
    fn pauses_at(&self, offset: usize) -> bool {
        offset >= self.pause_at
    }

    fn depends_on_last(&mut self, count: usize) {
        // A stack often joins just after the token at which the next choice starts. So a snapshot tells of its last token,
        // and one that lies straight after the first token of these symbols is still enough.
        let Open { start, level, width } = self.symbols[self.symbols.len() - count];
        let entries = &self.entries[start.0..];
        let skipped = entries.iter().take_while(|entry| entry.rank == Rank::SKIPPED).count();
        let is_own_token = |entry: &Entry| matches!(entry.label, Label::Token(_)) && entry.rank == Rank::opening(level);
        let starts_with_token = start == LogIndex::LAST_TOKEN
            || (width != Width::Nothing && entries.get(skipped).is_some_and(is_own_token));
        self.touch(if starts_with_token { LogIndex(start.0 + skipped + 1) } else { start });
    }
}

impl<T> RecoverySink<T> for Log<'_> {
    type Error = BoxError;

    fn errors(&mut self) -> &mut Vec<Error> {
        &mut self.errors
    }

    fn unread(&mut self, offset: usize) {
        self.skipped.truncate(self.skipped.partition_point(|piece| piece.span.start < offset));
    }

    fn insert(&mut self, token: Token, _: Option<T>) {
        let rank = self.open_leaf();
        self.write(Label::MissingToken(token.terminal), rank);
    }

    fn delete(&mut self, token: Token) {
        while let Some(piece) = self.skipped_before(token.start) {
            self.discarded.push_back(piece);
        }
        self.discarded.push_back(Entry {
            label: Label::Token(token.terminal),
            rank: Rank::ROOT,
            offset: token.start as u32,
        });
        self.end = token.end;
    }

    fn pop(&mut self, _: Symbol) {
        let Some(Open { start, level, .. }) = self.symbols.pop() else {
            unreachable!("recovery pops only symbols that it has pushed")
        };
        self.touch(start);
        self.level = level;
        self.collapsed = None;
        if start < LogIndex::FIRST {
            // The log is of no further use, as `touch` has noted.
            return;
        }
        // An `Error` before the symbol opens at the same level, so the two must be kept apart.
        let entries = &self.entries[start.0..];
        let mut openings = (0..entries.len()).filter(|&index| entries[index].rank == Rank::opening(level));
        if let Some(second) = openings.nth(1) {
            let skipped = entries[..second].iter().rev().take_while(|entry| entry.rank == Rank::SKIPPED).count();
            self.detach(start.0 + second - skipped, level);
        }
        self.detach(start.0, level);
    }

    fn take_error(&mut self, _: Span) {
        self.symbols.push(Open { start: self.next_index(), level: self.level, width: Width::One });
        self.write_error(self.level);
        self.level += 1;
    }

    fn give_up(&mut self, symbol: Symbol, parts: &[Symbol], _: usize) {
        match symbol {
            Symbol::Terminal(terminal) => {
                let rank = self.open_leaf();
                self.write(Label::MissingToken(terminal), rank);
            }
            Symbol::Rule(rule) if parts.is_empty() => self.gather(rule, 0, Label::MissingRule(rule)),
            Symbol::Rule(rule) => self.gather(rule, parts.len(), Label::PartialRule(rule)),
        }
    }
}
