use grammar::grammar;

grammar! {
    #[parser(recursive_descent)]
    struct Sums;

    token NUM = r"[0-9]+";

    pub rule sum -> i64 {
        sum "+" b:NUM => b,
        n:NUM => n.parse()?,
    }
}

fn main() -> Result<(), grammar::Error> {
    let sum: i64 = Sums.sum().parse("1+2")?;
    assert_eq!(sum, 3);
    Ok(())
}
