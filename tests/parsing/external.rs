//! `extern` lexers, and push parsing.

use grammar::ErrorKind;
use logos::Logos;
use std::ops::Range;

#[derive(Logos, Debug)]
#[logos(skip " ")]
pub enum Tok<'a> {
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("%")]
    Unknown,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Num(i64),
    #[regex("[a-z]+")]
    Ident(&'a str),
}

under!(with_logos: all {
    pub struct Sum;

    extern Tok<'input> {
        "+" = Tok::Plus,
        "(" = Tok::Open,
        ")" = Tok::Close,
        "width" = Tok::Ident(word) if *word == "width",
        NUM -> i64 = Tok::Num(n) => n,
        #[name("a name")]
        IDENT -> &'input str = Tok::Ident(s) => s,
    }

    pub rule sum -> i64 { a:sum "+" b:term => a.checked_add(b).ok_or("overflow")?, term }
    rule term -> i64 { NUM, name:IDENT => name.len() as i64, "width" inner:term => span!(inner).len() as i64, "(" sum ")" }
} {
    fn parse(text: &str) -> Result<i64, grammar::Error> {
        Sum.sum().parse_tokens(Tok::lexer(text).spanned())
    }

    #[test]
    fn logos_fits_as_it_is() {
        assert_eq!(parse("1 + (abc + 20) + width (1 + 1)").unwrap(), 31);
    }

    #[test]
    fn errors_have_spans_and_exact_expected_sets() {
        assert_eq!(parse("(1 2").unwrap_err().to_string(), r#"offset 3: expected "+" or ")", found NUM"#);
        assert_eq!(parse("1 + ").unwrap_err().span().range(), 3..3);
        assert_eq!(["1 ?", "1 %"].map(|text| parse(text).unwrap_err().kind()), [ErrorKind::InvalidToken, ErrorKind::UnexpectedToken]);
        assert_eq!(parse("(1 + 9223372036854775807)").unwrap_err().span().range(), 1..24);
        assert!(parse("1\n+ )").unwrap_err().report("in", "1\n+ )").contains("in:1:2"));
    }

    #[test]
    fn recovery_never_invents_a_value() {
        let recover = |text| Sum.sum().recover_tokens(Tok::lexer(text).spanned());
        let recovered = recover("(1 2 + 3 + 4 + ? 5 + 6 + 7");
        assert_eq!((recovered.value, recovered.errors.len()), (Some(28), 3));
        assert_eq!((recover("1 +").value, recover("1 +").errors.len()), (None, 1));
    }

    #[test]
    fn tokens_can_be_pushed_one_at_a_time() {
        let mut sum = Sum;
        let mut parser = sum.sum().push();
        parser.feed(Tok::Num(1), 0..1).unwrap();
        assert_eq!(parser.expected(), ["\"+\"", "end of input"]);
        assert_eq!(parser.feed(Tok::Close, 1..2).unwrap_err().kind(), ErrorKind::UnexpectedToken);
        parser.feed(Tok::Plus, 2..3).unwrap();
        parser.feed(Tok::Ident("ab"), 3..5).unwrap();
        assert_eq!(parser.finish().unwrap(), 3);
        assert!(Sum.sum().push().finish().unwrap_err().is_incomplete());
    }

    #[test]
    fn a_failed_action_ends_a_push_parse() {
        let mut sum = Sum;
        let mut parser = sum.sum().push();
        for token in [Tok::Num(i64::MAX), Tok::Plus, Tok::Num(1)] {
            parser.feed(token, 0..1).unwrap();
        }
        assert_eq!(parser.feed(Tok::Plus, 0..1).unwrap_err().to_string(), "offset 0: overflow");
        assert!(parser.feed(Tok::Num(1), 0..1).is_err() && parser.expected().is_empty() && parser.finish().is_err());
    }
});

/// Not `Clone`.
pub enum Owned {
    Word(Box<str>),
    Stop,
}

#[derive(Debug)]
struct BadByte(#[allow(dead_code)] u8);

fn owned(text: &str) -> impl Iterator<Item = (Owned, Range<usize>)> {
    text.split(' ')
        .enumerate()
        .map(|(at, word)| (if word == "." { Owned::Stop } else { Owned::Word(word.into()) }, at..at + 1))
}

under!(by_hand: engines {
    pub struct Words;

    extern Owned { "." = Owned::Stop, WORD -> Box<str> = Owned::Word(word) => word }

    pub rule sentence -> Vec<Box<str>> { WORD* "." }
} {
    #[test]
    fn tokens_are_moved() {
        assert_eq!(Words.sentence().parse_tokens(owned("a b .")).unwrap(), ["a".into(), "b".into()]);
    }

    #[test]
    fn the_lexers_error_is_kept_and_nothing_after_it_is_read() {
        let tokens = [(Err::<Owned, _>(BadByte(7)), 4..5)].into_iter().chain(std::iter::from_fn(|| panic!("read too far")));
        assert!(Words.sentence().parse_tokens(tokens).unwrap_err().to_string().ends_with("found an invalid token: BadByte(7)"));
    }
});

#[test]
fn backtracking_keeps_pushed_tokens_until_the_end() {
    grammar::grammar! {
        #[parser(backtracking)]
        struct Middle;
        extern char { "a" = 'a', "b" = 'b' }
        pub rule palindrome -> usize { "a" n:palindrome "a" => n + 1, "b" => 0, "a" => 0 }
    }
    let mut middle = Middle;
    let mut parser = middle.palindrome().push();
    "aab".chars().for_each(|c| parser.feed(c, 0..0).unwrap());
    assert_eq!(parser.expected(), ["\"a\""]);
    "aa".chars().for_each(|c| parser.feed(c, 0..0).unwrap());
    assert_eq!(parser.finish().unwrap(), 2);
}
