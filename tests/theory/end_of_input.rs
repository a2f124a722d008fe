//! `EOF` against Earley, who reads it as a letter that comes only after the text.

use crate::build::Parser;
use crate::earley::{self, Verdict};
use crate::random::{self, Bnf};
use grammar::{NodeKind, Recovery};

/// The most `EOF`s that Earley is offered.
const MOST: usize = 8;

fn is_sentence(grammar: &Bnf, text: &str, eofs: usize) -> bool {
    earley::recognise(grammar, &(text.to_owned() + &"c".repeat(eofs))) == Verdict::Sentence
}

/// How many `EOF`s the parse of `text` takes, if it is a sentence.
fn eofs_taken(parser: &Parser, text: &str) -> Option<usize> {
    let grammar = &parser.compiled.grammar;
    let reduced = parser.interpreter.parse(text).ok()?;
    Some(
        reduced
            .iter()
            .flat_map(|&id| &grammar.productions[id].symbols)
            .filter(|&&symbol| grammar.is_eof(symbol))
            .count(),
    )
}

fn check_recovery(parser: &Parser, text: &str, is_valid: bool, case: &str) {
    for recovery in [Recovery::Repair, Recovery::Panic] {
        let tree = parser.interpreter.tree(text, recovery);
        let leaves = tree.root().descendants().filter(|node| node.children().next().is_none());
        assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), text, "{case}");
        assert_eq!(tree.errors().is_empty(), is_valid, "{case}");
        for eof in tree.root().descendants().filter(|node| node.name() == "EOF") {
            assert_eq!((eof.kind(), eof.span().start), (NodeKind::Token, text.len()), "{case}");
        }
    }
}

#[test]
#[ignore = "slow"]
fn every_algorithm_takes_as_many_as_make_a_sentence() {
    let (mut several, mut searched) = (0, 0);
    for seed in random::seeds(150) {
        let grammar = Bnf::random(seed);
        let source = grammar.source().replace(r#"token C = "c";"#, "").replace(r#""c""#, "EOF");
        let words = ["slr1", "lr1", "ll1", "backtracking", "backtracking, as_written"];
        let parsers: Vec<_> =
            words.into_iter().filter_map(|words| Some((words, Parser::new(words, &source)?))).collect();
        if parsers.is_empty() || !source.contains("EOF") {
            continue;
        }
        random::explore(&['a', 'b'], 3, usize::MAX, |text| {
            let preferred = (1..=MOST).chain([0]).find(|&eofs| is_sentence(&grammar, text, eofs));
            for (words, parser) in &parsers {
                let case = format!("`{words}` on {text:?}, seed {seed}:\n{source}");
                let taken = eofs_taken(parser, text);
                if parser.interpreter.backtracks() || taken > Some(MOST) {
                    assert!(taken.map_or(preferred.is_none(), |eofs| is_sentence(&grammar, text, eofs)), "{case}");
                } else {
                    assert_eq!(taken, preferred, "{case}");
                }
                let expected = parser.right_parse(&format!("{text}?")).unwrap_err();
                let may_end = expected.at == text.len() && expected.expected.contains(&"end of input");
                assert_eq!(may_end, taken.is_some(), "{case}");
                check_recovery(parser, text, taken.is_some(), &case);
                several += usize::from(taken > Some(1));
                searched += usize::from(taken > Some(0) && parser.interpreter.backtracks());
            }
            true
        });
    }
    assert!(several >= 30 && searched >= 30, "too few parses took `EOF`: {several}, {searched}");
}

#[test]
fn several_stacks_take_as_many_as_make_a_sentence() {
    let mut forked = 0;
    for seed in random::seeds(400) {
        let grammar = Bnf::random(seed);
        let source = grammar.source().replace(r#"token C = "c";"#, "").replace(r#""c""#, "EOF");
        let parser = Parser::new("glr", &source).filter(|parser| parser.interpreter.forks() && source.contains("EOF"));
        let Some(parser) = parser else { continue };
        random::explore(&['a', 'b'], 2, usize::MAX, |text| {
            let preferred = (1..=MOST).chain([0]).find(|&eofs| is_sentence(&grammar, text, eofs));
            let eofs = |tree: grammar::Tree<'_>| tree.root().descendants().filter(|node| node.name() == "EOF").count();
            let taken = parser.interpreter.forest(text).ok().and_then(|forest| forest.trees().next().map(eofs));
            if taken <= Some(MOST) {
                assert_eq!(taken, preferred, "on {text:?}, seed {seed}:\n{source}");
            }
            forked += usize::from(taken > Some(0));
            true
        });
    }
    assert!(forked >= 30, "too few parses took `EOF`: {forked}");
}

#[test]
fn what_is_known_of_a_deep_stack_is_forgotten_when_it_changes() {
    let source = r#"pub rule all { item* } rule item { "a" item (";" | EOF), "(" item ")", "b" }"#;
    for words in ["lr1", "ll1"] {
        let parser = Parser::new(words, source).unwrap();
        // Each "?" asks whether the input could end. The two stacks differ only at the bottom.
        let (open, close) = ("a".repeat(100), ";".repeat(100));
        let text = format!("({open}b?{close})a{open}b?{close};");
        let errors = parser.interpreter.recover(&text, Recovery::Repair).errors;
        let may_end: Vec<_> = errors.iter().map(|error| error.expected().contains(&"end of input")).collect();
        assert_eq!(may_end, [false, true], "{words}");
    }
}
