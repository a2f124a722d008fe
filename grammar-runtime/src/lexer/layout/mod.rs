//! The stage that turns indentation into tokens, by the rule in "The Python Language Reference", section 2.1.
//!
//! A line end is an ordinary token of the stages below, and a bracket enters and leaves the mode `main`. So line
//! ends count just where no mode has been entered, and recovery keeps brackets true as it does modes.
//!
//! An `INDENT` lies at the first token of its block, and a `DEDENT` straight after the last, so the span of a block
//! takes in no comment or blank line on either side.

mod shortcut;

use super::blocks::{Block, BlockStack, BlockStacks, Indent};
use super::saved::SavedStages;
use super::scanner::{Request, Scanned, Scanner};
use super::stage::{Adjustment, Description, Invented, MainCode, Shortcut, Stage, Stages};
use super::state::{LayoutState, LexerState, Line};
use super::token::{Flaw, Skipped, Takes, Token};
use crate::error::{Found, Unexpected};
use crate::span::Span;
use crate::tables::Terminal;
use crate::text::AnyText;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cmp::Ordering;

const BLANKS: [u8; 3] = *b" \t\x0c";

/// The three tokens that `layout` declares.
#[derive(Clone, Copy)]
pub struct LayoutTokens {
    /// The end of a line that has a token.
    pub newline: Terminal,
    /// The start of a block.
    pub indent: Terminal,
    /// The end of a block.
    pub dedent: Terminal,
}

impl Stages {
    /// These stages, with `layout` on top.
    pub fn with_layout(self, tokens: LayoutTokens) -> Self {
        let layout = Layout { below: self, tokens, blocks: BlockStacks::new(), skipped: Vec::new(), measured: None };
        Self(Some(Box::new(layout)))
    }
}

struct Layout {
    below: Stages,
    tokens: LayoutTokens,
    blocks: BlockStacks,
    /// The text before a line's first token. It is held back until no `DEDENT` is known to come before it.
    skipped: Vec<Skipped>,
    /// The last line that was measured. Recovery may ask about it once for each of its tokens.
    measured: Option<Margin>,
}

/// The blanks at the start of a line.
#[derive(Clone, Copy)]
struct Margin {
    /// Where the line starts. On the first line that is before any byte order mark.
    line: usize,
    span: Span,
    indent: Indent,
}

impl Margin {
    /// Measures the line that starts at `line`.
    #[inline]
    fn of(text: AnyText<'_>, line: usize) -> Self {
        let start = line.max(text.start());
        let (indent, len) = Indent::of(&text.bytes()[start..]);
        Self { line, span: Span::new(start, start + len), indent }
    }

    /// Whether the lexer, which is at `at`, skips the margin. A `#[line_start]` pattern may take it along with what
    /// comes after it.
    #[inline]
    fn is_skipped_from(self, at: usize, scanner: &mut Scanner<'_>, takes: Takes<'_>) -> bool {
        at == self.span.start && scanner.line_start_match(at, takes).is_none_or(|end| end <= self.span.end)
    }
}

impl Layout {
    #[inline(always)]
    fn margin(&mut self, text: AnyText<'_>, line: usize) -> Margin {
        match self.measured {
            Some(margin) if margin.line == line => margin,
            _ => *self.measured.insert(Margin::of(text, line)),
        }
    }

    /// The next token of a line that has had one.
    fn go_on(
        &mut self,
        scanner: &mut Scanner<'_>,
        mut at: usize,
        mut state: LexerState,
        request: &mut Request<'_>,
    ) -> Scanned {
        loop {
            let mut next = self.below.token(scanner, at, state, request);
            let is_line_end = next.token.terminal == self.tokens.newline;
            let is_last = scanner.closes_blocks(next.token, next.before.modes);
            // A line end that leaves the last mode counts.
            if is_line_end && scanner.depth(next.before.modes) > 0 && scanner.depth(next.after.modes) > 0 {
                skip(next.token.span(), request.skip);
                at = next.token.end;
                state = next.after;
                continue;
            }
            if is_last || is_line_end {
                next.token.terminal = self.tokens.newline;
                next.after.layout.end_line(next.token.end);
                if is_last {
                    next.deleted = next.after;
                }
            }
            return next;
        }
    }

    /// The first token from `at` on that is no line end, and where its line starts if it begins one. What comes
    /// before it is left in `skipped`.
    fn pass_blank_lines(
        &mut self,
        scanner: &mut Scanner<'_>,
        (mut at, mut line): (usize, usize),
        mut state: LexerState,
        request: &mut Request<'_>,
    ) -> (Scanned, Option<usize>) {
        self.skipped.clear();
        loop {
            let margin = self.margin(scanner.text, line);
            scanner.sight().look_to(margin.span.end);
            let held = self.skipped.len();
            let mut hold = |skipped| self.skipped.push(skipped);
            let has_margin = scanner.depth(state.modes) == 0 && state.hooks.batch.is_none();
            if has_margin && margin.is_skipped_from(at, scanner, request.takes) {
                skip(margin.span, &mut hold);
                at = margin.span.end;
            }
            let mut request = Request { takes: request.takes, skip: &mut hold, remember: request.remember };
            let next = self.below.token(scanner, at, state, &mut request);
            if next.token.terminal != self.tokens.newline {
                // A hook on the line end has gone on into this line, as for the body of a heredoc.
                let batch = state.hooks.batch.filter(|_| at == line);
                return match batch {
                    None => (next, Some(after_blank_lines(scanner.text, &self.skipped[held..]).unwrap_or(line))),
                    Some(_) if next.before.hooks.batch == batch => (next, None),
                    Some(_) => (next, Some(before_blanks(scanner.text, next.token.start))),
                };
            }
            skip(next.token.span(), &mut hold);
            at = next.token.end;
            line = at;
            state = next.after;
        }
    }

