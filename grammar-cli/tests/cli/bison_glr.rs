//! Ambiguous grammars, imported and compiled, with Bison's GLR parser as the oracle for `%dprec`.
//!
//! Both parsers print the productions that they reduce. Where Bison reports an ambiguity, ours must find several
//! parses, but it may still choose: it compares alternatives all the way down.

use crate::scratch::{Scratch, grammar_by_path, succeeded};
use crate::{file, run};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fs::File;
use std::path::Path;
use std::process::Command;

const RANDOM_GRAMMARS: usize = 30;
/// Bison's stacks can multiply with each token, so sentences are short.
const LONGEST: usize = 7;

/// `i` is a name and `t` a type, so `t(i);` is both a declaration and an expression, as in C++.
const DECLARATION_OR_EXPRESSION: &str = "P: |P: PS|S1: E;|S2: D|E: i|E: t(E)|E: i=E|D: tR;|D: tR=E;|R: i|R: (R)";
const DANGLING_ELSE: &str = "S2: iS|S1: iSeS|S: x";

struct Production {
    /// A capital is a rule, and any other character a token.
    rule: char,
    symbols: String,
    dprec: Option<u32>,
}

/// Its first production is of the start rule.
struct Grammar(Vec<Production>);

impl Grammar {
    /// Reads productions such as `S2: iS`, where the digit is the `%dprec`.
    fn classic(text: &str) -> Self {
        let production = |text: &str| {
            let (head, symbols) = text.split_once(": ").unwrap();
            Production { rule: head.chars().next().unwrap(), symbols: symbols.into(), dprec: head[1..].parse().ok() }
        };
        Self(text.split('|').map(production).collect())
    }

    /// The first production of each rule has only tokens, so that every rule can finish.
    fn random(random: &mut Rng) -> Self {
        let mut productions = Vec::new();
        for rule in ['S', 'A', 'B'] {
            let mut ranks: Vec<_> = (1..=random.u32(2..=4)).collect();
            random.shuffle(&mut ranks);
            for (index, rank) in ranks.into_iter().enumerate() {
                let (alphabet, lengths) = if index == 0 { ("ab", 0..=1) } else { ("abSAB", 1..=3) };
                let length = random.usize(lengths);
                let symbols = (0..length).map(|_| random.choice(alphabet.chars().collect::<Vec<_>>()).unwrap());
                productions.push(Production { rule, symbols: symbols.collect(), dprec: Some(rank) });
            }
        }
        Self(productions)
    }

    fn is_nullable(&self, symbol: char) -> bool {
        let mut nullable = BTreeSet::new();
        for _ in &self.0 {
            for production in &self.0 {
                if production.symbols.chars().all(|symbol| nullable.contains(&symbol)) {
                    nullable.insert(production.rule);
                }
            }
        }
        nullable.contains(&symbol)
    }

