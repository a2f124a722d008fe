//! The `grammar` command, run as a user runs it.

mod bison;
mod bison_glr;
mod bytes;
mod commands;
#[allow(dead_code, reason = "no folder is listed here")]
#[path = "../../../tests/support/corpus.rs"]
mod corpus;
mod damage;
mod files;
mod forks;
mod lexers;
mod limits;
#[path = "../../../tests/support/scratch.rs"]
mod scratch;
mod textbook;
mod yacc;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

const EXPR: &str = "E -> E + T | T\nT -> T * F\n  | F\nF -> ( E ) | a\n";

struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }
}

/// A new file called `name`, in a folder of its own.
fn file(name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("cli-{}", COUNT.fetch_add(1, Ordering::Relaxed)));
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join(name), bytes).unwrap();
    folder.join(name)
}

/// `grammar WORDS FILE INPUT`, in the file's folder.
fn command(words: &str, file: &Path, input: Option<&str>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_grammar"));
    command.args(words.split(' ')).arg(file.file_name().unwrap()).args(input).current_dir(file.parent().unwrap());
    command
}

fn run_with(words: &str, file: &Path, input: Option<&str>) -> Run {
    let output = command(words, file, input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { code: output.status.code().unwrap(), out, err }
}

fn run(words: &str, file: &Path) -> Run {
    run_with(words, file, None)
}
