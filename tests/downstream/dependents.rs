//! The ways to depend on the crate.

use crate::scratch::{Scratch, grammar_by_path, root, succeeded};
use std::process::Command;

fn readme_program() -> String {
    let readme = std::fs::read_to_string(root().join("README.md")).unwrap();
    readme.split("```rust\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap().to_owned()
}

fn runs_readme_program(name: &str, edition: u16, dependencies: &str, program: &str) {
    assert_eq!(Scratch::new(name, edition, dependencies).write("src/main.rs", program).cargo("run"), "14\n");
}

#[test]
#[ignore = "runs cargo"]
fn by_git_url_alone() {
    runs_readme_program(
        "by-git",
        2024,
        &format!("grammar = {{ git = \"file://{}\" }}", root().display()),
        &readme_program(),
    );
}

#[test]
#[ignore = "runs cargo"]
fn from_the_packages() {
    // Cargo keeps what it unpacks by folder and version, so a folder used before would give it stale sources.
    let packages = root().join("target/scratch/packages");
    let _ = std::fs::remove_dir_all(&packages);
    let target = packages.join(std::time::UNIX_EPOCH.elapsed().unwrap().as_millis().to_string());
    let arguments = ["package", "--quiet", "--workspace", "--allow-dirty", "--target-dir"];
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments).arg(&target).current_dir(root()).env("CARGO_PROFILE_DEV_DEBUG", "false");
    succeeded(cargo.output().unwrap());
    let unpacked = |name| {
        format!("{name} = {{ path = {:?} }}\n", target.join(format!("package/{name}-{}", env!("CARGO_PKG_VERSION"))))
    };
    let patches = ["grammar-core", "grammar-macro", "grammar-runtime"].map(unpacked).concat();
    runs_readme_program(
        "packaged",
        2024,
        &format!("{}[patch.crates-io]\n{patches}", unpacked("grammar")),
        &readme_program(),
    );
}

#[test]
#[ignore = "runs cargo"]
fn under_another_name_in_edition_2021() {
    let dependency = format!("parsing = {{ package = \"grammar\", path = {:?} }}", root());
    runs_readme_program("renamed", 2021, &dependency, &readme_program().replace("grammar::", "parsing::"));
}

#[test]
#[ignore = "runs cargo"]
fn on_the_macro_and_the_runtime_directly() {
    let dependencies = ["grammar-macro", "grammar-runtime"]
        .map(|name| format!("{name} = {{ path = {:?} }}\n", root().join(name)))
        .concat();
    let program = readme_program()
        .replace("grammar::grammar", "grammar_macro::grammar")
        .replace("grammar::Error", "grammar_runtime::Error");
    runs_readme_program("direct", 2021, &dependencies, &program);
}

/// Uses most of what is generated. `ALGORITHM` is replaced.
const LIBRARY: &str = r#"
/// A module.
pub mod ALGORITHM {
    use alloc::string::String;
    use alloc::vec::Vec;

    grammar::grammar! {
        /// Text.
        #[parser(ALGORITHM)]
        #[derive(Debug)]
        pub struct Text;

        skip r"\s+";
        token NAME = r"\p{XID_Start}+";
        token NUM = r"[0-9]+";
        left "+";

        pub rule items -> Vec<(usize, Option<&'input str>)> { list<(sum NAME?), ",">, error => Vec::new() }
        pub rule Unit { "(" Unit* ")" ignored }
        rule ignored -> String { name:NAME => name.into() }
        rule sum -> usize { a:sum "+" b:sum => a + b + span!(b).len(), n:NUM => n.parse()?, "!" => return Err("no".into()) }
    }

    grammar::grammar! {
        /// Tokens.
        #[parser(ALGORITHM)]
        #[derive(Debug)]
        pub struct Tokens<T>(pub T);

        type Error = ();
        extern Option<u8> { "," = None, BYTE -> u8 = Some(byte) => byte }

        pub rule bytes -> Vec<u8> { list1<BYTE, ","> }
    }

    /// Calls a method, so that it is compiled.
    #[must_use]
    pub fn errors(text: &str) -> usize {
        Text.items().recover(text).errors.len()
    }
}
"#;

#[test]
#[ignore = "runs cargo"]
fn without_std_and_under_strict_lints() {
    let header = "//! A crate.\n#![no_std]\n#![forbid(unsafe_code)]\n\
        #![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, unused_results, unused_qualifications)]\n\
        #![deny(rust_2018_idioms, clippy::pedantic, clippy::nursery, clippy::unwrap_used, clippy::indexing_slicing)]\n\
        extern crate alloc;\n\
        // This clashes with std's own, should anything bring std in.\n\
        #[panic_handler]\nfn halt(_: &core::panic::PanicInfo<'_>) -> ! {\n    loop {\n        core::hint::spin_loop();\n    }\n}\n";
    let modules =
        ["lr1", "ll1", "recursive_descent", "backtracking"].map(|word| LIBRARY.replace("ALGORITHM", word)).concat();
    for edition in [2021, 2024] {
        let scratch = Scratch::new(&format!("strict-{edition}"), edition, &grammar_by_path());
        scratch.write("src/lib.rs", &(header.to_owned() + &modules)).cargo("build");
        scratch.cargo("clippy");
    }
}
