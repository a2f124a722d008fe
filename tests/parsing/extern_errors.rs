//! `#[error(..)]` on an `extern` block.

use grammar::{ErrorKind, Recovery};
use std::fmt;
use std::ops::Range;

/// Neither `Debug` nor `Clone`, and it borrows.
pub struct Stray<'a>(&'a str);

#[derive(Debug, PartialEq)]
pub enum Mistake {
    Stray(String),
    Zero,
}

impl From<Stray<'_>> for Mistake {
    fn from(stray: Stray<'_>) -> Self {
        Self::Stray(stray.0.into())
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stray(text) => write!(f, "stray {text}"),
            Self::Zero => f.write_str("a zero"),
        }
    }
}

fn lex(text: &str) -> impl Iterator<Item = (Result<char, Stray<'_>>, Range<usize>)> {
    text.char_indices().map(|(at, c)| (if c.is_alphabetic() { Err(Stray(&text[at..=at])) } else { Ok(c) }, at..at + 1))
}

under!(converted: engines {
    pub struct Digits;

    type Error = Mistake;

    #[error(Stray<'_>)]
    extern char { "(" = '(', ")" = ')', "0" = '0', "1" = '1' }

    pub rule ones -> usize { "(" all:one* ")" => all.len() }
    rule one { "1", "0" => return Err(Mistake::Zero) }
} {
    #[test]
    fn the_lexers_error_is_the_message_and_can_be_had() {
        let error = Digits.ones().parse_tokens(lex("(1x)")).unwrap_err();
        assert_eq!((error.kind(), error.to_string()), (ErrorKind::InvalidToken, "offset 2: stray x".into()));
        assert_eq!(error.expected(), [r#"")""#, r#""0""#, r#""1""#]);
        assert_eq!(error.into_action_error(), Some(Mistake::Stray("x".into())));
        assert_eq!(Digits.ones().parse_tokens(lex("()1x")).unwrap_err().action_error(), None);
    }

    #[test]
    fn recovery_keeps_each_error_in_its_place() {
        for recovery in [Recovery::Repair, Recovery::Panic] {
            let recovered = Digits.ones().recovery(recovery).recover_tokens(lex("x(1yz1101)w"));
            let messages: Vec<_> = recovered.errors.iter().map(|error| (error.span().start, error.message().to_string())).collect();
            let expected = [(0, "stray x"), (3, "stray y"), (4, "stray z"), (7, "a zero"), (10, "stray w")];
            assert_eq!(messages, expected.map(|(at, message)| (at, message.to_owned())));
        }
    }

    #[test]
    fn a_tree_has_the_error_and_its_place() {
        let tree = Digits.ones().tree_tokens("(1x)", lex("(1x)"));
        assert_eq!((tree.errors()[0].to_string(), tree.errors()[0].found()), ("1:3: stray x".into(), Some("x")));
        assert_eq!(tree.errors()[0].action_error(), Some(&Mistake::Stray("x".into())));
    }

    #[test]
    fn a_pushed_error_is_refused_and_the_parse_goes_on() {
        let mut digits = Digits;
        let mut parser = digits.ones().push();
        let errors: Vec<_> = lex("(1x1)").filter_map(|(token, span)| parser.feed_result(token, span).err()).collect();
        assert_eq!(errors, [Digits.ones().parse_tokens(lex("(1x")).unwrap_err()]);
        assert_eq!(parser.finish(), Ok(2));
    }

    #[test]
    fn a_lexer_that_cannot_fail_still_fits() {
        assert_eq!(Digits.ones().parse_tokens([('(', 0..1), (')', 1..2)]), Ok(0));
    }
});

#[test]
fn a_search_that_is_stuck_at_the_error_boxes_it() {
    grammar::grammar! {
        #[parser(backtracking)]
        struct Middle;
        #[error(std::io::Error)]
        extern u8 { "a" = b'a' }
        pub rule odd { "a" odd "a", "a" }
    }
    let tokens = || [(Ok(b'a'), 0..1), (Err(std::io::Error::other("disk on fire")), 1..2)];
    for error in
        [Middle.odd().parse_tokens(tokens()).unwrap_err(), Middle.odd().recover_tokens(tokens()).errors.remove(0)]
    {
        assert_eq!(error.to_string(), "offset 1: disk on fire");
        assert!(error.action_error().unwrap().is::<std::io::Error>());
    }
}
