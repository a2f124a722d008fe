//! PostgreSQL's grammar, beside Bison.

use crate::project::{Generator, Project, cost, in_checkout, output};
use crate::{compare, compare_counts};
use std::process::Command;

pub fn run() {
    let yacc = grammar_benches::inputs::fetched("yacc/postgres.y");
    assert!(yacc.exists(), "run .ci/fetch-corpus for PostgreSQL's grammar");
    cost(Command::new("cargo").args(["build", "--release", "-p", "grammar-cli"]).current_dir(in_checkout("")));
    let grammar = |arguments: &str| {
        let mut command = Command::new(in_checkout("target/release/grammar"));
        command.args(arguments.split(' ')).arg(&yacc);
        command
    };
    let project = Project::new("postgres", Generator::Grammar);
    let in_c = project.target.with_file_name("postgres.c");
    let bison =
        |kind: &str| cost(Command::new("bison").arg(format!("-Flr.type={kind}")).arg("-o").args([&in_c, &yacc]));

    for (algorithm, kind) in [("lalr1", "lalr"), ("lr1", "ielr")] {
        compare(
            &format!("PostgreSQL: `grammar check -a {algorithm}`, against Bison's `{kind}`"),
            5,
            |index| match index {
                0 => cost(&mut grammar(&format!("check --no-examples -a {algorithm}"))).wall,
                _ => bison(kind).wall,
            },
        );
    }

    let main = "fn main() { println!(\"{:?}\", PostgresParser.parse_toplevel().parse_tokens(Vec::<(Token, std::ops::Range<usize>)>::new())); }";
    project.write("src/main.rs", &(output(&mut grammar("import")) + main));
    let mut memory = cost(&mut project.cargo("build")).memory;
    compare("PostgreSQL: rebuild after an edit, against Bison's `ielr`", 3, |index| {
        if index == 1 {
            return bison("ielr").wall;
        }
        let cost = project.rebuild("src/main.rs", ["rule CheckPointStmt {\n", "rule CheckPointStmt { CHECKPOINT\n"]);
        memory = memory.max(cost.memory);
        cost.wall
    });
    println!("| PostgreSQL: peak memory of that build | | {} MB | |", memory >> 20);

    let symbols = output(Command::new("nm").args(["-S", "-t", "d"]).arg(project.target.join("debug/postgres")));
    let tables = symbols.lines().filter(|line| line.contains("__MACHINE") || line.contains("__SYMBOLS"));
    let ours = tables.map(|line| line.split(' ').nth(1).unwrap().parse::<u64>().unwrap()).sum();
    compare_counts("PostgreSQL: tables, bytes", [ours, table_bytes(&std::fs::read_to_string(&in_c).unwrap())]);
}

/// The size of the arrays that Bison's parser runs on.
fn table_bytes(parser: &str) -> u64 {
    let size = |name: &str| {
        let (before, after) = parser.split_once(&format!(" yy{name}[] =")).unwrap();
        let bits: u64 = before.rsplit("int").next().unwrap().parse().unwrap_or(32);
        after.split_once('}').unwrap().0.split(',').count() as u64 * bits / 8
    };
    ["pact", "defact", "pgoto", "defgoto", "table", "check", "r1", "r2"].map(size).iter().sum()
}
