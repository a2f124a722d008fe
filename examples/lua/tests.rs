use super::ast::{Expr, ExprKind, StatementKind};
use super::errors;
use super::syntax::Lua;

/// The expression, with brackets around each operation.
fn bracketed(text: &str) -> String {
    fn show(expr: &Expr<'_>, source: &str) -> String {
        match &expr.kind {
            ExprKind::Binary(_, operands) => {
                let [left, right] = &**operands;
                format!("({}{}{})", show(left, source), &source[left.span.end..right.span.start], show(right, source))
            }
            ExprKind::Unary(_, operand) => {
                format!("({}{})", &source[expr.span.start..operand.span.start], show(operand, source))
            }
            _ => source[expr.span].to_owned(),
        }
    }
    let source = format!("return {text}");
    show(&Lua.block().parse(&source).unwrap().returns.unwrap().values[0], &source)
}

#[test]
fn operators_bind_as_the_manual_says() {
    assert_eq!(bracketed("-a^b^c"), "(-(a^(b^c)))");
    assert_eq!(bracketed("a^-b*c"), "((a^(-b))*c)");
    assert_eq!(bracketed("a..b..c+d<e or not f and g"), "(((a..(b..(c+d)))<e) or ((not f) and g))");
    assert_eq!(bracketed("a|b~c&d<<e//f"), "(a|(b~(c&(d<<(e//f)))))");
}

#[test]
fn a_bracket_that_starts_a_line_goes_on_with_the_last() {
    let block = Lua.block().parse("a = b\n(f or g)(1)\nf()\n(g)()").unwrap();
    let kinds: Vec<_> = block.statements.iter().map(|statement| &statement.kind).collect();
    assert!(matches!(kinds[..], [StatementKind::Assign { .. }, StatementKind::Call(_)]));
}

#[test]
fn rare_forms_are_accepted() {
    let files = [
        "local a <const>, b <close> = 0x.8p-1, 0XA.P+2",
        "a = {3., .5e-3, 0xe+1; [1] = 2, b = 3,}",
        r#"a = "\u{7FFFFFFF}\x41\255\0011\z   '" .. '\
"'"#,
        "--[==[ ]] ]==] a = [=[ ]] ]=] --[= short\n--[",
        "#!/usr/bin/lua\n::top:: goto top",
        "function a.b:c(d, ...) return; end for i = 1, 2, 3 do end for k, v in a, b do break end",
    ];
    for file in files {
        assert_eq!(errors(file).iter().map(ToString::to_string).collect::<Vec<_>>(), [""; 0], "{file}");
    }
}

#[test]
fn near_misses_are_refused() {
    let files = [
        "a = 3x = 1",
        "a = 1..2",
        "a = 1e+5b = 1",
        "a = 0x",
        r"a = '\256'",
        r"a = '\u{80000000}'",
        r"a = '\q'",
        "a = 'b\nc'",
        "--[[",
        "f() = 1",
        "a.b",
        "return 1 a = 1",
        "a = {,}",
    ];
    for file in files {
        assert!(!errors(file).is_empty(), "{file}");
    }
}

#[test]
fn every_error_is_reported_with_its_repair() {
    let messages: Vec<_> = errors("local a = \nlocal b = (1\nif b then print(b) ")
        .iter()
        .map(|error| (error.line(), error.to_string()))
        .collect();
    assert_eq!(messages.iter().map(|(line, _)| line.unwrap()).collect::<Vec<_>>(), [2, 3, 3]);
    assert!(messages[0].1.starts_with("2:1: expected an expression, found \"local\""), "{}", messages[0].1);
    assert!(messages[1].1.ends_with("inserted \")\"") && messages[2].1.ends_with("inserted \"end\""));
}
