use grammar::grammar;

grammar! {
    #[parser(ll1)]
    struct Nested;

    skip r"\s+";
    token NAME = r"[a-z]+";
    token NUM = r"[0-9]+";

    pub rule stmt {
        "let" pattern "=" NUM,
        "let" number ";",
    }

    rule pattern { NAME, "(" pattern ")" }
    rule number { NUM, "(" number ")" }
}

fn main() {}
