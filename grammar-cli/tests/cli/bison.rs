//! Real grammars, with Bison as the oracle.

use crate::scratch::{Scratch, grammar_by_path, succeeded};
use crate::{corpus, file, run};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::Command;

const GRAMMARS: [&str; 10] =
    ["postgres", "plpgsql", "mruby", "php", "c-pcc", "java-cmake", "bash", "jq", "bc", "bison"];

pub fn path(name: &str) -> PathBuf {
    corpus::fetched("yacc").join(name).with_extension("y")
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
type Counts = [u64; 3];

fn ours(name: &str, algorithm: &str) -> Counts {
    let found = run(&format!("check --json --no-examples -a {algorithm}"), &path(name)).json();
    ["states", "shift_reduce", "reduce_reduce"].map(|key| found[key].as_u64().unwrap())
}

/// What Bison writes for `name`: the parser and its warnings. There is nothing if it takes over `seconds`.
fn bison(name: &str, arguments: &[&str], seconds: u32) -> Option<(String, String)> {
    let parser = file("parser.c", "");
    let mut command = Command::new("timeout");
    let output = command
        .args([&seconds.to_string(), "bison", "-o", "parser.c"])
        .args(arguments)
        .arg(path(name))
        .current_dir(parser.parent().unwrap());
    let output = output.output().unwrap();
    let warnings = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success() || output.status.code() == Some(124), "{warnings}");
    output.status.success().then(|| (std::fs::read_to_string(parser).unwrap(), warnings))
}

fn theirs(name: &str, kind: &str, seconds: u32) -> Option<Counts> {
    let (parser, warnings) = bison(name, &[&format!("-Flr.type={kind}")], seconds)?;
    let states: u64 =
        parser.split("#define YYNSTATES").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap();
    let count = |kind| {
        warnings.split_once(kind).map_or(0, |(before, _)| before.split_whitespace().last().unwrap().parse().unwrap())
    };
    // Bison has a state for after the end of input.
    Some([states - 1, count(" shift/reduce conflict"), count(" reduce/reduce conflict")])
}

#[test]
#[ignore = "needs the corpus"]
fn states_and_conflicts_are_bisons() {
    let mut canonical = 0;
    for name in GRAMMARS {
        assert_eq!(Some(ours(name, "lalr1")), theirs(name, "lalr", 120), "{name}");
        let (minimal, ielr) = (ours(name, "lr1"), theirs(name, "ielr", 120).unwrap());
        assert!(minimal.iter().zip(ielr).all(|(&ours, theirs)| ours <= theirs), "{name}: {minimal:?} against {ielr:?}");
        if let Some(counts) = theirs(name, "canonical-lr", 5) {
            assert_eq!(ours(name, "canonical_lr1"), counts, "{name}");
            canonical += 1;
        }
    }
    assert!(canonical >= 6);
}

