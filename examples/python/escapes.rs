//! Decodes the escapes and line ends in a string literal.

use super::mistake::Mistake;

/// What a literal's prefix says about its text.
#[derive(Clone, Copy, Default)]
pub struct Prefix {
    pub is_raw: bool,
    pub is_bytes: bool,
    pub is_format: bool,
}

/// Whether `text` stands for itself, whatever its prefix.
pub fn is_plain(text: &str) -> bool {
    // With no early exit, this loop is vectorised.
    text.bytes().fold(true, |is_plain, byte| is_plain & (byte != b'\\') & (byte != b'\r'))
}

/// Appends the value of `text`, which lies at the offset `at`, to `value`.
pub fn decode(text: &str, at: u32, prefix: Prefix, value: &mut Vec<u8>) -> Result<(), Mistake> {
    let mut rest = text;
    while let Some(special) = rest.bytes().position(|byte| byte == b'\r' || (byte == b'\\' && !prefix.is_raw)) {
        value.extend_from_slice(&rest.as_bytes()[..special]);
        rest = &rest[special..];
        let len = match rest.strip_prefix('\\') {
            Some(escape) => {
                let mistake = |message| Mistake::new(at + (text.len() - rest.len()) as u32, message);
                1 + decode_escape(escape, prefix, value).map_err(mistake)?
            }
            None => {
                value.push(b'\n');
                line_end_len(rest)
            }
        };
        rest = &rest[len..];
    }
    value.extend_from_slice(rest.as_bytes());
    Ok(())
}

fn line_end_len(text: &str) -> usize {
    if text.starts_with("\r\n") { 2 } else { 1 }
}

/// Appends the value of the escape that `text` starts with, after its backslash, and returns the escape's length.
fn decode_escape(text: &str, prefix: Prefix, value: &mut Vec<u8>) -> Result<usize, String> {
    let (code, len) = match text.bytes().next() {
        Some(b'\n' | b'\r') => return Ok(line_end_len(text)),
        Some(byte @ (b'\\' | b'\'' | b'"')) => (byte.into(), 1),
        Some(b'a') => (0x07, 1),
        Some(b'b') => (0x08, 1),
        Some(b't') => (0x09, 1),
        Some(b'n') => (0x0A, 1),
        Some(b'v') => (0x0B, 1),
        Some(b'f') => (0x0C, 1),
        Some(b'r') => (0x0D, 1),
        Some(b'0'..=b'7') => leading_number(text, 8, 3),
        Some(b'x') => hexadecimal(text, 2)?,
        Some(b'u') if !prefix.is_bytes => hexadecimal(text, 4)?,
        Some(b'U') if !prefix.is_bytes => hexadecimal(text, 8)?,
        Some(b'N') if !prefix.is_bytes => named(text)?,
        // Any other backslash stands for itself.
        _ => (b'\\'.into(), 0),
    };
    match char::from_u32(code) {
        // An octal escape can pass 255, and then only its low bits count.
        _ if prefix.is_bytes => value.push(code as u8),
        Some(c) => value.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        None if code > char::MAX.into() => return Err("no character is past U+10FFFF".into()),
        // A surrogate.
        None => value.extend([0xED, 0x80 | (code >> 6 & 0x3F) as u8, 0x80 | (code & 0x3F) as u8]),
    }
    Ok(len)
}

/// The value and the length of the digits that `text` starts with, up to `most` of them.
fn leading_number(text: &str, radix: u32, most: usize) -> (u32, usize) {
    let digits = text.chars().take(most).map_while(|digit| digit.to_digit(radix));
    digits.fold((0, 0), |(value, len), digit| (value * radix + digit, len + 1))
}

/// A letter, and then exactly so many digits.
fn hexadecimal(text: &str, digits: usize) -> Result<(u32, usize), String> {
    let (letter, rest) = text.split_at(1);
    let (code, len) = leading_number(rest, 16, digits);
    if len < digits {
        return Err(format!("\\{letter} needs {digits} hexadecimal digits"));
    }
    Ok((code, 1 + len))
}

/// `N{name}`.
fn named(text: &str) -> Result<(u32, usize), String> {
    let braced = text.strip_prefix("N{").and_then(|rest| rest.split_once('}'));
    let (name, _) = braced.ok_or("\\N needs the name of a character in braces")?;
    let character = unicode_names2::character(name).ok_or("no character has this name")?;
    Ok((character.into(), "N{}".len() + name.len()))
}
