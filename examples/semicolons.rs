//! How do I insert semicolons at the ends of lines, as Go does? With a hook on each token that can end
//! a statement, which yields an empty ";" if it is the last on its line.

use grammar::{Lex, TokenKind, grammar};

grammar! {
    struct Go;

    skip r"\s+";
    skip r"//[^\n]*";
    skip r"/\*([^*]|\*+[^*/])*\*+/";

    token SEMICOLON = ";";
    token NAME = r"[A-Za-z_]\w*" => |lex| end_statement(lex, SEMICOLON);
    token RETURN = "return" => |lex| end_statement(lex, SEMICOLON);
    token PARENTHESIS = ")" => |lex| end_statement(lex, SEMICOLON);
    token BRACE = "}" => |lex| end_statement(lex, SEMICOLON);

    pub rule statements -> Vec<String> { list_trailing<statement, ";"> }

    rule statement -> String {
        "if" test:sum "{" body:statements "}" => format!("if {test} {body:?}"),
        "return" value:sum? => format!("return({})", value.unwrap_or_default()),
        sum,
    }

    rule sum -> String { terms:list1<term, "+"> => terms.join("+") }

    rule term -> String {
        function:NAME "(" arguments:list_trailing<sum, ","> ")" => format!("{function}({})", arguments.join(",")),
        name:NAME => name.into(),
    }
}

fn end_statement(lex: &mut Lex, semicolon: TokenKind) {
    if is_at_line_end(lex.after()) {
        lex.yield_after(semicolon, 0);
    }
}

/// Whether a line ends before the first token of `rest`. It may do so inside a comment.
fn is_at_line_end(mut rest: &str) -> bool {
    loop {
        rest = rest.trim_start_matches([' ', '\t', '\r']);
        let Some(comment) = rest.strip_prefix("/*") else {
            return rest.is_empty() || rest.starts_with('\n') || rest.starts_with("//");
        };
        match comment.split_once("*/") {
            Some((inside, after)) if !inside.contains('\n') => rest = after,
            _ => return true,
        }
    }
}

const SAMPLE: &str = "
a +
    f(b /* more */,
    ) // This ends the statement.
if c { return }
return
d";

fn main() -> Result<(), grammar::Error> {
    println!("{:#?}", Go.statements().parse(SAMPLE)?);
    Ok(())
}

#[test]
fn a_line_end_after_some_tokens_is_a_semicolon() {
    assert_eq!(Go.statements().parse(SAMPLE).unwrap(), ["a+f(b)", r#"if c ["return()"]"#, "return()", "d"]);
}

#[test]
fn a_brace_cannot_start_the_next_line() {
    let error = Go.statements().parse("if c\n{}").unwrap_err();
    assert_eq!(error.to_string(), r#"1:5: expected "{", "+" or "(", found ";""#);
}
