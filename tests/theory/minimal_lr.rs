//! `lr1` decides as canonical LR(1) does, with no more states than that takes.

use crate::build::{Parser, grammar, table};
use crate::random::{self, Features};
use fastrand::Rng;
use grammar_core::analysis;
use grammar_core::lr::{Action, StateId, Table};
use grammar_core::model::{Algorithm, Grammar};
use std::collections::BTreeSet;

/// Whether `merged` does all that `canonical` does, and has a conflict only in a state where that has.
fn decides_alike(merged: &Table, canonical: &Table, grammar: &Grammar) -> bool {
    let (mut pairs, mut pending) = (BTreeSet::new(), vec![(StateId(0), StateId(0))]);
    while let Some((ours, theirs)) = pending.pop() {
        if !pairs.insert((ours, theirs)) {
            continue;
        }
        for terminal in grammar.terminals.ids() {
            match (merged.action(ours, terminal), canonical.action(theirs, terminal)) {
                (Some(Action::Shift(ours)), Some(Action::Shift(theirs))) => pending.push((ours, theirs)),
                (ours, theirs) if ours == theirs || theirs.is_none() => {}
                _ => return false,
            }
        }
        let gotos = merged.states[ours].gotos.iter().zip(&canonical.states[theirs].gotos);
        pending.extend(gotos.map(|(ours, theirs)| (ours.1, theirs.1)));
    }
    let is_real = |ours: &grammar_core::lr::Conflict| {
        canonical
            .conflicts
            .iter()
            .any(|theirs| theirs.terminal == ours.terminal && pairs.contains(&(ours.state, theirs.state)))
    };
    merged.conflicts.iter().all(is_real) && merged.conflicts.is_empty() == canonical.conflicts.is_empty()
}

/// A few small rules, each used in several places: what makes LALR(1) merge states that it should not.
fn with_many_contexts(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let letter = |random: &mut Rng| format!("\"{}\"", random.char('a'..='d'));
    let rule = |random: &mut Rng| format!("r{}", random.u8(1..=3));
    let uses: Vec<_> = (0..random.usize(2..=5))
        .map(|_| [letter(&mut random), rule(&mut random), letter(&mut random)].join(" "))
        .collect();
    let mut source = format!("pub rule r0 {{ {} }}\n", uses.join(", "));
    for number in 1..=3 {
        let mut alternative = || match random.u8(..8) {
            0..3 => "\"a\"".to_owned(),
            3 => "()".to_owned(),
            4 => rule(&mut random),
            5 => format!("\"a\" {}", letter(&mut random)),
            _ => format!("{}\"a\" {}", if random.u8(..4) == 0 { "#[greedy] " } else { "" }, rule(&mut random)),
        };
        source += &format!(
            "rule r{number} {{ {} }}\n",
            if seed.is_multiple_of(2) { alternative() } else { alternative() + ", " + &alternative() }
        );
    }
    for letter in ('a'..='d').filter(|letter| *letter == 'a' || seed.is_multiple_of(3)) {
        source += &format!("{} \"{letter}\";\n", ["left", "right", "nonassoc"][random.usize(..3)]);
    }
    source
}

#[test]
fn lr1_is_canonical_lr1_at_the_size_of_lalr1_wherever_that_will_do() {
    let (mut alike, mut split, mut run) = (0, 0, 0);
    for seed in random::seeds(3000) {
        let source = if seed % 4 == 0 {
            random::rich(seed, Features { ebnf: false, settling: true })
        } else {
            with_many_contexts(seed)
        };
        let grammar = grammar(&source);
        if !analysis::check(&grammar).is_empty() {
            continue;
        }
        let [lalr, minimal, canonical] =
            [Algorithm::Lalr1, Algorithm::Lr1, Algorithm::CanonicalLr1].map(|algorithm| table(&grammar, algorithm));
        assert!(decides_alike(&minimal, &canonical, &grammar), "seed {seed}:\n{source}");
        assert!(minimal.states.len() <= canonical.states.len(), "seed {seed}:\n{source}");
        if decides_alike(&lalr, &canonical, &grammar) {
            // Where `#[greedy]` leaves a conflict open, a split may show it in more places.
            if canonical.conflicts.is_empty() || !source.contains("greedy") {
                assert_eq!(minimal.states.len(), lalr.states.len(), "seed {seed}:\n{source}");
            }
            alike += 1;
            continue;
        }
        split += 1;
        let [minimal, canonical] = ["lr1", "canonical_lr1"].map(|word| Parser::new(word, &source));
        assert_eq!(minimal.is_some(), canonical.is_some(), "seed {seed}:\n{source}");
        let Some((minimal, canonical)) = minimal.zip(canonical) else { continue };
        run += 1;
        random::explore(&['a', 'b', 'c', 'd'], 7, 40, |text| {
            let expected = canonical.right_parse(text);
            assert_eq!(minimal.right_parse(text), expected, "on {text:?}, seed {seed}:\n{source}");
            expected.err().is_none_or(|stuck| stuck.at == text.len())
        });
    }
    assert!(alike >= 500 && split >= 100 && run >= 30, "{alike} alike, {split} split, {run} of them run");
}

/// Figure 1 of Denny and Malloy's paper has this shape.
const MYSTERIOUS: &str = r#"left "a"; pub rule s { "a" x "a", "b" x "b" } rule x { "a", "a" "a" }"#;

#[test]
fn precedence_applies_only_where_lr1_has_the_conflict() {
    let minimal = Parser::new("lr1", MYSTERIOUS).unwrap();
    assert_eq!(minimal.right_parse("baab"), Ok(vec![4, 2]));
    assert_eq!(minimal.right_parse("aaa"), Ok(vec![3, 1]));
    assert!(minimal.warnings.is_empty());
}

#[test]
fn lalr1_warns_when_it_settles_a_conflict_of_its_own_making() {
    let lalr = Parser::new("lalr1", MYSTERIOUS).unwrap();
    assert!(lalr.right_parse("baab").is_err());
    assert!(lalr.warnings.iter().any(|warning| warning.help == ["use `lr1`"]));
}
