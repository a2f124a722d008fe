use grammar::grammar;

grammar! {
    #[parser(lalr1)]
    struct Pairs;

    pub rule pair {
        "(" x ")",
        "(" y "]",
        "[" y ")",
        "[" x "]",
    }

    rule x { "a" }
    rule y { "a" }
}

fn main() {}
