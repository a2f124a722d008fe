macro_rules! arithmetic {
    ($name:ident, $algorithm:ident) => {
        grammar::grammar! {
            #[parser($algorithm)]
            pub struct $name;

            skip r"[ \t\n\r]+";
            token NUM = r"[0-9]+";

            left "+" "-";
            left "*";
            right NEG;

            pub rule expr -> i64 {
                a:expr "+" b:expr => a.wrapping_add(b),
                a:expr "-" b:expr => a.wrapping_sub(b),
                a:expr "*" b:expr => a.wrapping_mul(b),
                #[prec(NEG)] "-" e:expr => e.wrapping_neg(),
                "(" expr ")",
                n:NUM => n.parse()?,
            }
        }
    };
}

arithmetic!(Lr1, lr1);
arithmetic!(Lalr1, lalr1);
arithmetic!(Ll1, ll1);
arithmetic!(Descent, recursive_descent);
