use super::ast::{ExprId, ExprKind, Nodes, StatementKind, TypeKind};
use super::errors;
use super::syntax::C;
use grammar::Recovery;

fn messages(text: &str) -> Vec<String> {
    errors(text).iter().map(ToString::to_string).collect()
}

/// Parses `typedef int T;` and then `case`, in which that name is written `T` wherever it should be taken for a type,
/// and `t` wherever it should not. Returns the number of errors.
#[track_caller]
fn check_classes(case: &str, recovery: Recovery) -> usize {
    let expected = format!("typedef int t; {case}");
    let words = expected.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
    let is_t = |word: &str| word.trim_end_matches(|c: char| !c.is_alphanumeric()) == "t";
    let text: String = words.map(|word| if is_t(word) { word.to_uppercase() } else { word.to_owned() }).collect();

    let mut parser = C::default();
    let recovered = parser.translation_unit().recovery(recovery).recover(&text);
    let nodes = recovered.value.map_or(parser.nodes, |unit| unit.nodes);
    let mut found = text.replace('T', "t");
    for specifier in nodes.types.iter().filter(|specifier| matches!(specifier.kind, TypeKind::TypedefName("T"))) {
        found.replace_range(specifier.span.range(), "T");
    }
    assert_eq!(found, expected);
    recovered.errors.len()
}

#[track_caller]
fn check_valid(case: &str) {
    assert_eq!(check_classes(case, Recovery::Repair), 0, "{case}");
}

#[test]
fn a_name_is_declared_where_its_declarator_ends() {
    check_valid("T x; void f(void) { T t; t = 1; } T y;");
    check_valid("void f(void) { T a = sizeof(T), t[sizeof(T)] = { sizeof(t) }, b = sizeof(t); }");
    check_valid("void f(void) { int t; { typedef int t, U[sizeof(T)]; T * x; } t * 2; }");
    check_valid("void f(void) { T typedef t; T x; } T y;");
}

#[test]
fn a_typedef_name_is_a_specifier_only_if_no_type_has_come() {
    check_valid("void f(void) { const T; T a; { unsigned t; t++; } { const T const (t); t++; } { const *t; *t; } }");
}

#[test]
fn parameters_last_to_the_end_of_the_prototype_and_return_for_the_body() {
    check_valid("void f(T t, int a[t]); T x;");
    check_valid("T f(T t) { t * 2; } T x;");
    check_valid("void f(void (*g)(int t), T a) { T b; }");
    check_valid("int (*f(int t))(T) { t * 2; } int (*g(T a))(int t) { T * b; }");
    check_valid("void f(enum { t } a) { t * 2; } T x;");
    check_valid("int f(a) T a; { T t; t = a; } T x;");
}

#[test]
fn a_typedef_name_in_a_parameters_parentheses_is_a_type() {
    check_valid("void f(int (T), int ((T)), T a) { T b; }");
    check_valid("void f(int (*t)) { t[0]; } void g(int (*(T)));");
}

#[test]
fn selection_and_iteration_statements_are_scopes() {
    check_valid("void f(void) { for (T t = 0; t < 2; t++) t * 2; T x; }");
    check_valid("void f(void) { for (int t; ;) if (t) t++; T x; }");
    check_valid("void f(void) { if (sizeof(enum { t })) t; else t; T x; }");
    check_valid("void f(void) { if (1) (enum { t })t; else (T)1; T x; }");
    check_valid("void f(void) { while ((enum { t })0) t; switch ((enum { t })0) t; T x; }");
    check_valid("void f(void) { do (enum { t })t; while ((T)0); ({ T t; t; }) + (T)1; }");
}

#[test]
fn labels_tags_and_members_hide_nothing() {
    check_valid("void f(void) { t: T a; goto t; }");
    check_valid("void f(void) { if (1) t: (T)1; }");
    check_valid("struct t { T t; T a; } s = { .t = 1 }; T x = sizeof(s.t) + sizeof(struct t);");
    check_valid("struct a { unsigned t:1; const T:1; T b; };");
}

#[test]
fn an_enumerator_hides_from_its_own_end_to_that_of_the_block() {
    check_valid("void f(void) { enum { A = sizeof(T), t = sizeof(T), B = t }; t * 2; } T x;");
    check_valid("void f(void) { struct { enum { t } a; } b; t * 2; } T x;");
}

#[test]
fn scopes_are_right_after_a_repair() {
    for case in [
        "void f(void) { T t; t = 1 t * 2; } T x;",
        "void f(void) { { T t; t = (1; } T * a; } T x;",
        "void f(T t { t * 2; } T x;",
        "void f(void) { for (T t; t; t++ ; T * a; } T x;",
        "void f(void) { int t; { typedef int t T * a; } t * 2; }",
        "int f(int t) typedef T U; T x; U y;",
        "extern int (t *a); T x;",
        "void f(void) { T t; @ t * 2; } T x;",
    ] {
        assert_eq!(check_classes(case, Recovery::Repair), 1, "{case}");
    }
}

