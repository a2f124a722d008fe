#![deny(deprecated)]
#![allow(dead_code)]

grammar::grammar! {
    struct Unraw;

    skip "\\s+";
    skip "[ \t\n]+";
    skip "//.*";
    token NUM = "\\d+";
    token BACKSLASH = "\\";
    token SUM = "\\sum";

    pub rule a { NUM, BACKSLASH, SUM, "[", "[]", "**", "[a-z]+" }
}

fn main() {}
