//! Grammars whose lexers have layout, conditions, modes, or Rust that the command cannot run.

use crate::{file, run, run_with};
use std::path::PathBuf;

const BLOCKS: &str = r##"
    skip r"[ \t]+"; skip COMMENT = r"#[^\r\n]*";
    pattern DIGIT = r"[0-9]"; token NUM = r"(?&DIGIT)+";
    layout NEWLINE INDENT DEDENT brackets "(" ")";
    pub rule file { stmt+ }
    rule stmt { atom+ NEWLINE, "if" NUM ":" NEWLINE INDENT stmt+ DEDENT }
    rule atom { NUM, "(" atom* ")" }
"##;

const CONDITIONS: &str = r##"
    skip r"\s+";
    token NAME = r"[a-z]+";
    #[followed_by(r"\(\)")] token CALL = r"[a-z]+";
    #[followed_by(r"\s")] token DASH = r"-";
    #[not_followed_by(r"\.")] token FLOAT = r"[0-9]+\.";
    #[line_start] token DIRECTIVE = r"#[a-z]+";
    pub rule file { item item+ }
    rule item { CALL "(" ")", NAME "(" "!" ")", DASH, FLOAT "..", ";" DIRECTIVE, "#" NAME }
"##;

const MODES: &str = r#"
    token TEXT = r"[^<]+"; token NUM = r"<[0-9]>";
    #[push(tag)] token OPEN = "<";
    #[push(code)] skip "<?";
    #[unclosed(error)] mode tag { skip SPACE = " "; token NUM = r"[0-9]+"; #[pop] token CLOSE = ">"; }
    #[unclosed(error)] mode code { token VAR = r"\$[a-z]"; #[pop] skip "?>"; }
    #[mode(tag)] pub rule file { NUM ">" part* }
    rule part { TEXT, "<" NUM NUM ">", NUM, VAR }
"#;

