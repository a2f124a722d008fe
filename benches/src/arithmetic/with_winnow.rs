use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{delimited, dispatch, opt, peek, preceded, terminated};
use winnow::token::{any, one_of};
use winnow::{Parser, Result};

pub fn parse(text: &str) -> Option<i64> {
    sum.parse(text.as_bytes()).ok()
}

fn sum(input: &mut &[u8]) -> Result<i64> {
    let mut total = product(input)?;
    while let Some((sign, term)) = opt((one_of([b'+', b'-']), product)).parse_next(input)? {
        total = if sign == b'+' { total.wrapping_add(term) } else { total.wrapping_sub(term) };
    }
    Ok(total)
}

fn product(input: &mut &[u8]) -> Result<i64> {
    let mut total = factor(input)?;
    while let Some(next) = opt(preceded(b'*', factor)).parse_next(input)? {
        total = total.wrapping_mul(next);
    }
    Ok(total)
}

fn factor(input: &mut &[u8]) -> Result<i64> {
    let bare = dispatch! { peek(any);
        b'-' => preceded(b'-', factor).map(i64::wrapping_neg),
        b'(' => delimited(b'(', sum, b')'),
        _ => digit1.parse_to(),
    };
    preceded(multispace0, terminated(bare, multispace0)).parse_next(input)
}
