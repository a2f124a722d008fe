//! What the examples that take files share.

pub mod decode;

use decode::NotText;
use std::io::Write;
use std::process::ExitCode;

/// Runs `check` on the text of each file named on the command line, and prints `FILE: ok` or each
/// of its errors. The exit code is 1 if any file failed.
pub fn check_files(program: &str, check: impl Fn(&str) -> Vec<grammar::Error>) -> ExitCode {
    check_files_with(program, decode::decode, check)
}

/// As [`check_files`], for a language that has its own rules on how text is stored.
pub fn check_files_with(
    program: &str,
    decode: fn(&[u8]) -> Result<String, NotText>,
    check: impl Fn(&str) -> Vec<grammar::Error>,
) -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: {program} FILE...");
        return ExitCode::from(2);
    }
    let mut failed = false;
    for path in paths {
        let name = path.display();
        let lines = match std::fs::read(&path).map(|bytes| decode(&bytes)) {
            Err(error) => vec![format!("{name}: {error}")],
            Ok(Err(error)) => vec![format!("{name}:{error}")],
            Ok(Ok(text)) => check(&text).iter().map(|error| format!("{name}:{error}")).collect(),
        };
        failed |= !lines.is_empty();
        let report = if lines.is_empty() { format!("{name}: ok") } else { lines.join("\n") };
        // A reader that has closed the pipe wants no more, but the exit code still counts every file.
        let _ = writeln!(std::io::stdout(), "{report}");
    }
    ExitCode::from(u8::from(failed))
}
