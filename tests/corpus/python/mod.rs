//! The Python example on CPython's standard library, with its `ast` module as the oracle.
//!
//! These tests run the example's program, so that its grammar is compiled here only when they are asked for.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, thread};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// oracle.py, under the Python that .ci/fetch-corpus has chosen.
fn oracle() -> Command {
    let mut python = Command::new(crate::corpus::fetched("python").join("python"));
    python.arg("-I").arg(Path::new(ROOT).join("tests/corpus/python/oracle.py"));
    python
}

fn example() -> Command {
    // With `--workspace`, the dependencies have the features that the tests were built with.
    let built = output(Command::new(env!("CARGO")).current_dir(ROOT).args([
        "build",
        "--quiet",
        "--workspace",
        "--example=python",
        "--message-format=json-render-diagnostics",
    ]));
    let mut messages = built.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let program = messages.find_map(|message| message["executable"].as_str().map(PathBuf::from));
    Command::new(program.expect("the example builds"))
}

fn output(command: &mut Command) -> String {
    String::from_utf8(command.stderr(Stdio::inherit()).output().unwrap().stdout).unwrap()
}

#[derive(Debug)]
enum Verdict {
    /// With the tree, or with `ok` if none was asked for.
    Accepted(String),
    /// With the first error.
    Refused(String),
}

fn verdicts(program: &mut Command, paths: &[String]) -> Vec<Verdict> {
    let output = output(program.args(paths));
    let mut verdicts = HashMap::new();
    for line in output.lines() {
        let (path, rest) = line.split_once(':').unwrap_or_else(|| panic!("this names no file: {line}"));
        let verdict = if rest == " ok" || rest.starts_with(" Module(") { Verdict::Accepted } else { Verdict::Refused };
        verdicts.entry(path).or_insert_with(|| verdict(rest.to_owned()));
    }
    paths.iter().map(|path| verdicts.remove(&**path).unwrap_or_else(|| panic!("no verdict on {path}"))).collect()
}

/// How the example and CPython compare on some files.
#[derive(Default)]
struct Tally {
    same_tree: usize,
    both_refuse: usize,
    only_cpython_refuses: usize,
    /// Each file that CPython accepts, and that the example refuses or reads otherwise.
    faults: Vec<String>,
}

fn compare(paths: &[String]) -> Tally {
    let (ours, theirs) = thread::scope(|scope| {
        let theirs = scope.spawn(|| verdicts(oracle().arg("--dump"), paths));
        (verdicts(example().arg("--dump"), paths), theirs.join().unwrap())
    });
    let mut tally = Tally::default();
    for (path, pair) in paths.iter().zip(ours.iter().zip(&theirs)) {
        match pair {
            (Verdict::Accepted(ours), Verdict::Accepted(theirs)) if ours == theirs => tally.same_tree += 1,
            (Verdict::Accepted(ours), Verdict::Accepted(theirs)) => {
                let common = ours.bytes().zip(theirs.bytes()).take_while(|(a, b)| a == b).count();
                let from = common.saturating_sub(80);
                tally.faults.push(format!("{path}:\n   ours {:.160}\n theirs {:.160}", &ours[from..], &theirs[from..]));
            }
            (Verdict::Refused(error), Verdict::Accepted(_)) => tally.faults.push(format!("{path}:{error}")),
            (Verdict::Refused(_), Verdict::Refused(_)) => tally.both_refuse += 1,
            (Verdict::Accepted(_), Verdict::Refused(error)) => {
                println!("only CPython refuses {path}:{error}");
                tally.only_cpython_refuses += 1;
            }
        }
    }
    let Tally { same_tree, both_refuse, only_cpython_refuses, .. } = tally;
    println!("{same_tree} have the same tree, both refuse {both_refuse}, and only CPython {only_cpython_refuses}");
    tally
}

#[test]
#[ignore = "needs the corpus"]
fn the_standard_library_has_the_trees_that_cpython_gives_it() {
    let paths: Vec<_> = output(oracle().arg("library")).lines().map(String::from).collect();
    assert!(paths.iter().any(|path| path.ends_with("test/test_grammar.py")), "the `test` package is missing");
    let tally = compare(&paths);
    assert!(tally.faults.is_empty(), "{}", tally.faults.join("\n"));
    assert!(tally.same_tree >= 1400);
}

/// Writes so many edited statements, and returns their paths.
fn edits(count: usize) -> Vec<String> {
    let seed = env::var("GRAMMAR_FIRST_SEED").unwrap_or("0".into());
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("python-{count}-edits"));
    fs::create_dir_all(&folder).unwrap();
    assert!(oracle().args(["edit", &seed, &count.to_string()]).arg(&folder).status().unwrap().success());
    (0..count).map(|number| format!("{}/{number}.py", folder.display())).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn one_token_edits_are_judged_as_cpython_judges_them() {
    let tally = compare(&edits(2000));
    assert!(tally.faults.is_empty(), "{}", tally.faults.join("\n"));
    assert!(tally.same_tree >= 100 && tally.both_refuse >= 1000);
    assert!(tally.both_refuse >= 99 * tally.only_cpython_refuses);
}

#[test]
#[ignore = "needs the corpus"]
fn recovery_starts_with_the_error_that_a_plain_parse_gives() {
    let paths = edits(100);
    let parsed = verdicts(example().arg("--dump"), &paths);
    let recovered = verdicts(&mut example(), &paths);
    let mut errors = 0;
    for (path, pair) in paths.iter().zip(parsed.iter().zip(&recovered)) {
        match pair {
            (Verdict::Accepted(_), Verdict::Accepted(_)) => {}
            (Verdict::Refused(plain), Verdict::Refused(repaired)) if repaired.starts_with(plain) => errors += 1,
            _ => panic!("{path}: {pair:?}"),
        }
    }
    assert!(errors >= 50);
}
