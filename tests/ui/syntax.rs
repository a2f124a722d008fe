use grammar::grammar;

grammar! {
    enum NotAStruct {}
}

grammar! {
    #[parser(lalr, ll1)]
    #[parser(slr1, ll1)]
    struct Words;

    pub rule a { "x" }
}

grammar! {
    struct Items;

    tokn A = "a";
    token B = "b"
    pub token C = "c";
    token D = 'd';
    left "+", "-";
    type Value = ();
    mode m { rule r { () } }
    rule e -> { () }
    rule f = "x";
    rule g {}
    42;
    pub rule a { "x" }
}

grammar! {
    struct Alternatives;

    pub rule a { "x" | "y" }
    rule b { => 1 }
    rule c { r"[a-z]" }
    rule d { ["x"] }
    rule e { "x" { 1 } }
    rule f { (x:"x") }
    rule g { ("x" => 1) }
    rule h { ("x" | ) }
    rule i { list<"x" "y", ","> }
    rule j -> u8 { "x" => 1 "y" => 2 }
    rule k -> u8 { "x" => }
    rule l { "x"y }
}

grammar! {
    struct Attributes;

    #[inline]
    token A = "a";
    #[pop]
    #[pop]
    #[priority(high)]
    token B = "b";
    #[cfg(test)]
    pub rule a { #[gredy] A }
}

grammar! {
    struct External;

    type Error = ();
    type Error = ();
    extern char { NUM -> u8 = '0' }
    extern char {}

    pub rule a { NUM }
}

fn main() {
    let _ = Alternatives.a().parse("x");
    let _ = Items.a().parse("x");
}
