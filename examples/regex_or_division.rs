//! How do I tell JavaScript's `/re/` from a division? The token before it is not enough: after `)`, either
//! can come. But no place allows both, so `#[contextual]` lets the parser decide.

use grammar::grammar;

grammar! {
    struct Script;

    skip r"\s+";
    skip r"//[^\r\n]*";
    token NAME = r"[A-Za-z_$][\w$]*";

    pattern ESCAPE = r"\\[^\r\n]";
    /// A `/` in a class does not end the regex.
    pattern CLASS = r"\[([^\]\\\r\n]|(?&ESCAPE))*\]";
    /// It is longer than "/" and "/=", so it wins wherever the parser can take it.
    #[contextual]
    token REGEX = r"/([^/\[\\\r\n]|(?&ESCAPE)|(?&CLASS))+/[a-z]*";

    right "/=";
    left "/";
    left ".";

    pub rule statement -> String {
        "if" "(" test:expr ")" then:statement => format!("if({test}, {then})"),
        expr ";",
    }

    rule expr -> String {
        a:expr "/=" b:expr => format!("divide_into({a}, {b})"),
        a:expr "/" b:expr => format!("divide({a}, {b})"),
        object:expr "." member:NAME => format!("{object}.{member}"),
        "(" expr ")",
        regex:REGEX => format!("regex({regex})"),
        name:NAME => name.into(),
    }
}

const SAMPLES: [&str; 3] = ["(a) /b/ g;", "if (a) /b/g.source;", "a /= /=[/]/ / b;"];

fn main() -> Result<(), grammar::Error> {
    for sample in SAMPLES {
        println!("{sample} is {}", Script.statement().parse(sample)?);
    }
    Ok(())
}

#[test]
fn the_parser_decides_what_a_slash_starts() {
    assert_eq!(
        SAMPLES.map(|sample| Script.statement().parse(sample).unwrap()),
        ["divide(divide(a, b), g)", "if(a, regex(/b/g).source)", "divide_into(a, divide(regex(/=[/]/), b))"]
    );
}
