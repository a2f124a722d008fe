//! `pattern` items and `(?&NAME)`.

use crate::build::{Parser, errors, load};

/// Checks that the token `T` of `items` matches each of `matches`, and none of `others`.
#[track_caller]
fn assert_matches(words: &str, items: &str, matches: &[&str], others: &[&str]) {
    let items = format!("{items} pub rule s {{ T }}");
    let parser = Parser::new(words, &items).unwrap_or_else(|| panic!("{:?}", errors(words, &items)));
    assert_eq!(parser.warnings, []);
    for text in matches {
        assert!(parser.right_parse(text).is_ok(), "{text:?} should match");
    }
    for text in others {
        assert!(parser.right_parse(text).is_err(), "{text:?} should not match");
    }
}

fn messages(items: &str) -> Vec<String> {
    let diagnostics = load("", &format!("{items} pub rule s {{ T }}")).diagnostics;
    diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}

#[test]
fn a_piece_is_a_group_wherever_it_is_declared() {
    let items = r#"token T = r"x(?&A)+(?&SIGN)"; pattern A = r"a|(?&B)c"; pattern B = r"b"; pattern SIGN = r"-?";"#;
    assert_matches("", items, &["xa", "xbcabc-"], &["x", "bc", "xbcc"]);
    assert_matches("", r#"skip r"(?&T)+"; pattern T = r"\t"; token T = "t";"#, &["\tt\t\t"], &[" t"]);
}

#[test]
fn a_plain_string_is_literal_text() {
    assert_matches("", r#"pattern A = "a. #"; token T = r"(?&A){2}";"#, &["a. #a. #"], &["ab #ab #", "A. #A. #"]);
    assert_matches("ignore_case", r#"pattern A = "sé."; token T = r"(?&A)x";"#, &["SÉ.x"], &["ſé.x", "sé.X", "sé!x"]);
}

#[test]
fn escapes_classes_and_comments_hide_a_use() {
    assert_matches("", r#"token T = r"(\(?&A)";"#, &["(&A", "&A"], &["A"]);
    assert_matches("", r#"token T = r"[(?&A)]+[](?&A)][[:digit:](?&A)]";"#, &["(?&A)]&"], &[":]1"]);
    assert_matches("", r#"token T = r"(?x) a # (?&A)";"#, &["a"], &[]);
    assert_matches("", r#"pattern A = r"a"; token T = r"\\(?&A)\[(?&A)]";"#, &[r"\a[a]"], &[]);
}

#[test]
fn flags_reach_in_but_not_out() {
    assert_matches("", r#"pattern A = r"a b"; token T = r"(?ix) (?&A) c";"#, &["A BC"], &["abc"]);
    assert_matches("", r#"pattern A = r"(?ix) a # why"; token T = r"(?&A) b";"#, &["A b"], &["a B", "ab"]);
}

#[test]
fn a_piece_with_a_named_group_may_be_used_twice() {
    assert_matches("", r#"pattern A = r"(?<n>a)(?P<m>b)"; token T = r"(?&A)(?<n>-)(?&A)";"#, &["ab-ab"], &[]);
}

#[test]
fn pattern_is_still_an_ordinary_name() {
    let level = r#"left "+" pattern other; pub rule s { #[prec(pattern)] s "+" s, "x" }"#;
    assert_eq!(errors("", level), []);
    assert_eq!(errors("", r#"pub rule pattern { pattern x => (), x } rule x { "x" }"#), []);
    assert_eq!(errors("", r#"pattern pattern = "p"; token pattern = r"(?&pattern)"; pub rule s { pattern }"#), []);
}

#[test]
fn a_mistake_is_reported_once_however_often_its_piece_is_used() {
    let users = r#"pattern B = r"(?&A)(?&A)"; token T = r"(?&A)(?&B)"; skip r"(?&B)";"#;
    for piece in ["(", "a*?", "^", "[a&&b]", "(?&C)(?&C)", "(?&A)", "(?&B)", "(?&B", r"\p{Nothing}"] {
        assert_eq!(messages(&format!("pattern A = r\"{piece}\"; {users}")).len(), 1, "{piece}");
    }
}

#[test]
fn pieces_that_grow_without_bound_are_refused() {
    let chain = |link: &str, length: usize| {
        let piece = |n: usize| format!("pattern P{} = r\"{}\";", n + 1, link.replace('@', &format!("(?&P{n})")));
        let pieces: String = (0..length).map(piece).collect();
        messages(&format!("pattern P0 = r\"\"; {pieces} token T = r\"a(?&P{length})\";"))
    };
    assert!(matches!(&chain("@@", 80)[..], [only] if only.contains("100000 bytes")));
    assert!(matches!(&chain("a@", 500)[..], [only] if only.contains("nested")));
    assert_eq!(chain("a@", 30), [""; 0]);
}

#[test]
fn a_piece_that_only_unused_pieces_use_is_unused() {
    let items = r#"pattern A = r"a"; pattern B = r"(?&A)"; #[allow(unused)] pattern C = r"c"; token T = "t";"#;
    assert_eq!(messages(items), ["no token uses the pattern `A`", "no token uses the pattern `B`"]);
}
