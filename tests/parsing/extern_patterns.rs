//! An `extern` entry takes any pattern that a `match` on its token would.

#![deny(warnings)]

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
