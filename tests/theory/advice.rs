//! Each kind of advice, pasted into the grammar's text, makes the conflict go.

use crate::build::{Parser, errors};

/// The help of the one error that `items` has.
fn help(words: &str, items: &str) -> String {
    let errors = errors(words, items);
    assert_eq!(errors.len(), 1, "under `{words}`: {errors:#?}");
    errors[0].help[0].clone()
}

fn assert_clean(words: &str, items: &str) {
    assert_eq!(errors(words, items), [], "under `{words}`:\n{items}");
}

/// What stands in backquotes in `help`, after the attribute that it names.
fn targets(help: &str) -> impl Iterator<Item = &str> {
    help.split('`').skip(3).step_by(2)
}

const BOTH_WAYS: [&str; 4] = ["lr1", "lalr1", "ll1", "recursive_descent"];

#[test]
fn the_lines_of_precedence() {
    let items = r#"pub rule e { e "+" e, e "-" e, e "*" e, e "^" e, e "@" e, "!" e, e "[" e "]", "n" }"#;
    for words in BOTH_WAYS {
        let lines: Vec<_> = help(words, items).lines().skip(1).map(|line| line.trim().to_owned()).collect();
        assert_eq!(
            lines,
            [r#"left "@";"#, r#"left "+" "-";"#, r#"left "*";"#, r#"right "!";"#, r#"right "^";"#, r#"left "[";"#]
        );
        assert_clean(words, &(lines.concat() + items));
    }
}

#[test]
fn a_line_for_the_one_operator_without_a_level() {
    let items = r#"left "+"; pub rule e { e op:("+" | "*") e, "n" }"#;
    for words in BOTH_WAYS {
        assert_clean(words, &format!("{items} {}", help(words, items).lines().nth(1).unwrap()));
    }
}

#[test]
fn an_associativity_for_a_precedence_line() {
    let items = r#"precedence "+"; pub rule e { e "+" e, "n" }"#;
    for words in BOTH_WAYS {
        assert!(help(words, items).contains("change that line to `left`"));
        assert_clean(words, &items.replace("precedence", "left"));
    }
}

#[test]
fn greedy() {
    let grammars = [
        r#"pub rule s { "if" s, "if" s "else" s, "x" }"#,
        r#"pub rule s { "if" s ("else" s)?, "x" }"#,
        r#"pub rule s { "if" s otherwise, "x" } rule otherwise { "else" s, () }"#,
        r#"pub rule s { call* } rule call { "f" "f"* }"#,
        r#"pub rule s { stmt+ } rule stmt { "x" "=" prefix, call } rule prefix { "x", "(" prefix ")", call } rule call { prefix "(" prefix ")" }"#,
    ];
    for (words, items) in BOTH_WAYS.into_iter().flat_map(|words| grammars.map(|items| (words, items))) {
        let help = errors(words, items)[0].help[0].clone();
        assert!(help.contains("`#[greedy]`"), "under `{words}`: {help}\n{items}");
        let paste = |items: String, target: &str| {
            let (rule, text) = target.split_once(": ").unwrap();
            let at = items.find(&format!("rule {rule} ")).unwrap();
            format!("{}{}", &items[..at], items[at..].replacen(text, &format!("#[greedy] {text}"), 1))
        };
        assert_clean(words, &targets(&help).fold(items.to_owned(), paste));
    }
}

#[test]
fn inline() {
    let grammars = [
        r#"pub rule s { mods "fn" "f", "fn" "!" } rule mods { "pub", () }"#,
        r#"pub rule s { c "b" "c", d "b" "d" } rule c { "a" } rule d { "a" }"#,
        r#"left "+"; left "*"; pub rule e { e op e, "n" } rule op { "+", "*" }"#,
    ];
    for items in grammars {
        let help = help("lr1", items);
        assert!(help.contains("`#[inline]`"), "{help}\n{items}");
        let paste =
            |items: String, rule: &str| items.replace(&format!("rule {rule} "), &format!("#[inline] rule {rule} "));
        let pasted = targets(&help).fold(items.to_owned(), paste);
        BOTH_WAYS.into_iter().for_each(|words| assert_clean(words, &pasted));
    }
}

#[test]
fn inline_and_lines_for_operators_behind_a_rule() {
    let items = r#"pub rule e { e op e, "n" } rule op { "+", "*" }"#;
    for words in BOTH_WAYS {
        let help = &errors(words, items)[0].help;
        let [inline, lines, reading] = &help[..] else { panic!("under `{words}`: {help:?}") };
        assert_eq!(reading, "`n+n+n` is then read as `(n+n)+n`");
        assert_eq!(targets(inline).collect::<Vec<_>>(), ["op"]);
        assert_clean(words, &(items.replace("rule op", "#[inline] rule op") + lines.split_once(':').unwrap().1));
    }
}

#[test]
fn another_algorithm() {
    let not_lalr = r#"pub rule s { "(" a ")", "(" b "]", "[" b ")", "[" a "]" } rule a { "a" } rule b { "a" }"#;
    let not_ll = r#"pub rule s { a, b } rule a { "(" a ")", "a" } rule b { "(" b "]", "b" }"#;
    let cases = [("slr1", not_lalr, "lr1"), ("lalr1", not_lalr, "lr1"), ("ll1", not_ll, "lr1")];
    for (words, items, better) in cases {
        assert_eq!(help(words, items).split('`').nth(1), Some(better));
        assert_clean(better, items);
    }
}

#[test]
fn dropping_as_written() {
    for items in [r#"pub rule s { s "a", "b" }"#, r#"pub rule s { "a" "b", "a" "c" }"#] {
        assert!(help("ll1, as_written", items).starts_with("remove `as_written`"));
        assert_clean("ll1", items);
    }
}

#[test]
fn nothing_is_advised_that_would_not_work() {
    let twins = r#"pub rule s { a, b } rule a { "x" } rule b { "x" }"#;
    assert_eq!(help("lalr1", twins), "change the rules so that only one of these parses is possible");
}

#[test]
fn expect_takes_exactly_its_counts() {
    let items = r#"pub rule s { "if" s, "if" s "else" s, a, b } rule a { "x" } rule b { "x" }"#;
    assert_clean("lalr1, expect = 1, expect_rr = 2", items);
    for words in [
        "expect = 1",
        "expect_rr = 2",
        "expect = 2, expect_rr = 2",
        "expect = 1, expect_rr = 1",
        "expect = 0, expect_rr = 2",
    ] {
        assert!(!errors(words, items).is_empty(), "{words}");
    }
    assert_eq!(help("expect = 1", r#"pub rule s { "x" }"#), "none is left, so remove this count");
    let parser = crate::build::Parser::new("expect = 1, expect_rr = 2", items).unwrap();
    assert_eq!(parser.right_parse("ififxelsex"), Ok(vec![5, 3, 5, 3, 2, 1]));
}

const TEMPLATE: &str = r#"pub rule doc { part* } rule part { "x", "<" "if" doc "<" "end" }"#;

#[test]
fn greedy_is_not_advised_where_it_would_leave_an_alternative_no_input() {
    for words in BOTH_WAYS {
        assert!(help(words, TEMPLATE).contains("`#[fork]`"), "{words}");
        let greedy = Parser::new(words, &TEMPLATE.replace("part*", "#[greedy] part*")).unwrap();
        let warnings: Vec<_> = greedy.warnings.iter().map(|warning| warning.message.as_str()).collect();
        assert_eq!(warnings, [r#"`part: "<" "if" doc "<" "end"` can never be reduced"#], "{words}");
    }
}

#[test]
fn a_literal_that_looks_like_a_pattern_gets_a_warning() {
    for (literal, warnings) in
        [("[a-z]+", 1), ("[01]*", 1), ("x[0-9]", 1), ("[]", 0), ("[*]", 0), ("]+[", 0), ("[]*", 0)]
    {
        let parser = Parser::new("", &format!("token T = {literal:?}; pub rule s {{ T }}")).unwrap();
        assert_eq!(parser.warnings.len(), warnings, "{literal}");
    }
}

#[test]
fn a_list_at_the_end_of_an_alternative_is_made_greedy_and_not_cut_to_one_item() {
    for (items, reading) in [
        (r#"pub rule p { s* } rule s { "x", "case" s* }"#, "`casexx` is then read as one `s`"),
        (r#"pub rule s { "p" list1<e, ","> } rule e { "x", "call" list1<e, ","> }"#, "`p(callx,x)`"),
        (r#"pub rule s { st+ } rule st { "x", "do" st+ }"#, "`doxx` is then read as one `st`"),
    ] {
        for words in ["lr1", "ll1"] {
            let help = errors(words, items).remove(0).help;
            assert!(help[0].contains("put `#[greedy]`"), "under `{words}`: {help:?}");
            assert!(help[1].ends_with(reading), "under `{words}`: {help:?}");
        }
    }
}

#[test]
fn binary_operators_with_levels_are_never_made_greedy() {
    let hidden = r#"left "+"; left "*"; pub rule e { e op e, "x" } rule op { "+", "*", "not" "in" }"#;
    assert!(help("lr1", hidden).contains("put `#[inline]` on `op`"));
    let undeclared = r#"precedence "-"; precedence "*"; pub rule e { e "-" e, e "*" e, "x" }"#;
    for error in BOTH_WAYS.into_iter().flat_map(|words| errors(words, undeclared)) {
        assert!(error.help[0].contains("change that line to `left`"), "{error:?}");
    }
}

#[test]
fn a_rule_that_is_to_be_inlined_must_lose_its_name() {
    for items in [
        r#"pub rule e { e op e, "x" } #[name("an operator")] rule op { "+", "*" }"#,
        r#"pub rule s { op "fn" "a", "fn" "!" } #[name("a visibility")] rule op { "pub", () }"#,
    ] {
        assert!(errors("lr1", items)[0].help[1].starts_with("take `#[name]` off `op`"));
    }
}

#[test]
fn a_reading_never_brackets_the_first_items_of_a_list() {
    let help = errors("lr1", r#"pub rule e { e e+, "x" }"#).remove(0).help;
    assert!(help.iter().all(|help| !help.ends_with("`x(x)x`")), "{help:?}");
}
