//! How do I get soft keywords, and close two generics with `>>`? With `#[contextual]`, which makes a
//! token count only where the parser can take it.

use grammar::grammar;

grammar! {
    struct Casts;

    skip r"\s+";
    token NAME = r"[A-Za-z_]\w*";
    /// Where no cast can come, `as` is a name.
    #[contextual]
    token AS = "as";
    /// Where no shift can come, `>>` is two `>`.
    #[contextual]
    token SHIFT = ">>";

    pub rule expr -> String {
        a:expr ">>" b:operand => format!("shift({a}, {b})"),
        operand,
    }

    rule operand -> String {
        "(" value:expr "as" ty:ty ")" => format!("cast({value}, {ty})"),
        name:NAME => name.into(),
    }

    rule ty -> String {
        name:NAME "<" arguments:list1<ty, ","> ">" => format!("{name}[{}]", arguments.join(" ")),
        name:NAME => name.into(),
    }
}

const SAMPLE: &str = "(as >> b as Map<K, Vec<V>>) >> as";

fn main() -> Result<(), grammar::Error> {
    println!("{SAMPLE} is {}", Casts.expr().parse(SAMPLE)?);
    Ok(())
}

#[test]
fn the_parser_decides_what_the_tokens_are() {
    assert_eq!(Casts.expr().parse(SAMPLE).unwrap(), "shift(cast(shift(as, b), Map[K Vec[V]]), as)");
}
