//! On bytes, dispatching on the first one. The text is the stream's state, so that a string is sliced
//! out of it and not checked for UTF-8 a second time.

use super::Json;
use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, peek, preceded, repeat, separated, separated_pair, terminated,
};
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};

type Input<'a> = Stateful<&'a [u8], &'a str>;

pub fn parse(text: &str) -> Option<Json<'_>> {
    preceded(multispace0, value).parse(Input { input: text.as_bytes(), state: text }).ok()
}

fn value<'a>(input: &mut Input<'a>) -> Result<Json<'a>> {
    let bare = dispatch! { peek(any);
        b'n' => "null".value(Json::Null),
        b't' => "true".value(Json::Bool(true)),
        b'f' => "false".value(Json::Bool(false)),
        b'"' => string.map(Json::String),
        b'-' | b'0'..=b'9' => number.map(Json::Number),
        b'[' => delimited(mark(b'['), separated(0.., value, mark(b',')), b']').map(Json::Array),
        b'{' => delimited(mark(b'{'), separated(0.., member, mark(b',')), b'}').map(Json::Object),
        _ => fail,
    };
    terminated(bare, multispace0).parse_next(input)
}

fn member<'a>(input: &mut Input<'a>) -> Result<(&'a str, Json<'a>)> {
    separated_pair(string, (multispace0, mark(b':')), value).parse_next(input)
}

fn mark<'a>(byte: u8) -> impl FnMut(&mut Input<'a>) -> Result<()> {
    move |input| (byte, multispace0).void().parse_next(input)
}

fn text<'a, T>(
    mut parser: impl Parser<Input<'a>, T, winnow::error::ContextError>,
    input: &mut Input<'a>,
) -> Result<&'a str> {
    let start = input.state.len() - input.input.len();
    parser.parse_next(input)?;
    Ok(&input.state[start..input.state.len() - input.input.len()])
}

fn number(input: &mut Input<'_>) -> Result<f64> {
    let exponent = (one_of([b'e', b'E']), opt(one_of([b'+', b'-'])), digit1);
    let number = (opt(b'-'), alt(("0", digit1)), opt((b'.', digit1)), opt(exponent));
    text(number, input)?.parse().map_err(|_| Default::default())
}

fn string<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    let plain = || take_while(0.., |byte: u8| byte >= 0x20 && byte != b'"' && byte != b'\\');
    let escape = alt((one_of(b"\"\\/bfnrt").void(), (b'u', take_while(4, AsChar::is_hex_digit)).void()));
    let escapes = repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain()));
    let quoted = text((b'"', plain(), escapes, b'"'), input)?;
    Ok(&quoted[1..quoted.len() - 1])
}
