//! How a grammar's actions, patterns and types are cut out of it, against syn's `full` parser.

mod check;
mod generate;
mod outline;
mod real;

use generate::{Kind, Sample};
use proc_macro2::TokenStream;

/// Seeded samples of `kind`. `GRAMMAR_SEEDS=10` gives ten times as many.
fn samples(kind: Kind, count: u64) -> impl Iterator<Item = Sample> {
    let factor = std::env::var("GRAMMAR_SEEDS").ok().and_then(|factor| factor.parse().ok()).unwrap_or(1);
    (0..count * factor).map(move |seed| Sample::new(kind, seed))
}

/// Runs `check` on the samples. It says whether syn took one for Rust, and it must for most.
fn check_generated(kind: Kind, count: u64, check: impl Fn(&Sample) -> bool) {
    let (valid, invalid): (Vec<_>, Vec<_>) = samples(kind, count).partition(check);
    assert!(valid.len() > invalid.len(), "{} samples are valid, and {} are not", valid.len(), invalid.len());
}

#[test]
fn generated_expressions_end_where_a_match_arm_does() {
    check_generated(Kind::Expression, 500, |sample| check::expression(&sample.plain()));
}

#[test]
fn generated_patterns_are_taken_whole() {
    check_generated(Kind::Pattern, 150, |sample| check::pattern(&sample.plain()));
}

#[test]
fn generated_types_are_taken_whole_and_borrow_from_the_input() {
    check_generated(Kind::Type, 250, |sample| check::ty(&sample.plain()));
}

#[test]
fn a_fragment_means_what_it_would_in_parentheses() {
    check_generated(Kind::Expression, 500, outline::check_expression);
    check_generated(Kind::Pattern, 100, outline::check_pattern);
    check_generated(Kind::Type, 150, outline::check_type);
}

#[test]
#[ignore = "takes several seconds"]
fn many_more_samples_are_taken_whole() {
    check_generated(Kind::Expression, 20_000, |sample| check::expression(&sample.plain()));
    check_generated(Kind::Pattern, 2000, |sample| check::pattern(&sample.plain()));
    check_generated(Kind::Type, 4000, |sample| check::ty(&sample.plain()));
}

#[test]
#[ignore = "takes several seconds"]
fn many_more_fragments_keep_their_meaning() {
    check_generated(Kind::Expression, 20_000, outline::check_expression);
    check_generated(Kind::Pattern, 2000, outline::check_pattern);
    check_generated(Kind::Type, 4000, outline::check_type);
}

#[test]
#[ignore = "takes several seconds"]
fn the_rust_in_this_repository_is_taken_whole() {
    let found = real::collect();
    assert!(found.expressions.len() > 1000 && found.patterns.len() > 1000 && found.types.len() > 500);
    let run = |texts: &real::Texts, check: fn(&TokenStream) -> bool| {
        for text in texts {
            assert!(check(&text.parse().unwrap()), "syn refuses {text}");
        }
    };
    run(&found.expressions, check::expression);
    run(&found.patterns, check::pattern);
    run(&found.types, check::ty);
}

#[test]
fn an_action_that_is_cut_short_never_takes_the_next_alternative_in_silence() {
    for sample in samples(Kind::Expression, 100) {
        let tokens: Vec<_> = sample.with_fragments().into_iter().collect();
        for len in 0..tokens.len() {
            let part: TokenStream = tokens[..len].iter().cloned().collect();
            let (source, errors) = check::read(r#"pub rule a { "a" => HOLE, "b" => 0 }"#, &part);
            assert!(!errors.is_empty() || source.rules[0].alternatives.len() >= 2, "{part}");
        }
    }
}

#[test]
fn a_very_long_action_needs_no_recursion() {
    for link in ["|a, b| ", "-", "if a { 1 } else ", "a as fn() -> ", "a < b << "] {
        let action: TokenStream = format!("{} {{ 0 }}", link.repeat(5000)).parse().unwrap();
        let (source, errors) = check::read(r#"pub rule a { "a" => HOLE, "b" => 0 }"#, &action);
        assert_eq!((source.rules[0].alternatives.len(), errors), (2, Vec::new()), "{link}");
    }
}
