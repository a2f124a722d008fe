use grammar::grammar;

grammar! {
    struct Patterns;

    token EMPTY = r"[a-z]*";
    token BROKEN = r"[0-9+";
    token PLUS = r"+";
    token LAZY = r"/\*.*?\*/";
    token ANCHORED = r"^#";
    token WORD = r"if\b";
    token NOTHING = r"[a&&b]";

    pub rule a { EMPTY BROKEN PLUS LAZY ANCHORED WORD NOTHING "" }
}

grammar! {
    struct Tie;

    token NAME = r"[a-z]+";
    token HEX = r"[0-9a-f]+";

    pub rule a { NAME HEX }
}

grammar! {
    struct Huge;

    token HUGE = r"[ab]*a[ab]{30}";

    pub rule a { HUGE }
}

fn main() {}
