use chumsky::prelude::*;

pub fn parse(text: &str) -> Option<i64> {
    parser().parse(text).into_output()
}

fn parser<'a>() -> impl Parser<'a, &'a str, i64> {
    recursive(|sum| {
        let number = text::digits(10).to_slice().from_str::<i64>().unwrapped();
        let atom = number.or(sum.delimited_by(just('('), just(')'))).padded();
        let factor = just('-').padded().repeated().foldr(atom, |_, value| value.wrapping_neg());
        let product = factor.clone().foldl(just('*').ignore_then(factor).repeated(), i64::wrapping_mul);
        product.clone().foldl(just('+').or(just('-')).then(product).repeated(), |total, (sign, term)| {
            if sign == '+' { total.wrapping_add(term) } else { total.wrapping_sub(term) }
        })
    })
}