const RUST: &str = r#"
    skip " ";
    token NAME = r"[a-z]+"; token TYPE = NAME if self.is_type(text);
    token BODY; token HERE = "<<" => |lex| { lex.yield_after(BODY, 1); lex.enter(raw) };
    mode raw { #[pop] token RAW = r"."; }
    #[scan(string)] token STRING = "'";
    pub rule item { NAME ";" EOF, TYPE NAME, HERE BODY, HERE RAW, STRING }
"#;

fn grammar(items: &str) -> PathBuf {
    file("g.rs", format!("grammar! {{ struct G; {items} }}"))
}

/// What `generate` prints. It must have found a use for every alternative.
#[track_caller]
fn sentences(items: &str, words: &str) -> Vec<String> {
    let generated = run(&format!("generate --null {words}"), &grammar(items));
    assert_eq!((generated.code, generated.err.as_str()), (0, ""));
    generated.out.split_terminator('\0').map(String::from).collect()
}

#[test]
fn every_command_takes_each_kind_of_lexer() {
    for items in [BLOCKS, CONDITIONS, MODES, RUST] {
        let grammar = grammar(items);
        for words in ["check", "classify", "sets", "table", "states", "rewrite", "report"] {
            let ran = run(words, &grammar);
            assert_eq!((ran.code, ran.err.as_str(), ran.out.is_empty()), (0, "", false), "{words} {items}");
        }
    }
}

#[test]
fn trace_and_tree_run_layout_conditions_and_modes() {
    let cases = [
        (BLOCKS, "if 1: # c\n  (2\n)", "INDENT", "if 1:\n  2\n 3", "not indented as any open block"),
        (BLOCKS, "12 # c", "NUM", "1\n 2", "found INDENT"),
        (CONDITIONS, "f() ;\n#x", "DIRECTIVE", "f() ; #x", "expected DIRECTIVE"),
        (CONDITIONS, "f() g(!)", "CALL", "f() g ()", r#"expected "!""#),
        (MODES, "1>a<?$x?>", "VAR", "1><?$x", r#""<?" is never closed"#),
    ];
    for (items, good, token, bad, message) in cases {
        let grammar = grammar(items);
        for words in ["trace", "tree", "tree --algorithm ll1"] {
            let accepted = run_with(words, &grammar, Some(good));
            assert_eq!((accepted.code, accepted.err.as_str()), (0, ""), "{good:?}");
            assert!(accepted.out.contains(token), "{}", accepted.out);
            let refused = run_with(words, &grammar, Some(bad));
            assert!(refused.code == 1 && refused.err.contains(message), "{}", refused.err);
        }
    }
    assert!(run_with("tree", &grammar(BLOCKS), Some("1 # c")).out.contains("COMMENT 2..5"));
}

#[test]
fn a_note_says_what_rust_was_not_run() {
    let grammar = grammar(RUST);
    for (words, input) in [("trace", Some("a;")), ("tree", Some("a;")), ("generate", None)] {
        let ran = run_with(words, &grammar, input);
        let titles: Vec<_> = ran.err.lines().filter(|line| line.starts_with(char::is_alphabetic)).collect();
        let kinds = ["hooks", "guards", "`#[scan]` functions"];
        assert_eq!(titles, kinds.map(|kind| format!("note: {kind} were not run")));
        assert!(ran.code == 0 && ["`BODY` or `RAW`", "`TYPE`", "`STRING`"].iter().all(|names| ran.err.contains(names)));
    }
}

#[test]
fn generate_leaves_out_what_only_rust_can_yield() {
    // With a conflict there is no parser to check the sentences.
    for rest in ["", "rule twice { NAME, NAME } pub rule other { twice }"] {
        assert_eq!(run("generate --count 3", &grammar(&format!("{RUST} {rest}"))).out, "a ;\n".repeat(3));
    }
    let unyielded = grammar(r#"token NEVER; pub rule s { "a", "a", NEVER }"#);
    assert_eq!(run("generate --count 3", &unyielded).out.replace("a\n", ""), "");
}

#[test]
fn generate_writes_layout_as_lines_and_indentation() {
    let items = r#"skip " "; layout NEWLINE INDENT DEDENT;
        pub rule s { "a" "b" NEWLINE INDENT "c" NEWLINE INDENT "d" NEWLINE DEDENT DEDENT "e" NEWLINE }"#;
    assert_eq!(sentences(items, "--count 1"), ["a b\n    c\n        d\ne\n"]);
}

#[test]
fn generate_prints_only_what_the_lexer_reads_back() {
    for items in [BLOCKS, CONDITIONS, MODES] {
        let checked = sentences(items, "--count 8");
        let unchecked = sentences(&format!("{items} pub rule conflict {{ (), () }}"), "--count 8 --seed 1");
        let grammar = grammar(items);
        for sentence in checked.iter().chain(&unchecked) {
            assert_eq!(run_with("tree --", &grammar, Some(sentence)).err, "", "{sentence:?}");
        }
    }
}

#[test]
fn generate_warns_of_an_alternative_that_layout_rules_out() {
    let items = r#"layout NEWLINE INDENT DEDENT; pub rule s { "a" NEWLINE, "b" INDENT "c" NEWLINE DEDENT }"#;
    let generated = run("generate --count 1", &grammar(items));
    assert_eq!((generated.out.as_str(), generated.err.matches("no sentence").count()), ("a\n\n", 1));
}

#[test]
fn a_token_with_no_text_stands_in_an_example_as_its_name() {
    let items = r#"layout NEWLINE INDENT DEDENT; pub rule s { ":" NEWLINE INDENT e DEDENT } rule e { "a", "a" }"#;
    let checked = run("check", &grammar(items));
    assert!(checked.err.contains(r"`:\n INDENT a DEDENT`"), "{}", checked.err);
    assert!(run("report", &grammar(items)).out.contains(r":\n INDENT a DEDENT"));
}

#[test]
fn check_warns_of_misplaced_and_swallowed_tokens() {
    let items = r#"skip r"\s+"; #[push(tag)] token OPEN = "<"; mode tag { token NAME = "n"; }
        pub rule s { "\n" "<" NAME "=" }"#;
    let checked = run("check", &grammar(items));
    assert!(checked.code == 0 && checked.err.contains("swallows") && checked.err.contains("never be matched"));
    assert_eq!(run("check", &file("g.rs", format!("grammar! {{ #[allow(unused)] struct G; {items} }}"))).err, "");
}
