//! Documents of random grammars against fresh trees, and their fields against the grammars' own derivations.

use crate::build::Parser;
use crate::editing::{self, Typist};
use crate::random::{self, Features, seeds};
use fastrand::Rng;
use grammar::{NodeKind, Recovery};
use grammar_core::model::{Grammar, RuleId, Symbol};

pub const ALGORITHMS: [&str; 8] =
    ["lr1", "lalr1", "slr1", "canonical_lr1", "glr", "ll1", "recursive_descent", "backtracking"];
const WORDS: [&str; 14] = ["a", "b", "c", "d", "a", "b", "c", "d", " ", ";", "?", "\n", "\n ", "é"];
const EDITS: usize = 40;

/// A list of what a [`random::rich`] grammar derives, with some of `error`, `#[collapse]`, `#[prefer]` and `layout`.
pub fn source(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let rich = random::rich(seed, Features { ebnf: true, settling: random.bool() });
    let mut source = String::new();
    let mut is_inline = false;
    for line in rich.replace("pub rule", "rule").lines() {
        is_inline = if line.contains("rule ") { line.contains("#[inline]") } else { is_inline };
        match random.u8(..12) {
            0..3 if line.starts_with("rule") => source += "#[collapse] ",
            0..3 if line.contains("=>") && !is_inline => source += "#[prefer(1)]",
            0 if line == "}" => source += "\"d\" error,",
            _ => {}
        }
        source += line;
        source += "\n";
    }
    let error = ["", "", "error \";\","][random.usize(..3)];
    let (head, block) = match random.u8(..4) {
        0 => ("layout NEWLINE INDENT DEDENT;", "NEWLINE, \":\" NEWLINE INDENT item+ DEDENT,"),
        _ => ("skip LINE = r\"\\n\";", "\":\" item* \".\","),
    };
    let list = ["item*", "item*", "all item, ()", "item all, ()"][random.usize(..4)];
    let collapse = ["", "#[collapse]"][random.usize(..2)];
    format!("{head} {collapse} pub rule all {{ {list} }} rule item {{ r0 \";\", {error} {block} }}\n{source}")
}

/// Adds the text of a random derivation, which is cut off if it grows too deep.
fn derive(grammar: &Grammar, rule: RuleId, depth: usize, random: &mut Rng, text: &mut String) {
    let productions = &grammar.rules[rule].productions;
    for &symbol in &grammar.productions[productions[random.usize(..productions.len())]].symbols {
        match symbol {
            Symbol::Rule(inner) if depth < 12 && text.len() < 60 => derive(grammar, inner, depth + 1, random, text),
            Symbol::Rule(_) => {}
            Symbol::Terminal(terminal) => {
                *text += match grammar.terminals[terminal].name.as_str() {
                    "INDENT" => " ",
                    "NEWLINE" => "\n",
                    _ => grammar.terminals[terminal].sample.as_deref().unwrap_or_default(),
                };
                *text += ["", "", " "][random.usize(..3)];
            }
        }
    }
}

/// Texts made of sentences, as far as any are found.
pub fn samples(parser: &Parser, seed: u64) -> Vec<String> {
    let (grammar, mut random) = (&parser.compiled.grammar, Rng::with_seed(seed));
    let mut sentences = vec![";".to_owned()];
    for _ in 0..60 {
        let mut text = String::new();
        derive(grammar, grammar.entries[0], 0, &mut random, &mut text);
        if !text.is_empty() && parser.interpreter.parse(&text).is_ok() {
            sentences.push(text);
        }
    }
    (1..6).map(|len| (0..2 * len).map(|_| sentences[random.usize(..sentences.len())].as_str()).collect()).collect()
}

/// Each seed's parsers, with its source. The seed picks one LR algorithm and one top-down one.
fn parsers(count: u64) -> impl Iterator<Item = (u64, String, Parser)> {
    seeds(count).flat_map(|seed| {
        let algorithms = [ALGORITHMS[seed as usize % 4], "glr", ALGORITHMS[5 + seed as usize % 3]];
        algorithms.into_iter().filter_map(move |algorithm| {
            let source = source(seed);
            let parser = Parser::new(algorithm, &source)?;
            Some((seed, format!("seed {seed}, {algorithm}:\n{source}"), parser))
        })
    })
}

fn check_edits(count: u64) {
    let mut edits = 0;
    for (seed, subject, parser) in parsers(count) {
        let samples = samples(&parser, seed);
        let samples: Vec<_> = samples.iter().map(String::as_str).collect();
        let mut typist = Typist::new(seed, &samples, &WORDS);
        let recovery = if seed % 3 == 0 { Recovery::Panic } else { Recovery::Repair };
        let document = parser.interpreter.document(typist.sample(), recovery, editing::tuning(seed));
        let outcome = editing::run(document, &mut typist, editing::scaled(EDITS), &|text| {
            parser.interpreter.tree(text, recovery)
        });
        outcome.unwrap_or_else(|fault| panic!("{fault}\nwith {recovery:?}, {subject}"));
        edits += editing::scaled(EDITS);
    }
    println!("{edits} edits");
    assert!(edits >= count as usize * EDITS / 2, "only {edits} edits");
}

#[test]
fn an_edited_document_is_a_fresh_tree() {
    check_edits(12);
}

#[test]
#[ignore = "slow"]
fn an_edited_document_is_a_fresh_tree_on_many_grammars() {
    check_edits(150);
}

/// Each symbol of a rich grammar is bound, as `x0`, `x1` and so on. So the fields are the children, in order, less the
/// literals that a list or a group drops.
#[test]
fn the_fields_of_a_node_are_its_children_in_order() {
    let mut checked = 0;
    for (seed, subject, parser) in parsers(60).filter(|(_, subject, _)| !subject.contains("#[inline]")) {
        for text in samples(&parser, seed) {
            let tree = parser.interpreter.tree(&text, Recovery::Repair);
            for node in tree.root().descendants().filter(|node| node.name().starts_with('r') && !node.has_error()) {
                let bound: Vec<_> = (0..5).flat_map(|index| node.fields(&format!("x{index}"))).collect();
                let is_kept = |child: &grammar::Node| child.kind() == NodeKind::Rule || bound.contains(child);
                assert_eq!(bound, node.children().filter(is_kept).collect::<Vec<_>>(), "{node} in {text:?}, {subject}");
                let has_children = node.children().next().is_some();
                assert_eq!(!bound.is_empty(), has_children, "{node} in {text:?}, {subject}");
                checked += usize::from(has_children);
            }
        }
    }
    assert!(checked > 500, "only {checked} nodes");
}
