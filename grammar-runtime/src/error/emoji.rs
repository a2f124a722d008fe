//! Emoji, and the sequences that draw as one. The terms are those of Unicode's UTS #51.

use super::emoji_table::{EMOJI_PRESENTATION, MODIFIER_BASES, TAKE_EMOJI_SELECTOR, TAKE_TEXT_SELECTOR};

const TEXT_SELECTOR: char = '\u{FE0E}';
const EMOJI_SELECTOR: char = '\u{FE0F}';
const JOINER: char = '\u{200D}';
const KEYCAP: char = '\u{20E3}';

fn contains(table: &[u32], c: char) -> bool {
    table.partition_point(|&boundary| boundary <= c as u32) % 2 == 1
}

fn is_skin_tone(c: char) -> bool {
    matches!(c, '\u{1F3FB}'..='\u{1F3FF}')
}

fn is_regional_indicator(c: char) -> bool {
    matches!(c, '\u{1F1E6}'..='\u{1F1FF}')
}

fn is_tag(c: char) -> bool {
    matches!(c, '\u{E0020}'..='\u{E007F}')
}

/// Whether `base` and `next` ask for a symbol that is usually an emoji to be drawn as text.
pub(super) fn is_text_presentation(base: char, next: char) -> bool {
    next == TEXT_SELECTOR && contains(&TAKE_TEXT_SELECTOR, base)
}

/// What follows the emoji that `text` starts with, if it starts with one. Emoji that are joined count as one.
pub(super) fn strip_emoji(text: &str) -> Option<&str> {
    let mut rest = strip_element(text)?;
    while let Some(after) = rest.strip_prefix(JOINER).and_then(strip_element) {
        rest = after;
    }
    Some(rest)
}

/// The same for an emoji with no joiner in it.
fn strip_element(text: &str) -> Option<&str> {
    let mut chars = text.chars();
    let base = chars.next()?;
    let after_base = chars.as_str();
    let is_pair = match chars.next() {
        Some(next) if is_text_presentation(base, next) => return None,
        Some(EMOJI_SELECTOR) => contains(&TAKE_EMOJI_SELECTOR, base),
        Some(next) if is_skin_tone(next) => contains(&MODIFIER_BASES, base),
        Some(next) => is_regional_indicator(base) && is_regional_indicator(next),
        None => false,
    };
    if !is_pair && !contains(&EMOJI_PRESENTATION, base) {
        return None;
    }
    let rest = if is_pair { chars.as_str() } else { after_base };
    Some(rest.trim_start_matches(|c| c == KEYCAP || is_tag(c)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::format;
    use alloc::vec::Vec;
    use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

    /// The table of the characters that are `columns` wide together with `suffix`, though their own widths do not
    /// add up to that.
    fn table(suffix: &str, columns: usize) -> Vec<u32> {
        let mut boundaries = Vec::new();
        for c in ' '..'\u{20000}' {
            let is_member = format!("{c}{suffix}").width() == columns
                && c.width().is_some_and(|own| own > 0 && own + suffix.width() != columns);
            if is_member != (boundaries.len() % 2 == 1) {
                boundaries.push(c as u32);
            }
        }
        boundaries
    }

    #[test]
    fn the_tables_are_unicodes() {
        let tables: [(&str, &[u32], _); 4] = [
            ("EMOJI_PRESENTATION", &EMOJI_PRESENTATION, table("\u{200D}😀", 2)),
            ("MODIFIER_BASES", &MODIFIER_BASES, table("\u{1F3FD}", 2)),
            ("TAKE_EMOJI_SELECTOR", &TAKE_EMOJI_SELECTOR, table("\u{FE0F}\u{200D}😀", 2)),
            ("TAKE_TEXT_SELECTOR", &TAKE_TEXT_SELECTOR, table("\u{FE0E}", 1)),
        ];
        let stale = tables.iter().filter(|(_, held, right)| held != right);
        let advice: Vec<_> = stale.map(|(name, _, right)| format!("{name} should hold {right:#x?}")).collect();
        assert!(advice.is_empty(), "{}", advice.join("\n"));
    }
}
