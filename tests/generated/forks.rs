//! Makes grammars that fork.
//!
//! Chance gives few forks that last, and fewer that last over a given feature. So some alternatives get a *rival*: a copy
//! with one more token at its end, and the grammar's gap at its start. The stack is then split for all of the original.

use crate::algorithms::{Algorithm, BOTTOM_UP, accepts};
use crate::features::{self, Feature};
use crate::grow::grow;
use crate::harness::tokens::{EOF, PUNCTUATION};
use crate::model::{Action, Alternative, Grammar, Item, Rule, RuleKind, Symbol};
use fastrand::Rng;
use std::collections::BTreeSet;

/// The percentage of alternatives that get a gap without being a rival.
const STRAY_GAPS: u8 = 25;

/// A grammar, and its algorithms. The last one forks.
pub fn draw(random: &mut Rng, seed: u64) -> (Grammar, Vec<Algorithm>) {
    let words = ["glr", "lr1", "lalr1", "slr1", "canonical_lr1"][(seed % 5) as usize];
    let mut features = BTreeSet::new();
    if !seed.is_multiple_of(3) {
        features.extend(features::draw(random, words));
        features.extend(features::draw(random, words));
        features.remove(&Feature::Guard);
    }
    let make = if seed.is_multiple_of(2) { with_deterministic_twin } else { ambiguous };
    loop {
        if let Some(drawn) = make(random, words, features.clone()) {
            return drawn;
        }
    }
}

/// `grammar` as it is written for `algorithm`. Only one that forks gets the gaps, and `glr` needs no `#[fork]`.
pub fn version(grammar: &Grammar, algorithm: &Algorithm) -> Grammar {
    let mut version = grammar.clone();
    for alternative in version.alternatives_mut() {
        alternative.is_fork &= algorithm.forks && algorithm.words != "glr";
        if !algorithm.forks {
            alternative.items.retain(|item| grammar.gap.is_none_or(|gap| item.symbol != Symbol::Rule(gap)));
        }
    }
    version
}

/// A grammar that is LR(1) but for its gaps.
fn with_deterministic_twin(
    random: &mut Rng,
    words: &'static str,
    features: BTreeSet<Feature>,
) -> Option<(Grammar, Vec<Algorithm>)> {
    let mut grammar = grow(random, "lr1", features);
    // Precedence does not settle the conflicts of a gap, so the two would have different parses.
    if grammar.settles_conflicts() {
        return None;
    }
    let mut rivals = add_rivals(random, &mut grammar, "lr1");
    let deterministic = Algorithm::new(&grammar, "lr1")?;
    // A gap must not put `error` on a stack that is dropped, where the twin still has it open. A stray one could, and so
    // could that of a rival which has input before its `error`.
    rivals.retain(|&(rule, index)| {
        !grammar.rules[rule].alternatives[index].items[1..].iter().any(|item| item.symbol == Symbol::Error)
    });
    let strays = if grammar.parts().any(Symbol::has_error) { 0 } else { STRAY_GAPS };
    add_gaps(random, &mut grammar, &rivals, strays);
    let forking = mark(random, &mut grammar, words)?;
    Some((grammar, vec![deterministic, forking]))
}

/// A grammar with any conflicts, in which some alternative is written twice.
fn ambiguous(random: &mut Rng, words: &'static str, features: BTreeSet<Feature>) -> Option<(Grammar, Vec<Algorithm>)> {
    let mut grammar = grow(random, "glr", features);
    let rivals = add_rivals(random, &mut grammar, "glr");
    let rule = random.choice(grammar.rules.iter_mut().filter(|rule| !rule.is_inline).collect::<Vec<_>>())?;
    rule.alternatives.push(random.choice(&rule.alternatives)?.clone());
    add_gaps(random, &mut grammar, &rivals, STRAY_GAPS);
    let mut algorithms = vec![Algorithm::new(&grammar, "glr").filter(|glr| glr.forks)?];
    if BOTTOM_UP.contains(&words) {
        algorithms.push(mark(random, &mut grammar, words)?);
    }
    // These come last, so that they settle nothing in the table.
    let spread = random.choice([0, 2, 50, 50])?;
    for rule in grammar.rules.iter_mut().filter(|rule| !rule.is_inline) {
        for alternative in &mut rule.alternatives {
            alternative.preference = random.i32(-spread..=spread);
        }
    }
    Some((grammar, algorithms))
}

