//! Plain text to lines of tokens. Block comments and lines that are all comment end here.

use super::survey::Survey;
use crate::read::textbook::guesses::{Guesses, Odds};
use crate::read::textbook::spellings::{
    BAR_LOOKALIKES, has_strong_arrow, is_name_character, is_prime, operator_at, says_empty,
};
use crate::read::textbook::token::{Gap, Kind, Line, MOST_TOKENS, Token};

struct Scanner<'t, 's> {
    text: &'t str,
    survey: &'s Survey<'t>,
    at: usize,
    line_end: usize,
    comments: [BlockComment; 2],
}

struct BlockComment {
    opener: &'static str,
    closer: &'static str,
    /// The closer that was found last, or the end of the text. It saves searching again for each opener.
    next_closer: usize,
}

pub(super) fn lines<'t>(text: &'t str, survey: &Survey<'t>, guesses: &mut Guesses<'_>) -> Option<Vec<Line<'t>>> {
    let comments = [("/*", "*/"), ("(*", "*)")].map(|(opener, closer)| BlockComment { opener, closer, next_closer: 0 });
    let mut scanner = Scanner { text, survey, at: 0, line_end: 0, comments };
    let mut lines = Vec::new();
    let mut room = MOST_TOKENS;
    while scanner.at < text.len() {
        let line = scanner.line(room, guesses)?;
        room -= line.tokens.len();
        if !line.tokens.is_empty() {
            lines.push(line);
        }
    }
    Some(lines)
}

/// Whether all of `line` is a comment, a Markdown fence, or a line drawn under a title.
fn is_decoration(line: &str) -> bool {
    let line = line.trim();
    let is_drawn = line.len() >= 3 && line.chars().all(|c| "-=_*~".contains(c));
    let is_comment = ["#", "//", "```", "~~~", "% ", "<!-- "].iter().any(|mark| line.starts_with(mark));
    is_drawn || is_comment
}

impl<'t> Scanner<'t, '_> {
    fn line(&mut self, room: usize, guesses: &mut Guesses<'_>) -> Option<Line<'t>> {
        let mut line = Line { start: self.at, tokens: Vec::new() };
        self.find_line_end();
        let mut gap = Gap::Line;
        loop {
            let rest = self.rest().trim_start();
            let spaces = &self.text[self.at..self.line_end - rest.len()];
            if gap != Gap::Line && !spaces.is_empty() {
                gap = if spaces == " " { Gap::Space } else { Gap::Wide };
            }
            self.at += spaces.len();
            if rest.is_empty() || (gap == Gap::Line && is_decoration(rest)) {
                self.at = self.line_end + 1;
                return Some(line);
            }
            let start = self.at;
            if let Some(inside) = self.block_comment(line.tokens.last(), gap, guesses) {
                if says_empty(inside.trim()) && gap != Gap::Line {
                    line.tokens.push(Token { kind: Kind::Empty, text: inside, gap, start, end: self.at });
                }
                gap = if gap == Gap::None { Gap::Space } else { gap };
                continue;
            }
            let token = self.token(gap);
            if line.tokens.len() == room {
                guesses.refuse_size(token.start);
                return None;
            }
            line.tokens.push(token);
            self.at = token.end;
            gap = Gap::None;
        }
    }

    fn find_line_end(&mut self) {
        self.line_end = self.text[self.at..].find('\n').map_or(self.text.len(), |length| self.at + length);
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..self.line_end]
    }

    /// Passes over the block comment that starts here, and gives what it says.
    fn block_comment(&mut self, last: Option<&Token<'t>>, gap: Gap, guesses: &mut Guesses<'_>) -> Option<&'t str> {
        const NEAR: usize = 2000;
        let (text, rest, start) = (self.text, self.rest(), self.at);
        let comment = self.comments.iter_mut().find(|comment| rest.starts_with(comment.opener))?;
        if comment.next_closer < start + 2 {
            comment.next_closer = text[start + 2..].find(comment.closer).map_or(text.len(), |at| start + 2 + at);
        }
        let end = comment.next_closer;
        if end == text.len() {
            return None;
        }
        let inside = &text[start + 2..end];
        let sample = &inside[..(0..=inside.len().min(NEAR)).rfind(|&at| inside.is_char_boundary(at))?];
        let names = || sample.split(|c: char| c.is_whitespace() || "|()".contains(c)).filter(|name| !name.is_empty());
        let fills_alternative = last.is_some_and(|last| last.is_bar() || has_strong_arrow(last.text));
        let odds = match gap {
            Gap::Line => Odds::PlainlyNotation,
            _ if says_empty(sample.trim()) => Odds::PlainlyNotation,
            // `(*E)|(E*)`, and `(*|/)`.
            _ if !sample.starts_with([' ', '*', '\n']) && sample.contains(['|', ')']) => Odds::PlainlyTerminal,
            // The opener is in one rule, and the closer in another.
            _ if sample.split_once('\n').is_some_and(|(_, later)| has_strong_arrow(later)) => Odds::LikelyTerminal,
            // `comment -> /* text */`.
            _ if fills_alternative && names().any(|name| self.survey.heads.contains(name)) => Odds::LikelyTerminal,
            _ if fills_alternative && end < self.line_end && text[end + 2..self.line_end].trim_start().is_empty() => {
                Odds::LikelyNotation
            }
            _ => Odds::Notation,
        };
        if !guesses.is_notation(odds, start..end + 2, "a comment") {
            return None;
        }
        self.at = end + 2;
        if self.at > self.line_end {
            self.find_line_end();
        }
        Some(inside)
    }

    fn token(&self, gap: Gap) -> Token<'t> {
        let rest = self.rest();
        let token =
            |kind, length: usize| Token { kind, text: &rest[..length], gap, start: self.at, end: self.at + length };
        let first = rest.chars().next().unwrap_or_default();
        if is_name_character(first) {
            return token(Kind::Name, self.name_length(rest));
        }
        if let Some(length) = quoted_length(rest) {
            let kind = if length == 2 { Kind::Empty } else { Kind::Quoted };
            return Token { text: &rest[1..length - 1], ..token(kind, length) };
        }
        if let Some(length) = self.angled_length(gap) {
            return token(Kind::Angled, length);
        }
        if let Some(length) = class_length(rest).or_else(|| entity_length(rest).filter(|_| gap != Gap::None)) {
            return token(Kind::Whole, length);
        }
        let letters = rest.bytes().skip(1).take_while(u8::is_ascii_alphabetic).count();
        let length = match first {
            '|' => rest.bytes().take_while(|&byte| byte == b'|').count(),
            '\\' if letters > 1 || rest.starts_with("\\n") => 1 + letters,
            '\\' if rest.starts_with("\\|") && gap != Gap::None && rest[2..].starts_with(' ') => 2,
            '%' if rest[..1 + letters] == *"%empty" => 1 + letters,
            _ => operator_at(rest).map_or(first.len_utf8(), str::len),
        };
        match &rest[..length] {
            "|" => token(Kind::Bar, length),
            sign if BAR_LOOKALIKES.contains(&sign) => token(Kind::Bar, length),
            _ if first == '|' => token(Kind::Whole, length),
            _ => token(Kind::Sign, length),
        }
    }

    fn name_length(&self, text: &str) -> usize {
        // In `S'+'T` and `S"+"T` the mark opens a quote. It is a prime if it cannot, or if some head has one.
        let opens_quote = |at: usize, mark: char| {
            let mut after = text[at + 1..].chars().take(32).take_while(|c| !c.is_whitespace());
            (mark == '"' || !self.survey.has_primes)
                && after.next().is_some_and(|c| c != mark)
                && after.any(|c| c == mark)
        };
        let ends_name = |&(at, c): &(usize, char)| !is_name_character(c) && (!is_prime(c) || opens_quote(at, c));
        text.char_indices().find(ends_name).map_or(text.len(), |(at, _)| at)
    }

    fn angled_length(&self, gap: Gap) -> Option<usize> {
        let inside = self.rest().strip_prefix('<')?;
        let end = inside.find(['<', '>', '|'])?;
        let (name, after) = (&inside[..end], inside[end..].strip_prefix('>')?);
        let starts_well =
            name.starts_with(|c: char| c.is_alphabetic() || (self.survey.has_angles && is_name_character(c)));
        if !starts_well || name.ends_with([' ', '\t', '=', '-']) {
            return None;
        }
        let stands_alone = gap != Gap::None && !after.starts_with(|c: char| !c.is_whitespace() && c != '|');
        if !self.survey.has_angles && !stands_alone && !says_empty(name) {
            return None;
        }
        let has_primes = self.survey.has_primes && after.starts_with('\'');
        let primes =
            if has_primes { after.bytes().take_while(|&b| b == b'\'' || b.is_ascii_digit()).count() } else { 0 };
        Some(end + 2 + primes)
    }
}

