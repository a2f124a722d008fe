//! Tells which notation a file is in.

use super::decode::{decode, decode_mixed};
use grammar_core::model::Notation;
use std::path::Path;

/// The notation that the file's `name` implies, and its text. An error starts with a line number.
pub(crate) fn detect(name: &str, bytes: &[u8]) -> Result<(Notation, String), String> {
    let extension = Path::new(name).extension().and_then(|extension| extension.to_str()).map(str::to_ascii_lowercase);
    let notation = match extension.as_deref() {
        Some("rs") => Notation::Macro,
        Some("y" | "yy") => Notation::Yacc,
        _ => Notation::Textbook,
    };
    Ok((notation, if notation == Notation::Yacc { decode_mixed(bytes)? } else { decode(bytes)? }))
}
