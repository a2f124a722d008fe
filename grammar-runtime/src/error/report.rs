//! An error with its line of source under it.

use super::location::Locator;
use super::public::Error;
use super::width::{glyphs, printable};
use crate::text::{AnyText, Character};
use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::ops::Range;

/// How many characters of a long line are shown before the error, and from there on.
const BEFORE: usize = 50;
const AFTER: usize = 70;

impl<E: Display> Error<E> {
    /// The error as a compiler would print it. `source` is the text that was parsed, and `name` says
    /// where that came from.
    ///
    /// ```text
    /// error: expected NUM or "(", found "*"
    ///  --> sum.txt:1:5
    ///   |
    /// 1 | 1 + * 2
    ///   |     ^
    /// ```
    ///
    /// Tabs become spaces, control characters are escaped, and a long line is cut down to the part
    /// around the error, so the report is safe to print and the caret is under its token.
    pub fn report(&self, name: impl Display, source: &str) -> String {
        self.report_in(&name, AnyText::Str(source))
    }

    /// The same, for a grammar with `#[parser(bytes)]`. Each byte that is not printable ASCII is escaped.
    pub fn report_bytes(&self, name: impl Display, source: &[u8]) -> String {
        self.report_in(&name, AnyText::Bytes(source))
    }

    fn report_in(&self, name: &dyn Display, source: AnyText<'_>) -> String {
        // The source may not be the one that was parsed, and an `extern` lexer's spans may be anything.
        let clamp = |offset: usize| source.boundary_before(offset.max(source.start()));
        let (start, end) = (clamp(self.span().start), clamp(self.span().end.max(self.span().start)));
        let location = self.fault().location.unwrap_or_else(|| Locator::new(source).advance_to(start));

        let in_line = |c: &Character| !c.ends_line();
        let mut earlier = source.slice(source.start()..start).characters().rev().take_while(in_line);
        let from = start - earlier.by_ref().take(BEFORE).map(Character::len).sum::<usize>();
        let mut later = source.slice(start..).characters().take_while(in_line);
        let to = start + later.by_ref().take(AFTER).map(Character::len).sum::<usize>();
        let dots = |more: Option<Character>| if more.is_some() { "..." } else { "" };

        let shown = |range: Range<usize>| printable(&source.slice(range).to_shown().replace('\t', "    "));
        let before = String::from(dots(earlier.next())) + &shown(from..start);
        let (marked, after) = (shown(start..end.min(to)), shown(end.min(to)..to) + dots(later.next()));
        let excerpt = format!("{before}{marked}{after}");
        let carets = underline(&excerpt, before.len()..before.len() + marked.len());
        let (message, name) = (printable(&self.message().to_string()), printable(&name.to_string()));
        let (line, column, margin) = (location.line, location.column, " ".repeat(location.line.ilog10() as usize + 1));
        let text = format!("{line} | {excerpt}");
        format!(
            "error: {message}\n{margin}--> {name}:{line}:{column}\n{margin} |\n{}\n{margin} | {carets}",
            text.trim_end_matches(' ')
        )
    }
}

/// Carets under each glyph of `line` that has a byte in `marked`, and at least one.
fn underline(line: &str, marked: Range<usize>) -> String {
    let mut indent = 0;
    let mut carets = 0;
    for glyph in glyphs(line) {
        if glyph.bytes.end <= marked.start {
            indent += glyph.columns;
        } else if glyph.bytes.start < marked.end {
            carets += glyph.columns;
        }
    }
    " ".repeat(indent) + &"^".repeat(carets.max(1))
}
