use grammar::grammar;

grammar! {
    struct Many;

    pub rule start {
        "a" r0,
        "b" r1,
        "c" r2,
        "d" r3,
        "e" r4,
        "f" r5,
        "g" r6,
        "h" r7,
        "i" r8,
        "j" r9,
        "k" r10,
        "l" r11,
    }
    rule r0 { "x"? "x"? }
    rule r1 { "x"? "x"? }
    rule r2 { "x"? "x"? }
    rule r3 { "x"? "x"? }
    rule r4 { "x"? "x"? }
    rule r5 { "x"? "x"? }
    rule r6 { "x"? "x"? }
    rule r7 { "x"? "x"? }
    rule r8 { "x"? "x"? }
    rule r9 { "x"? "x"? }
    rule r10 { "x"? "x"? }
    rule r11 { "x"? "x"? }
}

fn main() {}
