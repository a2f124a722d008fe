//! What each command prints.

use crate::{EXPR, command, file, run, run_with};
use serde_json::json;
use std::process::Stdio;

const AMBIGUOUS: &str = "E -> E + E | E * E | ( E ) | a";

fn lines(words: &str, grammar: &str) -> Vec<String> {
    let run = run(words, &file("g.txt", grammar));
    assert_eq!(run.code, 0, "{}", run.err);
    run.out.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn check_exits_0_when_clean_1_on_conflicts_and_2_on_bad_input() {
    assert_eq!(lines("check", EXPR), ["g.txt: lr1, 6 productions, 12 states, no conflicts"]);
    let conflicts = run("check", &file("g.txt", AMBIGUOUS));
    assert!(
        conflicts.code == 1
            && conflicts.err.contains("`a + a * a` has two parses")
            && conflicts.err.contains("--> g.txt:1:6")
    );
    assert!(
        !conflicts.err.contains('\x1b')
            && !run("check --no-examples", &file("g.txt", AMBIGUOUS)).err.contains("two parses")
    );
    assert_eq!(
        [run("check", &file("g.txt", "E + T")).code, run("check", &file("g.txt", "").with_file_name("absent")).code],
        [2, 2]
    );
}

#[test]
fn eof_is_never_typed() {
    let rules = r#"pub rule lines { ("a" (EOF | ";"))* }"#;
    for lexer in [r#"skip " ";"#, r#"extern char { "a" = 'a', ";" = ';' }"#] {
        let path = file("g.rs", format!("grammar! {{ struct G; {lexer} {rules} }}"));
        assert!(run_with("tree", &path, Some("a; a")).out.ends_with("  EOF 4..4\n"));
        assert_eq!(run_with("trace", &path, Some("a EOF")).code, 1);
        let generated = run("generate --count 10", &path);
        assert!(generated.err.is_empty() && generated.out.contains("a\n"), "{}{}", generated.out, generated.err);
        for sentence in generated.out.lines() {
            assert_eq!(run_with("tree", &path, Some(sentence)).code, 0, "{sentence}");
        }
    }
}

#[test]
fn check_prints_counts_and_causes_as_json() {
    let found = run("check --json --algorithm canonical_lr1", &file("g.txt", AMBIGUOUS)).json();
    let counts = ["algorithm", "productions", "states", "shift_reduce", "reduce_reduce"].map(|key| found[key].clone());
    assert_eq!(counts, [json!("canonical_lr1"), json!(4), json!(18), json!(8), json!(0)]);
    let [cause] = &found["conflicts"].as_array().unwrap()[..] else { panic!("{found}") };
    assert_eq!((&cause["count"], &cause["unifying"]), (&json!(8), &json!(true)));
}

#[test]
fn check_takes_the_top_down_algorithms() {
    let codes = ["ll1", "ll1 --as-written", "backtracking", "lr1 --as-written"]
        .map(|words| run(&format!("check -a {words}"), &file("g.txt", EXPR)).code);
    assert_eq!(codes, [0, 1, 0, 2]);
}

#[test]
fn classify_says_which_classes_and_why_not() {
    let verdicts =
        |grammar| lines("classify", grammar).into_iter().filter(|line| line.contains("(1): ")).collect::<Vec<_>>();
    assert_eq!(verdicts(EXPR), ["LL(1): no", "SLR(1): yes", "LALR(1): yes", "LR(1): yes"]);
    assert_eq!(
        verdicts("S -> ( X | E ] | F )\nX -> E ) | F ]\nE -> A\nF -> A\nA -> ε"),
        ["LL(1): yes", "SLR(1): no", "LALR(1): no", "LR(1): yes"]
    );
    assert!(lines("classify", EXPR)[1].starts_with("left recursion: `E` -> `E`"));
}

#[test]
fn sets_tables_and_states() {
    assert_eq!(lines("sets", "S -> A b\nA -> a | ε")[1..], ["S no { b a } { $ }", "A yes { a } { b }"]);
    assert!(
        lines("table -a slr1", EXPR).contains(&"9 r1 s7 r1 r1".into())
            && lines("table", AMBIGUOUS).iter().any(|row| row.contains("s4/r1"))
    );
    assert!(lines("table -a ll1", EXPR).contains(&"T' 6 5 6 6".into()));
    let states = lines("states -a canonical_lr1", "S -> C C\nC -> c C | d");
    assert_eq!(states[..5], ["state 0", "S' → • S [$]", "S → • C C [$]", "C → • c C [c d]", "C → • d [c d]"]);
    assert!(lines("states --dot", "S -> '\"' \\").iter().any(|line| line.ends_with(r#"[label="\\"];"#)));
}

#[test]
fn rewrite_prints_a_grammar_that_is_ll1_as_written() {
    let rewritten = lines("rewrite", EXPR);
    assert_eq!(rewritten, ["E → T E'", "E' → + T E' | ε", "T → F T'", "T' → * F T' | ε", "F → ( E ) | a"]);
    assert_eq!(lines("classify", &rewritten.join("\n"))[0], "LL(1): yes");
    assert_eq!(lines("rewrite", "S -> c A d\nA -> a b | a"), ["S → c A d", "A → a A'", "A' → b | ε"]);
}

#[test]
fn trace_and_tree_run_the_parser() {
    let grammar = file("g.txt", EXPR);
    assert_eq!(run_with("trace -a slr1", &grammar, Some("(a)")).out.lines().count(), 11);
    assert_eq!(run_with("tree", &grammar, Some("a")).out, "E 0..1\n  T 0..1\n    F 0..1\n      a 0..1\n");
    let broken = run_with("tree", &grammar, Some("(a"));
    assert!(broken.code == 1 && broken.out.contains("missing )") && broken.err.contains("INPUT:1:3"));
    assert_eq!(run_with("trace", &file("g.txt", AMBIGUOUS), Some("a")).code, 1);
}

#[test]
fn generate_is_seeded_and_uses_every_alternative_in_sentences_that_parse() {
    let grammar = file(
        "g.y",
        "%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | '(' l ')' | 'n' | error;\nl: %empty | l e ';';",
    );
    let sentences = |words| run(words, &grammar).out;
    assert!(
        sentences("generate --seed 1") == sentences("generate --seed 1")
            && sentences("generate --seed 1") != sentences("generate --seed 2")
    );
    assert!(['<', '+', '(', ';'].iter().all(|&token| sentences("generate --count 0").contains(token)));
    assert_eq!(
        sentences("generate --count 20")
            .lines()
            .filter(|line| run_with("tree", &grammar, Some(line)).code == 0)
            .count(),
        20
    );
}

#[test]
fn the_report_stands_alone_escapes_the_grammar_and_has_no_dead_link() {
    let grammar = file("<i>.txt", "<script> -> <script> '<img src=x>' <script> | \"&amp;\" | '\"'");
    for words in ["report", "report -a ll1"] {
        let page = run(words, &grammar).out;
        assert!(
            !["<script", "<img", "<i>", " src=\"", "href=\"http"].iter().any(|markup| page.contains(markup)),
            "{page}"
        );
        assert!(
            page.contains("&lt;img src=x&gt;") && page.contains("&amp;amp;") && page.contains("class=\"railroad\"")
        );
        for target in page.split("href=\"#").skip(1).filter_map(|rest| rest.split('"').next()) {
            assert!(page.contains(&format!("id=\"{target}\"")), "{target}");
        }
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = command("generate --count 100000000", &file("g.txt", EXPR), None)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn an_automaton_past_the_limit_is_refused_by_name() {
    // Its states remember every subset of the letters seen.
    let rule = |i| {
        format!(
            "S -> A{i}\nA{i} -> b{i}{}\n",
            (0..16).filter(|&j| j != i).map(|j| format!(" | a{j} A{i}")).collect::<String>()
        )
    };
    let refused = run("check", &file("g.txt", (0..16).map(rule).collect::<String>()));
    assert!(refused.code == 2 && refused.err.contains("limit of 30000 states"), "{}", refused.err);
}

#[test]
fn generate_puts_a_space_wherever_the_mode_skips_one() {
    let tokens = r#"#[push(code)] token O = "{"; mode code { skip " "; token ID = r"[a-z]+"; token IF = "if"; #[pop] token C = "}"; }"#;
    let grammar = file("g.rs", format!(r#"grammar! {{ struct T; {tokens} pub rule s {{ "x" O IF ID C "y" }} }}"#));
    assert_eq!(run("generate --count 1", &grammar).out, "x{ if a }y\n");
}

#[test]
fn generate_misses_only_what_a_conflict_rules_out() {
    let grammar =
        file("g.y", "%token ID NUM\n%%\ns: t ID e;\nt: ID | %empty;\ne: NUM | '(' e ')' | '[' e ']' | '!' NUM;");
    for seed in 0..5 {
        let generated = run(&format!("generate --count 5 --seed {seed}"), &grammar);
        assert_eq!((generated.out.lines().count(), generated.err.matches("no sentence").count()), (5, 1));
    }
}

#[test]
fn rewrite_gives_each_rule_its_own_name() {
    let grammar = file("g.rs", r#"grammar! { struct T; pub rule s { "a"* list<"b", ","> } }"#);
    let rewritten = run("rewrite", &grammar).out;
    let names: Vec<_> = rewritten.lines().filter_map(|line| Some(line.split_once('→')?.0.trim())).collect();
    assert_eq!((names.len(), names.iter().collect::<std::collections::BTreeSet<_>>().len()), (7, 7), "{rewritten}");
}

#[test]
fn trace_exits_1_only_for_conflicts_and_syntax_errors() {
    for (text, code) in [("S -> a", 0), ("S -> b | a a", 1), ("S -> S S | a", 1), ("S -> S | a", 2)] {
        assert_eq!(run_with("trace", &file("g.txt", text), Some("a")).code, code, "{text}");
    }
}
