#![deny(deprecated)]

use grammar::grammar;

grammar! {
    struct Mistakes;

    pattern DIGITS = r"[0-9]+";
    pattern DIGITS = r"\d+";
    pattern BROKEN = r"(?&DIGITS)\.[0-9";
    pattern SPACED = r"(?& DIGITS)";
    pattern LIST = r"\[(?&ITEM)*\]";
    pattern ITEM = r"(?&DIGITS)|(?&LIST)";

    token INT = r"(?&DIGIT)";
    token FLOAT = r"(?&INT)(?&EXPONENT)";
    token OTHER = r"(?&BROKEN)|(?&LIST)";

    pub rule a { INT FLOAT OTHER DIGITS }
}

grammar! {
    struct Joined;

    token NAME = concat!(r"[a-z]", r"[a-z0-9]*");
    token INT = DIGITS;

    pub rule a { NAME INT }
}

grammar! {
    struct Tie;

    pattern BLANK = r"[ \t]";
    skip r"(?&BLANK)+";
    token INDENT = r"(?&BLANK){4}";

    pub rule a { INDENT }
}

grammar! {
    struct Warnings;

    pattern SPARE = r"[a-z]";
    pattern DIGIT = "[0-9]";
    token INT = r"(?&DIGIT)+";

    pub rule a { INT }
}

fn main() {}
