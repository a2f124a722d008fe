use grammar::grammar;

grammar! {
    struct Endless;

    pub rule a { "(" b ")" }
    rule b { a "," }
}

grammar! {
    struct Cycle;

    pub rule a { b, "x" }
    rule b { a }
}

grammar! {
    struct EmptyRepetition;

    pub rule a { ("x"?)* }
}

grammar! {
    struct Growing;

    pub rule a { nest<"x"> }
    rule nest<X> { X, nest<("(" X ")")> }
}

grammar! {
    struct InlineRecursion;

    pub rule a { b }
    #[inline]
    rule b { "x", "(" b ")" }
}

grammar! {
    struct TooManyWays;

    pub rule a { b b b b b b b b b b b b b b b b }
    #[inline]
    rule b { "x" => (), "y" => () }
}

fn main() {}
