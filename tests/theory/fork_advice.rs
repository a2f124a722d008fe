//! When `#[fork]` is advised, and what is said of the conflicts that a grammar's forks leave.

use crate::build::{Parser, errors};
use grammar_core::diagnostic::Diagnostic;

/// Unambiguous, but not LR(k) for any k.
const NOT_LR: &str = r#"pub rule s { x "c", y "d" } rule x { "a" x "b", () } rule y { "a" y "b" "b", () }"#;

fn only_error(words: &str, items: &str) -> Diagnostic {
    let mut errors = errors(words, items);
    assert_eq!(errors.len(), 1, "under `{words}`: {errors:#?}");
    errors.remove(0)
}

/// `NOT_LR` with the advice taken.
fn forked() -> String {
    NOT_LR.replacen("()", "#[fork] ()", 1)
}

#[test]
fn a_fork_is_advised_before_backtracking_and_keeps_both_ways() {
    for words in ["lr1", "lalr1", "slr1", "canonical_lr1"] {
        let help = only_error(words, NOT_LR).help;
        assert_eq!(help[0], "to follow each way until the input decides, put `#[fork]` on `x: ()`");
        assert!(help[1].starts_with("or else `backtracking` takes this grammar"), "{help:?}");
        let parser = Parser::new(words, &forked()).unwrap();
        assert_eq!(parser.warnings, []);
        assert_eq!(parser.right_parse("aabbc"), Ok(vec![4, 3, 3, 1]));
        assert_eq!(parser.right_parse("abbd"), Ok(vec![6, 5, 2]));
    }
    assert_eq!(errors("backtracking", NOT_LR), []);
}

#[test]
fn under_a_top_down_algorithm_the_fork_comes_with_lr1() {
    assert!(only_error("ll1", NOT_LR).help[0].ends_with("use `lr1`, and put `#[fork]` on `x: ()`"));
    assert!(only_error("ll1, as_written", NOT_LR).help[0].contains("use `lr1`, without `as_written`, and put"));
    assert_eq!(only_error("ll1", &forked()).help, ["use `lr1`, which leaves no conflict"]);
}