/// An alternative: its rule, and its index there.
type Place = (usize, usize);

/// Adds rivals that leave the grammar fit for `algorithm`, as yet without their gaps.
fn add_rivals(random: &mut Rng, grammar: &mut Grammar, algorithm: &str) -> Vec<Place> {
    let mut originals = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| !rule.is_closed) {
        let odds = if index == 0 { 2 } else { 3 };
        let drawn = rule.alternatives.iter().filter(|_| random.u8(..odds) == 0);
        originals.extend(drawn.map(|alternative| (index, alternative.items.clone())));
    }
    let mut punctuation = || unbound(Symbol::Token(random.choice(PUNCTUATION).unwrap()));
    // Any other `EOF` is seldom at the end of a sentence.
    if grammar.has(Feature::Eof) && !grammar.rules[0].is_closed {
        let items = vec![punctuation(), punctuation(), unbound(Symbol::Token(EOF))];
        originals.extend(add(grammar, algorithm, 0, items.clone()).map(|_| (0, items)));
    }
    let mut rivals = Vec::new();
    for (rule, mut items) in originals {
        items.push(punctuation());
        rivals.extend(add(grammar, algorithm, rule, items));
    }
    rivals
}

/// Adds an alternative to `rule`, if `algorithm` accepts the result.
fn add(grammar: &mut Grammar, algorithm: &str, rule: usize, items: Vec<Item>) -> Option<Place> {
    let place = (rule, grammar.rules[rule].alternatives.len());
    let action = [Action::Infallible, Action::Soft, Action::Fallible][place.1 % 3];
    grammar.rules[rule].alternatives.push(Alternative::new(items, action));
    if accepts(grammar, algorithm) {
        return Some(place);
    }
    grammar.rules[rule].alternatives.pop();
    None
}

fn unbound(symbol: Symbol) -> Item {
    Item { symbol, is_bound: false }
}

/// Puts a gap at the start of each of `rivals`, and anywhere in about `strays` percent of the other alternatives.
fn add_gaps(random: &mut Rng, grammar: &mut Grammar, rivals: &[Place], strays: u8) {
    let gap = grammar.rules.len();
    for (rule, Rule { alternatives, .. }) in grammar.rules.iter_mut().enumerate() {
        for (index, Alternative { items, action, .. }) in alternatives.iter_mut().enumerate() {
            let is_rival = rivals.contains(&(rule, index));
            if *action == Action::Default || items.is_empty() || (!is_rival && random.u8(..100) >= strays) {
                continue;
            }
            let at = if is_rival { 0 } else { random.usize(..items.len()) };
            items.insert(at, unbound(Symbol::Rule(gap)));
        }
    }
    let alternatives = vec![Alternative::new(Vec::new(), Action::Default)];
    grammar.rules.push(Rule { kind: RuleKind::Unit, is_inline: false, is_closed: true, alternatives });
    grammar.gap = Some(gap);
}

/// Puts `#[fork]` on as few alternatives as `words` need. There is no algorithm unless it then forks.
fn mark(random: &mut Rng, grammar: &mut Grammar, words: &'static str) -> Option<Algorithm> {
    for alternative in grammar.alternatives_mut() {
        alternative.is_fork = true;
    }
    let algorithm = Algorithm::new(grammar, words).filter(|algorithm| algorithm.forks)?;
    let mut order: Vec<_> = (0..grammar.alternatives().count()).collect();
    random.shuffle(&mut order);
    for index in order {
        grammar.alternatives_mut().nth(index)?.is_fork = false;
        if !accepts(grammar, words) {
            grammar.alternatives_mut().nth(index)?.is_fork = true;
        }
    }
    Some(algorithm)
}
