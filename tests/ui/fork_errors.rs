use grammar::grammar;

grammar! {
    struct Inlined;

    pub rule s { t "b" }
    #[inline]
    rule t { #[prefer(1)] "a", "c" }
}

grammar! {
    struct OnARule;

    #[prefer(1)]
    pub rule s { "a" }
}

grammar! {
    struct Arguments;

    pub rule s {
        #[prefer] "a",
        #[prefer(high)] "b",
        #[prefer(3000000000)] "c",
        #[prefer(1, 2)] "d",
        #[fork(2)] "e",
    }
}

grammar! {
    struct Guarded;

    token NAME = r"[a-z]+";
    token TYPE = NAME if text == "int";

    pub rule e { #[fork] e "+" e, NAME, TYPE }
}

grammar! {
    #[parser(glr)]
    struct Cycle;

    pub rule s { t, "a" }
    rule t { s }
}

grammar! {
    #[parser(glr, expect = 2)]
    struct Miscounted;

    pub rule e { e "+" e, "n" }
}

grammar! {
    struct HalfForked;

    pub rule s { x "c", y "d", z "e" }
    rule x { "a" x "b", #[fork] () }
    rule y { "a" y "b" "b", () }
    rule z { "a" z "b" "b" "b", () }
}

fn main() {}
