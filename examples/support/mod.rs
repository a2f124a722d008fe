//! What the examples that take files share.

pub mod decode;

use decode::NotText;
use std::ffi::OsString;
use std::fmt::Display;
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
    report_files(program, &paths, decode, |text| {
        let errors = check(text);
        if errors.is_empty() { Ok("ok".into()) } else { Err(errors) }
    })
}

/// Prints `FILE: ` and what `read` makes of that file's text, or else each of its errors.
pub fn report_files<E: Display>(
    program: &str,
    paths: &[OsString],
    decode: fn(&[u8]) -> Result<String, NotText>,
    read: impl Fn(&str) -> Result<String, Vec<E>>,
) -> ExitCode {
    if paths.is_empty() {
        eprintln!("usage: {program} FILE...");
        return ExitCode::from(2);
    }
    let mut failed = false;
    for path in paths {
        let name = path.display();
        let report = match std::fs::read(path).map(|bytes| decode(&bytes)) {
            Err(error) => Err(format!("{name}: {error}")),
            Ok(Err(error)) => Err(format!("{name}:{error}")),
            Ok(Ok(text)) => match read(&text) {
                Ok(result) => Ok(format!("{name}: {result}")),
                Err(errors) => Err(errors.iter().map(|error| format!("{name}:{error}")).collect::<Vec<_>>().join("\n")),
            },
        };
        failed |= report.is_err();
        let (Ok(report) | Err(report)) = report;
        // A reader that has closed the pipe wants no more, but the exit code still counts every file.
        let _ = writeln!(std::io::stdout(), "{report}");
    }
    ExitCode::from(u8::from(failed))
}
