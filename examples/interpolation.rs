//! How do I parse expressions inside strings? With a lexer mode for the inside of the string.

use grammar::grammar;

grammar! {
    struct Template;

    skip r"\s+";
    token NUM = r"[0-9]+";
    #[push(string)]
    token OPEN = "\"";
    #[pop]
    token RESUME = "}";

    // The `skip` above is in the mode `main`, so spaces are text here.
    mode string {
        token TEXT = r#"[^"{\\]+"#;
        token ESCAPE = r#"\\["{\\]"#;
        #[push(main)]
        token HOLE = "{";
        #[pop]
        token CLOSE = "\"";
    }

    pub rule expr -> String {
        text:expr "*" times:NUM => text.repeat(times.parse::<u8>()?.into()),
        n:NUM => n.into(),
        OPEN parts:part* CLOSE => parts.concat(),
    }

    rule part -> String {
        text:TEXT => text.into(),
        escape:ESCAPE => escape[1..].into(),
        "{" expr "}",
    }
}

const SAMPLE: &str = r#" "a \{ { "b{ 7 }" * 2 } c" "#;

fn main() -> Result<(), grammar::Error> {
    println!("{SAMPLE} is {:?}", Template.expr().parse(SAMPLE)?);
    Ok(())
}

#[test]
fn strings_and_expressions_nest() {
    assert_eq!(Template.expr().parse(SAMPLE).unwrap(), "a { b7b7 c");
}
