#![allow(dead_code)]

grammar::grammar! {
    struct ByteString;

    pub rule a { b"\xff" }
}

grammar::grammar! {
    struct BytePattern;

    token HIGH = r"(?-u)[\x80-\xff]";

    pub rule a { HIGH }
}

grammar::grammar! {
    #[parser(bytes)]
    struct OneByte;

    pub rule a { b'\xff' }
}

grammar::grammar! {
    #[parser(bytes)]
    struct UnicodeIsOff;

    token GREEK = r"\p{Greek}";

    pub rule a { GREEK }
}

grammar::grammar! {
    #[parser(bytes)]
    struct Tie;

    token LOW = r"[\x00-\x90]";
    token HIGH = r"[\x90-\xff]";

    pub rule a { LOW, HIGH }
}

grammar::grammar! {
    #[parser(bytes)]
    struct Conflict;

    pub rule a { a b"\xfe" a, b"\xff" }
}

fn main() {}
