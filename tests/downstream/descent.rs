//! Random grammars, compiled: recursive descent and `ll1` give the values, spans, actions and errors of `lr1`.

use crate::random::{Features, rich, seeds};
use crate::scratch::{Scratch, grammar_by_path};
use grammar_core::explain::Effort;
use grammar_core::load::Loaded;

const HARNESS: &str = r#"
#![allow(unused)]
macro_rules! parser {
    ($name:ident $algorithm:ident $($items:tt)*) => {
        grammar::grammar! { #[parser($algorithm)] #[allow(unused)] struct $name(Vec<usize>, bool); $($items)* }
        impl $name {
            fn note(&mut self, number: usize, span: grammar::Span, values: &[&dyn std::fmt::Debug]) -> Result<String, &'static str> {
                self.0.push(number);
                if self.1 && self.0.len() == 3 { Err("the third action") } else { Ok(format!("{number}@{span:?}{values:?}").replace(['"', '\\'], "")) }
            }

            fn run(text: &str, fails: bool) -> Outcome {
                let mut parser = Self(Vec::new(), fails);
                let value = parser.r0().parse(text).map_err(|error| (error.to_string(), error.span(), error.is_incomplete()))?;
                Ok((value, parser.0))
            }
        }
    };
}
type Outcome = Result<(String, Vec<usize>), (String, grammar::Span, bool)>;

fn compare(seed: u64, parsers: [fn(&str, bool) -> Outcome; 3]) {
    let mut texts = vec![String::from(" ")];
    for _ in 0..9 {
        texts.retain(|text| {
            for fails in [true, false] {
                assert!(parsers.iter().all(|run| run(text, fails) == parsers[0](text, fails)), "seed {seed} on {text:?}: {:#?}", parsers.map(|run| run(text, fails)));
            }
            parsers[0](text, false).err().is_none_or(|error| error.2)
        });
        texts = texts.iter().step_by(texts.len() / 12 + 1).flat_map(|text| ["a", "b ", "c", "d  "].map(|token| text.clone() + token)).collect();
    }
}
"#;

#[test]
#[ignore = "runs cargo"]
fn random_grammars_agree_when_compiled() {
    let compiles = |word: &str, items: &str| {
        Loaded::new(format!("#[parser({word})] struct S; {items}").parse().unwrap()).compile(Effort::NONE).is_some()
    };
    let grammars = (0..).map(|seed| (seed, rich(seed, Features { ebnf: seed % 4 > 0, settling: seed % 2 == 0 })));
    let is_worthwhile = |(_, items): &(u64, String)| {
        items.matches(":r0").count() >= 2 && compiles("lr1", items) && compiles("ll1", items)
    };
    let mut program = HARNESS.to_owned() + "fn main() {\n";
    for (seed, items) in grammars.filter(is_worthwhile).take(seeds(40).count()) {
        let parsers =
            ["A lr1", "B ll1", "C recursive_descent"].map(|head| format!("parser!({head} {items});\n")).concat();
        program += &format!("{{\n{parsers}compare({seed}, [A::run, B::run, C::run]);\n}}\n");
    }
    assert_eq!(
        Scratch::new("descent", 2024, &grammar_by_path())
            .write("src/main.rs", &(program + "println!(\"agreed\");\n}"))
            .cargo("run"),
        "agreed\n"
    );
}
