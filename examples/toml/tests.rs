use super::errors;
use super::syntax::Toml;
use super::value::{Table, Value};
use grammar::Recovery;

fn parse(text: &str) -> Table<'_> {
    Toml::default().document().parse(text).unwrap()
}

/// The text at each error.
fn culprits(text: &str) -> Vec<&str> {
    errors(text).iter().map(|error| &text[error.span()]).collect()
}

#[test]
fn headers_dotted_keys_and_braces_build_the_same_tables() {
    let inline = parse("a = { b = { c = 1 }, d = [{ e = {} }, { f = 2 }] }");
    assert_eq!(parse("[a.b]\nc = 1\n[[a.d]]\n[a.d.e]\n[[a.d]]\nf = 2\n[a]"), inline);
    assert_eq!(parse("a.b.c = 1\n'a' . \"\\u0064\" = [\n{ e = {} }, # one\n{ f = 2 },\n]"), inline);
    assert_ne!(parse("a.b.c = 1"), inline);
}

#[test]
fn a_key_may_look_like_a_value() {
    assert_eq!(parse("true = true\n1.5 = 1.5"), parse("'true' = true\n'1' = { '5' = 15e-1 }"));
    assert_eq!(parse("[[1979-05-27.inf]]\n1 = [[1]]"), parse("'1979-05-27'.'inf' = [{ '1' = [ [0b1] ] }]"));
}

#[test]
fn strings_are_the_same_with_either_line_end() {
    let text = "a = \"\"\"\none \\\n\n  \"line\"\n\\u00E9\"\"\"\"\nb = '''\none \"line\"\né\"'''\n";
    for text in [text.to_owned(), text.replace('\n', "\r\n")] {
        let table = parse(&text);
        let expected = Value::String("one \"line\"\né\"".into());
        assert_eq!([&table.entries["a"], &table.entries["b"]], [&expected; 2]);
    }
}

#[test]
fn every_error_is_reported_at_its_cause() {
    let text = r#"
        path = "C:\Users\ann\uD800"
        days = [2023-02-29, 2024-02-29, 24:00:00, 7:32:00]
        numbers = [9223372036854775807, 9223372036854775808, -9223372036854775808, 1e999]
        point = { x = 1, "x" = 2 }
        point.y = 3
        name = "unclosed
        words = [
            two words,
        ]
        [path.to]
        [table]
        [table]
        key = 1
        key = 2
        [[table]]
    "#;
    let expected = [
        [r"\U", r"\a", r"\uD800"].as_slice(),
        &["2023-02-29", "24:00:00", "7:32:00"],
        &["9223372036854775808", "1e999"],
        &["\"x\"", "point.y"],
        &["\n", "two"],
        &["path.to", "table", "key", "table"],
    ];
    assert_eq!(culprits(text), expected.concat());
}

#[test]
fn a_soft_error_keeps_the_rest_of_the_document() {
    let recovered = Toml::default().document().recover("a = 1\na.b = 2\nc = 2023-04-31");
    let messages: Vec<_> = recovered.errors.iter().map(ToString::to_string).collect();
    assert_eq!(
        messages,
        [
            "2:1: `a` is already defined as an integer, so a dotted key cannot add to it",
            "3:5: the day must be from 01 to 30, not 31"
        ]
    );
    assert_eq!(
        recovered.value.unwrap().entries,
        [("a".into(), Value::Integer(1)), ("c".into(), Value::Invalid)].into()
    );
}

#[test]
fn an_inline_table_that_recovery_gives_up_on_takes_no_later_keys() {
    let recovered = Toml::default().document().recovery(Recovery::Panic).recover("a = 1\nb = { c = 1\nc = 2\na = 3");
    assert_eq!(recovered.errors.iter().map(|error| error.found().unwrap()).collect::<Vec<_>>(), ["\n", "a"]);
}

#[test]
fn no_depth_overflows_the_stack() {
    const DEPTH: usize = 50_000;
    let key = "a.".repeat(DEPTH) + "a";
    let arrays = format!("a = {}{}", "[ ".repeat(DEPTH), "] ".repeat(DEPTH));
    let tables = format!("a = {}1{}", "{a=".repeat(DEPTH), "}".repeat(DEPTH));
    for text in [format!("[{key}]\n{key} = 1"), arrays, tables] {
        assert_eq!(parse(&text).entries.len(), 1);
    }
}