#[test]
fn no_fork_is_advised_where_inlining_would_do() {
    let nested = r#"rule x { "(" x ")", c "b" "c" } rule y { "(" y "]", d "b" "d" }"#;
    let items = format!(r#"pub rule s {{ x, y }} {nested} rule c {{ "a" }} rule d {{ "a" }}"#);
    assert!(only_error("lr1", &items).help[0].contains("put `#[inline]`"));
    assert!(!only_error("ll1", &items).help.concat().contains("fork"));
}

#[test]
fn a_choice_of_three_needs_two_forks() {
    let items = format!(r#"{} rule z {{ "a" z "b" "b" "b", () }}"#, NOT_LR.replace(r#"y "d""#, r#"y "d", z "e""#));
    assert!(only_error("lr1", &items).help[0].ends_with("put `#[fork]` on `y: ()` and on `z: ()`"));
    let half_done = only_error("lr1", &items.replacen("()", "#[fork] ()", 1));
    let labels: Vec<_> = half_done.labels.iter().map(|label| label.message.as_str()).collect();
    assert_eq!(labels, ["it could end `y: ()`", "it could end `z: ()`"]);
    assert!(half_done.help[0].ends_with("put `#[fork]` on `y: ()`"), "{half_done:?}");
}

#[test]
fn no_fork_is_advised_beside_a_guard() {
    let guard = r#"token NAME = r"[x-z]+"; token TYPE = NAME if text == "x"; pub rule t { TYPE, NAME "!" }"#;
    for words in ["lr1", "ll1"] {
        for items in [NOT_LR, r#"pub rule s { a, b } rule a { "a" } rule b { "a" }"#] {
            let error = only_error(words, &format!("{guard} {items}"));
            assert!(error.message.contains(" conflict on "), "{error:?}");
            assert!(!error.help.concat().contains("fork"), "{error:?}");
        }
    }
}

#[test]
fn no_fork_is_advised_that_would_hide_an_ambiguity() {
    // The shortest examples of the conflict differ, but `abbe` has two parses.
    let items = NOT_LR.replace(r#"y "d""#, r#"y "d", x "b" "e", y "e""#);
    for error in errors("lr1", &items) {
        assert!(!error.help.concat().contains("put `#[fork]`"), "{error:?}");
    }
    assert_eq!(Parser::new("glr", &items).unwrap().interpreter.forest("abbe").unwrap().count(), 2);
}

#[test]
fn an_example_may_lead_through_a_fork() {
    let items = forked().replace(r#"y "d""#, r#""a" y "b" "b" "d" e"#) + r#" rule e { e "+" e, "n" }"#;
    let error = only_error("lr1", &items);
    assert!(error.notes[0].starts_with("the grammar is ambiguous: `abbdn+n+n` has two parses"), "{error:?}");
    assert_eq!(error.help[1], "`abbdn+n+n` is then read as `abbd(n+n)+n`");
    assert_eq!(errors("lr1", &format!(r#"left "+"; {items}"#)), []);
}

#[test]
fn no_advice_closes_a_fork_that_was_asked_for() {
    let items = r#"pub rule e { #[fork] e "+" e, e "*" e, "n" }"#;
    for error in errors("lr1", items) {
        assert!(!error.help.concat().contains(r#""+";"#), "{error:?}");
    }
    assert_eq!(only_error("lr1", items).labels.len(), 1);
}

#[test]
fn a_wrong_count_under_glr_shows_the_forks() {
    let errors = errors("glr, expect = 0", r#"pub rule e { e "+" e, "n" }"#);
    assert_eq!(errors[0].message, "expected 0 shift/reduce conflicts, found 1");
    assert!(errors[1].notes[0].contains("`n+n+n` has two parses"), "{errors:?}");
}

#[test]
fn under_glr_one_count_makes_the_other_zero() {
    let twins = r#"pub rule s { a, b } rule a { "x" } rule b { "x" }"#;
    let sums = r#"pub rule e { e "+" e, "n" }"#;
    assert_eq!(errors("glr, expect = 0", twins)[0].message, "expected 0 reduce/reduce conflicts, found 1");
    assert_eq!(errors("glr, expect_rr = 0", sums)[0].message, "expected 0 shift/reduce conflicts, found 1");
    for (words, items) in [("glr", twins), ("glr, expect_rr = 1", twins), ("glr", sums), ("glr, expect = 1", sums)] {
        assert_eq!(errors(words, items), []);
    }
}

/// `(a)-a` is a cast or a difference.
const CASTS: &str = r#"left "-"; right UNARY;
    pub rule e { e "-" e, #[prec(UNARY)] "-" e, #[prec(UNARY)] "(" t ")" e, "(" e ")", "a" } rule t { "a" }"#;

/// `items` with `attribute` on the alternative that a message quotes as `target`.
fn marked(items: &str, attribute: &str, target: &str) -> String {
    let (rule, text) = target.split_once(": ").unwrap();
    let at = items.find(&format!("rule {rule} ")).unwrap();
    format!("{}{}", &items[..at], items[at..].replacen(text, &format!("{attribute} {text}"), 1))
}

#[test]
fn the_help_for_an_ambiguity_says_where_fork_and_prefer_go() {
    let below_the_top = r#"pub rule s { p q } rule p { v, w } rule q { "!" } rule v { "x" } rule w { "x" }"#;
    let inlined = r#"pub rule s { p "!" } #[inline] rule p { v, w } rule v { "x" } rule w { "x" }"#;
    for (items, text, fork, rivals) in [
        (CASTS, "(a)-a", r#"e: "a""#, [r#"e: e "-" e"#, r#"e: "(" t ")" e"#]),
        (below_the_top, "x!", r#"v: "x""#, ["p: v", "p: w"]),
        (inlined, "x!", r#"v: "x""#, [r#"v: "x""#, r#"w: "x""#]),
    ] {
        let help = only_error("lr1", items).help;
        assert_eq!(help[1], format!("or keep both with `#[fork]` on `{fork}`"));
        let choices = format!("`{}`, for ending one\n    `{}`, for ending the other", rivals[0], rivals[1]);
        assert!(help[2].ends_with(&format!("`#[prefer(N)]`:\n    {choices}")), "{help:?}");

        let parse = |items: &str| Parser::new("lr1", &marked(items, "#[fork]", fork)).unwrap().interpreter.parse(text);
        assert_eq!(parse(items).unwrap_err().kind(), grammar::ErrorKind::Ambiguous);
        let [one, other] = rivals.map(|rival| parse(&marked(items, "#[prefer(1)]", rival)).unwrap());
        assert_ne!(one, other);
    }
}

#[test]
fn the_help_for_an_ambiguity_heeds_the_attributes_that_are_there() {
    let cast = r#"e: "(" t ")" e"#;
    let help = only_error("lr1", &marked(CASTS, "#[fork] #[prefer(1)]", cast)).help;
    assert_eq!(help[1], r#"or keep both with `#[fork]` on `e: "a"`"#);
    assert_eq!(help[2], format!("`#[prefer(N)]` then chooses the parse with `{cast}`"));
}

#[test]
fn prefer_is_left_out_where_the_parses_have_the_same_alternatives() {
    let items = r#"pub rule s { ("x" v | v "x" "y"?) "!" } rule v { () }"#;
    let help = only_error("lr1", items).help;
    assert_eq!(help.last().unwrap(), "such input is then an error at run time");
}
