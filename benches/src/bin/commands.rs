//! Every subcommand under every algorithm on ten real grammars, beside Bison's IELR on the largest.

use grammar_benches::inputs::fetched;
use grammar_benches::{race, wanted};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const GRAMMARS: [&str; 11] =
    ["postgres", "postgres-bare", "plpgsql", "mruby", "php", "c-pcc", "java-cmake", "bash", "jq", "bc", "bison"];
const SUBCOMMANDS: [&str; 11] =
    ["check", "classify", "sets", "table", "states", "rewrite", "trace", "tree", "generate", "report", "import"];
const ALGORITHMS: [&str; 7] = ["lr1", "lalr1", "slr1", "canonical_lr1", "ll1", "recursive_descent", "backtracking"];

#[derive(Clone, Copy)]
struct Job {
    subcommand: &'static str,
    algorithm: &'static str,
}

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// `text` with its levels of precedence turned into plain tokens, and no `%prec`.
fn without_precedence(text: &str) -> String {
    let line = |line: &str| {
        let declared = ["%left", "%right", "%nonassoc"].iter().find_map(|word| line.strip_prefix(word));
        match (declared, line.split_once("%prec")) {
            (Some(tokens), _) => format!("%token{tokens}\n"),
            (None, Some((before, after))) => {
                let rest = after.trim_start().split_once(char::is_whitespace).map_or("", |(_, rest)| rest);
                format!("{before}{rest}\n")
            }
            (None, None) => format!("{line}\n"),
        }
    };
    text.lines().map(line).collect()
}

fn path(grammar: &str) -> PathBuf {
    let Some(name) = grammar.strip_suffix("-bare") else { return fetched(&format!("yacc/{grammar}.y")) };
    let bare = checkout().join(format!("target/{grammar}.y"));
    std::fs::write(&bare, without_precedence(&std::fs::read_to_string(path(name)).unwrap())).unwrap();
    bare
}

impl Job {
    /// It must answer, or refuse for a reason that lies in the algorithm or at a named limit.
    fn time(self, file: &Path) -> Duration {
        let mut command = Command::new(checkout().join("target/release/grammar"));
        command.args([self.subcommand, "--algorithm", self.algorithm]).arg(file);
        if matches!(self.subcommand, "trace" | "tree") {
            command.arg("");
        }
        let start = Instant::now();
        let output = command.stdout(Stdio::null()).output().unwrap();
        let time = start.elapsed();
        let errors = String::from_utf8_lossy(&output.stderr);
        let has_reason = errors.contains("past the limit of") || errors.contains("has no states");
        let code = output.status.code();
        assert!(matches!(code, Some(0 | 1)) || (code == Some(2) && has_reason), "{command:?}: {errors}");
        time
    }
}

fn bison() -> Duration {
    let mut command = Command::new("bison");
    command.args(["-Flr.type=ielr", "-o"]).args([checkout().join("target/postgres.c"), path("postgres")]);
    let start = Instant::now();
    assert!(command.stderr(Stdio::null()).status().unwrap().success());
    start.elapsed()
}

fn main() {
    assert!(path("postgres").exists(), "run .ci/fetch-corpus for the grammars");
    let build =
        Command::new("cargo").args(["build", "--release", "-p", "grammar-cli"]).current_dir(checkout()).status();
    assert!(build.unwrap().success());

    println!("| grammar | slowest | ratio | time | Bison |\n|---|---|--:|--:|--:|");
    for grammar in GRAMMARS.into_iter().filter(|grammar| wanted(grammar)) {
        let file = path(grammar);
        let jobs =
            SUBCOMMANDS.into_iter().flat_map(|subcommand| ALGORITHMS.map(|algorithm| Job { subcommand, algorithm }));
        let slowest = jobs.max_by_key(|job| job.time(&file)).unwrap();
        let measure = |index| if index == 0 { slowest.time(&file) } else { bison() };
        let timings = race::interleave(vec!["ours", "theirs"], race::rounds(3), measure);
        let (ours, theirs) = (timings[0].time, timings[1].time);
        let Job { subcommand, algorithm } = slowest;
        let ratio = ours.div_duration_f64(theirs);
        println!("| {grammar} | `{subcommand} -a {algorithm}` | {ratio:.2} | {ours:.2?} | {theirs:.2?} |");
    }
}
