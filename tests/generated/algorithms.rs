//! Finds which algorithms accept a grammar, and draws those that it is compiled under.

use crate::model::Grammar;
use crate::source;
use fastrand::Rng;
use grammar_core::explain::Effort;
use grammar_core::load::Loaded;
use grammar_core::tables::Machine;

pub const BOTTOM_UP: [&str; 4] = ["lr1", "lalr1", "slr1", "canonical_lr1"];
pub const TOP_DOWN: [&str; 6] = [
    "ll1",
    "recursive_descent",
    "backtracking",
    "ll1, as_written",
    "recursive_descent, as_written",
    "backtracking, as_written",
];

/// The warnings for tables that reject valid input or reduce without end.
const UNSOUND: [&str; 2] = ["even where there is none", "without end"];

#[derive(Clone, Copy)]
pub struct Algorithm {
    /// What goes in `#[parser(..)]`.
    pub words: &'static str,
    /// Whether it is `backtracking` on a grammar with conflicts.
    pub backtracks: bool,
    /// Whether its tables have a fork.
    pub forks: bool,
}

impl Algorithm {
    /// The algorithm that `words` name, if it accepts the grammar.
    pub fn new(grammar: &Grammar, words: &'static str) -> Option<Self> {
        let machine = machine(grammar, words)?;
        Some(Self { words, backtracks: machine == Machine::Backtracking, forks: machine == Machine::Forking })
    }
}

pub fn accepts(grammar: &Grammar, words: &str) -> bool {
    machine(grammar, words).is_some()
}

fn machine(grammar: &Grammar, words: &str) -> Option<Machine> {
    let source = format!("#[parser({words})] struct P; {}", source::skeleton(grammar));
    let mut loaded = Loaded::new(source.parse().unwrap());
    let machine = loaded.compile(Effort::NONE)?.machine();
    let is_unsound = loaded.diagnostics.iter().any(|warning| UNSOUND.iter().any(|text| warning.message.contains(text)));
    let is_refused = machine == Machine::Backtracking && (grammar.asks_parser() || grammar.has_guard());
    (!is_unsound && !is_refused).then_some(machine)
}

/// One bottom-up algorithm and one top-down, as far as any accept the grammar, and sometimes a third.
pub fn draw(random: &mut Rng, grammar: &Grammar) -> Vec<Algorithm> {
    let mut drawn = Vec::new();
    draw_from(&BOTTOM_UP, random, grammar, &mut drawn);
    // Recursive descent has an emitter of its own, so it gets more than an even share.
    if random.u8(..4) == 0 {
        draw_from(&["recursive_descent"], random, grammar, &mut drawn);
    }
    if drawn.len() < 2 {
        draw_from(&TOP_DOWN, random, grammar, &mut drawn);
    }
    if drawn.len() < 2 || random.u8(..6) == 0 {
        draw_from(&[&BOTTOM_UP[..], &TOP_DOWN[..]].concat(), random, grammar, &mut drawn);
    }
    drawn
}

/// Adds one of `family` that accepts the grammar and is not yet in `drawn`, if there is one.
fn draw_from(family: &[&'static str], random: &mut Rng, grammar: &Grammar, drawn: &mut Vec<Algorithm>) {
    let mut candidates = family.to_vec();
    candidates.retain(|&words| drawn.iter().all(|algorithm| algorithm.words != words));
    random.shuffle(&mut candidates);
    drawn.extend(candidates.into_iter().find_map(|words| Algorithm::new(grammar, words)));
}
