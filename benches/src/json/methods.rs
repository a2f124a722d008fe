//! The methods that take text, on JSON.

use super::Json;
use super::with_grammar::{Descent, DescentComma, DescentNull, Ll1, Ll1Comma, Ll1Null, Lr1, Lr1Comma, Lr1Null};
use crate::methods::{Method, Outcome, on_each};

macro_rules! methods {
    ($function:ident, $plain:ident, $comma:ident, $null:ident) => {
        pub fn $function<'a>() -> Vec<Method<'a, Json<'a>>> {
            vec![
                Method {
                    name: "`parse`",
                    run: |texts| on_each(texts, |text| Outcome::Parsed($plain.value().parse(text).unwrap())),
                },
                Method {
                    name: "`recover`",
                    run: |texts| on_each(texts, |text| Outcome::Recovered($plain.value().recover(text))),
                },
                Method { name: "`tree`", run: |texts| on_each(texts, |text| Outcome::Tree($plain.value().tree(text))) },
                Method {
                    name: "`parse`, contextual `,`",
                    run: |texts| on_each(texts, |text| Outcome::Parsed($comma.value().parse(text).unwrap())),
                },
                Method {
                    name: "`parse`, contextual `null`",
                    run: |texts| on_each(texts, |text| Outcome::Parsed($null.value().parse(text).unwrap())),
                },
            ]
        }
    };
}

methods!(lr1, Lr1, Lr1Comma, Lr1Null);
methods!(ll1, Ll1, Ll1Comma, Ll1Null);
methods!(recursive_descent, Descent, DescentComma, DescentNull);
