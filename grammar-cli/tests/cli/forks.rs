//! Each command on `--algorithm glr`, and on grammars with `#[fork]`.

use crate::{file, run, run_with};
use std::path::PathBuf;

const SUMS: &str = "E -> E + E | a";
/// Unambiguous, but not LR(k) for any k.
const NOT_LR: &str = "S -> X c | Y d\nX -> a X b | ε\nY -> a Y b b | ε";

fn rust(items: &str) -> PathBuf {
    file("g.rs", format!("grammar! {{ struct G; {items} }}"))
}

/// The same language, asked for in each of the two ways.
fn sums() -> [(&'static str, PathBuf); 2] {
    [(" -a glr", file("g.txt", SUMS)), ("", rust(r#"pub rule E { #[fork] E "+" E, "a" }"#))]
}

fn sum_of(terms: usize) -> String {
    vec!["a"; terms].join("+")
}

#[test]
fn check_counts_the_forks() {
    let summaries = sums().map(|(flag, path)| run(&format!("check{flag}"), &path));
    assert!(summaries.iter().all(|run| run.code == 0 && run.err.is_empty()));
    assert_eq!(
        summaries.map(|run| run.out),
        [
            "g.txt: glr, 2 productions, 5 states, 1 shift/reduce and 0 reduce/reduce conflicts, 1 fork\n",
            "g.rs: lr1, 2 productions, 5 states, no conflicts, 1 fork\n"
        ]
    );
    let found = run("check --json -a glr", &file("g.txt", SUMS)).json();
    assert_eq!([&found["forks"], &found["shift_reduce"], &found["conflicts"][0]["count"]], [1, 1, 1]);
}

#[test]
fn check_finds_what_the_macro_finds() {
    let idle = run("check", &rust(r#"pub rule s { #[fork] "a" }"#));
    assert!(idle.code == 0 && idle.err.contains("no conflict needs this `#[fork]`"), "{}", idle.err);
    let guard = r#"token N = r"[a-z]"; token T = N if text == "t"; pub rule e { #[fork] e e, N, T }"#;
    let guarded = run("check", &rust(guard));
    assert!(guarded.code == 2 && guarded.err.contains("a guard cannot go"), "{}", guarded.err);
    let cycle = run("check -a glr", &file("g.txt", "S -> S | a"));
    assert!(cycle.code == 2 && cycle.err.contains("can derive itself"), "{}", cycle.err);
}

#[test]
fn a_fork_is_advised_in_the_words_of_the_notation() {
    let yacc = "%%\ns: x 'c' | y 'd';\nx: 'a' x 'b' | %empty;\ny: 'a' y 'b' 'b' | %empty;";
    for (path, help) in [
        (file("g.txt", NOT_LR), "decides, use `--algorithm glr`"),
        (file("g.y", yacc), "decides, add `%glr-parser`, or use `--algorithm glr`"),
    ] {
        let checked = run("check", &path);
        assert!(checked.err.contains(help) && !checked.err.contains("#[fork]"), "{}", checked.err);
        assert_eq!(run_with("tree -a glr", &path, Some("abbd")).code, 0);
    }
    // To fork everywhere would hide the ambiguity of `s s`.
    let checked = run("check", &file("g.y", yacc.replace("s: ", "s: '!' e | ") + "\ne: e e | 'n';"));
    let help = "after `grammar import`: to follow each way until the input decides, put `#[fork]` on `x: ";
    assert!(checked.err.contains(help) && !checked.err.contains("add `%glr-parser`"), "{}", checked.err);
}

#[test]
fn a_fork_does_not_make_a_grammar_lr1() {
    for (flag, path) in sums() {
        let classes = run(&format!("classify{flag}"), &path).out;
        assert_eq!(classes.matches("(1): no").count(), 4, "{classes}");
    }
}

#[test]
fn the_table_the_states_and_the_report_show_forks() {
    for (flag, path) in sums() {
        for (words, shown) in [
            ("table", " s3+r1 "),
            ("states", ": s3+r1\n"),
            ("states --dot", "color=blue"),
            ("report", "<td class=\"fork\">"),
            ("report", "<p class=\"fork\">"),
            ("report", ", 1 fork</p>"),
        ] {
            let printed = run(&format!("{words}{flag}"), &path);
            assert!(printed.code == 0 && printed.out.contains(shown), "{words}{flag}: {}", printed.out);
        }
    }
    let both = rust(r#"pub rule s { a, b, c } rule a { #[fork] "x" } rule b { "x" } rule c { "x" }"#);
    assert!(run("table", &both).out.contains(" r4+r5/r6"));
}

#[test]
fn trace_shows_each_stack() {
    let traced = run_with("trace -a glr", &file("g.txt", NOT_LR), Some("abbd"));
    assert_eq!(traced.code, 0, "{}", traced.err);
    assert_eq!(["fork: ", "drop this stack"].map(|words| traced.out.matches(words).count()), [2, 1], "{}", traced.out);
}

#[test]
fn tree_shows_each_parse_of_an_ambiguous_input() {
    for (flag, path) in sums() {
        let tree = |words: &str, terms| run_with(&format!("{words}{flag}"), &path, Some(&sum_of(terms)));
        let one = tree("tree", 2);
        assert!(one.code == 0 && one.out.starts_with("E 0..3\n") && one.err.is_empty(), "{}{}", one.out, one.err);

        let two = tree("tree", 3);
        assert!(two.code == 1 && two.out.starts_with("parse 1 of 2\n") && two.out.contains("\nparse 2 of 2\n"));
        assert!(two.out.contains("\n  E 0..3\n") && two.out.contains("\n  E 2..5\n"), "{}", two.out);

        let many = tree("tree", 12);
        assert_eq!(many.out.matches(" of 58786\n").count(), 10);
        assert!(many.err.contains("of 58786 parses, the list stops at 10"), "{}", many.err);
        assert_eq!(tree("tree --parses 20", 5).out.matches(" of 14\n").count(), 14);
        let drawn = tree("tree --dot", 3).out;
        assert!(drawn.starts_with("// parse 1 of 2\n") && drawn.matches("digraph").count() == 2, "{drawn}");
    }
}

#[test]
fn tree_shows_the_preferred_parse_unless_it_is_asked_for_more() {
    let path = rust(r#"#[fork] pub rule s { a, #[prefer(1)] b } #[fork] rule a { "x" } rule b { "x" }"#);
    let preferred = run_with("tree", &path, Some("x"));
    assert!(preferred.code == 0 && preferred.out.starts_with("s 0..1\n  b 0..1\n"), "{}", preferred.out);
    assert!(preferred.err.contains("the preferred one of 2 parses"), "{}", preferred.err);
    let both = run_with("tree --parses 5", &path, Some("x"));
    assert!(both.code == 0 && both.out.contains("  a 0..1") && both.out.contains("  b 0..1"), "{}", both.out);
}

#[test]
fn tree_recovers_from_a_syntax_error_while_the_stack_is_split() {
    let broken = run_with("tree -a glr", &file("g.txt", NOT_LR), Some("abb"));
    assert!(
        broken.code == 1 && broken.out.starts_with("S 0..3\n") && broken.out.contains("missing d"),
        "{}",
        broken.out
    );
}

#[test]
fn generate_keeps_sentences_that_have_several_parses() {
    let generated = run("generate -a glr --count 3", &file("g.txt", "S -> A | B\nA -> x\nB -> x"));
    assert_eq!((generated.code, &*generated.out, &*generated.err), (0, "x\nx\nx\n", ""));
    for (flag, path) in sums() {
        assert_eq!(run(&format!("generate{flag}"), &path).out.lines().count(), 10);
    }
}

#[test]
fn the_other_commands_take_glr() {
    let path = file("g.txt", SUMS);
    for words in ["sets", "rewrite"] {
        assert_eq!(run(&format!("{words} -a glr"), &path).out, run(words, &path).out);
    }
    let imported = file("g.rs", run("import -a glr", &path).out);
    assert_eq!(run("check --json", &imported).json()["forks"], 1);
}

#[test]
fn an_ambiguous_grammar_is_pointed_to_glr_once() {
    let textbook = file("g.txt", "S -> E | A | B\nE -> E + E | E * E | a\nA -> x\nB -> x");
    let yacc = file("g.y", "%%\ns: e | p | q;\ne: e '+' e | e '*' e | 'a';\np: 'x';\nq: 'x';");
    let pointers = |words, path: &PathBuf, input| run_with(words, path, input).err.matches("--algorithm glr").count();
    for path in [&textbook, &yacc] {
        for (words, input) in [("check", None), ("check -a ll1", None), ("tree", Some("a+a*a")), ("trace", Some("a"))] {
            assert_eq!(pointers(words, path, input), 1, "{words} {path:?}");
        }
        assert_eq!(pointers("tree -a glr", path, Some("a+a*a")), 0);
    }
    assert_eq!(pointers("tree", &file("g.y", "%expect 1\n%%\ne: e '+' e | 'a';"), Some("a")), 0);
    assert_eq!(pointers("check", &file("g.txt", "S -> S S | S | a"), None), 0, "`glr` refuses a cycle");
}

#[test]
fn parses_is_said_to_have_no_effect_without_a_fork() {
    let plain = file("g.txt", "S -> a");
    for (flag, path, input) in
        [("", &plain, "a"), (" -a glr", &plain, "a"), (" -a backtracking", &file("g.txt", NOT_LR), "abc")]
    {
        let tree = run_with(&format!("tree --parses 2{flag}"), path, Some(input));
        assert!(tree.code == 0 && tree.err.contains("`--parses` has no effect"), "{flag}: {}", tree.err);
    }
    assert_eq!(run_with("tree --parses 2 -a glr", &file("g.txt", SUMS), Some("a")).err, "");
}

#[test]
fn the_limit_on_steps_names_the_option_that_sets_it() {
    let (path, input) = (file("g.txt", NOT_LR), format!("{}{}d", "a".repeat(10), "b".repeat(20)));
    for words in ["tree -a glr", "trace -a glr", "tree -a backtracking", "trace -a backtracking"] {
        let within = |steps: usize| run_with(&format!("{words} --max-steps {steps}"), &path, Some(&input));
        let stopped = within(5);
        assert_eq!(stopped.code, 1);
        assert!(stopped.err.contains("limit of 5 steps; raise it with `--max-steps`"), "{words}: {}", stopped.err);
        assert_eq!(within(100_000).code, 0);
    }
    let idle = run_with("tree --max-steps 0", &file("g.txt", "S -> a"), Some("a"));
    assert!(idle.code == 0 && idle.err.contains("`--max-steps` has no effect"), "{}", idle.err);
}

#[test]
fn a_cycle_is_shown_by_its_alternatives_and_no_example_is_blank() {
    let path = file("g.txt", "S -> S S | ( S ) | ε");
    let refused = run("check -a glr", &path).err;
    assert!(refused.contains("`S: S S` can be just `S`") && refused.contains("`S: ()` can match nothing"), "{refused}");
    for (text, shown) in [
        ("S -> S | ε", "after `S`, which can match nothing"),
        ("S -> A | B\nA -> ε\nB -> ε", "the empty input has two parses"),
    ] {
        let checked = run("check", &file("g.txt", text)).err;
        assert!(checked.contains(shown) && !checked.contains("``"), "{checked}");
    }
}
