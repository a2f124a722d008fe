//! Tells which notation a file is in.

use super::decode::{decode, decode_mixed, decode_textbook};
use super::yacc::opens_as_yacc;
use grammar_core::model::Notation;
use std::path::Path;

/// The notation that the file's content or its `name` implies, and its text. An error starts with a line number.
pub(crate) fn detect(name: &str, bytes: &[u8]) -> Result<(Notation, String), String> {
    let extension = Path::new(name).extension().and_then(|extension| extension.to_str()).map(str::to_ascii_lowercase);
    let mixed = decode_mixed(bytes)?;
    match extension.as_deref() {
        Some("y" | "yy") => Ok((Notation::Yacc, mixed)),
        // Rust source may quote a yacc file.
        Some("rs") if !opens_as_yacc(&mixed) => Ok((Notation::Macro, decode(bytes)?)),
        _ if opens_as_yacc(&mixed) || has_sections(&mixed) => Ok((Notation::Yacc, mixed)),
        _ => Ok((Notation::Textbook, decode_textbook(bytes)?)),
    }
}

/// Whether a line of just `%%` follows a line that starts with a directive or a prologue. This knows a yacc file
/// with a mistake before its first rule, so that the error speaks of yacc.
fn has_sections(text: &str) -> bool {
    let is_directive = |line: &str| {
        line.strip_prefix('%').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_lowercase() || c == '{'))
    };
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let mut from_mark = lines.skip_while(|line| !is_directive(line)).skip_while(|&line| line != "%%");
    // In textbook notation `%%` can be the name of a rule, with its arrow on the next line.
    let is_arrow = |line: &str| ["->", "→", "::="].iter().any(|arrow| line.starts_with(arrow));
    from_mark.next().is_some() && !from_mark.next().is_some_and(is_arrow)
}
