//! Generates the parsers that are variants of a grammar kept elsewhere.

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    build_lalrpop(&out);
    write_contextual_lua(&out);
}

/// Copies the Lua example's grammar, and makes a keyword contextual that is common and competes with names.
fn write_contextual_lua(out: &Path) {
    let source = "../examples/lua/syntax.rs";
    println!("cargo::rerun-if-changed={source}");
    let example = fs::read_to_string(source).unwrap();
    let header = "pub struct Lua;";
    assert!(example.contains(header), "{source} no longer has `{header}`");
    let mut rewritten = String::new();
    for line in example.lines() {
        // `include!` takes no inner doc comment.
        if !line.starts_with("//!") {
            rewritten += line;
            rewritten += "\n";
        }
        if line.contains(header) {
            rewritten += "    #[contextual] token LOCAL = \"local\";\n";
        }
    }
    fs::write(out.join("contextual_lua.rs"), rewritten).unwrap();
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
