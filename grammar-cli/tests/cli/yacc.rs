//! The yacc reader, and `import`.

mod corners;
mod glr;
mod hostile_text;

use crate::scratch::{Scratch, grammar_by_path};
use crate::{file, run, run_with};

pub const AWKWARD: &str = r#"%{
/* a %} in a comment */ char *s = "%}";
%}
%require "3.2"
%define api.value.type {struct { int i; }}
%name-prefix="x_"
%union { int i; }
%destructor { free($$); } <*> <std::map<int, a->b>>
%token <i> NUM 300 "number" dotted.name-with-dash
%token END 0 "end of file"
%token IF _("if") ELSE self '\n' '\x41'
%type <i> expr
%left '+' MINUS
%precedence NEG
%expect 1
%start type
%%
expr[result]: expr[a] '+' expr[b] { $result = $a + $b; /* } */ }
  | expr "-" expr { char c = '}'; puts("}\"}"); // }
      s := `}` }
  | "-" expr %prec NEG
  | "number" | dotted.name-with-dash | self | '\101' | '\''
;;
%token MINUS "-";
type: %empty
  | type match '\n'
match /* no semicolon above */ : IF { mid(); } expr match
  | IF { mid(); }[named] '(' match ')' endless
  | left
  ;
  | error
left: ELSE ELSE | '?' match | '?' match ELSE
endless: endless '!'
unreachable: NUM
%%
int main() { %% ' "
"#;

#[test]
fn reads_what_bison_reads() {
    let found = run("check --json -a lalr1", &file("g.y", AWKWARD));
    assert_eq!(
        (found.code, found.json()["productions"].as_u64(), found.json()["shift_reduce"].as_u64()),
        (0, Some(21), Some(1)),
        "{}",
        found.err
    );
    assert!(found.err.contains("`endless` can never finish") && found.err.contains("no sentence has a `unreachable`"));
    assert_eq!(run_with("tree", &file("g.y", AWKWARD), Some(r"if - NUM + A MINUS number ELSE ELSE '\n'")).code, 0);
}

#[test]
fn exits_as_expect_says() {
    let exit = |expect: &str| run("check", &file("g.y", format!("{expect}\n%%\ns: 'i' s | 'i' s 'e' s | 'x';"))).code;
    assert_eq!(["%expect 1", "%expect 2", "%expect 0", ""].map(exit), [0, 1, 1, 1]);
}

#[test]
fn names_what_it_cannot_honour() {
    let found = run("check", &file("g.y", "%tokn A\n%token END 0\n%%\ns: 'a' END %merge <f>;"));
    let warnings = ["did you mean `token`?", "the end of input in a rule cannot", "`%merge` cannot"];
    assert!(found.code == 0 && warnings.iter().all(|warning| found.err.contains(warning)), "{}", found.err);
}

#[test]
fn the_import_is_the_same_grammar_with_its_actions_as_comments() {
    let imported = run("import", &file("g.y", AWKWARD)).out;
    let [ours, theirs] = [file("g.rs", &imported), file("g.y", AWKWARD)].map(|file| run("check --json", &file));
    assert_eq!(
        (ours.code, &ours.json()["states"], &ours.json()["shift_reduce"]),
        (0, &theirs.json()["states"], &theirs.json()["shift_reduce"])
    );
    assert!(
        imported.contains("// { $result = $a + $b; /* } */ }") && imported.contains("pub rule type_ {"),
        "{imported}"
    );
}

#[test]
#[ignore = "runs cargo"]
fn the_import_compiles_as_it_is_and_is_formatted() {
    let scratch = Scratch::new("awkward", 2024, &grammar_by_path());
    scratch.write("src/lib.rs", "pub mod awkward;\npub mod empty;\npub mod idle_dprec;\npub mod textbook;\n");
    for (module, name, text) in [
        ("awkward", "g.y", AWKWARD),
        ("empty", "2.y", "%%\ns:;"),
        ("idle_dprec", "g.y", "%glr-parser\n%%\ns: 'a' %dprec 1 | 'b';"),
        ("textbook", "g.txt", "E' -> E' + E' | <a b> é\n<a b> -> self"),
    ] {
        scratch.write(&format!("src/{module}.rs"), &run("import", &file(name, text)).out);
    }
    scratch.cargo("clippy");
    scratch.cargo("fmt --check");
}

#[test]
fn a_backquote_in_c_opens_nothing_and_expect_may_stand_in_a_rule() {
    let text = "%{\n#if 0\nthe `old' way\n#endif\n%}\n%expect 0\n%%\ns: 'a' %expect 0 { f(`}`) } | 'b';";
    let checked = run("check --json", &file("g.y", text));
    assert_eq!((checked.code, &checked.json()["productions"]), (0, &2.into()));
    assert!(checked.err.contains("`%expect` in a rule"), "{}", checked.err);
}

#[test]
fn the_import_keeps_names_in_any_script_and_counts_the_conflicts_that_it_will_have() {
    let imported = run("import", &file("g.txt", "Сумма → Сумма плюс а | а")).out;
    assert!(imported.contains("pub rule Сумма {") && imported.contains("Token::Плюс"), "{imported}");
    let imported = run("import", &file("g.y", "%left '+'\n%token N U\n%%\ne: e '+' e %prec U | N;")).out;
    assert_eq!(run("check", &file("g.rs", imported)).code, 0);
}

#[test]
fn the_import_says_where_it_cannot_keep_no_default_prec() {
    let imported = run("import", &file("g.y", "%no-default-prec\n%left '+'\n%%\ne: e '+' e | 'n';"));
    assert_eq!(imported.err.matches("in spite of `%no-default-prec`").count(), 1, "{}", imported.err);
    assert_eq!(run("check", &file("g.rs", imported.out)).code, 0);
}

#[test]
fn a_table_that_reduces_without_end_is_named() {
    let grammar = file("g.y", "%left 'a'\n%%\ns: x s 'b' | 'a';\nx: %prec 'a';");
    for (command, code) in [("check", 0), ("generate", 2)] {
        let run = run(command, &grammar);
        assert!(run.code == code && run.err.contains("without end"), "{command}: {}", run.err);
    }
}
