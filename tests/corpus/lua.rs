//! The Lua example on lua-penlight and luarocks, with `luac` as the oracle.

#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/syntax.rs"]
pub mod syntax;
#[path = "../../examples/lua/text.rs"]
mod text;

use crate::corpus;
use fastrand::Rng;
use grammar::{NodeKind, Recovery, Span};
use std::io::Write;
use std::process::{Command, Stdio};
use syntax::Lua;

/// What `luac` checks besides syntax: labels, `break`, `...`, attributes and limits.
const NOT_SYNTAX: [&str; 10] = [
    "no visible label",
    "already defined",
    "jumps into the scope",
    "break outside a loop",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const",
    "multiple to-be-closed",
    "too many",
    "overflow",
];

/// Tokens that the corpus may lack.
const RARE: [&str; 10] = ["goto", "::", "<<", ">>", "//", "~", "&", "|", "0x.8p1", "'\\u{48}'"];

struct File {
    text: String,
    tokens: Vec<Span>,
}

fn files() -> Vec<File> {
    let read = |path: std::path::PathBuf| {
        let text = text::without_shebang(&std::fs::read_to_string(&path).unwrap()).into_owned();
        let tree = Lua.block().tree(&text);
        assert!(tree.errors().is_empty(), "{}: {}", path.display(), tree.errors()[0]);
        let tokens =
            tree.root().descendants().filter(|node| node.kind() == NodeKind::Token).map(|node| node.span()).collect();
        File { tokens, text }
    };
    let files: Vec<_> = corpus::files(&corpus::fetched("lua"), "lua").into_iter().map(read).collect();
    assert!(files.len() >= 100, "only {} files", files.len());
    files
}

/// Endless copies of the files, each with one token deleted, replaced, or inserted before another.
/// The new token is drawn from the same file, so common tokens are common mistakes.
fn edits(files: &[File]) -> impl Iterator<Item = String> {
    let (mut random, files) =
        (Rng::with_seed(1), files.iter().filter(|file| !file.tokens.is_empty()).collect::<Vec<_>>());
    std::iter::repeat_with(move || {
        let File { text, tokens } = files[random.usize(..files.len())];
        let [old, other] = [(); 2].map(|()| tokens[random.usize(..tokens.len())]);
        let new = if random.u8(..20) == 0 { RARE[random.usize(..RARE.len())] } else { &text[other] };
        let (new, resume) = [("", old.end), (new, old.end), (new, old.start)][random.usize(..3)];
        format!("{} {new} {}", &text[..old.start], &text[resume..])
    })
}

/// What `luac` has against `text`, if anything.
fn luac(text: &str) -> Option<String> {
    let mut luac = Command::new("luac5.4")
        .args(["-p", "-"])
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("luac5.4 is installed");
    // It stops reading at its first error.
    let _ = luac.stdin.take().unwrap().write_all(text.as_bytes());
    let output = luac.wait_with_output().unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_is_accepted() {
    for file in files() {
        Lua.block().parse(&file.text).unwrap();
    }
}

#[test]
#[ignore = "needs the corpus"]
fn one_token_edits_are_judged_as_luac_judges_them() {
    let (mut accepted, mut refused) = (0, 0);
    for (number, text) in edits(&files()).take(4000).enumerate() {
        let theirs = luac(&text);
        if theirs.as_ref().is_some_and(|message| NOT_SYNTAX.iter().any(|check| message.contains(check))) {
            continue;
        }
        let ours = Lua.block().parse(&text).err();
        assert_eq!(ours.is_some(), theirs.is_some(), "edit {number}: {ours:?} against {theirs:?}");
        *if ours.is_some() { &mut refused } else { &mut accepted } += 1;
    }
    println!("agreed with luac on {refused} refused and {accepted} accepted edits");
    assert!(accepted >= 200 && refused >= 3000);
}

#[test]
#[ignore = "needs the corpus"]
fn recovery_gives_a_value_and_one_error_for_nearly_every_broken_file() {
    const EDITS: usize = 2000;
    let broken: Vec<_> = edits(&files()).filter(|text| Lua.block().parse(text).is_err()).take(EDITS).collect();
    let [repair, _] = [Recovery::Repair, Recovery::Panic].map(|recovery| {
        let (mut values, mut single, mut errors) = (0, 0, 0);
        for text in &broken {
            let recovered = Lua.block().recovery(recovery).recover(text);
            values += usize::from(recovered.value.is_some());
            single += usize::from(recovered.errors.len() == 1);
            errors += recovered.errors.len();
        }
        let [values, single, errors] = [values, single, errors].map(|count| count as f64 / EDITS as f64);
        println!(
            "{recovery:?}: a value for {:.2}%, exactly one error for {:.2}%, {errors:.2} errors a file",
            values * 100.0,
            single * 100.0
        );
        (values, single)
    });
    assert!(repair.0 >= 0.995 && repair.1 >= 0.95);
}
