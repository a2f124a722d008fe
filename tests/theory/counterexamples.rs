//! The examples that come with LR conflicts are true.

use crate::build::grammar;
use crate::random::{self, Bnf, Features};
use grammar_core::analysis;
use grammar_core::explain::{self, Cause, Derivation, Effort, Subject};
use grammar_core::model::{Algorithm, Grammar, Patterns, Symbol};
use grammar_core::tables::{flatten, lr_table};

/// The symbol that `derivation` derives from, having checked each step against the grammar.
fn root(derivation: &Derivation, grammar: &Grammar) -> Option<Symbol> {
    match derivation {
        Derivation::Dot => None,
        Derivation::Leaf(symbol) => Some(*symbol),
        Derivation::Node(id, children) => {
            let production = &grammar.productions[*id];
            assert_eq!(
                children.iter().filter_map(|child| root(child, grammar)).collect::<Vec<_>>(),
                production.symbols
            );
            Some(Symbol::Rule(production.rule))
        }
    }
}

fn without_dot(derivation: &Derivation) -> Derivation {
    match derivation {
        Derivation::Node(id, children) => {
            Derivation::Node(*id, children.iter().filter(|c| **c != Derivation::Dot).map(without_dot).collect())
        }
        leaf => leaf.clone(),
    }
}

pub fn explained(written: &Grammar, algorithm: Algorithm, effort: Effort) -> Option<(Grammar, Vec<Cause>)> {
    let flat = flatten(written).ok()?;
    let (lr0, table) = lr_table(&flat, algorithm).ok()?;
    let subject = Subject { grammar: written, patterns: &Patterns::default(), options: &algorithm.into() };
    let causes = explain::lr::explain(subject, &lr0, &table, effort).causes;
    let counts = table.counts();
    assert_eq!(causes.iter().map(|cause| cause.count).sum::<usize>(), counts.shift_reduce + counts.reduce_reduce);
    Some((flat, causes))
}

#[test]
#[ignore = "slow"]
fn both_derivations_are_of_the_grammar_and_differ_and_a_unifying_pair_has_one_sentence() {
    let (mut unifying, mut diverging) = (0, 0);
    let mut beside_forks = 0;
    let plain = random::seeds(1200).map(|seed| match seed % 2 {
        0 => (seed, Bnf::random(seed).source()),
        _ => (seed, random::rich(seed, Features { ebnf: true, settling: true })),
    });
    let some_forks = |index| if index % 4 == 1 { "#[fork] ".into() } else { String::new() };
    let forked = random::seeds(300).map(|seed| (seed, Bnf::random(seed).source_with(some_forks)));
    for (seed, source) in plain.chain(forked) {
        let written = grammar(&source);
        let algorithm = [Algorithm::Lr1, Algorithm::Lalr1, Algorithm::CanonicalLr1][seed as usize % 3];
        let effort = Effort { causes: 3, steps_per_search: 3000, trial_steps: 0, ..Effort::MACRO };
        let Some((flat, causes)) =
            analysis::check(&written).is_empty().then(|| explained(&written, algorithm, effort)).flatten()
        else {
            continue;
        };
        for cause in causes.iter().take(effort.causes) {
            let Some(example) = &cause.example else {
                assert!(cause.diagnostic.notes[0].starts_with("the choice comes"), "seed {seed}:\n{source}");
                continue;
            };
            let [first, second] = &example.derivations;
            assert_eq!(
                [first, second].map(|derivation| root(derivation, &flat)),
                [Some(Symbol::Rule(flat.entries[0])); 2]
            );
            assert_ne!(without_dot(first), without_dot(second), "seed {seed}:\n{source}");
            let [ours, theirs] = [first, second].map(Derivation::leaves);
            let dot = ours.iter().position(Option::is_none).unwrap();
            assert_eq!(
                ours.iter().take(dot + 2).collect::<Vec<_>>(),
                theirs.iter().take(dot + 2).collect::<Vec<_>>(),
                "seed {seed}:\n{source}"
            );
            assert_eq!(example.unifying, ours == theirs, "seed {seed}:\n{source}");
            *if example.unifying { &mut unifying } else { &mut diverging } += 1;
            beside_forks += usize::from(source.contains("#[fork]"));
        }
    }
    assert!(unifying >= 300 && diverging >= 100, "{unifying} unifying and {diverging} others");
    assert!(beside_forks >= 30, "{beside_forks}");
}
