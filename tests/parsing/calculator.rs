//! The calculator of the language's front page.

use grammar::ErrorKind;

under!(calc: all {
    pub struct Calc;

    skip r"\s+";
    token NUM = r"[0-9]+";

    left "+" "-";
    left "*";
    right NEG;

    pub rule expr -> i64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        #[prec(NEG)] "-" e:expr => -e,
        "(" expr ")",
        n:NUM => n.parse()?,
    }
} {
    fn error(text: &str) -> grammar::Error {
        Calc.expr().parse(text).unwrap_err()
    }

    #[test]
    fn evaluates_with_precedence_and_associativity() {
        for (text, value) in [("2 * (3 + 4)", 14), ("1 - 2 - 3", -4), ("2 + 3 * 4", 14), ("-2 - -3 * 4", 10), ("((7))", 7)] {
            assert_eq!(Calc.expr().parse(text).unwrap(), value, "{text}");
        }
    }

    #[test]
    fn an_error_says_where_and_what_was_expected() {
        let error = error("1 + * 2");
        assert_eq!(error.to_string(), r#"1:5: expected NUM, "-" or "(", found "*""#);
        assert_eq!((error.kind(), error.span().range(), error.line(), error.column()), (ErrorKind::UnexpectedToken, 4..5, Some(1), Some(5)));
        assert_eq!(error.expected(), ["NUM", "\"-\"", "\"(\""]);
    }

    #[test]
    fn all_the_input_must_be_used() {
        assert_eq!(error("(22))").to_string(), r#"1:5: expected "+", "-", "*" or end of input, found ")""#);
        assert_eq!(error("(22").expected(), ["\"+\"", "\"-\"", "\"*\"", "\")\""]);
    }

    #[test]
    fn only_input_that_could_go_on_is_incomplete() {
        assert_eq!(["1 +", "", "(1 ", "1 + )", "1 ?"].map(|text| error(text).is_incomplete()), [true, true, true, false, false]);
    }

    #[test]
    fn a_failed_action_carries_its_alternatives_span() {
        let error = error("1 + 99999999999999999999 * 2");
        assert_eq!((error.kind(), error.span().range()), (ErrorKind::Action, 4..24));
        assert_eq!(error.to_string(), "1:5: number too large to fit in target type");
        assert!(error.into_action_error().unwrap().is::<std::num::ParseIntError>());
    }

    #[test]
    fn a_syntax_error_just_after_a_failed_action_is_the_error_under_every_algorithm() {
        assert_eq!(error("99999999999999999999 )").kind(), ErrorKind::UnexpectedToken);
    }

    #[test]
    fn lines_end_in_any_way_and_a_byte_order_mark_is_skipped() {
        for end in ["\n", "\r\n", "\r"] {
            let error = error(&format!("\u{feff}1 +{end}{end}\t\u{3000}?"));
            assert_eq!((error.line(), error.column()), (Some(3), Some(3)));
        }
        assert_eq!(error("\u{feff}?").column(), Some(1));
    }

    #[test]
    fn the_error_borrows_nothing_and_crosses_threads() {
        let boxed: Box<dyn std::error::Error + Send + Sync> = error(&String::from("?")).into();
        assert_eq!(boxed.to_string(), r#"1:1: expected NUM, "-" or "(", found "?""#);
    }

    #[test]
    fn completion_lists_what_may_follow() {
        assert_eq!(Calc.expr().expected_after("1").unwrap(), ["\"+\"", "\"-\"", "\"*\"", "end of input"]);
        assert_eq!(Calc.expr().expected_after("(1 * ").unwrap(), ["NUM", "\"-\"", "\"(\""]);
        assert_eq!(Calc.expr().expected_after("1 1 +").unwrap_err().span().range(), 2..3);
    }
});
