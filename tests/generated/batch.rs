//! Builds a batch of grammars as one scratch crate, runs the harness on each, and reads its reports.

use crate::coverage::Coverage;
use crate::harness::report::{COUNT, FAILURE};
use crate::sample::Sample;
use crate::scratch::{Scratch, grammar_by_path, root};
use std::process::Output;

/// rustc works on one program mostly on one core, so a batch has several.
const GRAMMARS_PER_PROGRAM: usize = 10;

/// Debug assertions and overflow checks stay on. The runtime is compiled once, so it is worth optimising.
const PROFILE: &str = r#"[lib]
name = "suite"
[profile.dev]
debug = 0
incremental = false
[profile.dev.package.grammar-runtime]
opt-level = 1
"#;

/// What the harness found on one grammar.
pub struct Findings {
    pub counts: Coverage,
    /// The earliest first.
    pub failures: Vec<Failure>,
}

pub struct Failure {
    pub check: String,
    pub details: String,
}

/// The findings on each of `samples`, in order. `name` is for the crate.
pub fn run(name: &str, samples: &[Sample]) -> Vec<Findings> {
    let scratch = Scratch::new(name, 2024, &format!("{}\nfastrand = \"2\"\n{PROFILE}", grammar_by_path()));
    copy_harness(&scratch);
    let program_name = |index: usize| format!("{name}{index}");

    for (index, samples) in samples.chunks(GRAMMARS_PER_PROGRAM).enumerate() {
        write_program(&scratch, &program_name(index), samples);
    }
    scratch.cargo("build");
    in_parallel(samples.len(), |index| {
        let mut program = Scratch::program(&program_name(index / GRAMMARS_PER_PROGRAM));
        read_report(&program.arg(samples[index].seed.to_string()).output().unwrap())
    })
}

/// The results of `job` on `0..count`, in order, worked out on every core.
pub fn in_parallel<T: Send>(count: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let indices: Vec<_> = (0..count).collect();
    std::thread::scope(|scope| {
        let mut threads = Vec::new();
        for share in indices.chunks(count.div_ceil(cores)) {
            threads.push(scope.spawn(|| share.iter().map(|&index| job(index)).collect::<Vec<_>>()));
        }
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    })
}

fn copy_harness(scratch: &Scratch) {
    scratch.write("src/lib.rs", "pub mod bnf;\npub mod earley;\npub mod editing;\npub mod harness;\n");
    for file in ["bnf.rs", "earley.rs", "editing.rs"] {
        let text = std::fs::read_to_string(root().join("tests/support").join(file)).unwrap();
        scratch.write(&format!("src/{file}"), &text);
    }
    for entry in root().join("tests/generated/harness").read_dir().unwrap() {
        let entry = entry.unwrap();
        let text = std::fs::read_to_string(entry.path()).unwrap();
        scratch.write(&format!("src/harness/{}", entry.file_name().display()), &text);
    }
}

fn write_program(scratch: &Scratch, name: &str, samples: &[Sample]) {
    let mut main = String::from("#![allow(unused, deprecated)]\n");
    let mut cases = Vec::new();
    for sample in samples {
        let module = format!("seed{}", sample.seed);
        scratch.write(&format!("src/bin/{name}/{module}.rs"), &sample.module());
        main += &format!("mod {module};\n");
        cases.push(format!("&{module}::CASE"));
    }
    main += &format!("fn main() {{ suite::harness::main(&[{}]) }}\n", cases.join(", "));
    scratch.write(&format!("src/bin/{name}/main.rs"), &main);
}

fn read_report(output: &Output) -> Findings {
    let mut findings = Findings { counts: Coverage::default(), failures: Vec::new() };
    if !output.status.success() {
        let stderr = String::from_utf8_lossy(&output.stderr);
        let lines: Vec<_> = stderr.lines().collect();
        let last_lines = lines[lines.len().saturating_sub(5)..].join("\n");
        let details = format!("{last_lines}\n{}\n", output.status);
        findings.failures.push(Failure { check: "nothing hangs or aborts".to_owned(), details });
        return findings;
    }
    let stdout = String::from_utf8_lossy(&output.stdout);
    let mut sections = stdout.split(FAILURE);
    for line in sections.next().unwrap().lines() {
        let (count, name) = line.strip_prefix(COUNT).and_then(|rest| rest.split_once(' ')).unwrap();
        findings.counts.add(name, count.parse().unwrap());
    }
    for section in sections {
        let (check, details) = section.split_once('\n').unwrap();
        findings.failures.push(Failure { check: check.to_owned(), details: details.to_owned() });
    }
    findings
}
