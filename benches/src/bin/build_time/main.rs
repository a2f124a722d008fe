//! Build time and size, beside LALRPOP + logos and Bison.

mod postgres;
mod project;

use grammar_benches::{race, wanted};
use project::{Generator, Project, cost, read};
use std::time::Duration;

/// Prints a row for `measure(0)`, which is ours, and `measure(1)`, which is the peer's.
fn compare(what: &str, rounds: usize, measure: impl FnMut(usize) -> Duration) {
    let timings = race::interleave(vec!["ours", "theirs"], race::rounds(rounds), measure);
    let (ours, theirs) = (timings[0].time, timings[1].time);
    println!("| {what} | {:.2} | {ours:.2?} | {theirs:.2?} |", ours.div_duration_f64(theirs));
}

fn compare_counts(what: &str, [ours, theirs]: [u64; 2]) {
    println!("| {what} | {:.2} | {ours} | {theirs} |", ours as f64 / theirs as f64);
}

/// A program that prints the tree of its standard input.
fn program(items: &str, parse: &str) -> String {
    let read = "let text = &std::io::read_to_string(std::io::stdin()).unwrap();";
    format!("#![allow(dead_code)]\n{items}\nfn main() {{ {read} println!(\"{{:?}}\", {parse}); }}")
}

/// The part of a file from `start` to the end of that item.
fn item(path: &str, start: &str) -> String {
    let text = read(path);
    let from = &text[text.find(start).unwrap()..];
    from[..from.find("\n}\n").unwrap() + 3].into()
}

/// A crate with a workload's LALRPOP tables, and `items` beside them.
fn with_lalrpop(workload: &'static str, items: &str) -> Project {
    let (project, path) = (Project::new(workload, Generator::Lalrpop), format!("benches/src/{workload}"));
    project.write(&format!("src/{workload}/tables.lalrpop"), &read(&format!("{path}/tables.lalrpop")));
    let source = read(&format!("{path}/with_lalrpop.rs"));
    let parts = source.split("\n\n").filter(|part| !part.contains("ascent"));
    project.write(&format!("src/{workload}/with_lalrpop.rs"), &parts.collect::<Vec<_>>().join("\n\n"));
    let items =
        format!("mod {workload} {{ {items} pub mod with_lalrpop; }}\n{}", item("benches/src/lib.rs", "fn triples"));
    project.write("src/main.rs", &program(&items, &format!("{workload}::with_lalrpop::tables(text)")));
    project
}

