//! Earley's recogniser, and the derivations of a sentence. It shares no code with the product.

use crate::bnf::{Bnf, Symbol};
use std::collections::{BTreeSet, HashMap};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    production: usize,
    dot: usize,
    origin: usize,
}

/// What the recogniser makes of a text.
#[derive(Debug, PartialEq)]
pub enum Verdict {
    Sentence,
    /// No sentence starts with the text up to and including `at`. `None` stands for the end of input.
    Stuck {
        at: usize,
        expected: BTreeSet<Option<char>>,
    },
}

/// A production's number from 1, and the trees of its rules. Trees compare as their left parses do.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tree(pub usize, pub Vec<Tree>);

impl Tree {
    pub fn left_parse(&self) -> Vec<usize> {
        [self.0].into_iter().chain(self.1.iter().flat_map(Self::left_parse)).collect()
    }

    pub fn right_parse(&self) -> Vec<usize> {
        self.1.iter().flat_map(Self::right_parse).chain([self.0]).collect()
    }
}

/// The rules that derive a string of the letters that `allowed` lets through.
fn deriving(grammar: &Bnf, allowed: bool) -> BTreeSet<usize> {
    let mut rules = BTreeSet::new();
    for _ in &grammar.productions {
        for (rule, symbols) in &grammar.productions {
            if symbols.iter().all(|symbol| if let Symbol::Rule(used) = symbol { rules.contains(used) } else { allowed })
            {
                rules.insert(*rule);
            }
        }
    }
    rules
}

/// Whether every rule derives some string.
pub fn is_productive(grammar: &Bnf) -> bool {
    let productive = deriving(grammar, true);
    grammar.productions.iter().all(|(rule, _)| productive.contains(rule))
}

/// Every rule must be productive, or the expected sets would hold dead ends.
pub fn recognise(grammar: &Bnf, text: &str) -> Verdict {
    let next = |item: Item| grammar.productions[item.production].1.get(item.dot).copied();
    let advanced = |item: Item| Item { dot: item.dot + 1, ..item };
    let predicted = |rule, origin| {
        let own = grammar.productions.iter().enumerate().filter(move |(_, (owner, _))| *owner == rule);
        own.map(move |(production, _)| Item { production, dot: 0, origin })
    };
    let nullable = deriving(grammar, false);
    let mut chart: Vec<BTreeSet<Item>> = Vec::new();
    let mut pending: Vec<_> = predicted(0, 0).collect();
    for (at, letter) in text.chars().map(Some).chain([None]).enumerate() {
        chart.push(BTreeSet::new());
        let mut expected = BTreeSet::new();
        while let Some(item) = pending.pop() {
            let rule = grammar.productions[item.production].0;
            match next(item) {
                _ if !chart[at].insert(item) => {}
                Some(Symbol::Letter(letter)) => drop(expected.insert(Some(letter))),
                Some(Symbol::Rule(rule)) => {
                    pending.extend(predicted(rule, at).chain(nullable.contains(&rule).then(|| advanced(item))))
                }
                None => {
                    expected.extend((rule == 0 && item.origin == 0).then_some(None));
                    pending.extend(
                        chart[item.origin]
                            .iter()
                            .copied()
                            .filter(|&waiting| next(waiting) == Some(Symbol::Rule(rule)))
                            .map(advanced),
                    );
                }
            }
        }
        if !expected.contains(&letter) {
            return Verdict::Stuck { at, expected };
        }
        pending.extend(
            chart[at]
                .iter()
                .copied()
                .filter(|&item| next(item).is_some() && next(item) == letter.map(Symbol::Letter))
                .map(advanced),
        );
    }
    Verdict::Sentence
}

/// Every derivation of `text`, least left parse first, or as many as show that there are several.
/// The grammar must have no cycle.
pub fn derivations(grammar: &Bnf, text: &str) -> Vec<Tree> {
    first_derivations(grammar, text, 2)
}

/// The same, up to `most` of them.
pub fn first_derivations(grammar: &Bnf, text: &str, most: usize) -> Vec<Tree> {
    Deriver { grammar, most, nullable: deriving(grammar, false), known: HashMap::new() }.rule(0, text)
}

