//! Random grammars, compiled: every method of the generated parsers, on sentences and on damaged ones.
//!
//! A seed decides a grammar, its algorithms and its inputs. The environment chooses the seeds:
//!
//! - `GRAMMAR_SEEDS=20` runs twenty times as many grammars.
//! - `GRAMMAR_FIRST_SEED=5000` starts from that seed.
//! - `GRAMMAR_ONLY_SEED=17` runs that one grammar, and prints each check that it fails.
//!
//! The last batch is left in target/scratch/generated or target/scratch/forking, with a module for each seed.

mod algorithms;
mod batch;
#[path = "../support/bnf.rs"]
mod bnf;
mod coverage;
mod desugar;
#[allow(dead_code, reason = "the harness uses some of it")]
#[path = "../support/earley.rs"]
mod earley;
#[path = "../support/editing.rs"]
mod editing;
mod features;
mod forks;
mod grow;
#[allow(dead_code, reason = "it runs in the scratch crate, and is compiled here to be linted")]
mod harness;
mod inputs;
mod lexer;
mod model;
#[allow(dead_code, reason = "only the count of seeds is used")]
#[path = "../support/random.rs"]
mod random;
mod sample;
#[path = "../support/scratch.rs"]
mod scratch;
mod source;
mod spelling;

use batch::Failure;
use coverage::{Coverage, Minimums};
use sample::Sample;
use std::collections::HashSet;
use std::time::Instant;

const BATCH_SIZE: usize = 150;

/// One kind of random grammar.
struct Family {
    /// The name of its scratch crate.
    name: &'static str,
    first_seed: u64,
    grammars: u64,
    sample: fn(u64) -> Sample,
    minimums: Minimums,
}

#[test]
#[ignore = "runs cargo"]
fn every_method_is_right_on_grammars_without_forks() {
    check(&Family {
        name: "generated",
        first_seed: 0,
        grammars: 150,
        sample: Sample::new,
        minimums: coverage::WITHOUT_FORKS,
    });
}

#[test]
#[ignore = "runs cargo"]
fn every_method_is_right_on_grammars_with_forks() {
    // Seed 1 takes most of a minute, since its searches for a repair run to their limit.
    check(&Family {
        name: "forking",
        first_seed: 2,
        grammars: 20,
        sample: Sample::forking,
        minimums: coverage::WITH_FORKS,
    });
}

fn check(family: &Family) {
    let only_seed = variable("GRAMMAR_ONLY_SEED");
    let first_seed = variable("GRAMMAR_FIRST_SEED").unwrap_or(family.first_seed);
    let seeds: Vec<_> = match only_seed {
        Some(seed) => vec![seed],
        None => random::seeds(family.grammars).map(|offset| first_seed + offset).collect(),
    };
    let started = Instant::now();
    let mut coverage = Coverage::default();
    let mut sources = HashSet::new();
    let mut failed_checks = Coverage::default();
    let mut failed_seeds = Vec::new();
    for seeds in seeds.chunks(BATCH_SIZE) {
        let samples = batch::in_parallel(seeds.len(), |index| (family.sample)(seeds[index]));
        for (sample, findings) in samples.iter().zip(batch::run(family.name, &samples)) {
            coverage.add_sample(sample);
            coverage.add("distinct grammars", usize::from(sources.insert(sample.source())));
            coverage.merge(&findings.counts);
            for failure in &findings.failures {
                failed_checks.add(&failure.check, 1);
            }
            if !findings.failures.is_empty() {
                let shown = if only_seed.is_some() { &findings.failures[..] } else { &findings.failures[..1] };
                print_failures(sample, shown);
                failed_seeds.push(sample.seed);
            }
        }
        let last_seed = seeds[seeds.len() - 1];
        println!("up to seed {last_seed}: {} grammars failed, in {:.0?}", failed_seeds.len(), started.elapsed());
    }
    println!("covered by `{}`:\n{coverage}", family.name);
    assert!(failed_seeds.is_empty(), "these seeds failed: {failed_seeds:?}\ngrammars by check:\n{failed_checks}");
    if only_seed.is_none() {
        let shortfalls = coverage.shortfalls(family.minimums, seeds.len());
        assert!(shortfalls.is_empty(), "too little was covered: {shortfalls:#?}");
    }
}

fn variable(name: &str) -> Option<u64> {
    let value = std::env::var(name).ok()?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} must be a number, not {value:?}")))
}

fn print_failures(sample: &Sample, failures: &[Failure]) {
    for Failure { check, details } in failures {
        println!("==== seed {} fails \"{check}\"\n{details}", sample.seed);
    }
    println!("{}", sample.source());
}
