//! Evaluates the integer expression given as the argument: `cargo run --example calc -- "2 * (3 + 4)"`.

use grammar::grammar;
use std::process::ExitCode;

grammar! {
    /// Integer arithmetic, with an error where Rust's would overflow.
    #[parser(lalr1)]
    struct Calc;

    skip r"\s+";
    #[name("a number")]
    token NUM = r"[0-9]+";

    left "+" "-";
    left "*" "/" "%";
    right NEG;
    right "^";

    pub rule expr -> i64 {
        a:expr "+" b:expr => a.checked_add(b).ok_or(OVERFLOW)?,
        a:expr "-" b:expr => a.checked_sub(b).ok_or(OVERFLOW)?,
        a:expr "*" b:expr => a.checked_mul(b).ok_or(OVERFLOW)?,
        a:expr "/" b:expr => a.checked_div(divisor(b)?).ok_or(OVERFLOW)?,
        a:expr "%" b:expr => a.checked_rem(divisor(b)?).ok_or(OVERFLOW)?,
        a:expr "^" b:expr => a.checked_pow(b.try_into().or(Err("the exponent is out of range"))?).ok_or(OVERFLOW)?,
        #[prec(NEG)] "-" e:expr => e.checked_neg().ok_or(OVERFLOW)?,
        "(" expr ")",
        n:NUM => n.parse()?,
    }
}

const OVERFLOW: &str = "the result does not fit in 64 bits";

fn divisor(value: i64) -> Result<i64, &'static str> {
    if value == 0 { Err("division by zero") } else { Ok(value) }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        eprintln!("usage: calc EXPRESSION");
        return ExitCode::from(2);
    }
    match Calc.expr().parse(&words.join(" ")) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
