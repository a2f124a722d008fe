//! A calculator prompt that asks for another line while the input is incomplete.

use grammar::grammar;
use std::io::{self, BufRead, Write};

grammar! {
    struct Calc;

    skip r"\s+";
    #[name("a number")]
    token NUM = r"[0-9]+(\.[0-9]+)?";

    left "+" "-";
    left "*" "/";

    pub rule expr -> f64 {
        a:expr "+" b:expr => a + b,
        a:expr "-" b:expr => a - b,
        a:expr "*" b:expr => a * b,
        a:expr "/" b:expr => a / b,
        "(" expr ")",
        n:NUM => n.parse()?,
    }
}

fn converse(input: impl BufRead, mut output: impl Write) -> io::Result<()> {
    let (mut lines, mut pending) = (input.split(b'\n'), String::new());
    loop {
        write!(output, "{} ", if pending.is_empty() { '>' } else { '.' })?;
        output.flush()?;
        let line = lines.next().transpose()?;
        pending.extend(line.iter().map(|line| String::from_utf8_lossy(line) + "\n"));
        match Calc.expr().parse(pending.trim_end()) {
            _ if pending.trim().is_empty() => {}
            Ok(value) => writeln!(output, "{value}")?,
            Err(error) if error.is_incomplete() && line.is_some() => continue,
            Err(error) => writeln!(output, "{}", error.report("input", &pending))?,
        }
        if line.is_none() {
            return writeln!(output);
        }
        pending.clear();
    }
}

fn main() -> io::Result<()> {
    converse(io::stdin().lock(), io::stdout())
}

#[test]
fn asks_for_more_only_while_more_could_help() {
    let mut output = Vec::new();
    converse("(1 +\n2)\n* 2\n\n4 /".as_bytes(), &mut output).unwrap();
    let output = String::from_utf8(output).unwrap();
    assert!(output.starts_with("> . 3\n> error: expected a number or \"(\", found \"*\"\n"), "{output}");
    assert!(output.contains("> > . error: expected a number or \"(\", found end of input"), "{output}");
}
