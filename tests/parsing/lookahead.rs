//! `#[followed_by]`, `#[not_followed_by]` and `#[line_start]`.

use grammar::grammar;

under!(ranges: engines {
    pub struct Ranges;

    skip r"\s+";
    token INT = r"[0-9]+";
    #[not_followed_by(r"\.")]
    token FLOAT = r"[0-9]+\.[0-9]*";
    token NAME = r"[a-z]+";
    #[followed_by(r"\s*\(")]
    token CALL = r"[a-z]+";
    #[line_start]
    token HEAD = "#";

    pub rule parts -> String { all:part* => all.concat() }
    rule part -> &'static str {
        INT => "i", FLOAT => "f", ".." => "r", NAME => "n", CALL "(" => "c", "if" "(" => "k", HEAD => "H", "#" => "h",
    }
} {
    #[test]
    fn where_a_condition_fails_the_next_best_match_stands() {
        assert_eq!(Ranges.parts().parse("1..2 1. 1.5 3.").unwrap(), "irifff");
        assert_eq!(Ranges.parts().parse("f(x g \n ( if( h").unwrap(), "cnckn");
    }

    #[test]
    fn a_line_starts_after_any_line_end_and_after_a_byte_order_mark() {
        assert_eq!(Ranges.parts().parse("# a #\n#\r\n##\r# \n #").unwrap(), "HnhHHhHh");
        assert_eq!(Ranges.parts().parse("\u{feff}##").unwrap(), "Hh");
    }

    #[test]
    fn every_method_reads_the_same_tokens() {
        let text = "# f (1..2\n#";
        let names = ["HEAD", "CALL", "\"(\"", "INT", "\"..\"", "INT", "HEAD"];
        let tokens: Vec<_> = Ranges.parts().tokens(text).map(|token| token.unwrap().name).collect();
        assert_eq!(tokens, names);
        let tree = Ranges.parts().tree(text);
        let leaves = tree.root().descendants().filter(|node| node.kind() == grammar::NodeKind::Token);
        assert_eq!(leaves.map(|node| node.name()).collect::<Vec<_>>(), names);
        assert_eq!(Ranges.parts().recover("@1..2 f(\n#").value.unwrap(), "iricH");
    }
});

grammar! {
    struct Strict;

    skip " ";
    #[not_followed_by(r"[a-z0-9]")]
    token NUM = r"[0-9]+";
    #[followed_by("(")]
    token CALL = r"[a-z]+";
    #[followed_by(r"[:=]")]
    token KEY = r"[a-z]+";
    #[not_followed_by(r"[(:=]")]
    token NAME = r"[a-z]+";
    #[line_start]
    token DIRECTIVE = r"#[a-z]+";
    #[not_followed_by("!")]
    token BANG = "!";

    pub rule file { (NUM | CALL "(" | KEY ":" | "-" NAME | DIRECTIVE | "!")* }
}

fn error(text: &str) -> grammar::Error {
    Strict.file().parse(text).unwrap_err()
}

#[test]
fn patterns_whose_conditions_exclude_one_another_do_not_tie() {
    assert!(Strict.file().parse("f(k:-n").is_ok());
}

#[test]
fn an_error_says_which_condition_has_failed() {
    assert!(error("12a").to_string().ends_with(r#"found "12", which cannot come before 'a'"#));
    assert!(error("1 #a").to_string().ends_with(r##"found "#", which counts only at the start of a line"##));
    assert!(error("-f(").to_string().ends_with(r#"expected NAME, but here "f" is read as CALL"#));
    assert!(error("!!").to_string().ends_with(r#"or end of input, but "!" cannot come before '!'"#));
}

#[test]
fn input_is_incomplete_if_more_of_it_could_meet_a_condition() {
    assert!(error("f").is_incomplete());
    assert!(!error("f ").is_incomplete());
    assert!(!error("- 1").is_incomplete());
}

#[test]
fn no_quick_fix_is_offered_that_could_change_what_a_condition_says() {
    let recovered = Strict.file().recover("1(a:");
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.errors[0].repairs(), []);
}

grammar! {
    struct Far;

    token A = "a";
    #[followed_by(r"[^!]*!")]
    token BEFORE_BANG = "a";
    #[followed_by("?")]
    token RUN = r"aa+";

    pub rule count -> usize { all:(A | BEFORE_BANG | RUN "?")* "!"? => all.len() }
}

/// Read again from each `a`, these would take hours.
#[test]
fn conditions_that_look_far_or_fail_late_take_linear_time() {
    let run = "a".repeat(100_000);
    assert_eq!(Far.count().parse(&run).unwrap(), run.len());
    assert_eq!(Far.count().parse(&format!("{run}!")).unwrap(), run.len());
}

grammar! {
    struct Headed;

    skip " ";
    #[line_start]
    token HEAD = "#";

    pub rule line { "a" HEAD "b" "b" "b" }
}

#[test]
fn no_quick_fix_puts_a_token_for_the_start_of_a_line_in_its_middle() {
    let recovered = Headed.line().recover("a b b b");
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.errors[0].repairs(), []);
}

grammar! {
    struct Keyed;

    skip " ";
    token NAME = r"[a-z]+";
    #[followed_by(r" *[0-9]+ *;")]
    token KEY = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub rule line { NAME NUM ";" "." "." => (), KEY "!" => () }
}

#[test]
fn no_quick_fix_changes_text_that_the_condition_of_an_earlier_token_has_looked_at() {
    for text in ["a 1 . .", "a 1 2 ; . ."] {
        assert_eq!(Keyed.line().recover(text).errors[0].repairs(), [], "{text:?}");
    }
}
