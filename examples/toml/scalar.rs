//! The values of numbers and strings, from text that the lexer has matched.

use std::borrow::Cow;

pub fn integer(text: &str) -> Result<i64, String> {
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, text),
    };
    i64::from_str_radix(&without_underscores(digits), radix)
        .map_err(|_| format!("an integer must be from {} to {}", i64::MIN, i64::MAX))
}

pub fn float(text: &str) -> Result<f64, String> {
    let number: f64 = without_underscores(text).parse().expect("Rust reads every float that TOML does");
    if number.is_infinite() && !text.ends_with("inf") {
        return Err(format!("a float must be from {:e} to {:e}", f64::MIN, f64::MAX));
    }
    Ok(number)
}

fn without_underscores(text: &str) -> Cow<'_, str> {
    if text.contains('_') { text.replace('_', "").into() } else { text.into() }
}

/// `text` is a backslash and a character, and after `u` or `U` as many hex digits as belong to it.
pub fn escape(text: &str) -> Result<char, String> {
    match text.as_bytes()[1] {
        b'b' => Ok('\u{8}'),
        b't' => Ok('\t'),
        b'n' => Ok('\n'),
        b'f' => Ok('\u{C}'),
        b'r' => Ok('\r'),
        b'"' => Ok('"'),
        b'\\' => Ok('\\'),
        b'u' => unicode_escape(text, 4),
        b'U' => unicode_escape(text, 8),
        _ => Err(format!(r"`{text}` is not an escape; for a backslash, write `\\`")),
    }
}

fn unicode_escape(text: &str, length: usize) -> Result<char, String> {
    let (prefix, digits) = text.split_at(2);
    if digits.len() < length {
        return Err(format!(r"`{prefix}` needs {length} hex digits; for a backslash, write `\\`"));
    }
    let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    character.ok_or_else(|| format!("`{text}` is not a Unicode scalar value"))
}

/// What is between `'''` and `'''`, less a line end at the start. Every line end becomes LF.
pub fn multiline_literal(text: &str) -> Cow<'_, str> {
    let inside = &text[3..text.len() - 3];
    let inside = inside.strip_prefix('\n').or(inside.strip_prefix("\r\n")).unwrap_or(inside);
    if inside.contains('\r') { inside.replace('\r', "").into() } else { inside.into() }
}
