use super::ast::{ExprKind, Range, StmtKind};
use super::syntax::Python;
use super::{check, dump, encoding};
use bumpalo::Bump;

/// The dump of the file's statements, with names shortened to themselves.
fn tree(text: &str) -> String {
    let tree = dump(text).unwrap_or_else(|errors| panic!("{text}: {errors:?}"));
    let body = tree.strip_prefix("Module(body=[").unwrap().strip_suffix("], type_ignores=[])").unwrap();
    body.replace("Name(id='", "").replace("', ctx=Load())", "").replace(", ctx=Load()", "")
}

/// The dump of one expression.
fn value(text: &str) -> String {
    tree(text).strip_prefix("Expr(value=").unwrap().strip_suffix(')').unwrap().to_owned()
}

fn errors(text: &str) -> Vec<String> {
    check(text).err().unwrap_or_default()
}

#[test]
fn operators_bind_as_the_reference_says() {
    assert_eq!(tree("-a ** -b * c"), tree("(-(a ** (-b))) * c"));
    assert_eq!(tree("await a.b() ** c"), tree("(await (a.b())) ** c"));
    assert_eq!(tree("a | b ^ c & d << e + f @ g"), tree("a | (b ^ (c & (d << (e + (f @ g)))))"));
    assert_eq!(tree("not a in b or c and d if e else f"), tree("((not (a in b)) or (c and d)) if e else f"));
    assert_eq!(value("a < b is not c"), "Compare(left=a, ops=[Lt(), IsNot()], comparators=[b, c])");
    assert_eq!(value("(a or b) or c or d"), "BoolOp(op=Or(), values=[BoolOp(op=Or(), values=[a, b]), c, d])");
}

#[test]
fn match_is_a_keyword_only_before_a_block_of_cases() {
    for subject in ["(a)", "(a, b)", "[a]", "-a", "*a, b", "not a", "match", "match(match)"] {
        assert!(tree(&format!("match {subject}:\n case case: case")).starts_with("Match("), "{subject}");
    }
    assert_eq!(value("match (a)"), "Call(func=match, args=[a], keywords=[])");
    assert_eq!(value("match -a"), "BinOp(left=match, op=Sub(), right=a)");
    assert_eq!(value("match not in a"), "Compare(left=match, ops=[NotIn()], comparators=[a])");
    assert!(tree("match [a]: int").starts_with("AnnAssign("));
}

#[test]
fn parentheses_after_with_hold_its_items_if_they_can() {
    let count = |items| tree(&format!("with {items}: pass")).matches("withitem(").count();
    assert_eq!(["(a, b)", "(a, b,)", "(a as b, c)", "(a, b as c)", "(a), (b)"].map(count), [2; 5]);
    assert_eq!(["(a, b) as c", "(a, b)[0]", "(a, *b)", "((a, b))", "(a, b := c)", "()"].map(count), [1; 6]);
    assert_eq!(tree("with (a,): pass"), tree("with a: pass"));
}

#[test]
fn a_backslash_joins_lines() {
    assert_eq!(tree("if a:\n\\\n  b \\\r\n\\\n+ c\n  \\\nd"), tree("if a:\n  b + c\n  d"));
    assert_eq!(tree("if a:\n\x0c\\\n b"), tree("if a:\n b"));
}

