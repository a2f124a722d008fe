//! The parts of Lua's lexical syntax that no regular expression can say.

use std::borrow::Cow;

/// The length of a long string or comment, whose opening bracket ends at `opened`. It is closed by a
/// bracket with as many `=` in it.
pub fn long_bracket(rest: &str, opened: usize) -> Option<usize> {
    let level = rest[..opened].bytes().filter(|&byte| byte == b'=').count();
    let closer = format!("]{}]", "=".repeat(level));
    rest[opened..].find(&closer).map(|at| opened + at + closer.len())
}

/// `literal`, if the numbers in its escapes are in range. The lexer has checked their form.
pub fn check_escapes(literal: &str) -> Result<&str, &'static str> {
    let mut rest = literal;
    while let Some((_, escape)) = rest.split_once('\\') {
        let digits = escape.bytes().take(3).take_while(u8::is_ascii_digit).count();
        if digits > 0 && escape[..digits].parse::<u8>().is_err() {
            return Err("a decimal escape can be 255 at most");
        }
        if let Some((hex, _)) = escape.strip_prefix("u{").and_then(|braced| braced.split_once('}'))
            && i32::from_str_radix(hex, 16).is_err()
        {
            return Err("a `\\u` escape must be less than 2^31");
        }
        rest = &escape[1..];
    }
    Ok(literal)
}

/// Lua ignores a file's first line if it starts with `#`. Blanking it keeps every offset as it is.
pub fn without_shebang(file: &str) -> Cow<'_, str> {
    let len = if file.starts_with('#') { file.find('\n').unwrap_or(file.len()) } else { return file.into() };
    (" ".repeat(len) + &file[len..]).into()
}
