#![deny(warnings)]

use grammar::grammar;

grammar! {
    struct Sums;

    token NUM = r"[0-9]+";

    pub rule sum -> i64 {
        a:sum "+" forgotten:NUM => a,
        #[allow(unused_variables)] a:sum "-" excused:NUM => a,
        n:NUM => { let mut value = n.parse()?; value },
        "zero" => { 0 }
        "one" => { i64::abs({ 1 }) }
    }
}

fn main() -> Result<(), grammar::Error> {
    let sum: i64 = Sums.sum().parse("1+2")?;
    assert_eq!(sum, 3);
    Ok(())
}
