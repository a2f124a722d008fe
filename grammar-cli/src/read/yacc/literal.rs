//! The characters and strings that stand for tokens, and their escapes.

use crate::read::decode::{raw_byte, with_raw_bytes_shown};
use grammar_runtime::__private::printable;

/// Two strings are one token only if they are spelled alike: `"A"` is not `"\x41"`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StringLiteral<'a> {
    /// What stands between the quotes.
    pub spelling: &'a str,
    /// The same, with its escapes decoded.
    pub text: String,
}

impl<'a> StringLiteral<'a> {
    pub fn new(spelling: &'a str) -> Result<Self, String> {
        Ok(Self { spelling, text: with_raw_bytes_shown(&unescape(spelling)?) })
    }

    /// The token's name. The escapes that this adds have braces, so no other string is spelled that way.
    pub fn name(&self) -> String {
        let mut name = String::from('"');
        for c in self.spelling.chars() {
            if c.is_control() {
                name.extend(c.escape_unicode());
            } else {
                name.push(c);
            }
        }
        printable(&with_raw_bytes_shown(&name)) + "\""
    }
}

/// The character that `spelling` stands for, between single quotes. All its spellings are one token.
pub(super) fn character(spelling: &str) -> Result<char, String> {
    let c = unescape(spelling)?.parse().map_err(|_| "a character token holds one character")?;
    Ok(raw_byte(c).map_or(c, char::from))
}

fn unescape(spelling: &str) -> Result<String, String> {
    if spelling.chars().any(|c| raw_byte(c) == Some(0)) {
        return Err("a token cannot hold a NUL".into());
    }
    let mut text = String::new();
    let mut rest = spelling;
    while let Some((plain, after_backslash)) = rest.split_once('\\') {
        let (escape, after) = after_backslash.split_at(escape_len(after_backslash));
        text.push_str(plain);
        match escaped_character(escape) {
            Some('\0') => return Err(format!("`\\{escape}` is the end of input, so it cannot be in a token")),
            Some(c) => text.push(c),
            None => return Err(format!("`\\{}` is no valid escape", with_raw_bytes_shown(escape))),
        }
        rest = after;
    }
    Ok(text + rest)
}

/// How much of `rest`, which follows a backslash, belongs to the escape.
fn escape_len(rest: &str) -> usize {
    let digits =
        |text: &str, most: usize, radix: u32| text.chars().take(most).take_while(|c| c.is_digit(radix)).count();
    match rest.chars().next() {
        Some('0'..='7') => digits(rest, 3, 8),
        Some('x') => 1 + digits(&rest[1..], usize::MAX, 16),
        Some('u') => 1 + digits(&rest[1..], 4, 16),
        Some('U') => 1 + digits(&rest[1..], 8, 16),
        first => first.map_or(0, char::len_utf8),
    }
}

/// An octal or `\x` escape is one byte. `\u` and `\U` may be any character, as in Go.
fn escaped_character(escape: &str) -> Option<char> {
    match escape.chars().next()? {
        '0'..='7' => u8::from_str_radix(escape, 8).ok().map(char::from),
        'x' => u8::from_str_radix(&escape[1..], 16).ok().map(char::from),
        'u' if escape.len() == 5 => char::from_u32(u32::from_str_radix(&escape[1..], 16).ok()?),
        'U' if escape.len() == 9 => char::from_u32(u32::from_str_radix(&escape[1..], 16).ok()?),
        'a' => Some('\x07'),
        'b' => Some('\x08'),
        't' => Some('\t'),
        'n' => Some('\n'),
        'v' => Some('\x0B'),
        'f' => Some('\x0C'),
        'r' => Some('\r'),
        c @ ('\\' | '\'' | '"' | '?') => Some(c),
        _ => None,
    }
}
