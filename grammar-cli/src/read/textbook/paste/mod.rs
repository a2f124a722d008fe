//! Undoes what word processors, PDFs, Markdown and LaTeX do to text, and remembers where each byte came from.

mod latex;

use super::spellings::{arrow_at, has_strong_arrow, is_name_character};
use std::borrow::Cow;
use std::ops::Range;

/// A file's text in its plain form. Every later pass counts its offsets in this.
pub(super) struct Plain<'o> {
    pub text: String,
    original: &'o str,
    /// In order.
    replacements: Vec<Replacement>,
}

struct Replacement {
    plain: Range<usize>,
    original: Range<usize>,
}

impl<'o> Plain<'o> {
    pub fn new(original: &'o str) -> Self {
        let mut plain = Self { text: String::with_capacity(original.len()), original, replacements: Vec::new() };
        let mut cleaner = Cleaner::new(original);
        let mut copied = 0;
        let mut at = 0;
        while at < original.len() {
            match cleaner.step(at) {
                Step::Keep(length) => at += length,
                Step::Replace(length, text) => {
                    plain.text += &original[copied..at];
                    let start = plain.text.len();
                    plain.text += &text;
                    plain.replacements.push(Replacement { plain: start..plain.text.len(), original: at..at + length });
                    at += length;
                    copied = at;
                }
            }
        }
        plain.text += &original[copied..];
        plain
    }

    /// The bytes of the file that `span` came from.
    pub fn origin(&self, span: Range<usize>) -> Range<usize> {
        let last_before = |offset: usize| {
            self.replacements[..self.replacements.partition_point(|known| known.plain.start < offset)].last()
        };
        let after = |known: &Replacement, offset: usize| known.original.end + offset.saturating_sub(known.plain.end);
        let start = match last_before(span.start + 1) {
            Some(known) if known.plain.contains(&span.start) => known.original.start,
            Some(known) => after(known, span.start),
            None => span.start,
        };
        let end = last_before(span.end).map_or(span.end, |known| after(known, span.end));
        start..end.max(start)
    }

    /// The text of `span` as the file has it.
    pub fn as_written(&self, span: Range<usize>) -> &'o str {
        &self.original[self.origin(span)]
    }
}

/// What to do with the next bytes.
enum Step<'o> {
    Keep(usize),
    Replace(usize, Cow<'o, str>),
}

struct Cleaner<'o> {
    text: &'o str,
    is_latex: bool,
    /// Whether rules are named as in `< expr >`, which is how PDFs give `<expr>`.
    has_padded_names: bool,
    /// Whether a Markdown mark has been seen. After that, one may start inside a word.
    has_markdown: bool,
    /// The closing marks of the Markdown code and bold text that are open.
    closers: Vec<Range<usize>>,
}

impl<'o> Cleaner<'o> {
    fn new(text: &'o str) -> Self {
        let is_padded_head = |line: &str| {
            let line = &line[line.find(['<', '⟨']).unwrap_or(0)..];
            angled_at(line).is_some_and(|(length, name)| {
                line[..length].contains(&format!(" {name}")) && arrow_at(line[length..].trim_start()).is_some()
            })
        };
        let has_padded_names = text.lines().any(is_padded_head);
        Self { text, is_latex: latex::is_latex(text), has_padded_names, has_markdown: false, closers: Vec::new() }
    }

