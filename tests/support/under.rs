//! Compiles one grammar under several algorithms.

/// A module for each algorithm, holding the grammar in the first braces and the items in the second.
/// `ALGORITHM` there is the algorithm's word.
macro_rules! under {
    ($name:ident: all $grammar:tt $items:tt) => {
        under!($name: [lr1 lalr1 slr1 canonical_lr1 ll1 recursive_descent backtracking] $grammar $items);
    };
    // The LR constructions share an engine, so one stands for them where tables make no difference.
    ($name:ident: engines $grammar:tt $items:tt) => {
        under!($name: [lr1 ll1 recursive_descent backtracking] $grammar $items);
    };
    ($name:ident: [$($algorithm:ident)*] $grammar:tt $items:tt) => {
        mod $name {
            $(under!(@one $algorithm $grammar $items);)*
        }
    };
    (@one $algorithm:ident { $($grammar:tt)* } { $($items:tt)* }) => {
        mod $algorithm {
            #[allow(unused_imports)]
            use super::super::*;

            #[allow(dead_code)]
            const ALGORITHM: &str = stringify!($algorithm);

            grammar::grammar! {
                #[parser($algorithm)]
                $($grammar)*
            }
            $($items)*
        }
    };
}