#[test]
fn constants_are_decoded() {
    let constants = [
        ("0x_1_0000_0000_0000_0000", "18446744073709551616"),
        ("1_0.e-6", "1e-05"),
        ("1e999", "inf"),
        ("010j", "10j"),
        (r#"'\N{digit one}\101\ud800\q' "é""#, r"'1A\ud800\\q\xe9'"),
        (r"b'\777\u0041' rb'\n'", r"b'\xff\\u0041\\n'"),
        ("'''a\r\nb\rc\\\r\nd'''", r"'a\nb\ncd'"),
        ("u'a' 'b'", "'ab', kind='u'"),
    ];
    for (text, expected) in constants {
        assert_eq!(value(text), format!("Constant(value={expected})"));
    }
    assert_eq!(value("ﬁ"), "fi");
}

#[test]
fn f_strings_are_split_into_text_and_fields() {
    assert_eq!(
        value(r"'a' f'\N{DIGIT ONE}{{{b != c = }'"),
        "JoinedStr(values=[Constant(value='a1{b != c = '), \
         FormattedValue(value=Compare(left=b, ops=[NotEq()], comparators=[c]), conversion=114)])"
    );
    assert_eq!(
        value(r"rf'\N{a!s:>{b}}'"),
        "JoinedStr(values=[Constant(value='\\\\N'), FormattedValue(value=a, conversion=115, format_spec=\
         JoinedStr(values=[Constant(value='>'), FormattedValue(value=b, conversion=-1)]))])"
    );
}

#[test]
fn ranges_are_in_the_file_even_inside_an_f_string() {
    let text = "x = (a) + f'''\n{b.c}'''\n";
    let source = |range: Range| &text[range.start as usize..range.end as usize];
    let arena = Bump::new();
    let [statement] = Python::new(&arena).module().parse(text).unwrap() else { panic!() };
    let StmtKind::Assign { value: sum, .. } = statement.kind else { panic!() };
    let ExprKind::BinOp { left, right, .. } = sum.kind else { panic!() };
    let ExprKind::JoinedStr { values: [_, field] } = right.kind else { panic!() };
    let ExprKind::FormattedValue { value, .. } = field.kind else { panic!() };
    let ranges = [statement.range, sum.range, left.range, field.range, value.range];
    assert_eq!(ranges.map(source), [text.trim_end(), &text.trim_end()[4..], "a", "{b.c}", "b.c"]);
}

#[test]
fn near_misses_are_refused() {
    let files = [
        "a + not b",
        "a or lambda: b",
        "await -a",
        "(*a)",
        "a := 1",
        "a, b += 1",
        "del *a",
        "f(a for a in b, c)",
        "f(**a, *b)",
        "def f(a=1, /, b): pass",
        "lambda *, **a: 1",
        "from a import b,",
        "try: pass\nexcept A: pass\nexcept* B: pass",
        "match a:\n case 1 + 2: pass",
        "match a:\n case {**_}: pass",
        "0or 1",
        "012",
        "'''a'",
        "'a' b'b'",
        "f'{a:{b:{c}}}'",
        "f'{a#}'",
        "f'}'",
        r"'\N{-}'",
        "f'{\u{feff}a}'",
    ];
    for file in files {
        assert!(!errors(file).is_empty(), "{file}");
    }
}

#[test]
fn every_error_is_reported_at_its_cause() {
    let errors = errors("a, (b,\n  c()) = 1\nif a\n  b = 'é', f'''\né {c +* d}'''\nf(a=1, b)\n'ab\\x1'");
    let expected = [
        "2:3: cannot assign to a call",
        "3:5: expected",
        "5:7: in an f-string: expected an expression, found \"*\"",
        "6:8: a positional argument cannot follow a keyword argument",
        "7:4: \\x needs 2 hexadecimal digits",
    ];
    assert_eq!(errors.len(), expected.len(), "{errors:?}");
    for (error, start) in errors.iter().zip(expected) {
        assert!(error.starts_with(start), "{error}");
    }
}

#[test]
fn an_operand_that_a_repair_inserts_causes_no_error_of_its_own() {
    assert_eq!(errors("a = = 2\nfor in b: pass").len(), 2);
}

#[test]
fn a_file_is_read_in_the_encoding_that_it_declares() {
    let last_line = |bytes| match encoding::decode(bytes) {
        Ok(text) => text.lines().last().unwrap().to_owned(),
        Err(error) => error.to_string(),
    };
    assert_eq!(last_line(b"#!python\r\n# -*- coding: Latin-1-unix -*-\r\n\x80\xE9"), "\u{80}é");
    assert_eq!(last_line(b"# vim: fileencoding=windows-1252\r\x80\xE9"), "€é");
    assert_eq!(last_line(b"# coding: sjis\n\x81\x60"), "〜");
    assert_eq!(last_line(b"\xEF\xBB\xBF\xC3\xA9"), "é");
    assert!(last_line(b"a\n# coding: latin1\n\xE9").starts_with("3:1: the byte 0xE9 is not UTF-8"));
    assert!(last_line(b"# coding: ascii\na\xE9").starts_with("2:2: this is not ascii"));
    assert!(last_line(b"\n# coding: uft-8\n").starts_with("2:11: the encoding \"uft-8\" is not one"));
    assert!(last_line(b"\xEF\xBB\xBF# coding: l1\n").starts_with("1:11: after a byte-order mark"));
}

#[test]
fn deep_trees_need_no_stack() {
    const DEPTH: usize = 5000;
    let nested = |open: &str, inner: &str, close: &str| [&open.repeat(DEPTH), inner, &close.repeat(DEPTH)].concat();
    let files = [
        (nested("[", "a", "]") + " = 1", "List("),
        (nested("", "a", " + a"), "BinOp("),
        (nested("lambda a=", "a", ": a"), "Lambda("),
        (format!("f'{{{}}}'", nested("(", "a", ",)")), "Tuple("),
        (nested("", "if a: b\n", "elif a: b\n"), "orelse=[If("),
        (format!("match a:\n case {}: b", nested("[", "a", "]")), "MatchSequence("),
    ];
    let check = move || {
        for (file, node) in files {
            assert_eq!(tree(&file).matches(node).count(), DEPTH, "{node}");
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(check).unwrap().join().unwrap();
}
