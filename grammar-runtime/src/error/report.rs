//! An error with its line of source under it.

use super::location::{Locator, text_start};
use super::public::Error;
use super::width::{glyphs, printable};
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
        // The source may not be the one that was parsed, and an `extern` lexer's spans may be anything.
        let clamp = |offset: usize| {
            (0..=offset.clamp(text_start(source), source.len())).rfind(|&at| source.is_char_boundary(at)).unwrap_or(0)
        };
        let (start, end) = (clamp(self.span().start), clamp(self.span().end.max(self.span().start)));
        let location = self.fault().location.unwrap_or_else(|| Locator::new(source).advance_to(start));

        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let mut earlier = source[text_start(source)..start].chars().rev().take_while(in_line);
        let from = start - earlier.by_ref().take(BEFORE).map(char::len_utf8).sum::<usize>();
        let mut later = source[start..].chars().take_while(in_line);
        let to = start + later.by_ref().take(AFTER).map(char::len_utf8).sum::<usize>();
        let dots = |more: Option<char>| if more.is_some() { "..." } else { "" };

        let shown = |text: &str| printable(&text.replace('\t', "    "));
        let before = String::from(dots(earlier.next())) + &shown(&source[from..start]);
        let (marked, after) =
            (shown(&source[start..end.min(to)]), shown(&source[end.min(to)..to]) + dots(later.next()));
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
