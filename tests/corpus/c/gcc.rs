//! The preprocessor, and the oracle.

use std::io::Write;
use std::process::{Command, Output, Stdio};

fn run(arguments: &[&str], text: &str) -> Output {
    let mut gcc = Command::new("gcc");
    gcc.args(["-std=c11", "-w", "-x", "c", "-"]).args(arguments);
    gcc.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut running = gcc.spawn().expect("gcc is installed");
    // It reads all its input before it writes anything.
    running.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    running.wait_with_output().unwrap()
}

pub fn preprocess(text: &str, flags: &[&str]) -> String {
    let output = run(&[&["-E"], flags].concat(), text);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn accepts(text: &str) -> bool {
    run(&["-fsyntax-only", "-Wfatal-errors"], text).status.success()
}
