//! Forks against oracles that know nothing of stacks: Earley's recogniser, and every derivation written out.

use crate::agreement::{is_viable, verdict};
use crate::build::{self, Parser, Stuck};
use crate::earley::{self, Tree};
use crate::random::{self, Bnf, Features, LETTERS};
use fastrand::Rng;
use grammar::{ErrorKind, NodeKind, Recovery};
use std::ops::Range;

/// A text with more parses than this has them counted, and not compared.
const MOST_TREES: u128 = 60;

/// How many parses `text` has, or where it leaves the grammar.
fn count(parser: &Parser, text: &str) -> Result<u128, Stuck> {
    parser.interpreter.forest(text).map(|forest| forest.count()).map_err(|error| Stuck::from(&error))
}

/// The right parse that wins, or nothing if the text is ambiguous.
fn winner(parser: &Parser, text: &str) -> Option<Vec<usize>> {
    match parser.interpreter.parse(text) {
        Err(error) if error.kind() == ErrorKind::Ambiguous => None,
        _ => Some(parser.right_parse(text).unwrap()),
    }
}

/// The tree that beats every other, at the first alternative where the two differ.
fn preferred<'a>(trees: &'a [Tree], preferences: &[i32]) -> Option<&'a Tree> {
    let parses: Vec<_> = trees.iter().map(Tree::left_parse).collect();
    let beats = |ours: &[usize], theirs: &[usize]| {
        let first_difference = ours.iter().zip(theirs).find(|(ours, theirs)| ours != theirs);
        first_difference.is_none_or(|(ours, theirs)| preferences[ours - 1] > preferences[theirs - 1])
    };
    parses.iter().position(|ours| parses.iter().all(|theirs| beats(ours, theirs))).map(|index| &trees[index])
}

#[derive(Debug, Default)]
struct Coverage {
    forking: usize,
    with_empty_rules: usize,
    marked: usize,
    decided: usize,
    undecided: usize,
}

fn check_against_earley(seeds: Range<u64>) -> Coverage {
    let mut coverage = Coverage::default();
    for seed in seeds {
        let (grammar, mut random) = (Bnf::random(seed), Rng::with_seed(seed));
        let spread = [0, 1, 3][random.usize(..3)];
        let preferences: Vec<_> = grammar.productions.iter().map(|_| random.i32(-spread..=spread)).collect();
        let source = grammar.source_with(|index| format!("#[prefer({})] ", preferences[index]));
        let Some(glr) = Parser::new("glr", &source) else {
            let message = &build::errors("glr", &source)[0].message;
            assert!(message.contains("derive itself") || message.contains("never finish"), "{message}:\n{source}");
            continue;
        };
        if !glr.interpreter.forks() {
            continue;
        }
        let marks: Vec<_> = grammar.productions.iter().map(|_| random.u8(..4) > 0).collect();
        let words = ["slr1", "lalr1", "lr1", "canonical_lr1"][random.usize(..4)];
        let marked = Parser::new(words, &grammar.source_with(|index| "#[fork] ".repeat(marks[index].into())));
        coverage.forking += 1;
        coverage.with_empty_rules += usize::from(grammar.productions.iter().any(|(_, symbols)| symbols.is_empty()));
        coverage.marked += usize::from(marked.is_some());

        random::explore(&LETTERS, 7, 6, |text| {
            let case = format!("on {text:?}, seed {seed}:\n{source}");
            let (expected, counted) = (earley::recognise(&grammar, text), count(&glr, text));
            assert_eq!(verdict(&counted), expected, "{case}");
            if let Some(marked) = &marked {
                assert_eq!(count(marked, text), counted, "`{words}` with forks on {marks:?} {case}");
            }
            if let Ok(counted) = counted {
                assert_eq!(counted, earley::count(&grammar, text), "{case}");
            }
            if let Ok(counted @ ..=MOST_TREES) = counted {
                let trees = earley::first_derivations(&grammar, text, usize::MAX);
                let mut found: Vec<_> =
                    glr.interpreter.forest(text).unwrap().trees().map(|it| it.left_parse()).collect();
                found.sort();
                assert_eq!(found, trees.iter().map(Tree::left_parse).collect::<Vec<_>>(), "{case}");

                let best = preferred(&trees, &preferences).map(Tree::right_parse);
                assert_eq!(winner(&glr, text), best, "{case}");
                let tree = glr.interpreter.tree(text, Recovery::Repair);
                assert_eq!(tree.errors().is_empty().then(|| tree.right_parse()), best, "`tree` {case}");
                coverage.decided += usize::from(counted > 1 && best.is_some());
                coverage.undecided += usize::from(best.is_none());
            }
            is_viable(&expected, text)
        });
    }
    coverage
}

#[test]
fn forks_find_every_parse_and_choose_the_preferred_one() {
    let coverage = check_against_earley(0..250);
    assert!(coverage.forking >= 40 && coverage.decided >= 30 && coverage.undecided >= 30, "{coverage:?}");
}

#[test]
#[ignore = "slow"]
fn forks_find_every_parse_in_many_more_grammars() {
    let coverage = check_against_earley(250..random::seeds(2000).end);
    println!("{coverage:?}");
    assert!(coverage.with_empty_rules >= 150 && coverage.marked >= 250 && coverage.decided >= 400, "{coverage:?}");
}

