//! Checks JSON files against RFC 8259, and reports every error in each:
//! `cargo run --example json -- FILE...`.

mod support;

use grammar::grammar;
use std::borrow::Cow;
use std::process::ExitCode;

/// A JSON value. A string with no escape in it is borrowed from the text.
#[derive(Debug, PartialEq)]
enum Json<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    Object(Vec<(Cow<'a, str>, Json<'a>)>),
}

grammar! {
    #[parser(lalr1)]
    struct JsonParser;

    skip r"[ \t\n\r]+";
    #[name("a string")]
    token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    #[name("a number")]
    token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

    #[name("a value")]
    pub rule value -> Json<'input> {
        "null" => Json::Null,
        "true" => Json::Bool(true),
        "false" => Json::Bool(false),
        n:NUMBER => Json::Number(n.parse()?),
        s:string => Json::String(s),
        "[" items:list<value, ","> "]" => Json::Array(items),
        "{" members:list<(string ":" value), ","> "}" => Json::Object(members),
    }

    rule string -> Cow<'input, str> {
        quoted:STRING => unescape(&quoted[1..quoted.len() - 1]),
    }
}

/// The lexer has checked every escape. Half a surrogate pair, which the RFC allows, becomes U+FFFD.
fn unescape(mut text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut units = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        let (unit, len) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16).unwrap_or(0xFFFD), 5),
            b'b' => (0x08, 1),
            b'f' => (0x0C, 1),
            b'n' => (0x0A, 1),
            b'r' => (0x0D, 1),
            b't' => (0x09, 1),
            itself => (itself.into(), 1),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        text = &escape[len..];
    }
    (String::from_utf16_lossy(&units) + text).into()
}

/// Dropping a `Json` recurses, so its depth needs a bound even though the parser's does not.
const MAX_DEPTH: usize = 10_000;

fn main() -> ExitCode {
    support::check_files("json", |text| JsonParser.value().max_depth(MAX_DEPTH).recover(text).errors)
}

#[test]
fn builds_the_tree_and_decodes_escapes() {
    let parsed = JsonParser.value().parse(r#"{"a\n": [1.5e1, null, true, "x\ud83d\ude00\\y\ud800"]}"#).unwrap();
    let items = vec![Json::Number(15.0), Json::Null, Json::Bool(true), Json::String("x😀\\y\u{FFFD}".into())];
    assert_eq!(parsed, Json::Object(vec![("a\n".into(), Json::Array(items))]));
}
