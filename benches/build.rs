//! Builds each workload's LALRPOP grammar as tables and, where it is raced so, as recursive ascent.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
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
