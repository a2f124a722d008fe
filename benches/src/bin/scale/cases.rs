//! The kinds of input, and the parsers that each is given to.

use crate::subjects::{INDENTED, JSON, LUA, SCRIPT, Subject};
use grammar_benches::inputs;

pub struct Case {
    /// The argument that selects it.
    pub kind: &'static str,
    pub subjects: &'static [Subject],
    /// Makes a text of about so many bytes.
    pub generate: fn(usize) -> String,
    pub is_valid: bool,
}

impl Case {
    fn valid(kind: &'static str, subjects: &'static [Subject], generate: fn(usize) -> String) -> Self {
        Self { kind, subjects, generate, is_valid: true }
    }

    fn invalid(kind: &'static str, subjects: &'static [Subject], generate: fn(usize) -> String) -> Self {
        Self { kind, subjects, generate, is_valid: false }
    }
}

fn repeat(piece: &str, len: usize) -> String {
    piece.repeat(len.div_ceil(piece.len()))
}

/// Blocks that nest as deeply as `len` bytes allow, and all close at the last line.
fn staircase(len: usize) -> String {
    let mut text = String::new();
    let mut margin = String::new();
    while text.len() < len {
        text += &format!("{margin}if a:\n");
        margin.push(' ');
    }
    text + &margin + "b\nc\n"
}

pub fn all() -> Vec<Case> {
    vec![
        Case::valid("valid", JSON, inputs::records),
        Case::valid("valid", LUA, |len| {
            repeat("-- A step.\nif t[k] ~= nil then f(t.x + 2 * #k, { \"a\", [[b]] }) end\n", len)
        }),
        Case::valid("valid", SCRIPT, |len| repeat("x = (y); { a; b = c; }\n", len)),
        Case::invalid("noise", JSON, inputs::noise),
        Case::invalid("noise", LUA, inputs::noise),
        Case::invalid("noise", SCRIPT, inputs::noise),
        // Each quote opens a string that runs to the end of the text, since all later quotes are escaped.
        Case::invalid("strings", SCRIPT, |len| repeat(r#"x = \"a; "#, len)),
        // Each string is cut off by the end of its line.
        Case::invalid("strings", JSON, |len| format!("[{}", repeat("\"a,\n", len))),
        Case::invalid("strings", LUA, |len| repeat("x = \"a\n", len)),
        Case::invalid("comments", LUA, |len| repeat("x = y --[[ ", len)),
        Case::invalid("comments", SCRIPT, |len| repeat("x; /* ", len)),
        Case::invalid("long_brackets", LUA, |len| repeat("x = [[ ", len)),
        Case::invalid("long_brackets", SCRIPT, |len| repeat("x = [[ ", len)),
        Case::invalid("modes", SCRIPT, |len| format!("x = {}", repeat("`a < ", len))),
        Case::invalid("brackets", SCRIPT, |len| format!("{}x = {}", repeat("{ a; ", len / 2), repeat("( ", len / 2))),
        // No statement starts with the keyword `from`, so each one is refused and read as a name.
        Case::valid("contextual", SCRIPT, |len| repeat("from; ", len)),
        // A `}` can follow a list elsewhere, so a parser may end the whole list before it sees the error.
        Case::invalid("list_errors", SCRIPT, |len| repeat("a; } ", len)),
        Case::valid("layout", INDENTED, |len| repeat("if a:\n  t (b\nc)\n\n  # d\n  if e:\n    f\n", len)),
        Case::valid("layout", INDENTED, staircase),
        Case::invalid("layout", INDENTED, |len| repeat("if a:\n    b\n  c\n      d\n", len)),
        Case::invalid("layout", INDENTED, |len| repeat("a (b\nif c:\n  d\n", len)),
        Case::valid("hooks", INDENTED, |len| repeat("<<\nbody\n.\n", len)),
        // Each match runs to the end of the line, and its hook then gives all that back.
        Case::valid("hooks", INDENTED, |len| repeat(">", len / 2) + &repeat("0", len / 2)),
        Case::invalid("hooks", INDENTED, |len| repeat("a <<\n", len)),
        // Each condition searches all the rest of the text.
        Case::valid("conditions", INDENTED, |len| repeat("x ", len)),
        Case::invalid("conditions", INDENTED, |len| repeat("x x :\n", len)),
    ]
}