#[test]
#[ignore = "needs the corpus"]
fn as_many_conflicts_have_unifying_examples_as_under_bison() {
    for name in ["bc", "c-pcc", "java-cmake"] {
        let (_, warnings) = bison(name, &["-Wcounterexamples"], 300).unwrap();
        let unifying =
            warnings.split(" conflict on token").filter(|conflict| conflict.contains("\n  Example:")).count() as u64;
        let found = run("check --json -a lalr1", &path(name)).json();
        // Bison may show one conflict several times, once for each item that shifts.
        let unifying = unifying.min(found["shift_reduce"].as_u64().unwrap() + found["reduce_reduce"].as_u64().unwrap());
        let causes = found["conflicts"].as_array().unwrap().iter().filter(|cause| cause["unifying"] == true);
        let ours: u64 = causes.map(|cause| cause["count"].as_u64().unwrap()).sum();
        println!("{name}: {ours} conflicts with a unifying example, against Bison's {unifying}");
        assert!(ours >= unifying && ours > 0, "{name}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_large_imports_compile_and_are_formatted() {
    let scratch = Scratch::new("imports", 2024, &grammar_by_path());
    scratch.write("src/lib.rs", "pub mod php;\npub mod postgres;\n");
    for name in ["php", "postgres"] {
        scratch.write(&format!("src/{name}.rs"), &run("import", &path(name)).out);
    }
    scratch.cargo("build");
    scratch.cargo("fmt --check");
}

/// The text between each `open` and the `close` after it.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).filter_map(move |rest| rest.split(close).next())
}

/// A C program that prints a digit for each line of token numbers: 1 if it parses. Its rules and levels are
/// those of Bison's own report, so that this crate's reader has no part in it. Also returns the tokens' names.
fn bare_parser(name: &str) -> (Command, Vec<String>) {
    let report = file("report.xml", "");
    bison(name, &[&format!("--xml={}", report.display())], 120).unwrap();
    let xml = std::fs::read_to_string(&report).unwrap();
    let attribute = |tag: &str, key: &str| between(tag, &format!(" {key}=\""), "\"").next().map(str::to_owned);
    let (mut names, mut levels, mut source) = (Vec::new(), BTreeMap::<u32, String>::new(), String::new());
    for tag in
        between(&xml, "<terminal ", "/>").filter(|tag| !tag.contains(r#""$end""#) && !tag.contains(r#"name="error""#))
    {
        names.push(attribute(tag, "name").unwrap());
        source += &format!("%token T{0} {0}\n", 1000 + names.len() - 1);
        if let Some(level) = attribute(tag, "prec") {
            *levels.entry(level.parse().unwrap()).or_insert(format!("%{}", attribute(tag, "assoc").unwrap())) +=
                &format!(" T{}", 1000 + names.len() - 1);
        }
    }
    let symbol = |name: &str| match names.iter().position(|known| known == name) {
        Some(index) => format!("T{}", 1000 + index),
        None => name.replace(['$', '@'], "_"),
    };
    let rules: Vec<_> = between(&xml, "<rule ", "</rule>").collect();
    source += &format!(
        "{}\n%start {}\n%%\n",
        levels.into_values().collect::<Vec<_>>().join("\n"),
        symbol(between(rules[0], "<symbol>", "<").next().unwrap())
    );
    for rule in &rules[1..] {
        let right: Vec<_> = between(rule, "<symbol>", "<").map(symbol).collect();
        let precedence =
            attribute(rule, "percent_prec").map_or(String::new(), |token| format!("%prec {}", symbol(&token)));
        source +=
            &format!("{}: {} {precedence};\n", symbol(between(rule, "<lhs>", "<").next().unwrap()), right.join(" "));
    }
    source += "%%\nstatic int last, failed;\n\
        int yylex(void) { if (last && scanf(\"%d\", &last) != 1) exit(0); return last; }\n\
        void yyerror(const char *message) { failed = 1; }\n\
        int main(void) { for (;;) { last = 1; failed = 0; yyparse(); while (yylex()) {} putchar(failed ? '0' : '1'); } }\n";
    let header = "%{\n#include <stdio.h>\n#include <stdlib.h>\nint yylex(void); void yyerror(const char *);\n%}\n%define lr.type ielr\n";
    let folder = file("bare.y", header.to_owned() + &source).with_file_name("");
    succeeded(
        Command::new("sh")
            .args(["-c", "bison -Wnone -o bare.c bare.y && cc -w -o bare bare.c"])
            .current_dir(&folder)
            .output()
            .unwrap(),
    );
    let unescaped =
        |name: &String| name.replace("&quot;", "\"").replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    (Command::new(folder.join("bare")), names.iter().map(unescaped).collect())
}

#[test]
#[ignore = "needs the corpus"]
fn imported_parsers_accept_and_reject_as_bisons_do() {
    for (name, parser, entry) in [("jq", "JqParser", "TopLevel"), ("c-pcc", "CPccParser", "ext_def_list")] {
        let (mut theirs, names) = bare_parser(name);
        let imported = run("import", &path(name)).out;
        // Each variant, by the ways in which `generate` and Bison write its token.
        let mut variants = BTreeMap::new();
        for (spelling, variant) in
            between(&imported, "/// `` ", ",\n").filter_map(|entry| entry.split_once(" ``\n    "))
        {
            variants.extend([(spelling.to_owned(), variant), (spelling.trim_matches(['\'', '"']).to_owned(), variant)]);
        }
        for entry in between(&imported, "#[name(", ",\n") {
            variants.insert(entry.split(")]\n").next().unwrap().to_owned(), entry.split("Token::").nth(1).unwrap());
        }
        let tokens: Vec<_> =
            (1000..).zip(&names).filter_map(|(number, name)| Some((number, *variants.get(name)?))).collect();
        let number = |word: &str| tokens.iter().find(|(_, variant)| *variant == variants[word]).unwrap().0;

        let mut random = fastrand::Rng::with_seed(1);
        let mut lines = String::new();
        for sentence in run("generate --count 400", &path(name)).out.lines() {
            for damage in 0..6 {
                let mut numbers: Vec<u32> = sentence.split_whitespace().map(number).collect();
                let (at, new) = (random.usize(..=numbers.len()), tokens[random.usize(..tokens.len())].0);
                if damage > 0 {
                    numbers.splice(at..numbers.len().min(at + damage % 2), (damage > 1).then_some(new));
                }
                lines += &(numbers.iter().map(|number| format!("{number} ")).collect::<String>() + "0\n");
            }
        }
        let arms: String = tokens
            .iter()
            .map(|(number, variant)| format!("\"{number}\" => Some((Token::{variant}, 0..0)),\n"))
            .collect();
        let main = format!(
            "use judge::*;\nfn main() {{ for line in std::io::stdin().lines().map(Result::unwrap) {{\n\
             let tokens = line.split(' ').filter_map(|word| match word {{ {arms} _ => None }});\n\
             print!(\"{{}}\", u8::from({parser}.{entry}().parse_tokens(tokens).is_ok())); }} }}"
        );
        let scratch = Scratch::new("judge", 2024, &grammar_by_path());
        scratch.write("src/lib.rs", &imported).cargo("fmt --check");
        scratch.write("src/main.rs", &main).cargo("build");
        let input = file("sentences", &lines);
        let verdicts =
            |program: &mut Command| succeeded(program.stdin(std::fs::File::open(&input).unwrap()).output().unwrap());
        let (ours, theirs) = (verdicts(&mut Scratch::program("judge")), verdicts(&mut theirs));
        assert_eq!(ours, theirs, "{name}");
        assert!(ours.matches('1').count() >= 400 && ours.matches('0').count() >= 1000, "{name}");
    }
}
