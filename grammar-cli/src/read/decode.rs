//! Bytes to text, however the file was saved.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let line_at = |offset: usize| text[..offset].matches('\n').count() + 1;
    if let Some(offset) = text.find('\0') {
        return Err(format!("{}: there is a NUL here, so this is no text file", line_at(offset)));
    }
    if outcome != DecoderResult::InputEmpty {
        return Err(format!(
            "{}: the file is {} up to this line, and then is not",
            line_at(text.len()),
            encoding.name()
        ));
    }
    Ok(text)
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
