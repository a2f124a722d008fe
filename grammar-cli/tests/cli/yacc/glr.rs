//! `%glr-parser` and `%dprec`.

use crate::{file, run, run_with};

/// yacc reduces `x` to `a`, since that comes first. `%dprec` prefers `b`.
const TWINS: &str = "%%\ns: a %dprec 1 | b %dprec 2;\na: 'x' %dprec 1;\nb: 'x' %dprec 2;";

fn glr(text: &str) -> String {
    format!("%glr-parser\n{text}")
}

#[test]
fn dprec_counts_only_for_a_glr_parser() {
    for (words, text, winner) in [
        ("tree", glr(TWINS), "b"),
        ("tree -a glr", TWINS.into(), "b"),
        ("tree", TWINS.into(), "a"),
        ("tree -a lalr1", glr(TWINS), "a"),
    ] {
        let tree = run_with(words, &file("g.y", &text), Some("x"));
        assert_eq!((tree.code, tree.out.lines().nth(1)), (0, Some(&*format!("  {winner} 0..1"))), "{words}: {text}");
        assert_eq!(tree.err.contains("`%dprec` is skipped"), winner == "a", "{}", tree.err);
    }
    assert_eq!(run("check --json", &file("g.y", TWINS)).json()["reduce_reduce"], 1);
    assert!(run("classify", &file("g.y", glr(TWINS))).out.contains("\nLR(1): no"));
}

#[test]
fn the_import_has_prefer_only_under_glr() {
    let imported = run("import", &file("g.y", glr(TWINS)));
    assert!(imported.out.contains("#[parser(glr)]") && imported.err.is_empty(), "{}{}", imported.out, imported.err);
    assert!(imported.out.contains("        #[prefer(2)]\n        b,\n"), "{}", imported.out);
    assert!(run_with("tree", &file("g.rs", imported.out), Some("x")).out.contains("\n  b 0..1"));

    let imported = run("import", &file("g.y", TWINS)).out;
    assert!(imported.contains("#[parser(lr1, expect_rr = 1)]") && !imported.contains("prefer"), "{imported}");
}

#[test]
fn a_glr_parser_is_held_to_the_counts_that_it_gives() {
    let counted = |count| file("g.y", glr(&format!("%expect-rr {count}\n{TWINS}")));
    assert_eq!([1, 2].map(|count| run("check", &counted(count)).code), [0, 1]);
    assert!(run("import", &counted(1)).out.contains("#[parser(glr, expect_rr = 1)]"));
}

#[test]
fn one_count_pins_both_kinds_of_conflict_and_so_does_its_import() {
    let checked = run("check", &file("g.y", glr(&format!("%expect 0\n{TWINS}"))));
    assert!(checked.code == 1 && !checked.out.contains("as expected"), "{}", checked.out);
    assert!(checked.err.contains("expected 0 reduce/reduce conflicts, found 1"), "{}", checked.err);
    let imported = run("import", &file("g.y", glr("%expect 0\n%%\ns: 'a';"))).out;
    assert!(imported.contains("#[parser(glr, expect = 0)]"), "{imported}");
}

#[test]
fn lr_type_does_not_undo_glr() {
    for (head, warns) in [
        ("%glr-parser\n%define lr.type ielr", false),
        ("%glr-parser\n%define lr.type lalr", true),
        ("%define lr.type canonical-lr\n%glr-parser", true),
    ] {
        let checked = run("check --json", &file("g.y", format!("{head}\n{TWINS}")));
        assert_eq!(checked.json()["algorithm"], "glr");
        assert_eq!(checked.err.contains("`lr.type` cannot be honoured"), warns, "{}", checked.err);
    }
}

#[test]
fn a_dprec_that_bison_refuses_is_an_error() {
    for (dprec, error) in [("%dprec 0", "takes a positive number"), ("%dprec 1 %dprec 2", "takes one `%dprec`")] {
        let checked = run("check", &file("g.y", glr(&format!("%%\ns: 'a' {dprec};"))));
        assert!(checked.code == 2 && checked.err.contains(error), "{}", checked.err);
    }
}

#[test]
fn merge_leads_to_the_method_that_an_import_has() {
    let imported = run("import", &file("g.y", glr("%%\ns: 'a' %merge <m>;")));
    assert!(imported.out.contains("extern "), "{}", imported.out);
    assert!(imported.err.contains("`forest_tokens` gives every parse"), "{}", imported.err);
}
