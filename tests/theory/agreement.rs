//! Every algorithm that takes a grammar parses as the grammar says, and as the others do.

use crate::build::{Parser, Stuck};
use crate::earley::{self, Verdict};
use crate::random::{self, Bnf, Features, LETTERS, Symbol};
use grammar_core::tables::Machine;
use std::collections::BTreeMap;

const WORDS: [&str; 8] =
    ["slr1", "lalr1", "lr1", "canonical_lr1", "ll1", "ll1, as_written", "backtracking", "backtracking, as_written"];

pub fn verdict<T>(parsed: &Result<T, Stuck>) -> Verdict {
    let letter = |name: &&str| name.strip_prefix('"').and_then(|rest| rest.chars().next());
    match parsed {
        Ok(_) => Verdict::Sentence,
        Err(Stuck { at, expected }) => Verdict::Stuck { at: *at, expected: expected.iter().map(letter).collect() },
    }
}

pub fn is_viable(verdict: &Verdict, text: &str) -> bool {
    !matches!(verdict, Verdict::Stuck { at, .. } if *at < text.len())
}

#[test]
fn every_algorithm_agrees_with_earley_on_random_grammars() {
    let mut taken = BTreeMap::<_, usize>::new();
    for seed in random::seeds(900) {
        let grammar = Bnf::random(seed);
        let source = grammar.source();
        let parsers: Vec<_> =
            WORDS.into_iter().filter_map(|words| Some((words, Parser::new(words, &source)?))).collect();
        if parsers.is_empty() {
            continue;
        }
        assert!(earley::is_productive(&grammar), "an endless rule was let through:\n{source}");
        for (words, parser) in &parsers {
            *taken.entry((*words, parser.compiled.machine() == Machine::Backtracking)).or_default() += 1;
        }
        random::explore(&LETTERS, 5, usize::MAX, |text| {
            let expected = earley::recognise(&grammar, text);
            let trees = if expected == Verdict::Sentence { earley::derivations(&grammar, text) } else { Vec::new() };
            for (words, parser) in &parsers {
                let (parsed, case) =
                    (parser.right_parse(text), || format!("`{words}` on {text:?}, seed {seed}:\n{source}"));
                assert_eq!(verdict(&parsed), expected, "{}", case());
                let Ok(right_parse) = parsed else { continue };
                assert!(
                    trees.len() == 1 || parser.compiled.machine() == Machine::Backtracking,
                    "an ambiguity was missed: {}",
                    case()
                );
                // Rewriting may change which of several derivations comes first.
                if trees.len() == 1 || words.ends_with("as_written") {
                    assert_eq!(right_parse, trees[0].right_parse(), "{}", case());
                }
                assert!(earley::derives(&grammar, &right_parse, text), "{}", case());
            }
            is_viable(&expected, text)
        });
    }
    for words in WORDS {
        assert!(
            taken[&(words, words.starts_with("backtracking"))] >= 100,
            "too few grammars reached `{words}`: {taken:?}"
        );
    }
}

#[test]
#[ignore = "slow"]
fn the_algorithms_agree_with_each_other_under_ebnf_inlining_precedence_and_greedy() {
    let mut pairs = BTreeMap::<_, usize>::new();
    for seed in random::seeds(2000) {
        let source = random::rich(seed, Features { ebnf: seed % 2 == 0, settling: seed % 3 > 0 });
        let Some(reference) = Parser::new("lr1", &source) else { continue };
        let is_exact = |parser: &Parser| {
            let loses_input =
                parser.warnings.iter().any(|warning| warning.message.contains("even where there is none"));
            !loses_input && parser.compiled.machine() != Machine::Backtracking
        };
        let words = ["slr1", "lalr1", "ll1", "ll1, as_written", "recursive_descent"];
        let others: Vec<_> = words
            .into_iter()
            .filter_map(|words| Some((words, Parser::new(words, &source).filter(is_exact)?)))
            .collect();
        let settles = matches!(&reference.compiled.tables, grammar_core::tables::Tables::Lr(table) if table.used_levels.contains(&true));
        others.iter().for_each(|(words, _)| *pairs.entry((*words, settles)).or_default() += 1);
        random::explore(&['a', 'b', 'c', 'd'], 8, 5, |text| {
            let expected = reference.right_parse(text);
            for (words, parser) in &others {
                assert_eq!(
                    parser.right_parse(text),
                    expected,
                    "`{words}` against `lr1` on {text:?}, seed {seed}:\n{source}"
                );
            }
            is_viable(&verdict(&expected), text)
        });
    }
    assert!(pairs[&("ll1", true)] >= 30 && pairs[&("ll1", false)] >= 300, "too few grammars were compared: {pairs:?}");
}

