use grammar::grammar;

grammar! {
    struct Script;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule stmt {
        "if" NAME stmt,
        "if" NAME stmt "else" stmt,
        "pass",
    }
}

fn main() {}
