//! `recover`.

use grammar::{ErrorKind, Recovered, Recovery};

fn messages<T>(recovered: &Recovered<T>) -> Vec<String> {
    recovered.errors.iter().map(ToString::to_string).collect()
}

fn noise(len: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    (0..len).map(|_| random.choice(b"()()+*/;,1 ?a[]=").copied().unwrap() as char).collect()
}

under!(repair: all {
    pub struct Calc;

    skip r"\s+";
    token NUM = r"[1-9][0-9]*";

    left "+";
    left "/";

    pub rule list -> Vec<i64> { "[" list<expr, ","> "]" }
    pub rule expr -> i64 {
        a:expr "+" b:expr => a.saturating_add(b),
        a:expr "/" b:expr => a.checked_div(b - 1).ok_or("division by one less than one")?,
        "(" expr ")",
        n:NUM => n.parse()?,
    }
} {
    #[test]
    fn valid_input_has_its_value_and_no_error() {
        let recovered = Calc.list().recover("[1 + 2, (3)]");
        assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![3, 3]), 0));
    }

    #[test]
    fn the_error_says_what_was_done() {
        let recovered = Calc.list().recover("[(1 + 2, 3 + 4), 5 + 6 + ]");
        assert_eq!(messages(&recovered), [
            r#"1:8: expected "+", "/" or ")", found ","; inserted ")""#,
            r#"1:15: expected ",", "]", "+" or "/", found ")"; deleted ")""#,
            r#"1:26: expected NUM or "(", found "]"; inserted NUM"#,
        ]);
        assert_eq!(recovered.value.unwrap(), [3, 7, 12]);
    }

    #[test]
    fn a_character_that_no_token_matches_is_reported_and_skipped() {
        let recovered = Calc.expr().recover("1 + é 2 + ??? 3 ?");
        assert_eq!(recovered.errors.iter().map(|error| (error.kind(), error.span().start)).collect::<Vec<_>>(), [4, 11, 17].map(|at| (ErrorKind::InvalidToken, at)));
        assert_eq!(recovered.value, Some(6));
    }

    #[test]
    fn failed_actions_are_in_the_same_list_and_the_parse_goes_on() {
        let recovered = Calc.list().recover("[4 / 1, 2 3, 99999999999999999999]");
        assert_eq!(recovered.errors.iter().map(grammar::Error::kind).collect::<Vec<_>>(), [ErrorKind::Action, ErrorKind::UnexpectedToken, ErrorKind::Action]);
        assert_eq!(recovered.value, None);
    }

    #[test]
    fn an_action_is_not_blamed_for_failing_on_an_inserted_token() {
        assert_eq!(messages(&Calc.expr().recover("4 /")), [r#"1:4: expected NUM or "(", found end of input; inserted NUM"#]);
    }

    #[test]
    fn a_thousand_unclosed_brackets_are_one_error() {
        for recovery in [Recovery::Repair, Recovery::Panic] {
            let recovered = Calc.expr().recovery(recovery).recover(&("(".repeat(999) + "1"));
            assert_eq!(recovered.errors.iter().map(grammar::Error::kind).collect::<Vec<_>>(), [ErrorKind::UnexpectedEnd]);
        }
    }
});

under!(noisy: [lr1 recursive_descent] {
    pub struct Noisy;
    skip " ";
    pub rule items -> usize { items:item* => items.len() }
    rule item { "(" list<item, ","> ")", "a" "=" "1" ";" }
} {
    #[test]
    #[ignore = "takes seconds"]
    fn a_megabyte_of_noise_is_read_to_its_end_and_gives_the_same_result_every_time() {
        let text = noise(1_000_000);
        let errors = Noisy.items().max_depth(1 << 24).recover(&text).errors;
        assert!(errors.last().unwrap().span().end > text.len() - 100 && errors.iter().all(|error| error.kind() != ErrorKind::TooManySteps));
        let start = &text[..5000];
        assert_eq!(messages(&Noisy.items().recover(start)), messages(&Noisy.items().recover(start)));
    }
});

under!(alternatives: all {
    pub struct Script;

    skip " ";
    token NUM = r"[0-9]+";

    pub rule block -> Vec<String> { statement* }
    rule statement -> String {
        "let" n:NUM "=" v:value ";" => format!("{n}={v}"),
        "{" inner:block "}" => format!("{inner:?}"),
        skipped:error ";" => format!("{skipped:?}"),
    }
    rule value -> String { n:NUM => n.into(), "(" inner ")", "[" inner "]" }
    rule inner -> String { value, skipped:error => format!("?{skipped:?}") }
} {
    fn recover(text: &str) -> (String, usize) {
        let recovered = Script.block().recover(text);
        (recovered.value.unwrap().join(" "), recovered.errors.len())
    }

    #[test]
    fn the_innermost_error_alternative_takes_the_span_skipped() {
        assert_eq!(recover("let 1 = 2; let 3 3 = 4; let 5 = 6;"), ("1=2 11..22 5=6".into(), 1));
        assert_eq!(recover("{ let 1 = 2; = ; } let 5 = (6 7 8);"), (r#"["1=2", "13..14"] 5=?28..33"#.into(), 2));
    }

    #[test]
    fn it_waits_for_the_closer_that_fits_though_states_are_merged() {
        assert_eq!(recover("let 1 = (= ] =); let 2 = [= ) =];"), ("1=?9..14 2=?26..31".into(), 2));
    }

    #[test]
    fn an_error_at_the_end_of_input_ends() {
        assert_eq!(recover("let 1 = 2; let"), ("1=2 11..14".into(), 1));
        assert_eq!(recover("{ let 1 = ("), (r#"["1=?11..11"]"#.into(), 1));
    }

    #[test]
    fn parse_stops_at_the_error_all_the_same() {
        assert_eq!(Script.block().parse("= ;").unwrap_err().expected(), ["\"let\"", "\"{\"", "end of input"]);
    }
});