#[test]
fn file_scope_returns_even_if_recovery_gives_up_on_part_of_a_scope() {
    for case in [
        "void f(void) { T t; t = ; t * 2; } T x;",
        "void f(T t, int a[+]); T x;",
        "void f(void) { x = ; { T t; t * 2; } T * a; }",
        "void f(void) { int t; { typedef struct { int a[+]; } t; T * b; } } T x;",
    ] {
        assert_eq!(check_classes(case, Recovery::Panic), 1, "{case}");
    }
}

#[test]
fn operators_bind_as_the_standard_says() {
    fn show(id: ExprId<'_>, nodes: &Nodes<'_>) -> String {
        let show = |id| show(id, nodes);
        match nodes.exprs[id].kind {
            ExprKind::Name(name) => name.to_owned(),
            ExprKind::Unary(operator, operand) => format!("{operator:?}({})", show(operand)),
            ExprKind::Cast(_, operand) => format!("Cast({})", show(operand)),
            ExprKind::Binary(_, left, right) | ExprKind::Assign(_, left, right) => {
                format!("({} {})", show(left), show(right))
            }
            ExprKind::Conditional { condition, then: Some(then), otherwise } => {
                format!("({} {} {})", show(condition), show(then), show(otherwise))
            }
            ref other => panic!("{other:?}"),
        }
    }
    let bracketed = |expr| {
        let text = format!("void f() {{ {expr}; }}");
        let nodes = C::default().translation_unit().parse(&text).unwrap().nodes;
        let StatementKind::Expr(id) = nodes.statements.first().unwrap().kind else { panic!("{nodes:?}") };
        show(id, &nodes)
    };
    assert_eq!(bracketed("a || b && c | d ^ e & f == g < h << i + j * k"), "(a (b (c (d (e (f (g (h (i (j k))))))))))");
    assert_eq!(bracketed("a = b += c - d - e ? f : g ? h : i || j"), "(a (b (((c d) e) f (g h (i j)))))");
    assert_eq!(bracketed("(int)-a++ * (b) - c"), "((Cast(Negate(PostIncrement(a))) b) c)");
}

#[test]
fn rare_forms_are_accepted() {
    assert_eq!(messages(include_str!("rare.c")), [""; 0]);
}

#[test]
fn slips_that_gcc_overlooks_are_accepted() {
    for file in [
        "int a __attribute__((unused used);",
        "struct { _Static_assert(1) int a; } b;",
        "void f() { if (1) __attribute__((fallthrough)) return; }",
    ] {
        assert_eq!(messages(file), [""; 0], "{file}");
    }
}

#[test]
fn near_misses_are_refused() {
    for file in [
        "int a = 08;",
        "int a = 0xe+1;",
        "int a = '';",
        "char *a = \"b\nc\";",
        "int a; /*",
        "#include <stdio.h>\n",
        "int a; #pragma once",
        "T a;",
        "typedef int T; int a = T;",
        "typedef int T; void f(int T, T a);",
        "typedef int T = 1;",
        "int a { }",
        "int f(...);",
        "enum {};",
        "struct { static int a; };",
        "void f() { a + b = c; }",
        "void f() { if (1) int a; }",
    ] {
        assert!(!errors(file).is_empty(), "{file}");
    }
}

#[test]
fn every_error_is_reported_with_its_repair() {
    let text = "int f(void)\nint g(int a) { return a + ; }\nstruct s { int a; ) };";
    let [semicolon, operand, bracket] = &messages(text)[..] else { panic!("{:?}", messages(text)) };
    assert!(semicolon.starts_with("2:1: ") && semicolon.ends_with(r#"found "int"; inserted ";""#), "{semicolon}");
    assert_eq!(operand, r#"2:27: expected an expression, found ";"; inserted a name"#);
    assert_eq!(bracket, r#"3:19: expected a member or "}", found ")"; deleted ")""#);
}

#[test]
fn deep_nesting_is_parsed_and_dropped_on_a_small_stack() {
    const DEPTH: usize = 10_000;
    let nests = [
        ("int a = ", "-(", "1", ")", ";"),
        ("int a = ", "", "1", "+1", ";"),
        ("int a = ", "{", "1", "}", ";"),
        ("void f() {", "if (1) a: {", "", "}", "}"),
        ("", "void f() {", "", "}", ""),
        ("", "void f(", "", ")", ";"),
        ("int ", "(*", "a", ")[1]", ";"),
        ("", "struct {", "", "} a;", ""),
        ("", "int _Alignas(", "int", ")", "a;"),
    ];
    let check = move || {
        for (before, open, middle, close, after) in nests {
            let text = [before, &open.repeat(DEPTH), middle, &close.repeat(DEPTH), after].concat();
            assert_eq!(messages(&text), [""; 0], "{open}");
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(check).unwrap().join().unwrap();
}