/// `lr1` merges states, so it must not let precedence or `#[greedy]` take a parse from one context for another's sake.
#[test]
#[ignore = "slow"]
fn glr_has_the_parses_of_canonical_lr_under_ebnf_precedence_and_greedy() {
    let mut compared = 0;
    for seed in random::seeds(500) {
        let source = random::rich(seed, Features { ebnf: seed % 2 == 0, settling: true });
        let Some(glr) = Parser::new("glr", &source).filter(|parser| parser.interpreter.forks()) else { continue };
        let forked = source.replace("rule r", "#[fork] rule r").replace("pub #[fork]", "#[fork] pub");
        let canonical = Parser::new("canonical_lr1", &forked).unwrap();
        compared += 1;
        random::explore(&['a', 'b', 'c', 'd'], 7, 5, |text| {
            let counted = count(&glr, text);
            assert_eq!(counted, count(&canonical, text), "on {text:?}, seed {seed}:\n{source}");
            is_viable(&verdict(&counted), text)
        });
    }
    assert!(compared >= 150, "too few grammars were compared: {compared}");
}

/// Whether `ours` beats `theirs` by a difference that lies inside the stretch that they parse differently.
fn clearly_beats(ours: &grammar::Tree<'_>, theirs: &grammar::Tree<'_>, preferences: &[i32]) -> bool {
    let rules = |tree: &grammar::Tree<'_>| {
        let nodes = tree.root().descendants().filter(|node| node.kind() == NodeKind::Rule);
        nodes.map(|node| (node.alternative().unwrap(), node.span())).collect::<Vec<_>>()
    };
    let first_difference = rules(ours).into_iter().zip(rules(theirs)).find(|(ours, theirs)| ours.0 != theirs.0);
    first_difference.is_some_and(|((ours, our_span), (theirs, their_span))| {
        preferences[ours - 1] > preferences[theirs - 1] && our_span.start < their_span.end
    })
}

#[test]
#[ignore = "slow"]
fn preferences_see_through_groups_repetitions_and_inline_rules() {
    let mut decided = 0;
    for seed in random::seeds(700) {
        let mut random = Rng::with_seed(seed);
        let (mut source, mut preferences, mut is_inline) = (String::new(), Vec::new(), false);
        for line in random::rich(seed, Features { ebnf: true, settling: false }).lines() {
            if line.contains("=> self.note") {
                preferences.push(if is_inline { 0 } else { random.i32(0..4) });
                source.extend(preferences.last().filter(|&&number| number > 0).map(|it| format!("#[prefer({it})]")));
            } else {
                is_inline = line.starts_with("#[inline]");
            }
            source += &format!("{line}\n");
        }
        let Some(glr) = Parser::new("glr", &source).filter(|parser| parser.interpreter.forks()) else { continue };
        random::explore(&['a', 'b', 'c', 'd'], 7, 5, |text| {
            let counted = count(&glr, text);
            if let Ok(2..=MOST_TREES) = counted {
                let trees: Vec<_> = glr.interpreter.forest(text).unwrap().trees().collect();
                let beaten = |ours| trees.iter().filter(|theirs| clearly_beats(ours, theirs, &preferences)).count();
                if let Some(best) = trees.iter().find(|tree| beaten(tree) == trees.len() - 1) {
                    assert_eq!(winner(&glr, text), Some(best.right_parse()), "on {text:?}, seed {seed}:\n{source}");
                    decided += 1;
                }
            }
            is_viable(&verdict(&counted), text)
        });
    }
    println!("{decided} were decided");
    assert!(decided >= 200, "too few texts were decided: {decided}");
}

/// The fewest steps, to within a fiftieth, in which `text` is parsed or found to be ambiguous.
fn steps(parser: &Parser, text: &str) -> f64 {
    let is_enough = |steps: f64| {
        let outcome = parser.interpreter.parse_within(text, steps as usize);
        !outcome.is_err_and(|error| error.kind() == ErrorKind::TooManySteps)
    };
    let (mut too_few, mut enough) = (1.0, 1e7f64);
    while enough / too_few > 1.02 {
        let middle = (too_few * enough).sqrt();
        *if is_enough(middle) { &mut enough } else { &mut too_few } = middle;
    }
    enough
}

#[test]
fn steps_grow_with_the_cube_at_most_and_linearly_where_forks_are_local() {
    let growth = |rules: &str, item: &str, count: usize| {
        let parser = Parser::new("glr", rules).unwrap();
        steps(&parser, &item.repeat(2 * count)) / steps(&parser, &item.repeat(count))
    };
    // Without binarising, the first would take the fifth power. The second compares parses all the way down.
    for rules in [r#"pub rule s { s s s s, s s, "a" }"#, r#"pub rule s { #[prefer(1)] s s, "a" }"#] {
        let growth = growth(rules, "a", 20);
        assert!((5.0..11.0).contains(&growth), "{growth} for {rules}");
    }
    let local = growth(r#"pub rule s { (x "a" "b" | y "a" "c")* } rule x { "a" } rule y { "a" }"#, "aabaac", 200);
    assert!((1.9..2.1).contains(&local), "{local}");
}
