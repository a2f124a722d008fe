//! The corners of Bison's and goyacc's notation.

use crate::{Run, file, run, run_with};
use std::process::Command;

/// Productions, states, shift/reduce conflicts and reduce/reduce conflicts, under LALR(1).
type Counts = [u64; 4];

/// A file, its counts, and part of its first warning. An empty part means that there is none.
type Reading = (&'static [u8], Counts, &'static str);

/// The counts of `s: 'a' | 'b'`.
const TWO_TOKENS: Counts = [2, 4, 0, 0];
/// The counts of `s: 'a' | 'a'`.
const ONE_TOKEN_TWICE: Counts = [2, 3, 0, 1];

const SPACE: &[Reading] = &[
    (b"%token A, B,\n%start s,\n%%\ns: A | B;", TWO_TOKENS, ""),
    (b"%%\ns, : 'a', | , 'b' %prec, 'b',;,", TWO_TOKENS, "this comma is read as white space"),
    (b"%%\ns[ x /* ] */ ]\n#line 9 \"a:b\"\n: 'a'[\ny // ]\n] | 'b' {}[ z ];", TWO_TOKENS, ""),
    (b"%%\ns: 'a' // not spliced \\\n | 'b' /* *\\\n/ | 'c' */;", TWO_TOKENS, ""),
    (b"%token <a->b> A <v<w<x>>> B\n%%\ns: A | B;", TWO_TOKENS, ""),
];

const CODE: &[Reading] = &[
    (b"%%\ns: 'a' { if (x) <% y; } } | 'b' { { %> };", TWO_TOKENS, ""),
    (b"%%\ns: 'a' { x <<% y } | 'b' { <\\\n% } };", TWO_TOKENS, ""),
    (b"%%\ns: 'a' { // x \\ \n } | 'c' {\n } | 'b';", TWO_TOKENS, ""),
    (b"%%\ns: 'a' { /\\\n* } *\\\n/ } | 'b' { /\\\n/ }\n };", TWO_TOKENS, ""),
    (b"%%\ns: 'a' { \"x\\ \n}\" } | 'b' { '\\\n}' \"\\\\\n\"}\" };", TWO_TOKENS, ""),
    (b"%%\ns: 'a' { 'a very long character constant }' } | 'b';", TWO_TOKENS, ""),
    (b"%%\ns: 'a' { x = `; } | 'b' { y = `; };", TWO_TOKENS, ""),
    (b"%{ // \\\n %}\n%}\n%%\ns: 'a' | 'b';", TWO_TOKENS, ""),
    (b"%%\ns: 'a' %? { x } 'b' | 'a' 'b';", [3, 6, 1, 0], "a predicate cannot be honoured"),
];