fn json() {
    let tree = item("benches/src/json/mod.rs", "#[derive");
    let ours = Project::new("json", Generator::Grammar);
    let items = format!("{tree}{}json!(Parser, lr1);", item("benches/src/json/with_grammar.rs", "macro_rules"));
    ours.write("src/main.rs", &program(&items, "Parser.value().parse(text).ok()"));
    let projects = [ours, with_lalrpop("json", &tree)];
    compare_counts("JSON: crates in the tree", projects.each_ref().map(|project| project.crates() as u64));
    compare("JSON: clean debug build, CPU time", 1, |index| {
        cost(&mut projects[index].cargo("clean"));
        // Cargo builds a dependency incrementally only if it is given by path, as this crate is here.
        cost(projects[index].cargo("build").env("CARGO_INCREMENTAL", "0")).cpu
    });
    projects.iter().for_each(|project| _ = cost(&mut project.cargo("build")));
    let files = ["src/main.rs", "src/json/tables.lalrpop"];
    let edit = [r#""null" => Json::Null,"#, r#""null" "null" => Json::Null,"#];
    compare("JSON: rebuild after an edit", 5, |index| projects[index].rebuild(files[index], edit).wall);
    if wanted("size") {
        compare_counts("JSON: stripped release binary, bytes", projects.each_ref().map(Project::stripped_size));
    }
}

fn lua() {
    let ours = Project::new("lua", Generator::Grammar);
    // The tree's one need of this crate is `Span`, which LALRPOP's copy should not build this crate for.
    let span = "#[derive(Debug, PartialEq)] pub struct Span(usize, usize);\n\
                impl From<std::ops::Range<usize>> for Span { fn from(r: std::ops::Range<usize>) -> Self { Self(r.start, r.end) } }";
    let theirs = with_lalrpop("lua", "pub mod ast; mod text;");
    theirs.write("src/lua/ast.rs", &read("examples/lua/ast.rs").replace("use grammar::Span;", span));
    theirs.write("src/lua/text.rs", &read("examples/lua/text.rs"));
    for file in ["ast", "syntax", "text"] {
        ours.write(&format!("src/{file}.rs"), &read(&format!("examples/lua/{file}.rs")));
    }
    ours.write("src/main.rs", &program("mod ast; mod syntax; mod text;", "syntax::Lua.block().parse(text).ok()"));
    let (projects, files) = ([ours, theirs], ["src/syntax.rs", "src/lua/tables.lalrpop"]);
    projects.iter().for_each(|project| _ = cost(&mut project.cargo("build")));
    let edit = [r#""break" => StatementKind"#, r#""break" "break" => StatementKind"#];
    compare("Lua: rebuild after an edit", 3, |index| projects[index].rebuild(files[index], edit).wall);
}

/// Two crates that differ only in `bodies`, each with an entry rule `start`.
fn pair(names: [&'static str; 2], bodies: [String; 2]) -> [Project; 2] {
    [0, 1].map(|index| {
        let project = Project::new(names[index], Generator::Grammar);
        let items =
            format!("grammar::grammar! {{ #[parser(ignore_case)] struct G; token EDIT = \"@\"; {} }}", bodies[index]);
        project.write("src/main.rs", &program(&items, "G.start().parse(text)"));
        project
    })
}

const EDIT: [&str; 2] = [r#"EDIT = "@""#, r#"EDIT = "@@""#];

fn keywords() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = std::collections::BTreeSet::<String>::new();
    while words.len() < 450 {
        words.insert((0..random.usize(2..13)).map(|_| random.lowercase()).collect());
    }
    let each: String = words.iter().map(|word| format!("{word:?}, ")).collect();
    let body = |name: &str, words: &str| {
        format!(
            "skip r\"\\s+\"; token NAME = r\"{name}\"; pub rule start {{ word* }} rule word {{ EDIT, NAME, {words} }}"
        )
    };
    let large = body(r"[\p{XID_Start}_]\p{XID_Continue}*", &each);
    let projects = pair(["keywords", "no-keywords"], [large, body("[a-z]+", "")]);
    projects.iter().for_each(|project| _ = cost(&mut project.cargo("build")));
    compare("450 case-blind keywords and Unicode names: rebuild, against none", 3, |index| {
        projects[index].rebuild("src/main.rs", EDIT).wall
    });
}

/// 300 productions, with 50 conflicts that have 50 causes and with none.
fn conflicts() {
    let body = |greedy: &str| {
        let statement = |n| {
            let (plain, next) = (format!(r#""if{n}" e{n} "then" s{n}"#), (n + 1) % 50);
            format!(
                r#"rule s{n} {{ {plain}, {greedy} {plain} "else" s{n}, "{{" s{next} "}}", e{n} ";" }} rule e{n} {{ EDIT, "(" e{n} ")" }}"#
            )
        };
        format!("pub rule start {{ s0 }} {}", (0..50).map(statement).collect::<String>())
    };
    let projects = pair(["conflicts", "no-conflicts"], [body(""), body("#[greedy]")]);
    cost(&mut projects[1].cargo("build"));
    compare("300 productions: reporting 50 conflicts, against rebuilding without them", 3, |index| {
        if index == 1 {
            return projects[1].rebuild("src/main.rs", EDIT).wall;
        }
        let start = std::time::Instant::now();
        let failed = projects[0].cargo("build").output().unwrap();
        assert!(String::from_utf8_lossy(&failed.stderr).contains("ambiguous"));
        start.elapsed()
    });
}

fn main() {
    println!("| | ratio | grammar | peer |\n|---|--:|--:|--:|");
    let parts: [(_, fn()); 5] =
        [("json", json), ("lua", lua), ("keywords", keywords), ("conflicts", conflicts), ("postgres", postgres::run)];
    parts.iter().filter(|(name, _)| wanted(name)).for_each(|(_, run)| run());
}
