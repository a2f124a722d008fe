use grammar::grammar;

grammar! {
    struct Lookahead;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule rules { definition+ ";" }
    rule definition { NAME ":" NAME* }
}

fn main() {}
