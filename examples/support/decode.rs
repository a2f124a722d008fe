//! Reads text as people save it.

use std::fmt;

/// Bytes that are not text in the encoding that the file claims.
#[derive(Debug)]
pub struct NotText {
    line: usize,
    column: usize,
    problem: String,
}

impl NotText {
    /// The problem lies just after `good`.
    pub fn after(good: &str, problem: String) -> Self {
        let good = with_plain_line_ends(good.strip_prefix('\u{feff}').unwrap_or(good));
        let last_line = good.rsplit('\n').next().unwrap_or_default();
        Self { line: good.matches('\n').count() + 1, column: last_line.chars().count() + 1, problem }
    }
}

impl fmt::Display for NotText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}; save the file as UTF-8", self.line, self.column, self.problem)
    }
}

/// UTF-8, or UTF-16 with its byte-order mark. The mark is dropped, and every line ends in LF.
pub fn decode(bytes: &[u8]) -> Result<String, NotText> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => only_utf8(bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        _ => only_utf8(bytes),
    };
    Ok(with_plain_line_ends(&text?))
}

/// UTF-8, exactly as it is. Another encoding is refused by name where it can be told.
pub fn only_utf8(bytes: &[u8]) -> Result<String, NotText> {
    let problem = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "this is UTF-32, not UTF-8",
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => "this is UTF-16, not UTF-8",
        [1..=0x7F, 0, 1..=0x7F, 0, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => {
            "this looks like UTF-16 with no byte-order mark, not UTF-8"
        }
        _ => return utf8(bytes),
    };
    Err(NotText::after("", problem.into()))
}

pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf8(bytes: &[u8]) -> Result<String, NotText> {
    let Some(chunk) = bytes.utf8_chunks().next() else { return Ok(String::new()) };
    match chunk.invalid() {
        [] => Ok(chunk.valid().to_owned()),
        [byte, ..] => Err(NotText::after(chunk.valid(), format!("the byte {byte:#04X} is not UTF-8"))),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::new();
    for c in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        text.push(c.map_err(|_| NotText::after(&text, "half a surrogate pair is not UTF-16".into()))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(NotText::after(&text, "this UTF-16 ends in half a character".into())) }
}

#[test]
fn files_read_alike_however_they_were_saved() {
    let clean = "é = 1\n😀\n";
    for text in [clean.to_owned(), clean.replace('\n', "\r\n"), clean.replace('\n', "\r")] {
        let marked = format!("\u{feff}{text}");
        let [little, big] =
            [u16::to_le_bytes, u16::to_be_bytes].map(|bytes| marked.encode_utf16().flat_map(bytes).collect());
        for bytes in [text.into_bytes(), marked.into_bytes(), little, big] {
            assert_eq!(decode(&bytes).unwrap(), clean);
        }
    }
}

#[test]
fn other_bytes_are_refused_where_they_stand() {
    assert_eq!(
        decode(b"a\r\ncaf\xE9").unwrap_err().to_string(),
        "2:4: the byte 0xE9 is not UTF-8; save the file as UTF-8"
    );
    assert!(decode(b"\xFF\xFEa\0\0\xD8").unwrap_err().to_string().starts_with("1:2: half a surrogate"));
}

#[test]
fn only_utf8_changes_nothing_and_names_what_it_refuses() {
    let refusal = |bytes| only_utf8(bytes).unwrap_err().to_string();
    assert_eq!(only_utf8("\u{feff}a\r\nb\r".as_bytes()).unwrap(), "\u{feff}a\r\nb\r");
    assert_eq!(refusal(b"\xFF\xFEa\0"), "1:1: this is UTF-16, not UTF-8; save the file as UTF-8");
    assert_eq!(refusal(b"\xEF\xBB\xBFa\xE9"), "1:2: the byte 0xE9 is not UTF-8; save the file as UTF-8");
}
