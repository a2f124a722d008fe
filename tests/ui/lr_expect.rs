use grammar::grammar;

grammar! {
    #[parser(expect = 2)]
    struct TooFew;

    pub rule s { "a" }
}

grammar! {
    #[parser(expect = 1, expect_rr = 1)]
    struct Wrong;

    pub rule s { "if" s, "if" s "else" s, "x" }
}

grammar! {
    #[parser(ll1, expect = 1)]
    struct TopDown;

    pub rule s { "a" }
}

grammar! {
    #[parser(lalr1, as_written)]
    struct BottomUp;

    pub rule s { "a" }
}

fn main() {}
