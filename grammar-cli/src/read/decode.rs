//! Bytes to text, however the file was saved.

use encoding_rs::{BIG5, DecoderResult, EUC_JP, EUC_KR, Encoding, GBK, SHIFT_JIS};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// UTF-8 or UTF-16 if a byte-order mark says so or the bytes show it, and else Windows-1252. Every line
/// of the result ends in LF. An error starts with a line number.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(&[0xFF, 0xFE, 0, 0]) || bytes.starts_with(&[0, 0, 0xFE, 0xFF]) {
        return Err("1: this is UTF-32; save the file as UTF-8".into());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(3 * bytes.len() + 4);
    let (outcome, _) = decoder.decode_to_string_without_replacement(&bytes[mark..], &mut text, true);
    let text = with_line_feeds(&text);
    let line_at = |offset: usize| text[..offset].matches('\n').count() + 1;
    if let Some(offset) = text.find('\0') {
        return Err(format!("{}: there is a NUL here, so this is no text file", line_at(offset)));
    }
    if outcome != DecoderResult::InputEmpty {
        return Err(format!(
            "{}: the file is {} up to this line, and then has another encoding; save it as UTF-8",
            line_at(text.len()),
            encoding.name()
        ));
    }
    Ok(text)
}

/// As [`decode`], for textbook notation. Any bytes are valid Windows-1252, in which the `→` of GBK would be `¡ú`.
/// So a file is refused if its rules have notation in an East Asian encoding.
pub(super) fn decode_textbook(bytes: &[u8]) -> Result<String, String> {
    const NOTATION: [char; 6] = ['→', '⇒', 'ε', 'λ', '｜', '：'];
    if Encoding::for_bom(bytes).is_some() || guess(bytes) != WINDOWS_1252 {
        return decode(bytes);
    }
    let is_comment = |line: &str| line.starts_with('#') || line.starts_with("//");
    for encoding in [GBK, SHIFT_JIS, EUC_KR, BIG5, EUC_JP] {
        let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else { continue };
        let text = with_line_feeds(&text);
        if let Some(index) = text.lines().position(|line| line.contains(NOTATION) && !is_comment(line.trim_start())) {
            let (line, name) = (index + 1, encoding.name());
            return Err(format!("{line}: the file's encoding looks like {name}; save it as UTF-8"));
        }
    }
    decode(bytes)
}

/// As [`decode`], for yacc. Bison reads bytes, so comments and code may be in any mix of encodings.
///
/// A NUL or a byte that is not UTF-8 becomes a character of its own, which [`raw_byte`] knows. An ASCII byte stays
/// what it is, even as the second byte of a character in Shift JIS or GBK. So different bytes give different text.
pub(super) fn decode_mixed(bytes: &[u8]) -> Result<String, String> {
    // A binary file is unlikely to have a `%%`, and UTF-16 has a zero between the two.
    let has_ascii_mark = bytes.windows(2).any(|pair| pair == b"%%");
    let has_utf16_bom = Encoding::for_bom(bytes).is_some_and(|(encoding, _)| encoding != UTF_8);
    if has_utf16_bom || !has_ascii_mark {
        return decode(bytes);
    }
    if !bytes.contains(&0)
        && let Ok(text) = decode(bytes)
    {
        return Ok(text);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).utf8_chunks() {
        text.extend(chunk.valid().chars().map(|c| if c == '\0' { stand_in(0) } else { c }));
        text.extend(chunk.invalid().iter().copied().map(stand_in));
    }
    Ok(with_line_feeds(&text))
}

/// The stand-ins for raw bytes are the last 256 code points, which are for private use.
const FIRST_STAND_IN: u32 = 0x10_FF00;

fn stand_in(byte: u8) -> char {
    char::from_u32(FIRST_STAND_IN + u32::from(byte)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The byte that `c` stands in for, in the result of [`decode_mixed`].
pub(super) fn raw_byte(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).checked_sub(FIRST_STAND_IN)?).ok()
}

/// `text` with each raw byte written as `\x{e9}`.
pub(super) fn with_raw_bytes_shown(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match raw_byte(c) {
            Some(byte) => shown += &format!("\\x{{{byte:02x}}}"),
            None => shown.push(c),
        }
    }
    shown
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// A grammar is mostly ASCII, so in UTF-16 every other byte is mostly zero. Windows-1252 seldom
/// holds a character of UTF-8, so a file that has one is UTF-8, if perhaps damaged.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |from: usize| bytes.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    let is_utf8 = bytes.utf8_chunks().all(|chunk| chunk.invalid().is_empty())
        || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    match (zeros(0), zeros(1)) {
        (_, odd) if odd > bytes.len() / 4 => UTF_16LE,
        (even, _) if even > bytes.len() / 4 => UTF_16BE,
        _ if is_utf8 => UTF_8,
        _ => WINDOWS_1252,
    }
}
