#![deny(deprecated)]
#![allow(dead_code)]

use grammar::grammar;

grammar! {
    struct Untidy;

    token NUM = r"[0-9]+";
    token UNUSED = "unused";
    #[priority(1)]
    token NAME = r"[a-z]+";
    left "+";
    left "*";

    pub rule a { a "+" a, NUM, NAME, "if" }
    rule forgotten { NUM }
}

grammar! {
    struct Loser;

    pub rule a { b "x", #[greedy] "y" "x" "z" }
    rule b { "y", "w" }
}

grammar! {
    #[parser(lalr1)]
    struct Merged;

    left "a";

    pub rule s { "a" x "a", "b" x "b" }
    rule x { "a", "a" "a" }
}

grammar! {
    struct Silenced;

    #[allow(unused)]
    token UNUSED = "unused";
    #[priority(1)]
    token NAME = r"[a-z]+";
    #[allow(unused)]
    left "*";

    pub rule a { NAME, #[allow(unused)] "if", b "1", #[greedy] "2" "1" "3" }
    rule b { #[allow(unused)] "2", "4" }
    #[allow(unused)]
    rule forgotten { NAME }
}

grammar! {
    struct Unraw;

    token NAME = "[a-z]+";

    pub rule a { NAME }
}

grammar! {
    struct Endless;

    left "a";

    pub rule s { nothing s "b", "a" "c" }
    rule nothing { #[prec("a")] () }
}

fn main() {}
