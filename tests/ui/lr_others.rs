use grammar::grammar;

grammar! {
    #[parser(slr1)]
    struct OnlySlr;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule stmt { place "=" value, value }
    rule place { "*" value, NAME }
    rule value { place }
}

grammar! {
    struct Twins;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule item { variable ";", constant ";" }
    rule variable { NAME }
    rule constant { NAME }
}

grammar! {
    struct Unbounded;

    pub rule s { x "c", y "d" }
    rule x { "a" x "b", () }
    rule y { "a" y "b" "b", () }
}

grammar! {
    struct Hidden;

    token NUM = r"[0-9]+";

    pub rule expr { expr op expr, NUM }
    rule op { "+", "*" }
}

grammar! {
    struct NoAssociativity;

    token NUM = r"[0-9]+";
    precedence "+";

    pub rule expr { expr "+" expr, NUM }
}

grammar! {
    struct Repeated;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule script { command* }
    rule command { NAME NAME* }
}

grammar! {
    struct Optional;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule stmt { "if" NAME stmt ("else" stmt)?, "pass" }
}

fn main() {}
