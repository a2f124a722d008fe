//! Writes constants as Python's `ascii` does.

use super::ast::Constant;
use super::numbers::digit_values;
use std::fmt::Write;

/// Changing the radix takes quadratic time. Python too refuses to, for a number with this many digits in any radix.
const MOST_DIGITS: usize = 15_000;

pub fn constant(value: Constant<'_>) -> String {
    match value {
        Constant::None => "None".into(),
        Constant::Bool(true) => "True".into(),
        Constant::Bool(false) => "False".into(),
        Constant::Ellipsis => "Ellipsis".into(),
        Constant::Int(value) => value.to_string(),
        Constant::BigInt { radix, digits } => big_int(radix, digits.replace('_', "").trim_start_matches('0')),
        Constant::Float(value) => float(value),
        Constant::Imaginary(value) => format!("{}j", float(value).trim_end_matches(".0")),
        Constant::Str { value, .. } => string(value),
        Constant::Bytes(value) => format!("b{}", quoted(value, value.iter().map(|&byte| byte.into()))),
    }
}

/// `value` is UTF-8 that may hold surrogates.
pub fn string(value: &[u8]) -> String {
    let characters = value.chunk_by(|_, next| next.leading_ones() == 1);
    let code_points = characters.map(|bytes| {
        let first = bytes[0] & (0x7F >> bytes[0].leading_ones());
        bytes[1..].iter().fold(first.into(), |code: u32, byte| code << 6 | u32::from(byte & 0x3F))
    });
    quoted(value, code_points)
}

fn quoted(bytes: &[u8], code_points: impl Iterator<Item = u32>) -> String {
    let quote = if bytes.contains(&b'\'') && !bytes.contains(&b'"') { '"' } else { '\'' };
    let mut text = String::from(quote);
    for code in code_points {
        // Writing to a `String` cannot fail.
        let _ = match char::from_u32(code) {
            Some('\t') => text.write_str("\\t"),
            Some('\n') => text.write_str("\\n"),
            Some('\r') => text.write_str("\\r"),
            Some(c) if c == quote || c == '\\' => write!(text, "\\{c}"),
            Some(c @ ' '..='~') => text.write_char(c),
            _ if code <= 0xFF => write!(text, "\\x{code:02x}"),
            _ if code <= 0xFFFF => write!(text, "\\u{code:04x}"),
            _ => write!(text, "\\U{code:08x}"),
        };
    }
    text.push(quote);
    text
}

/// Rust turns to an exponent where Python does, but gives it no `+` and no leading zero.
fn float(value: f64) -> String {
    let text = format!("{value:?}");
    match text.split_once('e') {
        Some((mantissa, exponent)) => match exponent.strip_prefix('-') {
            Some(digits) => format!("{mantissa}e-{digits:0>2}"),
            None => format!("{mantissa}e+{exponent}"),
        },
        None => text,
    }
}

/// In decimal, unless it has more than [`MOST_DIGITS`].
fn big_int(radix: u32, digits: &str) -> String {
    const LIMB: u64 = 1_000_000_000;
    match (radix, digits.len() > MOST_DIGITS) {
        (10, _) => return digits.into(),
        (16, true) => return format!("0x{digits}"),
        (8, true) => return format!("0o{digits}"),
        (2, true) => return format!("0b{digits}"),
        _ => {}
    }
    // Nine decimal digits each, lowest first.
    let mut limbs = Vec::new();
    for digit in digit_values(digits, radix) {
        let mut carry = u64::from(digit);
        for limb in &mut limbs {
            carry += *limb * u64::from(radix);
            *limb = carry % LIMB;
            carry /= LIMB;
        }
        if carry > 0 {
            limbs.push(carry);
        }
    }
    let padded: Vec<_> = limbs.iter().rev().map(|limb| format!("{limb:09}")).collect();
    padded.concat().trim_start_matches('0').into()
}