const LITERALS: &[Reading] = &[
    (br#"%% s: "A" | "\x41";"#, TWO_TOKENS, ""),
    (br#"%% s: "'" | "\'";"#, TWO_TOKENS, ""),
    (b"%% s: \"\t\" | \"\\t\";", TWO_TOKENS, ""),
    (br#"%% s: "A" | 'A';"#, TWO_TOKENS, ""),
    (br"%% s: 'A' | '\x0000000041';", ONE_TOKEN_TWICE, ""),
    (br"%% s: '\101' | '\u0041';", ONE_TOKEN_TWICE, ""),
];

const DECLARATIONS: &[Reading] = &[
    (br#"%token A "\x41" %% s: A | "A";"#, TWO_TOKENS, ""),
    (br#"%token 'a' _("x") %% s: 'a' | "x";"#, ONE_TOKEN_TWICE, ""),
    (br#"%token A _("x"y") %% s: A | 'b';"#, TWO_TOKENS, ""),
    (br#"%token A "a" %token A "b" %% s: "a" | "b";"#, TWO_TOKENS, r#"so "b" is a token of its own"#),
    (br#"%token A "a" B "a" %% s: B | "a";"#, TWO_TOKENS, r#""a" already stands for `A`"#),
    (br#"%token error "oops" %% s: error | "oops";"#, TWO_TOKENS, "`error` already has an alias"),
    (br#"%left A 300 "a" %% s: A | "a";"#, TWO_TOKENS, ""),
    (b"%left END 0 %% s: 'a' END;", [1, 4, 0, 0], "the end of input in a rule"),
    (b"%token YYEOF %% s: 'a' YYEOF;", [1, 4, 0, 0], "the end of input in a rule"),
    (b"%% s: 'a' | YYUNDEF;", TWO_TOKENS, ""),
    (b"%% s: error | YYerror;", ONE_TOKEN_TWICE, ""),
    (b"%% s: X | 'a' %prec X;", TWO_TOKENS, "`X` is not declared"),
    (b"%nterm x %% s: 'a' | x;", [2, 3, 0, 0], "`x` has no rules"),
    (b"%type <t> x %% s: 'a' | 'b';", TWO_TOKENS, "`x` is no token, and has no rules"),
    (b"%left '+' %% s: s '+' s | 'a'; %no-default-prec;", [2, 5, 1, 0], ""),
    (b"%no-default-prec %left '+' %% s: s '+' s %prec '+' | 'a';", [2, 5, 0, 0], ""),
    (b"%no-default-prec %default-prec %left '+' %% s: s '+' s | 'a';", [2, 5, 0, 0], ""),
];

/// `\xE9` is Latin-1, `\xC3\xA9` UTF-8, `\xB1\xED\xB4\xEF` GBK, and `\x95\x5C` and `\x83\x7B` Shift JIS.
const ENCODINGS: &[Reading] = &[
    (b"/* \xB1\xED\xB4\xEF\xCA\xBD */\n%%\ns: 'a' | 'b';", TWO_TOKENS, ""),
    (b"%{ /* \xE9 */ %} // \xC3\xA9\n%%\ns: 'a' { \"\xE9\" } | 'b';\n%%\n\xFF\xC3", TWO_TOKENS, ""),
    (b"/* U\0T\0F\0-\x001\x006\0 \0t\0e\0x\0t\0 \0h\0e\0r\0e\0 */\n%%\ns: 'a' | 'b';", TWO_TOKENS, ""),
    (b"%%\ns: 'a' // \x95\x5C\n | 'b' /* \xC3\xA9 */;", TWO_TOKENS, ""),
    (b"%%\ns: 'a' { // \xC3\xA9 \x95\x5C\n } | 'c' {\n } | 'b' { \x83\x7B } };", TWO_TOKENS, ""),
    (b"%%\ns: \"\xE9\" | \"\xC3\xA9\";", TWO_TOKENS, "this token is not UTF-8"),
    (b"%%\ns: \"\xE8\" | \"\xE9\"; // \xC3\xA9", TWO_TOKENS, "this token is not UTF-8"),
    (b"%%\ns: '\xE9' | '\\xe9'; // \xC3\xA9", ONE_TOKEN_TWICE, "this token is not UTF-8"),
    (b"%%\ns: \"\x81\" | \"\x8D\";", TWO_TOKENS, ""),
];

/// Each follows a prologue with a package clause.
const GOYACC: &[Reading] = &[
    (b"%left ,\n%%\ns: 'a' | 'b';", TWO_TOKENS, "`%left` names no token"),
    (b"%token A B\n%error A B : \"no\"\n%error 'a': \"never\"\n%%\ns: A | B;", TWO_TOKENS, ""),
    (b"%struct { n int `json:\"n\"` }\n%{ // ends here %}\n%%\ns: 'a' | 'b';", TWO_TOKENS, ""),
    (b"%token A \"a\" 300\n%%\ns: A | \"a\";", TWO_TOKENS, ""),
    (b"%token A \"a\" B \"be\"\n%%\ns: A | \"a\";", ONE_TOKEN_TWICE, ""),
    (b"%token A 97\n%%\ns: A | 'a';", TWO_TOKENS, "both have the number 97"),
    ("%token Число\n%%\n$выр: Число | '\\u20ac';".as_bytes(), TWO_TOKENS, ""),
    (b"%%\ns: 'a' { // not spliced \\\n } | 'b' { for range `<%\n\\` { _ = '}' } };", TWO_TOKENS, ""),
    (b"%%\ns: 'a' = f(); | 'b' = { g() };", TWO_TOKENS, ""),
    (b"%start t\n%start s\n%%\nt: 'b' 'c'; s: 'a' | t;", [3, 6, 0, 0], ""),
    (b"%left '+'\n%%\ns: s '-' s %= '+' | 'a';", [2, 5, 1, 0], ""),
    (b"%left '+' '*'\n%%\ns: s '*' %prec '+' {} '-' s | 'a';", [3, 7, 1, 0], ""),
];

/// A file that Bison refuses, and the place and the cause of our error.
const REFUSALS: &[(&str, &str, &str)] = &[
    ("", "1:1", "needs `%%` before its rules"),
    ("%token A\ns: A;", "2:1", "needs `%%` before its rules"),
    ("%% s: 'a' [b c];", "1:11", "a named reference is one name"),
    ("%% s: 'a' + 'b';", "1:11", "needs single quotes"),
    ("%% s: 'a' = b;", "1:13", "expected code"),
    ("%% s: 'a' { // x \\\n } | 'b';", "1:11", "runs on through the next line"),
    ("%% s: 'a' /* x", "1:11", "this comment is unclosed"),
    ("%% s: \"a\\\nb\";", "1:7", "this string is unclosed"),
    ("%token A\n| 'ab'", "2:1", "found \"|\""),
    (r"%% s: '\0';", "1:7", "is the end of input"),
    (r"%% s: '\400';", "1:7", r"`\400` is no valid escape"),
    (r"%% s: '\u41';", "1:7", r"`\u41` is no valid escape"),
    ("%% s: %empty %empty;", "1:14", "takes one `%empty`"),
    ("%token A 1B %% s: A;", "1:10", "cannot start with a digit"),
    ("%token A 4294967296 %% s: A;", "1:10", "too large"),
    ("%token A 65 %% s: A | 'A';", "1:23", "both have the number 65"),
    ("%token A 300 %left A 301 %% s: A;", "1:22", "already has the number 300"),
    ("%nterm x %token x %% s: x;", "1:8", "cannot be in `%nterm`"),
    ("%nterm 'x' %% s: 'a';", "1:8", "only the names of rules"),
    ("%nterm x %% s: 'a' %prec x;", "1:20", "takes a token, not a rule"),
    ("%nterm x %% s: x;", "1:8", "`x` has no rules"),
];

fn check(text: &[u8]) -> Run {
    run("check --json --no-examples -a lalr1", &file("g.y", text))
}

fn assert_read(prefix: &[u8], readings: &[Reading]) {
    for (text, counts, warning) in readings {
        let checked = check(&[prefix, text].concat());
        let context = format!("{}\n{}", text.escape_ascii(), checked.err);
        assert_ne!(checked.code, 2, "{context}");
        let found = ["productions", "states", "shift_reduce", "reduce_reduce"].map(|key| checked.json()[key].as_u64());
        assert_eq!(found, counts.map(Some), "{context}");
        let first_line = checked.err.lines().next().unwrap_or_default();
        assert!(first_line.contains(warning) && first_line.is_empty() == warning.is_empty(), "{context}");
    }
}

#[test]
fn commas_and_comments_are_white_space_wherever_bison_allows_it() {
    assert_read(b"", SPACE);
}

#[test]
fn code_ends_where_bison_ends_it() {
    assert_read(b"", CODE);
}

#[test]
fn a_string_is_known_by_its_spelling_and_a_character_by_its_value() {
    assert_read(b"", LITERALS);
}

#[test]
fn symbols_are_declared_as_in_bison() {
    assert_read(b"", DECLARATIONS);
}

#[test]
fn comments_and_code_may_be_in_any_encoding() {
    assert_read(b"", ENCODINGS);
    assert_read(b"\xEF\xBB\xBF", &ENCODINGS[..3]);
}

#[test]
fn a_byte_of_another_encoding_is_shown_by_its_number() {
    let grammar = file("g.y", b"%%\ns: \"\xE9\" \"\xC3\xA9\" { /* \xE8 */ };");
    assert!(run("table", &grammar).out.contains(r#"s → "\x{e9}" "é""#));
    assert!(run("import", &grammar).out.contains(r"// { /* \x{e8} */ }"));
    let stray = check(b"// \xC3\xA9\n%%\ns: a\xE9;");
    assert!(stray.code == 2 && stray.err.contains("the byte 0xE9") && stray.err.contains("g.y:3:5"), "{}", stray.err);
}

#[test]
fn a_file_with_a_package_clause_is_read_as_goyacc_reads_it() {
    assert_read(b"%{\n// A parser.\npackage p\n%}\n", GOYACC);
    let java = check(b"%{\npackage p;\n%}\n%token A \"a\"\n%%\ns: A | \"a\";");
    assert_eq!(java.json()["reduce_reduce"], 1);
}

#[test]
fn what_bison_refuses_gets_its_place_and_cause() {
    for (text, place, cause) in REFUSALS {
        let checked = check(text.as_bytes());
        let is_named = checked.err.contains(&format!("g.y:{place}\n")) && checked.err.contains(cause);
        assert!(checked.code == 2 && is_named, "{text}\n{}", checked.err);
    }
}

#[test]
fn lr_type_may_be_in_braces() {
    let checked = run("check --json", &file("g.y", "%define lr.type {canonical-lr}\n%%\ns: 'a';"));
    assert_eq!(checked.json()["algorithm"], "canonical_lr1");
}

#[test]
fn a_nonterminal_with_no_rules_stops_no_command() {
    let grammar = file("g.y", "%nterm x\n%%\ns: 'a' | x 'b';");
    for algorithm in ["lr1", "ll1"] {
        assert_eq!(run_with(&format!("tree -a {algorithm}"), &grammar, Some("a")).out, "s 0..1\n  'a' 0..1 \"a\"\n");
        assert_eq!(run("check", &file("g.rs", run(&format!("import -a {algorithm}"), &grammar).out)).code, 0);
    }
}

#[test]
fn tokens_with_one_text_are_told_apart_in_input() {
    let grammar = file("g.y", r#"%token A %% s: A 'A' "A" "\x41" 'b' "b";"#);
    let sentence = run("generate --count 1", &grammar).out;
    assert_eq!(sentence, "A 'A' \"A\" \"\\x41\" b \"b\"\n");
    assert_eq!(run_with("tree", &grammar, Some(&sentence)).code, 0);
}

#[test]
fn a_line_of_unclosed_quotes_is_scanned_once() {
    let text = format!("%%\ns: 'a' {{ {}\n}} | 'b';", r#"\'\""#.repeat(100_000));
    assert_eq!(check(text.as_bytes()).json()["productions"], 2);
}

/// Bison's counts, if it takes the file.
fn bisons_counts(text: &[u8]) -> Option<Counts> {
    let folder = file("g.y", text).with_file_name("");
    let output = Command::new("bison").args(["--xml=g.xml", "g.y"]).current_dir(&folder).output().unwrap();
    if !output.status.success() {
        return None;
    }
    let report = String::from_utf8_lossy(&std::fs::read(folder.join("g.xml")).unwrap()).into_owned();
    let warnings = String::from_utf8_lossy(&output.stderr);
    // Bison has a rule and a state more.
    let listed = |tag| report.matches(tag).count() as u64 - 1;
    let conflicts = |kind| {
        warnings.split_once(kind).map_or(0, |(before, _)| before.split_whitespace().last().unwrap().parse().unwrap())
    };
    Some([listed("<rule number"), listed("<state number"), conflicts(" shift/reduce"), conflicts(" reduce/reduce")])
}

#[test]
#[ignore = "runs bison"]
fn bison_agrees_with_these_tables() {
    for (text, counts, _) in [SPACE, CODE, LITERALS, DECLARATIONS, ENCODINGS].concat() {
        assert_eq!(bisons_counts(text), Some(counts), "{}", text.escape_ascii());
    }
    for (text, ..) in REFUSALS {
        assert_eq!(bisons_counts(text.as_bytes()), None, "{text}");
    }
}
