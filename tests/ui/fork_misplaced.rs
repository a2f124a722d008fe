use grammar::grammar;

grammar! {
    struct OtherWords;

    pub rule s {
        #[dprec(1)] "a",
        #[priority(1)] "b",
    }
}

grammar! {
    struct OnAToken;

    #[fork]
    token N = "n";

    pub rule s { N }
}

grammar! {
    #[fork]
    #[prefer(1)]
    struct OnTheStruct;

    pub rule s { "a" }
}

grammar! {
    struct AmongSymbols;

    pub rule s { t #[fork] }
    rule t { (#[fork] "a")* }
}

fn main() {}
