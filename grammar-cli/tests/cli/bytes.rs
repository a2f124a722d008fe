//! Grammars with `#[parser(bytes)]`.

use crate::{command, file};
use std::fs::File;
use std::path::PathBuf;

fn frames() -> PathBuf {
    file("frames.rs", r#"grammar! { #[parser(bytes)] struct Frames; pub rule frame { b"\xfe" b"\x80" b"\xff" } }"#)
}

#[test]
fn standard_input_is_not_decoded() {
    // As text, this would start with the byte-order mark of UTF-16.
    let input = File::open(file("input", b"\xfe\xff")).unwrap();
    let output = command("tree", &frames(), Some("-")).stdin(input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.code(), Some(1));
    assert!(out.starts_with("frame 0..2\n"), "{out}");
    assert!(err.contains(r#"expected "\x80", found "\xff""#) && err.contains(r"1 | \xfe\xff"), "{err}");
}

#[test]
fn generated_sentences_are_raw_bytes() {
    let output = command("generate", &frames(), None).output().unwrap();
    assert!(output.stdout.starts_with(b"\xfe\x80\xff\n"), "{output:?}");
}