/// A grammar under `recursive_descent`, checked against Earley. Each alternative is given its number.
macro_rules! compiled {
    ($name:ident: $($rule:ident { $($number:literal [$($symbol:tt)*])* })*) => {
        #[test]
        fn $name() {
            grammar::grammar! {
                #[parser(recursive_descent)]
                #[allow(unused)]
                struct Compiled(Vec<usize>);
                token A = "a"; token B = "b"; token C = "c";
                $(#[allow(unused)] pub rule $rule { $($($symbol)* () => self.0.push($number),)* })*
            }
            let symbol = |text: &str| match text.strip_prefix('r') {
                Some(number) => Symbol::Rule(number.parse().unwrap()),
                None => Symbol::Letter(text.chars().nth(1).unwrap()),
            };
            let productions = [$($((stringify!($rule), vec![$(symbol(stringify!($symbol))),*]),)*)*];
            let grammar = Bnf { productions: productions.map(|(rule, symbols)| (rule[1..].parse().unwrap(), symbols)).into() };
            check_compiled(&grammar, |text| {
                let mut compiled = Compiled(Vec::new());
                let parsed = compiled.r0().parse(text);
                parsed.map(|()| compiled.0).map_err(|error| Stuck { at: error.span().start, expected: error.expected().to_vec() })
            });
        }
    };
}

fn check_compiled(grammar: &Bnf, parse: impl Fn(&str) -> Result<Vec<usize>, Stuck>) {
    let mut sentences = 0;
    random::explore(&LETTERS, 9, 100, |text| {
        let (parsed, expected) = (parse(text), earley::recognise(grammar, text));
        assert_eq!(verdict(&parsed), expected, "on {text:?}");
        if let Ok(right_parse) = parsed {
            assert_eq!(right_parse, earley::derivations(grammar, text)[0].right_parse(), "on {text:?}");
            sentences += 1;
        }
        is_viable(&expected, text)
    });
    assert!(sentences >= 3);
}

compiled!(descent_with_left_recursion_in_layers:
    r0 { 1 [r0 "b" r1] 2 [r1] }
    r1 { 3 [r1 "c" r2] 4 [r2] }
    r2 { 5 ["a"] }
);
compiled!(descent_with_empty_rules_and_brackets:
    r0 { 1 ["a" r0 "b" r1] 2 [] }
    r1 { 3 [r1 "c"] 4 [] }
);
compiled!(descent_with_indirect_left_recursion:
    r0 { 1 [r1 "b"] 2 [r2] }
    r1 { 3 ["a"] 4 [r3 "a"] }
    r2 { 5 [r3 "c"] }
    r3 { 6 [r1] 7 [r2] }
);
compiled!(descent_with_a_common_start_behind_other_rules:
    r0 { 1 [r1 "c"] 2 [r2] }
    r1 { 3 ["a" "a"] 4 ["b" r0] }
    r2 { 5 ["a" "b" r2] 6 ["a"] }
);
compiled!(descent_with_a_trailing_separator:
    r0 { 1 [r1] 2 [r1 "b"] 3 [r1 "b" "c"] }
    r1 { 4 [r1 "b" "a"] 5 ["a"] }
);
compiled!(descent_with_right_recursion:
    r0 { 1 ["a" r1] }
    r1 { 2 ["b" r0] 3 ["c" r1 "a"] 4 ["c" r1 "c"] 5 ["a"] }
);
