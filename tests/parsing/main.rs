//! Grammars compiled by the macro, most of them under every algorithm.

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

mod action_errors;
mod backtracking;
mod broken_strings;
mod calculator;
mod common_prefixes;
mod contextual;
mod documents;
#[path = "../support/editing.rs"]
mod editing;
mod end_of_input;
mod error_alternatives;
mod extern_errors;
mod extern_patterns;
mod external;
mod fork_choices;
mod forks;
mod fragments;
mod guards;
mod hooks;
mod incomplete;
mod json;
mod layout;
mod layout_by_code;
mod lexer;
mod limits;
mod long_trials;
mod lookahead;
mod mode_repairs;
mod modes;
mod oracle;
mod outcome;
mod precedence;
mod push;
mod recovery;
mod repairs;
mod report;
mod rules;
mod rust_syntax;
mod scan_calls;
mod scope;
mod small_stack;
mod soft_errors;
mod spans;
mod tree_and_value;
mod tree_tokens;
mod trees;
mod views;
