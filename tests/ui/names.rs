use grammar::grammar;

grammar! {
    struct Unknown;

    token NUM = r"[0-9]+";

    pub rule sum { term "+" trem, Num, lst<term, ","> }
    rule term { NUM, #[prec(NEG)] "-" term }
}

grammar! {
    struct Twice;

    token NUM = r"[0-9]+";
    token NUM = "zero";
    left "+";
    right "+";

    pub rule a { NUM "+" }
    rule a { () }
    rule error { () }
    rule pair<K, K> { K }
}

grammar! {
    struct Arguments;

    pub rule a { pair<"x">, list<"x">, a<"x"> }
    rule pair<K, V> { K V }
}

grammar! {
    struct NoEntry;

    rule a { "x" }
}

grammar! {
    struct BadEntries;

    pub rule a<X> { X }
    #[inline]
    pub rule b { "x" }
    #[inline]
    #[name("a c")]
    rule c { "x" }
    pub rule self { "x" }
}

grammar! {
    struct Levels;

    left op;
    right NEGATE;

    pub rule a { #[prec(NEGTAE)] op }
    rule op { "+" }
}

grammar! {
    struct Modes;

    #[push(strng)]
    token OPEN = "'";
    mode string { token CLOSE = "'"; }
    mode empty {}

    pub rule a { "'" }
}

grammar! {
    struct External;

    skip " ";
    extern char { "+" = '+', "+" = '*' }

    pub rule a { "+" "-" }
}

grammar! {
    struct Spans;

    pub rule a -> usize { x:"x" => span!(y).start }
}

fn main() {}