/// How many derivations `text` has. The grammar must have no cycle.
pub fn count(grammar: &Bnf, text: &str) -> u128 {
    Counter { grammar, nullable: deriving(grammar, false), known: HashMap::new() }.sequence(&[Symbol::Rule(0)], text)
}

struct Counter<'a> {
    grammar: &'a Bnf,
    nullable: BTreeSet<usize>,
    known: HashMap<(usize, &'a str), u128>,
}

impl<'a> Counter<'a> {
    fn rule(&mut self, rule: usize, text: &'a str) -> u128 {
        if let Some(&count) = self.known.get(&(rule, text)) {
            return count;
        }
        let own = self.grammar.productions.iter().filter(|(owner, _)| *owner == rule);
        let count = own.map(|(_, symbols)| self.sequence(symbols, text)).sum();
        self.known.insert((rule, text), count);
        count
    }

    fn sequence(&mut self, symbols: &[Symbol], text: &'a str) -> u128 {
        match symbols {
            [] => text.is_empty().into(),
            [Symbol::Letter(letter), rest @ ..] => {
                text.strip_prefix(*letter).map_or(0, |text| self.sequence(rest, text))
            }
            [Symbol::Rule(rule), rest @ ..] => {
                let cuts = cuts(&self.nullable, symbols, text).into_iter();
                cuts.map(|(head, tail)| self.rule(*rule, head) * self.sequence(rest, tail)).sum()
            }
        }
    }
}

/// The ways to cut `text` between the first of `symbols` and the rest, where an empty part must be nullable.
fn cuts<'a>(nullable: &BTreeSet<usize>, symbols: &[Symbol], text: &'a str) -> Vec<(&'a str, &'a str)> {
    let fits = |symbols: &[Symbol], text: &str| {
        !text.is_empty() || symbols.iter().all(|symbol| matches!(symbol, Symbol::Rule(rule) if nullable.contains(rule)))
    };
    let all = (0..=text.len()).map(|cut| text.split_at(cut));
    all.filter(|(head, tail)| fits(&symbols[..1], head) && fits(&symbols[1..], tail)).collect()
}

struct Deriver<'a> {
    grammar: &'a Bnf,
    most: usize,
    nullable: BTreeSet<usize>,
    known: HashMap<(usize, &'a str), Vec<Tree>>,
}

impl<'a> Deriver<'a> {
    fn rule(&mut self, rule: usize, text: &'a str) -> Vec<Tree> {
        if let Some(trees) = self.known.get(&(rule, text)) {
            return trees.clone();
        }
        let mut trees = Vec::new();
        for (index, (_, symbols)) in
            self.grammar.productions.iter().enumerate().filter(|(_, (owner, _))| *owner == rule)
        {
            trees.extend(self.sequence(symbols, text).into_iter().map(|children| Tree(index + 1, children)));
        }
        trees.sort();
        trees.truncate(self.most);
        self.known.insert((rule, text), trees.clone());
        trees
    }

    fn sequence(&mut self, symbols: &[Symbol], text: &'a str) -> Vec<Vec<Tree>> {
        let (rule, rest) = match symbols {
            [] => return if text.is_empty() { vec![Vec::new()] } else { Vec::new() },
            [Symbol::Letter(letter), rest @ ..] => {
                return text.strip_prefix(*letter).map_or(Vec::new(), |text| self.sequence(rest, text));
            }
            [Symbol::Rule(rule), rest @ ..] => (*rule, rest),
        };
        let mut found = Vec::new();
        for (head, tail) in cuts(&self.nullable, symbols, text) {
            for first in self.rule(rule, head) {
                found
                    .extend(self.sequence(rest, tail).into_iter().map(|others| [vec![first.clone()], others].concat()));
            }
        }
        found
    }
}

/// Whether `right_parse` is a derivation of `text`.
pub fn derives(grammar: &Bnf, right_parse: &[usize], text: &str) -> bool {
    let mut form = vec![Symbol::Rule(0)];
    for (rule, symbols) in right_parse.iter().rev().map(|number| &grammar.productions[number - 1]) {
        match form.iter().rposition(|symbol| matches!(symbol, Symbol::Rule(_))) {
            Some(at) if form[at] == Symbol::Rule(*rule) => drop(form.splice(at..=at, symbols.iter().copied())),
            _ => return false,
        }
    }
    form == text.chars().map(Symbol::Letter).collect::<Vec<_>>()
}
