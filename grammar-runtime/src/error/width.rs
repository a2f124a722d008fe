//! How text looks on a terminal.
//!
//! The widths are Unicode's. They are kept here so that the runtime has no dependency, and a test
//! holds them to the unicode-width crate.

use super::emoji::{is_text_presentation, strip_emoji};
use super::width_table::RUNS;
use alloc::string::String;
use core::ops::Range;

fn columns(c: char) -> usize {
    let run = RUNS.partition_point(|&run| run >> 2 <= c as u32) - 1;
    (RUNS[run] & 3) as usize
}

/// What a terminal draws as one: a character or an emoji, and any marks on it.
pub(super) struct Glyph {
    /// Where it lies in the text.
    pub bytes: Range<usize>,
    pub columns: usize,
}

/// The glyphs of `text`, if it is [`printable`].
pub(super) fn glyphs(text: &str) -> impl Iterator<Item = Glyph> {
    let mut start = 0;
    core::iter::from_fn(move || {
        let glyph = glyph_at(text, start)?;
        start = glyph.bytes.end;
        Some(glyph)
    })
}

fn glyph_at(text: &str, start: usize) -> Option<Glyph> {
    let mut chars = text[start..].chars();
    let base = chars.next()?;
    let after_emoji = strip_emoji(&text[start..]);
    let rest = after_emoji.unwrap_or(chars.as_str()).trim_start_matches(|mark| columns(mark) == 0);
    let columns = match chars.next() {
        _ if after_emoji.is_some() => 2,
        Some(next) if is_text_presentation(base, next) => 1,
        // This selector asks for the full-width form of a quotation mark.
        Some('\u{FE01}') if matches!(base, '‘' | '’' | '“' | '”') => 2,
        _ => columns(base),
    };
    Some(Glyph { bytes: start..text.len() - rest.len(), columns })
}

/// How many columns `text` takes, if it is [`printable`].
pub(crate) fn width(text: &str) -> usize {
    glyphs(text).map(|glyph| glyph.columns).sum()
}

/// `text` with an escape for each character that would move the cursor or reorder the line.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if c.is_control()
            || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;
    use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

    #[test]
    fn the_table_is_unicodes() {
        let mut runs: Vec<_> = ('\0'..=char::MAX).map(|c| (c as u32) << 2 | c.width().unwrap_or(1) as u32).collect();
        runs.dedup_by_key(|run| *run & 3);
        assert!(runs == RUNS, "width_table.rs should hold {runs:#x?}");
    }

    #[test]
    fn sequences_that_draw_as_one_count_as_one() {
        for text in ["a日本語é", "e\u{301}", "👍🏽", "👨‍👩‍👧", "❤\u{FE0F}", "🇫🇷"] {
            assert_eq!(width(text), text.width(), "{text}");
        }
    }

    #[test]
    fn any_three_glyphs_are_as_wide_as_unicode_says() {
        let plain = ["a", "1", "©", "日", "e\u{301}", "“\u{FE01}", "a\u{FE0F}", "→\u{FE0F}", "日\u{200D}"];
        let selected = ["⌚\u{FE0E}", "❤\u{FE0E}", "ℹ\u{FE0F}", "#\u{FE0F}\u{20E3}", "⌚\u{FE0F}"];
        let toned = ["😀", "\u{1F3FD}", "👍\u{1F3FD}", "☝\u{1F3FF}"];
        let flags = ["🇫", "🇫🇷", "🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}"];
        let joined = [
            "🤷\u{200D}♀\u{FE0F}",
            "🤷\u{200D}♀",
            "🏳\u{FE0F}\u{200D}⚧\u{FE0F}",
            "⛹\u{1F3FB}\u{200D}♂\u{FE0F}",
            "👩\u{1F3FB}\u{200D}❤\u{FE0F}\u{200D}💋\u{200D}👨\u{1F3FF}",
        ];
        let samples = [&plain[..], &selected, &toned, &flags, &joined].concat();
        for first in &samples {
            for second in &samples {
                for third in &samples {
                    let text = [*first, second, third].concat();
                    assert_eq!(width(&text), text.width(), "{}", text.escape_unicode());
                }
            }
        }
    }
}
