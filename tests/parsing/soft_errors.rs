//! `soft_error!`.

use grammar::{ErrorKind, Recovered};

fn messages<T, E: std::fmt::Display>(recovered: &Recovered<T, E>) -> Vec<String> {
    recovered.errors.iter().map(ToString::to_string).collect()
}

under!(bytes: all {
    pub struct Bytes;

    skip " ";
    token NUM = r"[0-9]+";

    pub rule list -> Vec<u8> { "[" list<byte, ","> "]" }
    rule byte -> u8 {
        digits:NUM => digits.parse().unwrap_or_else(|_| {
            soft_error!(format!("{digits} is no byte"));
            u8::MAX
        }),
        "-" sign:sign byte:byte => {
            soft_error!("negative");
            byte.checked_sub(sign).ok_or("and too small")?
        }
    }
    #[inline]
    rule sign -> u8 { "!" => { soft_error!("loud"); 1 }, () => 0 }
} {
    #[test]
    fn under_parse_it_is_the_error() {
        assert_eq!(Bytes.list().parse("[1, 2]").unwrap(), [1, 2]);
        let error = Bytes.list().parse("[1, 300, 400]").unwrap_err();
        assert_eq!((error.kind(), error.to_string(), error.found()), (ErrorKind::Action, "1:5: 300 is no byte".into(), Some("300")));
        assert_eq!(Bytes.list().parse("[-!0]").unwrap_err().to_string(), "1:3: loud");
    }

    #[test]
    fn under_recover_it_joins_the_list_and_the_value_is_kept() {
        let recovered = Bytes.list().recover("[300, 1, -!5, 2");
        assert_eq!(messages(&recovered)[..3], ["1:2: 300 is no byte", "1:11: loud", "1:10: negative"]);
        assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![255, 1, 4, 2]), 4));
    }

    #[test]
    fn an_action_may_go_on_to_fail() {
        let recovered = Bytes.list().recover("[-!0]");
        assert_eq!(messages(&recovered), ["1:3: loud", "1:2: negative", "1:2: and too small"]);
        assert_eq!(recovered.value, None);
    }

    #[test]
    fn it_is_not_reported_of_invented_text() {
        let recovered = Bytes.list().recover("[1, -]");
        assert_eq!(recovered.errors.iter().map(grammar::Error::kind).collect::<Vec<_>>(), [ErrorKind::UnexpectedToken]);
    }
});

#[derive(Debug, PartialEq)]
pub struct Odd(u32);

under!(tokens: engines {
    pub struct Digits;

    type Error = Odd;
    extern char { DIGIT -> u32 = digit @ '0'..='9' => digit as u32 - '0' as u32 }

    pub rule sum -> u32 { digits:digit+ => digits.iter().sum() }
    rule digit -> u32 { digit:DIGIT => { if digit % 2 == 1 { soft_error!(Odd(digit)) } digit } }
} {
    #[test]
    fn the_token_methods_treat_it_as_the_others_do() {
        let tokens = || "2345".char_indices().map(|(at, c)| (c, at..at + 1));
        let error = Digits.sum().parse_tokens(tokens()).unwrap_err();
        assert_eq!((error.span().range(), error.action_error()), (1..2, Some(&Odd(3))));
        let recovered = Digits.sum().recover_tokens(tokens());
        assert_eq!((recovered.value, recovered.errors.len()), (Some(14), 2));

        let mut digits = Digits;
        let mut parser = digits.sum().push();
        parser.feed('3', 0..1).unwrap();
        assert_eq!(parser.finish().unwrap_err().action_error(), Some(&Odd(3)));
    }
});

mod with_a_macro_of_that_name {
    macro_rules! soft_error {
        ($log:expr, $text:expr) => {
            $log.push($text)
        };
    }

    grammar::grammar! {
        struct Log(Vec<&'static str>);
        pub rule letter { "a" => soft_error!(self.0, "the user's") }
    }

    #[test]
    fn the_users_macro_keeps_its_meaning() {
        let mut log = Log(Vec::new());
        log.letter().parse("a").unwrap();
        assert_eq!(log.0, ["the user's"]);
    }
}

#[test]
fn so_does_one_that_is_imported_or_declared_in_the_action() {
    use std::vec as soft_error;
    grammar::grammar! {
        struct Lists;
        pub rule list -> Vec<u8> {
            "a" => soft_error![1, 2],
            "b" => {
                macro_rules! soft_error { () => { vec![3] } }
                soft_error!()
            }
        }
    }
    assert_eq!(["a", "b"].map(|text| Lists.list().parse(text).unwrap()), [vec![1, 2], vec![3]]);
}

mod other_meanings {
    mod macros {
        macro_rules! soft_error {
            ($value:expr) => {
                $value + 1
            };
        }
        pub(super) use soft_error;
    }

    #[test]
    fn an_action_that_gives_the_name_a_meaning_keeps_it() {
        use macros::soft_error;
        mod soft_error {
            pub const TEN: usize = 10;
        }
        grammar::grammar! {
            struct Names;
            pub rule name -> usize {
                soft_error:"bound" => soft_error!(soft_error.len()),
                "path" => soft_error!(soft_error::TEN),
            }
        }
        assert_eq!(["bound", "path"].map(|text| Names.name().parse(text).unwrap()), [6, 11]);
    }

    #[test]
    fn so_does_one_that_imports_a_macro_of_that_name() {
        grammar::grammar! {
            struct Import;
            pub rule import -> usize { "use" => { use macros::soft_error; soft_error!(1) } }
        }
        assert_eq!(Import.import().parse("use").unwrap(), 2);
    }
}
