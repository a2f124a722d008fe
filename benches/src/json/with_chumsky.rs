//! With chumsky's default error type, which is its fastest and records nothing.

use super::Json;
use chumsky::prelude::*;

pub fn parse(text: &str) -> Option<Json<'_>> {
    parser().parse(text).into_output()
}

fn parser<'a>() -> impl Parser<'a, &'a str, Json<'a>> {
    let space = any().filter(|c| matches!(c, ' ' | '\t' | '\n' | '\r')).repeated();
    let value = recursive(|value| {
        let exponent = one_of("eE").then(one_of("+-").or_not()).then(text::digits(10));
        let fraction = just('.').then(text::digits(10));
        let number = just('-').or_not().then(text::int(10)).then(fraction.or_not()).then(exponent.or_not());
        let unicode = just('u').ignore_then(text::digits(16).exactly(4));
        let escape = just('\\').ignore_then(one_of("\"\\/bfnrt").ignored().or(unicode));
        let plain = any().filter(|&c: &char| c >= ' ' && c != '"' && c != '\\').ignored();
        let string = plain.or(escape).repeated().to_slice().delimited_by(just('"'), just('"'));
        let mark = move |c: char| just(c).then(space);
        let member = string.then_ignore(space.then(mark(':'))).then(value.clone());
        choice((
            string.map(Json::String),
            number.to_slice().from_str().unwrapped().map(Json::Number),
            value.separated_by(mark(',')).collect().delimited_by(mark('['), just(']')).map(Json::Array),
            member.separated_by(mark(',')).collect().delimited_by(mark('{'), just('}')).map(Json::Object),
            just("null").to(Json::Null),
            just("true").to(Json::Bool(true)),
            just("false").to(Json::Bool(false)),
        ))
        .then_ignore(space)
    });
    space.ignore_then(value)
}
