use grammar::grammar;

grammar! {
    struct Items;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule item {
        visibility "fn" NAME,
        "fn" "!",
    }

    rule visibility {
        "pub",
        (),
    }
}

fn main() {}
