//! Generates the parsers that are variants of a grammar kept elsewhere.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    build_lalrpop(&out);
    // The keyword is common, and competes with names.
    let contextual = r#"pub struct Lua; #[contextual] token LOCAL = "local";"#;
    write_lua(&out.join("contextual_lua.rs"), "pub struct Lua;", contextual);
    write_lua(&out.join("glr_lua.rs"), "#[parser(lr1)]", "#[parser(glr)]");
}

/// Copies the Lua example's grammar to `path`, with `new` in place of `old`.
fn write_lua(path: &Path, old: &str, new: &str) {
    let source = "../examples/lua/syntax.rs";
    println!("cargo::rerun-if-changed={source}");
    let example = fs::read_to_string(source).unwrap();
    assert!(example.contains(old), "{source} no longer has `{old}`");
    // `include!` takes no inner doc comment.
    let lines: Vec<_> = example.lines().filter(|line| !line.starts_with("//!")).collect();
    fs::write(path, lines.join("\n").replace(old, new)).unwrap();
}

/// Builds each workload's LALRPOP grammar as tables and, where it is raced so, as recursive ascent.
fn build_lalrpop(out: &Path) {
    let grammars = out.join("grammars");
    for (workload, has_ascent) in [("json", true), ("arithmetic", true), ("lua", false)] {
        let (source, folder) = (format!("src/{workload}/tables.lalrpop"), grammars.join(workload));
        println!("cargo::rerun-if-changed={source}");
        let tables = fs::read_to_string(source).unwrap();
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("tables.lalrpop"), &tables).unwrap();
        if has_ascent {
            fs::write(folder.join("ascent.lalrpop"), tables.replace("\ngrammar", "\n#[recursive_ascent]\ngrammar"))
                .unwrap();
        }
    }
    lalrpop::Configuration::new().set_out_dir(out).process_dir(grammars).expect("the grammars are valid");
}