    fn step(&mut self, at: usize) -> Step<'o> {
        let (before, rest) = self.text.split_at(at);
        let ordinary = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        if ordinary > 0 {
            return Step::Keep(ordinary);
        }
        self.closers.retain(|closer| closer.start >= at);
        if let Some(closer) = self.closers.iter().find(|closer| closer.start == at) {
            return Step::Replace(closer.len(), "".into());
        }
        if self.is_latex
            && let Some((length, plain)) = latex::markup_at(rest)
        {
            return Step::Replace(length, plain.into());
        }
        let c = rest.chars().next().unwrap_or_default();
        let starts_word = !before.ends_with(|c: char| !c.is_whitespace());
        match c {
            '"' | '\'' if starts_word => Step::Keep(quoted_length(rest, c).unwrap_or(1)),
            '`' | '*' if starts_word || self.has_markdown => self.markdown(at),
            ' ' if rest.starts_with(" ′") && before.ends_with(is_name_character) => Step::Replace(1, "".into()),
            '<' | '⟨' | '〈' | '\u{2329}' | '‹' => match angled_at(rest) {
                Some((length, name))
                    if self.has_padded_names || (c != '<' && rest[c.len_utf8()..].starts_with(name)) =>
                {
                    let name: String = name.chars().map(|c| plain_form(c).unwrap_or(c.to_string().into())).collect();
                    Step::Replace(length, format!("<{name}>").into())
                }
                _ => Step::Keep(c.len_utf8()),
            },
            // Between spaces, a curly quote quotes nothing: it is a terminal.
            '“' | '”' | '‘' | '’' if starts_word && !rest[c.len_utf8()..].starts_with(|c: char| !c.is_whitespace()) => {
                Step::Keep(c.len_utf8())
            }
            _ => plain_form(c).map_or(Step::Keep(c.len_utf8()), |plain| Step::Replace(c.len_utf8(), plain)),
        }
    }

    /// Drops the marks of `**bold**` text, and the backquotes around a whole rule.
    fn markdown(&mut self, at: usize) -> Step<'o> {
        const LONGEST: usize = 400;
        let rest = &self.text[at..];
        let mark = if rest.starts_with("**") { "**" } else { "`" };
        let Some(inside) = rest.strip_prefix(mark) else { return Step::Keep(1) };
        let reach = inside.char_indices().take(LONGEST).take_while(|&(_, c)| c != '\n').last();
        let line = &inside[..reach.map_or(0, |(at, c)| at + c.len_utf8())];
        let Some((inside, _)) = line.split_once(mark) else { return Step::Keep(mark.len()) };
        let is_markup = match mark {
            "**" => inside.contains(char::is_alphanumeric) && inside.trim() == inside,
            _ => has_strong_arrow(inside) && inside.contains(char::is_alphanumeric),
        };
        if !is_markup {
            return Step::Keep(mark.len());
        }
        self.has_markdown = true;
        let closer = at + mark.len() + inside.len();
        self.closers.push(closer..closer + mark.len());
        Step::Replace(mark.len(), "".into())
    }
}

/// The length of the text in straight quotes that `text` starts with, if it is meant just as it is written.
fn quoted_length(text: &str, quote: char) -> Option<usize> {
    let end = 1 + text[1..].find([quote, '\n'])?;
    let inside = &text[1..end];
    let is_closed = text[end..].strip_prefix(quote).is_some_and(|after| !after.starts_with(char::is_alphanumeric));
    let has_stray_character = inside.contains(is_invisible) && !inside.chars().all(is_invisible);
    (is_closed && !has_stray_character).then_some(end + 1)
}

/// The length of the name in any kind of angle brackets that `text` starts with, and the name.
fn angled_at(text: &str) -> Option<(usize, &str)> {
    let inside = text.strip_prefix(['<', '⟨', '〈', '\u{2329}', '‹'])?;
    let end = inside.find(|c: char| !is_name_character(c) && !" -‐'’′".contains(c))?;
    let after = inside[end..].strip_prefix(['>', '⟩', '〉', '\u{232a}', '›'])?;
    let name = inside[..end].trim();
    (name.starts_with(char::is_alphabetic) && !name.ends_with('-')).then_some((text.len() - after.len(), name))
}

/// The marks that override the direction of text are not among these, since they change what is shown.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202c}' | '\u{2060}'..='\u{2069}')
        || matches!(c, '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{1a}')
}

/// What someone would have typed for `c` on a keyboard, if that is not `c`.
pub(super) fn plain_form(c: char) -> Option<Cow<'static, str>> {
    let shifted = |first: char, plain: char| char::from_u32(plain as u32 + c as u32 - first as u32);
    let plain = match c {
        ' '..='~' | '\n' | '\t' => return None,
        _ if is_invisible(c) => "",
        '\u{2028}' | '\u{2029}' | '\u{85}' | '\u{b}' | '\u{c}' => "\n",
        _ if c.is_whitespace() => " ",
        '‘' | '’' | '‚' | '′' | 'ʹ' | 'ʼ' | '´' => "'",
        '“' | '”' | '„' => "\"",
        '″' => "''",
        '‴' => "'''",
        '‐' | '‑' | '‒' | '–' | '—' | '−' | '─' => "-",
        'ǀ' => "|",
        '∗' => "*",
        '∷' => "::",
        '∶' => ":",
        '…' | '⋯' => "...",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ℎ' => "h",
        '𝜀' | '𝜖' | '𝛆' | '𝜺' | '𝝐' | '\u{f065}' => "ε",
        '𝜆' | '\u{f06c}' => "λ",
        '！'..='～' => return Some(shifted('！', '!')?.to_string().into()),
        // An equation editor has thirteen fonts, each of 52 letters.
        '𝐀'..='𝚣' => {
            let index = ((c as u32 - '𝐀' as u32) % 52) as usize;
            &"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"[index..=index]
        }
        _ => return None,
    };
    Some(plain.into())
}