/// The length of the quoted text that `text` starts with, quotes and all.
fn quoted_length(text: &str) -> Option<usize> {
    let quote = text.chars().next().filter(|&c| is_prime(c))?;
    let inside = &text[1..];
    if let Some(after) = inside.strip_prefix(quote) {
        // Wirth writes a quotation mark as `"""`.
        return Some(if after.starts_with(quote) { 3 } else { 2 }).filter(|_| quote != '`');
    }
    // TeX opens with a backquote and closes with an apostrophe.
    let is_closer = |c: char| c == quote || (quote == '`' && c == '\'');
    let mut end = inside.find(is_closer)?;
    while inside[..end].ends_with('\\') && !inside[..end].ends_with("\\\\") {
        let after = &inside[end + 1..];
        match after.find(|c: char| c == quote || c.is_whitespace() || c == '|') {
            Some(next) if after[next..].starts_with(quote) => end += 1 + next,
            _ => break,
        }
    }
    // In `'a | 'b` the second mark closes nothing.
    let opens_another = inside[..end].ends_with(' ') && inside[end + 1..].starts_with(char::is_alphanumeric);
    (end > 0 && !opens_another).then_some(end + 2)
}

/// The length of the XML entity that `text` starts with. Its `;` ends no rule.
fn entity_length(text: &str) -> Option<usize> {
    let length = ["&amp;", "&lt;", "&gt;", "&quot;", "&apos;"].iter().find(|entity| text.starts_with(**entity))?.len();
    (!text[length..].starts_with(is_name_character)).then_some(length)
}

/// The length of the character class, such as `[a-z_]`, that `text` starts with.
fn class_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    let end = inside.find(|c: char| c == ']' || c == '[' || c.is_whitespace())?;
    let has_range = ["a-z", "A-Z", "0-9", "1-9", "a-f", "A-F", "0-7"].iter().any(|range| inside[..end].contains(range));
    (has_range && inside[end..].starts_with(']')).then_some(end + 2)
}
