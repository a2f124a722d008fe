#![deny(deprecated)]
#![allow(dead_code)]

use grammar::grammar;

grammar! {
    struct Unneeded;

    pub rule s { #[fork] "a" t, "b" }
    #[fork]
    rule t { "c", "d" }
}

grammar! {
    struct Idle;

    pub rule s { #[prefer(1)] "a", "b" }
}

grammar! {
    #[parser(ll1)]
    struct Predictive;

    pub rule s { #[fork] "a", #[prefer(1)] "b" }
}

grammar! {
    #[parser(backtracking)]
    struct Backtracking;

    pub rule s { #[fork] "a", #[prefer(1)] "b" }
}

grammar! {
    struct Silenced;

    pub rule s { #[allow(unused)] #[fork] #[prefer(1)] "a", "b" }
}

fn main() {}
