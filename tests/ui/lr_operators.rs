use grammar::grammar;

grammar! {
    struct Calc;

    skip r"\s+";
    token NUM = r"[0-9]+";

    pub rule expr {
        expr "+" expr,
        expr "-" expr,
        expr "*" expr,
        expr "/" expr,
        expr "^" expr,
        "(" expr ")",
        NUM,
    }
}

fn main() {}