    /// Tells of the text that has been held back.
    fn release_skipped(&self, request: &mut Request<'_>) {
        for &skipped in &self.skipped {
            (request.skip)(skipped);
        }
    }

    /// The `DEDENT` at `at`, if one is due before the `line`, or with `None` before the end of input. The blocks in
    /// `state` that close with no token are closed.
    fn dedent(&mut self, text: AnyText<'_>, at: usize, line: Option<usize>, state: &mut LexerState) -> Option<Scanned> {
        let indent = line.map(|line| self.margin(text, line).indent);
        if !self.is_dedent_due(&mut state.layout.blocks, indent) {
            return None;
        }
        let blocks = self.blocks.dedented(state.layout.blocks);
        let layout = LayoutState { blocks, line: Line::Dedenting(line.unwrap_or(text.len())) };
        let after = LexerState { layout, ..*state };
        // A parser that does not get it stays in its block, until the one around that closes.
        let mut deleted = after;
        let closing = self.blocks.top(blocks);
        if let Some(outer) = closing.outer {
            let outer = Some(self.blocks.with_one_more_dedent(outer));
            deleted.layout.blocks = self.blocks.with_top(Block { outer, ..closing });
        }
        Some(Scanned { deleted, ..Scanned::new(Token::empty(self.tokens.dedent, at), *state, after) })
    }

    /// Whether a `DEDENT` comes before a line with this `indent`, or with `None` before the end of input. First it
    /// closes those of the `blocks` that close with no token.
    #[inline]
    fn is_dedent_due(&self, blocks: &mut BlockStack, indent: Option<Indent>) -> bool {
        loop {
            let top = self.blocks.top(*blocks);
            if indent.is_some_and(|indent| !self.is_closed_by(top, indent)) {
                return false;
            }
            if top.dedents > 0 {
                return true;
            }
            let Some(outer) = top.outer else { return false };
            *blocks = outer;
        }
    }

    /// Whether a line with this `indent` belongs to a block around `block`, rightly or not.
    fn is_closed_by(&self, block: Block, indent: Indent) -> bool {
        if block.holds(indent) {
            return false;
        }
        let Some(outer) = block.outer.map(|outer| self.blocks.top(outer)) else { return false };
        outer.holds(indent) || indent.columns <= outer.indent.columns
    }

    /// What a line with this `indent` starts with, once its `DEDENT`s are past. `first` is its first token.
    fn begin_line(&mut self, mut first: Scanned, indent: Indent) -> Scanned {
        let before = first.before;
        let top = self.blocks.top(before.layout.blocks);
        if top.holds(indent) {
            first.after.layout.line = Line::Begun;
            return first;
        }
        let mut with_top = |block| {
            let mut state = before;
            state.layout.blocks = self.blocks.with_top(block);
            state
        };
        let span = Span::new(first.token.start, first.token.start);
        let flaw = match indent.compare(top.indent) {
            Some(Ordering::Greater) => {
                let block = Block::inside(before.layout.blocks, indent);
                let scanned = Scanned::new(Token::new(self.tokens.indent, span), before, with_top(block));
                return Scanned { deleted: with_top(Block { dedents: 0, ..block }), ..scanned };
            }
            Some(_) => Flaw::UnevenDedent,
            None => Flaw::MixedTabs,
        };
        Scanned::invalid(flaw, span, before, with_top(Block { tolerated: Some(indent), ..top }))
    }
}

/// Where the line starts after the last of `pieces` that is only blanks and line ends. Such a piece joins no lines here,
/// since the line before it has no token.
fn after_blank_lines(text: AnyText<'_>, pieces: &[Skipped]) -> Option<usize> {
    pieces.iter().rev().find_map(|piece| {
        let skipped = text.slice(piece.span);
        let line_end = skipped.bytes().iter().rposition(|byte| matches!(byte, b'\n' | b'\r'))?;
        (skipped.trimmed_len() == 0).then_some(piece.span.start + line_end + 1)
    })
}

/// Where the blanks start that end at `end`.
fn before_blanks(text: AnyText<'_>, end: usize) -> usize {
    text.bytes()[..end].iter().rposition(|byte| !BLANKS.contains(byte)).map_or(0, |last| last + 1)
}

