//! Grammars pasted from LaTeX source: `S &\to aSb \mid \epsilon \\`.

use crate::read::textbook::spellings::has_strong_arrow;

const ARROWS: &[&str] = &["to", "rightarrow", "longrightarrow", "Rightarrow", "Longrightarrow", "mapsto", "rarr"];
/// These only choose a font for their argument.
const FONTS: &[&str] = &[
    "text", "texttt", "textbf", "textit", "textrm", "textsf", "mathtt", "mathbf", "mathit", "mathrm", "mathsf", "emph",
];

/// The name of the command that `text` starts with.
fn command_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let length = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
    (length > 0).then(|| &rest[..length])
}

/// Whether some rule's arrow is a command. A file of plain rules may have `\to` as a terminal.
pub(super) fn is_latex(text: &str) -> bool {
    text.lines().any(|line| {
        let is_arrow = |&at: &usize| command_at(&line[at..]).is_some_and(|name| ARROWS.contains(&name));
        let arrow = line.match_indices('\\').map(|(at, _)| at).find(is_arrow);
        arrow.is_some_and(|at| !has_strong_arrow(&line[..at])) || line.contains("&::=")
    })
}

/// How many bytes of markup `text` starts with, and the plain text that they stand for.
pub(super) fn markup_at(text: &str) -> Option<(usize, &str)> {
    if let Some(name) = command_at(text) {
        return command(name, text);
    }
    if let Some(prime) = ["^\\prime", "^{\\prime}"].iter().find(|prime| text.starts_with(**prime)) {
        return Some((prime.len(), "'"));
    }
    match text.as_bytes() {
        [b'\\', b'\\', ..] => Some((2, "\n")),
        [b'\\', b',' | b';' | b':' | b' ' | b'[' | b']' | b'(' | b')', ..] => Some((2, " ")),
        [b'\\', b'!', ..] => Some((2, "")),
        [b'\\', b'{' | b'}' | b'$' | b'#' | b'%' | b'&' | b'_' | b'|', ..] => Some((2, &text[1..2])),
        [b'&' | b'~', ..] => Some((1, " ")),
        [b'$' | b'{' | b'}', ..] => Some((1, "")),
        _ => None,
    }
}

fn command<'t>(name: &str, text: &'t str) -> Option<(usize, &'t str)> {
    let length = 1 + name.len();
    let plain = match name {
        _ if ARROWS.contains(&name) => " → ",
        _ if FONTS.contains(&name) => "",
        "begin" | "end" => return Some((text.find('\n').unwrap_or(text.len()), "")),
        "langle" => return Some((text.len() - text[length..].trim_start_matches(' ').len(), "⟨")),
        "rangle" => "⟩",
        "mid" | "vert" => "|",
        "epsilon" | "varepsilon" => "ε",
        "lambda" => "λ",
        "Lambda" => "Λ",
        "alpha" => "α",
        "beta" => "β",
        "gamma" => "γ",
        "emptyset" => "∅",
        "times" => "×",
        "ast" => "*",
        "cdot" => "·",
        "dots" | "ldots" | "cdots" => "...",
        "quad" | "qquad" => "  ",
        "left" | "right" | "item" | "nonumber" => "",
        _ => return None,
    };
    Some((length, plain))
}