    /// Whether a rule can start with itself after rules that match nothing. Bison's parser then never ends.
    fn hides_left_recursion(&self) -> bool {
        // A rule, a symbol that it can start with, and whether something empty comes before that.
        let mut starts = BTreeSet::new();
        for production in &self.0 {
            for (index, symbol) in production.symbols.chars().enumerate() {
                starts.insert((production.rule, symbol, index > 0));
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        for _ in &self.0 {
            for (rule, middle, is_hidden) in starts.clone() {
                let further: Vec<_> = starts.iter().copied().filter(|start| start.0 == middle).collect();
                starts.extend(further.into_iter().map(|(_, symbol, also)| (rule, symbol, is_hidden || also)));
            }
        }
        starts.iter().any(|&(rule, symbol, is_hidden)| rule == symbol && is_hidden)
    }

    /// A random sentence of `rule`, unless it takes more than `fuel` productions.
    fn derive(&self, rule: char, fuel: &mut usize, random: &mut Rng) -> Option<String> {
        *fuel = fuel.checked_sub(1)?;
        let choices: Vec<_> = self.0.iter().filter(|production| production.rule == rule).collect();
        let mut text = String::new();
        for symbol in random.choice(choices)?.symbols.chars() {
            text += &if symbol.is_uppercase() { self.derive(symbol, fuel, random)? } else { symbol.into() };
        }
        Some(text)
    }

    /// Sentences, and each of them with one token left out.
    fn inputs(&self, longest: usize, random: &mut Rng) -> BTreeSet<String> {
        let mut inputs = BTreeSet::new();
        for _ in 0..300 {
            let sentence = self.derive(self.0[0].rule, &mut 20, random);
            let Some(mut text) = sentence.filter(|text| text.len() <= longest) else { continue };
            inputs.insert(text.clone());
            if !text.is_empty() {
                text.remove(random.usize(..text.len()));
                inputs.insert(text);
            }
        }
        inputs
    }

    /// A whole program for Bison. For each line it prints the productions reduced, or else its error.
    fn yacc(&self) -> String {
        let mut rules = String::new();
        for (number, Production { rule, symbols, dprec }) in self.0.iter().enumerate() {
            let spelt =
                |symbol: char| if symbol.is_uppercase() { format!("{symbol} ") } else { format!("'{symbol}' ") };
            let symbols: String = symbols.chars().map(spelt).collect();
            let dprec = dprec.map_or(String::new(), |rank| format!("%dprec {rank}"));
            rules += &format!("{rule}: {symbols}{dprec} {{ reduced({number}); }};\n");
        }
        format!("{C_PROLOGUE}%glr-parser\n%%\n{rules}%%\n{C_EPILOGUE}")
    }
}

const C_PROLOGUE: &str = r#"%{
#include <stdio.h>
#include <string.h>
static char line[99], result[9999], *next;
static int yylex(void) { return *next == '\n' ? 0 : *next++; }
static void yyerror(const char *message) { strcpy(result, strstr(message, "ambiguous") ? "ambiguous" : message); }
static void reduced(int number) { sprintf(result + strlen(result), "%d ", number); }
%}
"#;
const C_EPILOGUE: &str =
    "int main(void) { while ((next = fgets(line, 99, stdin))) { *result = 0; yyparse(); puts(result); } }\n";

/// What Bison's parser for `source` prints for the lines of `inputs`.
fn bison(source: &Path, inputs: &Path) -> String {
    let mut shell = Command::new("sh");
    shell.args(["-c", "bison -Wnone -o g.c g.y && cc -w -o g g.c && timeout 60 ./g"]);
    succeeded(shell.current_dir(source.parent().unwrap()).stdin(File::open(inputs).unwrap()).output().unwrap())
}

/// The import of a grammar, finished as a user would finish it: with its own lexer, and with actions.
fn finished(import: &str) -> String {
    let (_, rules) = import.split_once("\n    pub rule ").unwrap();
    let options = import.lines().find(|line| line.contains("#[parser(")).unwrap();
    let rules = rules.replace(",\n        // { reduced(", " => self.reduced.push(").replace("); }\n", "),\n");
    format!(
        "grammar::grammar! {{\n{options}\n#[allow(unused)]\npub struct G {{ pub reduced: Vec<u32> }}\npub rule {rules}"
    )
}

/// Code that prints, for each line of `inputs`, how many parses it has and the productions reduced.
fn driver(module: &str, entry: char, inputs: &Path) -> String {
    format!(
        r#"for text in include_str!({inputs:?}).lines() {{
            let mut parser = {module}::G {{ reduced: Vec::new() }};
            let count = parser.{entry}().forest(text).map_or(0, |forest| forest.count());
            let result = parser.{entry}().parse(text);
            show(count, result, &parser.reduced);
        }}
        "#
    )
}

const SHOW: &str = r#"fn show(count: u128, result: Result<(), grammar::Error>, reduced: &[u32]) {
    match result {
        Ok(()) => println!("{count}:{}", reduced.iter().map(|number| format!("{number} ")).collect::<String>()),
        Err(error) => println!("{count}:{:?}", error.kind()),
    }
}
"#;

