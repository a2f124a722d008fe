//! How text looks on a terminal.
//!
//! The widths are Unicode's. They are kept here so that the runtime has no dependency, and a test
//! holds them to the unicode-width crate.

use super::width_table::RUNS;
use alloc::string::String;

fn columns(c: char) -> usize {
    let run = RUNS.partition_point(|&run| run >> 2 <= c as u32) - 1;
    (RUNS[run] & 3) as usize
}

/// How many columns `text` takes, if it is [`printable`].
pub(crate) fn width(text: &str) -> usize {
    let (mut total, mut last, mut last_width) = (0, ' ', 0);
    for c in text.chars() {
        let own = match c {
            // Emoji that are joined, or given a skin tone, draw as one. A selector makes a symbol one.
            _ if last == '\u{200D}' && last_width == 2 && columns(c) == 2 => 0,
            '\u{1F3FB}'..='\u{1F3FF}' if last_width == 2 => 0,
            '\u{FE0F}' if last_width == 1 && !last.is_alphabetic() => 1,
            _ => columns(c),
        };
        (total, last, last_width) = (total + own, c, if columns(c) == 0 { last_width + own } else { columns(c) });
    }
    total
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
}
