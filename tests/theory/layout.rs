//! `layout`, against a model that reads one line at a time.

use crate::build::Parser;
use crate::random::seeds;
use fastrand::Rng;
use grammar::{NodeKind, Recovery};
use std::cmp::Ordering;

/// It takes any tokens, so every error is the lexer's.
const GRAMMAR: &str = r##"
    skip r"[ \t\x0c]+";
    skip r"#[^\r\n]*";
    layout NEWLINE INDENT DEDENT brackets "(" ")";
    pub rule all { ("a" | "(" | ")" | NEWLINE | INDENT | DEDENT)* }
"##;

const MARGINS: [&str; 12] = ["", "", "", " ", " ", "  ", "  ", "    ", "\t", "\t ", "        ", " \x0c "];
const CONTENTS: [&str; 12] = ["a", "a", "a", "a a ", "a # (", "", "# a", "(a)", "a (", ") a", "((", "))"];

/// A margin's width where tab stops are `tab` columns apart.
fn width(margin: &str, tab: usize) -> usize {
    let counted = margin.rsplit('\x0c').next().unwrap();
    counted.chars().fold(0, |column, blank| if blank == '\t' { column + tab - column % tab } else { column + 1 })
}

/// How two margins compare, unless that depends on the width of a tab.
fn compare(first: &str, second: &str) -> Option<Ordering> {
    let [narrow, wide] = [1, 8].map(|tab| width(first, tab).cmp(&width(second, tab)));
    (narrow == wide).then_some(wide)
}

/// The tokens of `lines`, or the number of the first line that is wrongly indented.
fn model(lines: &[(&str, &str)]) -> Result<Vec<String>, usize> {
    let mut tokens = Vec::new();
    let mut blocks = vec![""];
    let mut brackets = 0_usize;
    for (number, &(margin, content)) in (1_usize..).zip(lines) {
        let code = content.split('#').next().unwrap().replace(' ', "");
        if code.is_empty() {
            continue;
        }
        if brackets == 0 && compare(margin, blocks[blocks.len() - 1]) == Some(Ordering::Greater) {
            blocks.push(margin);
            tokens.push("INDENT".to_owned());
        } else if brackets == 0 {
            let level =
                blocks.iter().position(|block| compare(margin, block) == Some(Ordering::Equal)).ok_or(number)?;
            tokens.extend(blocks.drain(level + 1..).map(|_| "DEDENT".to_owned()));
        }
        for token in code.chars() {
            tokens.push(format!("\"{token}\""));
            match token {
                '(' => brackets += 1,
                ')' => brackets = brackets.saturating_sub(1),
                _ => {}
            }
        }
        if brackets == 0 {
            tokens.push("NEWLINE".to_owned());
        }
    }
    // Input that ends inside a bracket ends no line and no block.
    if brackets == 0 {
        tokens.extend(blocks.drain(1..).map(|_| "DEDENT".to_owned()));
    }
    Ok(tokens)
}

#[test]
fn the_tokens_and_the_first_error_are_those_of_the_model() {
    let parsers = ["lr1", "ll1"].map(|algorithm| Parser::new(algorithm, GRAMMAR).unwrap());
    let (mut dedents, mut errors) = (0, 0);
    for seed in seeds(2000) {
        let random = &mut Rng::with_seed(seed);
        let lines: Vec<_> = (0..random.usize(..8))
            .map(|_| (random.choice(MARGINS).unwrap(), random.choice(CONTENTS).unwrap()))
            .collect();
        let line_end = random.choice(["\n", "\r\n", "\r"]).unwrap();
        let written: Vec<_> = lines.iter().map(|&(margin, content)| [margin, content].concat()).collect();
        let start = random.choice(["", "", "\u{feff}"]).unwrap();
        let text = [start, &written.join(line_end), random.choice(["", line_end]).unwrap()].concat();

        let interpreter = &random.choice(&parsers).unwrap().interpreter;
        let tree = interpreter.tree(&text, Recovery::Repair);
        let leaves = tree.root().descendants().filter(|node| node.kind() == NodeKind::Token);
        let found = match interpreter.parse(&text) {
            Ok(_) => Ok(leaves.map(|leaf| leaf.name().to_owned()).collect()),
            Err(error) => Err(error.line().unwrap()),
        };
        assert_eq!(found, model(&lines), "{text:?}, seed {seed}");
        match found {
            Ok(tokens) => dedents += tokens.iter().filter(|&token| token == "DEDENT").count(),
            Err(_) => errors += 1,
        }
    }
    assert!(dedents >= 500 && errors >= 100, "{dedents} dedents, {errors} errors");
}
