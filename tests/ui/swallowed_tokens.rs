#![deny(deprecated)]
#![allow(dead_code)]

use grammar::grammar;

grammar! {
    struct Lines;

    skip r"\s+";
    token NAME = r"[a-z]+";
    #[contextual]
    token NL = "\n";

    pub rule lines { (NAME "\n")* }
}

grammar! {
    struct Blocks;

    skip r"\s+";
    skip COMMENT = r"#[^\n]*\n";
    #[allow(unused)]
    skip r"//[^\n]*\n";
    skip "\\\n";
    token NAME = r"[a-z]+";
    layout NEWLINE INDENT DEDENT;

    pub rule lines { (NAME NEWLINE)* }
}

fn main() {}
