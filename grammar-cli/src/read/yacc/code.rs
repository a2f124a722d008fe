//! Finds the end of foreign code, and decodes C's escapes.

/// The length of the string, character or comment that `rest` starts with, in C, C++ or Go.
fn opaque(rest: &str) -> Option<usize> {
    let through = |from: usize, closer: &str| rest[from..].find(closer).map(|at| from + at + closer.len());
    match rest.as_bytes() {
        [b'/', b'/', ..] => through(2, "\n").or(Some(rest.len())),
        [b'/', b'*', ..] => through(2, "*/").or(Some(rest.len())),
        [b'`', ..] => through(1, "`"),
        // A quote that does not close soon is something else, such as a digit separator.
        [b'\'', ..] => quoted(rest, 16),
        [b'"', ..] => quoted(rest, usize::MAX),
        _ => None,
    }
}

/// The length of a literal that closes on its line, and within `most` bytes.
fn quoted(rest: &str, most: usize) -> Option<usize> {
    let (bytes, mut at) = (rest.as_bytes(), 1);
    while at < most {
        match *bytes.get(at)? {
            b'\\' => at += 2,
            b'\n' => return None,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}

/// Whether a Go raw string could come after `code`. In C a backquote opens nothing.
fn awaits_operand(code: &str) -> bool {
    let code = code.trim_end();
    code.ends_with(['(', '[', '{', ',', ':', '=', '+', '<', '>', '-'])
        || ["return", "case", "import"].iter().any(|word| code.ends_with(word))
}

/// Visits what follows each offset of `code` outside strings and comments, until `ends` gives a length.
fn scan(code: &str, mut at: usize, mut ends: impl FnMut(&str) -> Option<usize>) -> Option<usize> {
    loop {
        at += code[at..].find(['{', '}', '%', '/', '`', '\'', '"'])?;
        if let Some(len) = ends(&code[at..]) {
            return Some(at + len);
        }
        let is_stray = code[at..].starts_with('`') && !awaits_operand(&code[..at]);
        at += if is_stray { 1 } else { opaque(&code[at..]).unwrap_or(1) };
    }
}

/// `{ ... }`.
pub(super) fn braced(rest: &str, opened: usize) -> Option<usize> {
    let mut depth = 1usize;
    scan(rest, opened, |rest| {
        depth = depth + usize::from(rest.starts_with('{')) - usize::from(rest.starts_with('}'));
        (depth == 0).then_some(1)
    })
}

/// `%{ ... %}`.
pub(super) fn prologue(rest: &str, opened: usize) -> Option<usize> {
    scan(rest, opened, |rest| rest.starts_with("%}").then_some(2))
}

/// `<std::vector<int>>`.
pub(super) fn tag(rest: &str, _: usize) -> Option<usize> {
    let mut depth = 0usize;
    let closes = |&(at, bracket): &(usize, &str)| {
        depth = if bracket == "<" { depth + 1 } else { depth - usize::from(!rest[..at].ends_with('-')) };
        depth == 0
    };
    rest.match_indices(['<', '>']).find(closes).map(|(at, _)| at + 1)
}

/// The text between the quotes of a C literal.
pub(super) fn unescape(literal: &str) -> Result<String, String> {
    let (mut text, mut rest) = (String::new(), &literal[1..literal.len() - 1]);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let first = escape.chars().next().unwrap_or_default();
        let number = |skip: usize, most: usize, radix: u32| {
            let len = escape[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            Some((char::from_u32(u32::from_str_radix(&escape[skip..skip + len], radix).ok()?)?, skip + len))
        };
        let decoded = match first {
            '0'..='7' => number(0, 3, 8),
            'x' | 'U' => number(1, 8, 16),
            'u' => number(1, 4, 16),
            '\\' | '\'' | '"' | '?' => Some((first, 1)),
            _ => "abtnvfr".find(first).map(|index| (char::from(7 + index as u8), 1)),
        };
        let (c, len) = decoded.ok_or_else(|| format!("`\\{first}` starts no valid escape"))?;
        text.extend(plain.chars().chain([c]));
        rest = &escape[len..];
    }
    Ok(text + rest)
}
