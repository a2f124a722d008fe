//! The flags, INPUT and `rewrite`.

use super::{Said, meaning, read, said};
use crate::{file, run, run_with};

#[test]
fn a_flag_settles_a_guess() {
    for (flag, text, expected) in [
        ("--symbols spaced", "S -> aSb | id", "S → aSb | id"),
        ("--symbols joined", "S -> aSb | id", "S → a S b | id"),
        ("--symbols letters", "S -> aSb | id", "S → a S b | i d"),
        ("--brackets terminals", "S -> a [ b ]", "S → a [ b ]"),
        ("--brackets ebnf", "S -> a [ b ]", "S → a b | a"),
        ("--marks terminals", "S -> a S | λ ;", "S → a S | λ ;"),
        ("--marks notation", "S -> a S | # ;", "S → a S | ε"),
    ] {
        let (guessed, told) = (run("table", &file("g", text)), run(&format!("table {flag}"), &file("g", text)));
        assert!(guessed.err.contains(flag.split(' ').next().unwrap()), "{flag}: {}", guessed.err);
        assert_eq!(told.err, "", "{flag}");
        let listed = told.out.lines().map_while(|line| Some(line.split_once(" → ")?.1));
        assert_eq!(format!("S → {}", listed.collect::<Vec<_>>().join(" | ")), expected, "{flag}");
    }
    let refused = run("check --brackets ebnf", &file("g.y", "%%\ns: 'a';"));
    assert!(refused.code == 2 && refused.err.contains("`--brackets` is for textbook notation"), "{}", refused.err);
}

#[test]
fn a_note_shows_the_reading_once() {
    let check = run("check", &file("g", "E->E+T|T\nT->T*id|id"));
    assert!(check.code == 0 && check.err.contains("read as in `E → E + T | T`"), "{}", check.err);
    assert_eq!(check.err.matches("--> g:").count(), 1, "{}", check.err);
}

#[test]
fn input_is_read_as_the_grammar_is() {
    let grammar = file("g", "S -> E | ε\nE -> E − id | E * id | id");
    let moves = |input| run_with("trace", &grammar, Some(input));
    let actions = |input| moves(input).out.lines().count();
    for (input, plain, note) in [
        ("id-id*id", "id - id * id", ""),
        ("id−id∗i\u{200b}d", "id - id * id", ""),
        ("id*id$", "id * id", "note: the `$` is read as the end of INPUT\n"),
        ("ε", "", "note: `ε` is read as the empty INPUT\n"),
    ] {
        let trace = moves(input);
        assert_eq!((trace.code, trace.err.as_str(), trace.out.lines().count()), (0, note, actions(plain)), "{input}");
    }
    let literal = run_with("tree", &file("g", "S -> '−' '$'"), Some("−$"));
    assert_eq!((literal.code, literal.err.as_str()), (0, ""));
}

#[test]
fn input_may_leave_out_the_end_marker_that_the_grammar_writes() {
    let grammar = file("g", "S -> E $\nE -> E + id | id");
    let (with, without) = (run_with("trace", &grammar, Some("id+id$")), run_with("trace", &grammar, Some("id+id")));
    assert_eq!((with.code, without.code, &with.out), (0, 0, &without.out));
    assert!(with.err.contains("this `$` is read as a terminal") && !with.err.contains("is added"), "{}", with.err);
    assert!(without.err.contains("the grammar's `$` is added at the end of INPUT"), "{}", without.err);

    // Here it is part of the language.
    for text in ["S -> id $ | id", "S -> E $\nE -> $ id | id", "S -> id $ | ( S ) $"] {
        assert!(!run_with("trace", &file("g", text), Some("id")).err.contains("is added"), "{text}");
    }
}

#[test]
fn rewrite_quotes_what_would_be_misread() {
    for (text, expected) in [
        ("E->E+id|id", "E → id E'\nE' → + id E' | ε\n"),
        ("S -> A ';'\nA -> a ';'", "S → A \";\"\nA → a \";\"\n"),
        ("S -> 'aSb' | 'λ'", "S → \"aSb\" | \"λ\"\n"),
    ] {
        assert_eq!(run("rewrite", &file("g", text)).out, expected);
    }
}

#[test]
fn rewrite_of_yacc_and_rust_reads_back() {
    for (name, text, expected) in [
        ("g.y", "%token eps\n%start s\n%%\nt: 'b';\ns: eps { f(); } t;", "s → \"eps\" part_1 t\n"),
        (
            "g.rs",
            r#"grammar! { struct G; pub rule s { "a" ("," "a")? } }"#,
            "s → a part_2\npart_1 → , a\npart_2 → part_1 | ε",
        ),
    ] {
        let printed = run("rewrite", &file(name, text)).out;
        let document = read(&printed);
        assert!(said(&document) == Said::Nothing && meaning(&document).starts_with(expected), "{printed}");
    }
}