/// The classics, and then random grammars that fork and that both parsers can run.
fn grammars(random: &mut Rng) -> Vec<Grammar> {
    let is_fit = |grammar: &Grammar| {
        if grammar.hides_left_recursion() {
            return false;
        }
        let checked = run("check --json --no-examples", &file("g.y", grammar.yacc()));
        checked.err.is_empty() && checked.json()["forks"] != 0
    };
    let drawn = std::iter::repeat_with(|| Grammar::random(random)).take(20 * RANDOM_GRAMMARS);
    let classics = [DECLARATION_OR_EXPRESSION, DANGLING_ELSE].map(Grammar::classic);
    classics.into_iter().chain(drawn.filter(is_fit).take(RANDOM_GRAMMARS)).collect()
}

/// How many inputs of one grammar came to what.
#[derive(Debug, Default)]
struct Tally {
    refused: usize,
    past_bisons_limit: usize,
    /// It has several parses, and `%dprec` chose.
    decided: usize,
    /// The same, and the parse that won has an empty production.
    decided_with_empty: usize,
}

impl Tally {
    /// Compares what the two parsers printed for one input.
    fn compare(&mut self, grammar: &Grammar, ours: &str, theirs: &str) -> bool {
        let (count, ours) = ours.split_once(':').unwrap();
        let count: u128 = count.parse().unwrap();
        match theirs {
            "syntax error" => {
                self.refused += 1;
                count == 0
            }
            // Bison may stop at an ambiguity before it comes to a syntax error.
            "ambiguous" => count != 1,
            "memory exhausted" => {
                self.past_bisons_limit += 1;
                true
            }
            _ if ours != theirs => false,
            _ => {
                let is_empty = |number: &str| grammar.0[number.parse::<usize>().unwrap()].symbols.is_empty();
                self.decided += usize::from(count > 1);
                self.decided_with_empty += usize::from(count > 1 && ours.split_whitespace().any(is_empty));
                count > 0
            }
        }
    }
}

#[test]
#[ignore = "needs bison, and runs cargo"]
fn compiled_imports_choose_the_parse_that_bison_chooses() {
    let mut random = Rng::with_seed(1);
    let grammars = grammars(&mut random);
    let scratch = Scratch::new("dprec", 2024, &grammar_by_path());
    let (mut modules, mut drivers, mut cases) = (String::new(), String::new(), Vec::new());
    for (index, grammar) in grammars.iter().enumerate() {
        let inputs = grammar.inputs(if index < 2 { 2 * LONGEST } else { LONGEST }, &mut random);
        let lines = file("inputs", inputs.iter().map(|text| format!("{text}\n")).collect::<String>());
        let source = file("g.y", grammar.yacc());
        let module = format!("g{index}");
        scratch.write(&format!("src/{module}.rs"), &finished(&run("import", &source).out));
        modules += &format!("mod {module};\n");
        drivers += &driver(&module, grammar.0[0].rule, &lines);
        cases.push((inputs, bison(&source, &lines)));
    }
    scratch.write("src/main.rs", &format!("{modules}{SHOW}fn main() {{\n{drivers}}}\n")).cargo("build");
    let printed = succeeded(Scratch::program("dprec").output().unwrap());

    let mut printed = printed.lines();
    let mut tallies = Vec::new();
    for (grammar, (inputs, theirs)) in grammars.iter().zip(&cases) {
        assert_eq!(inputs.len(), theirs.lines().count());
        let mut tally = Tally::default();
        for (text, theirs) in inputs.iter().zip(theirs.lines()) {
            let ours = printed.next().unwrap();
            assert!(tally.compare(grammar, ours, theirs), "`{text}`: {ours} against {theirs} in\n{}", grammar.yacc());
        }
        tallies.push(tally);
    }
    let total = |count: fn(&Tally) -> usize| tallies.iter().map(count).sum::<usize>();
    let totals = [
        total(|tally| usize::from(tally.decided > 0)),
        total(|tally| tally.decided),
        total(|tally| tally.decided_with_empty),
        total(|tally| tally.refused),
    ];
    println!("grammars with a choice, choices, choices with an empty production, inputs refused: {totals:?}");
    assert!(10 * total(|tally| tally.past_bisons_limit) < total(|tally| tally.decided), "{tallies:?}");
    assert!(tallies[..2].iter().all(|classic| classic.decided >= 5), "{tallies:?}");
    assert!(totals.into_iter().zip([15, 200, 50, 100]).all(|(total, least)| total >= least), "{totals:?}");
}
