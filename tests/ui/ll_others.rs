use grammar::grammar;

grammar! {
    #[parser(recursive_descent)]
    struct Operators;

    skip r"\s+";
    token NUM = r"[0-9]+";

    pub rule expr { expr "+" expr, expr "*" expr, NUM }
}

grammar! {
    #[parser(ll1)]
    struct Else;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule stmt {
        "if" NAME stmt,
        "if" NAME stmt "else" stmt,
        "pass",
    }
}

grammar! {
    #[parser(ll1)]
    struct Repeated;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule script { command* }
    rule command { NAME NAME* }
}

grammar! {
    #[parser(ll1)]
    struct TwoAhead;

    pub rule s { c "b" "c", d "b" "d" }
    rule c { "a" }
    rule d { "a" }
}

grammar! {
    #[parser(ll1, as_written)]
    struct Prefix;

    pub rule s { "a" "b", "a" "c" }
}

grammar! {
    #[parser(ll1, as_written)]
    struct Indirect;

    pub rule s { "(" call ")" }
    rule call { callee "!" }
    rule callee { call, "f" }
}

grammar! {
    #[parser(backtracking)]
    struct HiddenRecursion;

    pub rule s { sign s "!", "x" }
    rule sign { "-", () }
}

grammar! {
    #[parser(backtracking)]
    struct Contextual;

    #[contextual]
    token SOFT = "soft";

    pub rule s { SOFT?, () }
}

fn main() {}
