//! The values of numeric literals. The lexer has checked their digits.

use super::ast::Constant;
use super::mistake::Mistake;

/// The integer written as `text`, at the offset `at`.
pub fn integer(text: &str, at: u32) -> Result<Constant<'_>, Mistake> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        [b'0', rest @ ..] if rest.iter().any(|digit| matches!(digit, b'1'..=b'9')) => {
            return Err(Mistake::new(at, "an integer cannot start with 0; for an octal one, write 0o"));
        }
        _ => (10, text),
    };
    let value = digit_values(digits, radix)
        .try_fold(0_u64, |value, digit| value.checked_mul(radix.into())?.checked_add(digit.into()));
    Ok(value.map_or(Constant::BigInt { radix, digits }, Constant::Int))
}

/// The value of each digit. Underscores are left out.
pub fn digit_values(digits: &str, radix: u32) -> impl Iterator<Item = u32> {
    digits.bytes().filter_map(move |digit| char::from(digit).to_digit(radix))
}

/// The value of a float, or of an imaginary number without its `j`.
pub fn float(text: &str) -> f64 {
    let text = text.trim_end_matches(['j', 'J']);
    text.parse().or_else(|_| text.replace('_', "").parse()).expect("the token's pattern allows only floats")
}
