//! Reads a file in the encoding that it declares, after section 2.1.4 of the language reference.

use super::codecs::Codec;
use super::support::decode::{NotText, only_utf8, with_plain_line_ends};

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The text of a file, with no byte-order mark, and with every line ending in LF.
pub fn decode(file: &[u8]) -> Result<String, NotText> {
    let bytes = file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file);
    let text = match declaration(bytes) {
        None => only_utf8(bytes)?,
        Some(Declaration { before, name }) => {
            let refusal = |problem| NotText::after(&String::from_utf8_lossy(before), problem);
            let has_mark = bytes.len() < file.len();
            if has_mark && !name.to_ascii_lowercase().replace('_', "-").starts_with("utf-8") {
                return Err(refusal(format!("after a byte-order mark, this must be \"utf-8\" and not {name:?}")));
            }
            match Codec::named(&name) {
                None => return Err(refusal(format!("the encoding {name:?} is not one that this program knows"))),
                Some(Codec::Utf8) => only_utf8(bytes)?,
                Some(codec) => {
                    codec.decode(bytes).map_err(|good| NotText::after(&good, format!("this is not {name}")))?
                }
            }
        }
    };
    if let Some(at) = text.find('\0') {
        return Err(NotText::after(&text[..at], "source code cannot hold a null byte".into()));
    }
    // The lexer would pass over this too.
    if text.starts_with('\u{feff}') {
        return Err(NotText::after("", "this is a second byte-order mark".into()));
    }
    if u32::try_from(text.len()).is_err() {
        return Err(NotText::after("", "the text must be shorter than 4 GiB".into()));
    }
    Ok(with_plain_line_ends(&text))
}

struct Declaration<'a> {
    /// All of the file up to the name.
    before: &'a [u8],
    name: String,
}

/// A comment with `coding: NAME` or `coding=NAME`, on one of the first two lines and before any code.
fn declaration(bytes: &[u8]) -> Option<Declaration<'_>> {
    let mut start = 0;
    for _ in 0..2 {
        let line = bytes[start..].split(|byte| matches!(byte, b'\r' | b'\n')).next()?;
        let end = start + line.len();
        if line.trim_ascii_start().first().is_some_and(|&first| first != b'#') {
            return None;
        }
        for at in 0..line.len() {
            let Some([b':' | b'=', rest @ ..]) = line[at..].strip_prefix(b"coding") else { continue };
            let rest = rest.trim_ascii_start();
            let name = rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(byte));
            let name: String = name.map(|&byte| char::from(byte)).collect();
            if !name.is_empty() {
                return Some(Declaration { before: &bytes[..end - rest.len()], name });
            }
        }
        start = bytes.len().min(end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 });
    }
    None
}
