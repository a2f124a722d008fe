#![deny(deprecated)]
#![allow(dead_code)]

use grammar::grammar;

grammar! {
    struct Tags;

    token TEXT = r"[^<]+";
    #[push(tag)]
    token OPEN = "<";
    mode tag {
        skip " ";
        token NAME = r"[a-z]+";
        #[pop]
        token CLOSE = ">";
    }

    pub rule file { part* }
    rule part {
        TEXT,
        "<" "end" ">",
        "<" path ">",
        "<" path "=" NAME ">",
        "<" ">" path,
        #[allow(unused)]
        "<" "silenced" ">",
    }
    pub rule path { NAME }
    pub rule names { NAME+ }
}

fn main() {}