fn skip(span: Span, hear: &mut dyn FnMut(Skipped)) {
    if !span.is_empty() {
        hear(Skipped { span, name: None });
    }
}

impl Stage for Layout {
    fn token(
        &mut self,
        scanner: &mut Scanner<'_>,
        at: usize,
        mut state: LexerState,
        request: &mut Request<'_>,
    ) -> Scanned {
        let text = scanner.text;
        let line = match state.layout.line {
            Line::Begun => return self.go_on(scanner, at, state, request),
            Line::Fresh(line) => line,
            Line::Dedenting(line) => {
                if let Some(dedent) = self.dedent(text, at, Some(line).filter(|&line| line < text.len()), &mut state) {
                    return dedent;
                }
                at
            }
        };
        let (mut first, line) = self.pass_blank_lines(scanner, (at, line), state, request);
        let is_last = scanner.closes_blocks(first.token, first.before.modes);
        // Nor does a token begin a line if a hook yields it at the end of input. It comes before the blocks close.
        let line = line.filter(|_| first.token.start < text.len());
        let counts = scanner.depth(first.before.modes) == 0;
        if (is_last || (counts && line.is_some()))
            && let Some(dedent) = self.dedent(text, at, line, &mut state)
        {
            return dedent;
        }
        self.release_skipped(request);
        let layout = LayoutState { blocks: state.layout.blocks, line: Line::Fresh(line.unwrap_or(first.token.end)) };
        for state in [&mut first.before, &mut first.after, &mut first.deleted] {
            state.layout = layout;
        }
        let Some(line) = line else {
            first.before.layout.line = Line::Fresh(first.token.start);
            return first;
        };
        if !counts {
            first.after.layout.line = Line::Begun;
            return first;
        }
        let indent = self.margin(text, line).indent;
        self.begin_line(first, indent)
    }

    fn shortcut(
        &mut self,
        scanner: &mut Scanner<'_>,
        code: MainCode,
        at: usize,
        state: &LexerState,
        request: &mut Request<'_>,
    ) -> Option<Shortcut> {
        self.start_line_by_code(scanner, code, at, state, request)
    }

    fn insert(
        &mut self,
        scanner: &mut Scanner<'_>,
        invented: Invented,
        state: LexerState,
        takes: Takes<'_>,
    ) -> LexerState {
        let after = self.below.insert(scanner, invented, state, takes);
        self.adjust(after, Adjustment::Assumed(invented.insertion.terminal))
    }

    fn adjust(&mut self, mut state: LexerState, adjustment: Adjustment) -> LexerState {
        let (opens, closes) = match adjustment {
            Adjustment::Assumed(terminal) => (terminal == self.tokens.indent, terminal == self.tokens.dedent),
            Adjustment::Forgot(terminal) => (terminal == self.tokens.dedent, terminal == self.tokens.indent),
        };
        if opens {
            state.layout.blocks = self.blocks.with_one_more_dedent(state.layout.blocks);
        } else if closes {
            state.layout.blocks = self.blocks.with_one_less_dedent(state.layout.blocks);
        }
        state
    }

    fn describe(&self, scanner: &Scanner<'_>, scanned: &Scanned) -> Option<Description> {
        let margin = |line| Margin::of(scanner.text, line).span;
        let complaint = |line, message: &str| {
            Description::Failure(Unexpected::token(margin(line), Found::Complaint(message.into())))
        };
        match (scanned.flaw, scanned.after.layout.line) {
            (Some(Flaw::UnevenDedent), Line::Fresh(line)) => {
                Some(complaint(line, "this line is not indented as any open block is"))
            }
            (Some(Flaw::MixedTabs), Line::Fresh(line)) => {
                Some(complaint(line, "which block this line is in depends on the width of a tab"))
            }
            // A `DEDENT` is shown at the line that has caused it.
            (None, Line::Dedenting(line)) => Some(Description::ShownAt(margin(line).end)),
            _ => self.below.describe(scanner, scanned),
        }
    }

    fn is_busy(&self, state: &LexerState) -> bool {
        !state.layout.is_mid_line() || self.below.is_busy(state)
    }

    fn forget_before(&mut self, offset: usize, state: &LexerState) {
        self.below.forget_before(offset, state);
    }

    fn forget_history(&mut self, offset: usize, state: &LexerState) {
        self.below.forget_history(offset, state);
    }

    fn save(&self, offset: usize, state: &LexerState) -> Option<SavedStages> {
        let is_mid_line = state.layout.is_mid_line();
        if !is_mid_line && state.layout.line != Line::Fresh(offset) {
            return None;
        }
        Some(SavedStages {
            blocks: self.blocks.save(state.layout.blocks),
            is_mid_line,
            ..self.below.save(offset, state)?
        })
    }

    fn restore(&mut self, saved: &SavedStages, offset: usize, state: &mut LexerState) {
        let line = if saved.is_mid_line { Line::Begun } else { Line::Fresh(offset) };
        state.layout = LayoutState { blocks: self.blocks.restore(&saved.blocks), line };
        self.below.restore(saved, offset, state);
    }
}
