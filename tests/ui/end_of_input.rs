use grammar::grammar;

grammar! {
    struct Endless;

    pub rule a { EOF a }
}

grammar! {
    struct Ambiguous;

    pub rule file { line EOF? }
    rule line { "a" EOF? }
}

grammar! {
    struct Arguments;

    pub rule a { EOF<"a"> }
}

grammar! {
    struct Misspelt;

    pub rule a { "a" Eof }
}

fn main() {}
