//! An `extern` entry takes any pattern that a `match` on its token would.

#![deny(warnings)]
#![allow(clippy::needless_borrowed_reference, clippy::toplevel_ref_arg)]

use grammar::grammar;

const STOP: &str = "stop";

grammar! {
    struct Command;

    extern &str {
        "run" = "run" | "go",
        "stop" = STOP,
        LEVEL -> &str = level @ ("high" | "low") => level,
        FLAG -> &str = flag if flag.starts_with('-') => &flag[1..],
    }

    pub rule command -> (&str, Vec<&str>) { "run" LEVEL FLAG* "stop" }
}

#[test]
fn tokens_may_be_string_slices() {
    let text = String::from("go low -a -b stop");
    let tokens = text.split(' ').map(|word| (word, 0..0));
    assert_eq!(Command.command().parse_tokens(tokens).unwrap(), ("low", vec!["a", "b"]));
    assert!(Command.command().parse_tokens([("walk", 0..4)]).is_err());
}

enum Token<'a> {
    Word(String),
    Number(&'a u8),
    List(Vec<u8>),
    Quoted { text: String, quote: char },
}

grammar! {
    struct Bindings;

    extern Token<'_> {
        LONG -> usize = Token::Word(ref word) if word.len() > 3 => word.len(),
        WORD -> usize = Token::Word(mut word) if !word.is_empty() => { word.push('s'); word.len() }
        BIG -> usize = Token::Number(&number) if number > 9 => number.into(),
        LIST -> usize = Token::List(ref mut list) => list.pop().map_or(0, usize::from),
        TEXT -> usize = Token::Quoted { mut text, quote } if *quote == '"' => { text.push(quote); text.len() }
        "small" = &Token::Number(_),
    }

    pub rule values -> Vec<usize> { (LONG | WORD | BIG | LIST | TEXT)* "small" }
}

#[test]
fn an_extern_pattern_may_bind_in_any_mode() {
    let words = ["longer", "a"].map(|word| Token::Word(word.into()));
    let quoted = Token::Quoted { text: "ab".into(), quote: '"' };
    let tokens = words.into_iter().chain([Token::Number(&10), Token::List(vec![7]), quoted, Token::Number(&1)]);
    assert_eq!(Bindings.values().parse_tokens(tokens.map(|token| (token, 0..0))).unwrap(), [6, 2, 10, 7, 3]);
}

const HEADER: &[u8; 2] = b"hd";
const PADDING: [u8; 2] = [0; 2];

grammar! {
    struct Chunks;

    extern [u8; 2] {
        "header" = HEADER,
        "end" = b"en",
        "padding" = self::PADDING,
        RISING -> u8 = [low, high] if low < high => high,
    }

    pub rule file -> Vec<u8> { "header" RISING* "padding" "end" }
}

#[test]
fn a_constant_may_be_a_token_or_a_reference_to_one() {
    let parse = |chunks: [[u8; 2]; 4]| Chunks.file().parse_tokens(chunks.map(|chunk| (chunk, 0..0))).ok();
    assert_eq!(parse([*HEADER, [1, 2], PADDING, *b"en"]), Some(vec![2]));
    assert_eq!(parse([*HEADER, [2, 1], PADDING, *b"en"]), None);
}

#[derive(Clone, Copy, PartialEq)]
struct Kind(u8);

impl Kind {
    const OWNED: Self = Self(0);
}

const FIRST: &Kind = &Kind(1);
const SECOND: &Kind = &Kind(2);
const THIRD: &Kind = &Kind(3);

macro_rules! kind {
    (ref) => {
        Kind(5)
    };
    (borrowed) => {
        &Kind(6)
    };
}

grammar! {
    struct Borrowed;

    extern Kind {
        "owned" = Kind::OWNED,
        "first" = FIRST,
        "guarded" = SECOND if size_of::<Kind>() == 1,
        "either" = whole @ (Kind(4) | THIRD) if whole.0 > 2,
        "ref" = kind![ref],
        "macro" = kind![borrowed],
        "grouped" = (&Kind(7) | &Kind(17)),
        "twice" = ref whole if **whole == Kind(8),
        "mut" = mut whole if *whole == Kind(9),
    }

    pub rule all { "owned" "first" "guarded" "either" "either" "ref" "macro" "grouped" "twice" "mut" }
}

macro_rules! bind {
    ($name:ident) => {
        $name
    };
}

grammar! {
    struct Bytes;

    extern u8 { "odd" = bind!(byte) if *byte % 2 == 1, "any" = bind!(other) }

    pub rule all { "odd" "any" }
}

#[test]
fn a_guard_reads_what_a_macro_binds() {
    assert!(Bytes.all().parse_tokens([(1, 0..0), (2, 0..0)]).is_ok());
}

grammar! {
    struct Lent;

    extern &Kind { "big" = &&Kind(ref n) if *n > 9, "small" = &Kind(ref n) if *n > 0 }

    pub rule all { "big" "small" }
}

#[test]
fn a_pattern_may_be_written_for_a_reference_to_the_token() {
    assert!(Borrowed.all().parse_tokens((0..10).map(|kind| (Kind(kind), 0..0))).is_ok());
    assert!(Lent.all().parse_tokens([(&Kind(10), 0..0), (&Kind(1), 0..0)]).is_ok());
}

grammar! {
    struct Exclusive;

    extern &mut Kind { "big" = &mut Kind(n) if *n > 9 }

    pub rule all { "big" }
}

#[test]
fn a_token_may_be_a_mutable_reference() {
    let parses = |n| Exclusive.all().parse_tokens([(&mut Kind(n), 0..0)]).is_ok();
    assert_eq!([9, 10].map(parses), [false, true]);
}

grammar! {
    struct Nested;

    extern (u8, &(u8, u8)) { "rising" = (mut low @ 1.., (middle, high)) if low < *middle && middle < high }

    pub rule all { "rising" }
}

#[test]
fn a_binding_behind_a_reference_in_the_token_is_borrowed_once() {
    let parses = |low| Nested.all().parse_tokens([((low, &(2, 3)), 0..0)]).is_ok();
    assert_eq!([0, 1, 2].map(parses), [false, true, false]);
}
