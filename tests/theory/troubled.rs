//! Seeded random grammars with the conflicts that real ones have, so that most can be mended.

use crate::random::{Bnf, Symbol};
use fastrand::Rng;

/// An expression with operators of every shape, and lines that give levels to some of the binary ones.
pub fn operators(seed: u64) -> (Bnf, String) {
    let mut random = Rng::with_seed(seed);
    let mut shapes = [
        "E+E", "E-E", "E*E", "E/E", "E^E", "E=E", "E@E", "-E", "~E", "E!", "EE", "E[E]", "E?E:E", "(E)", "iEtE",
        "iEtEeE",
    ];
    random.shuffle(&mut shapes);
    let shapes = &shapes[..random.usize(2..=5)];
    let symbol = |letter| if letter == 'E' { Symbol::Rule(0) } else { Symbol::Letter(letter) };
    let productions = ["a"].iter().chain(shapes).map(|shape| (0, shape.chars().map(symbol).collect())).collect();
    let mut levels = String::new();
    for (word, operator) in [("right", '='), ("left", '+'), ("left", '*'), ("right", '^')] {
        if shapes.contains(&format!("E{operator}E").as_str()) && random.u8(..3) > 0 {
            levels += &format!("{word} \"{operator}\";\n");
        }
    }
    (Bnf { productions }, levels)
}

/// Statements with options, lists and common starts. Each alternative has a line.
pub fn statements(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let mut families: [&[&str]; 12] = [
        &[r#""i" s ("e" s)?"#],
        &[r#""w" s"#, r#""w" s "e" s"#],
        &[r#""t" s ("c" s)*"#],
        &[r#""r" "x"?"#],
        &[r#""f" "x"*"#],
        &[r#""p" list1<s, ",">"#],
        &[r#""{" s* "}""#],
        &[r#""[" list<s, ","> "]""#],
        &[r#"modifier "d" "x""#, r#""d" "!""#],
        &[r#"key "." "y""#, r#"tag "." "z""#],
        &[r#""<" nest "y""#, r#""<" other "z""#],
        &[r#"s ";""#],
    ];
    random.shuffle(&mut families);
    let alternatives = families[..random.usize(1..=3)].concat();
    let mut source = String::from("pub rule s {\n \"x\",\n");
    for alternative in &alternatives {
        source += &format!(" {alternative},\n");
    }
    source += "}\n";
    let helpers = [
        ("modifier", " \"m\",\n (),"),
        ("key", " \"n\","),
        ("tag", " \"n\","),
        ("nest", " \"(\" nest \")\",\n \"u\","),
        ("other", " \"(\" other \")\",\n \"v\","),
    ];
    for (name, body) in helpers {
        if source.contains(name) {
            source += &format!("rule {name} {{\n{body}\n}}\n");
        }
    }
    source
}
