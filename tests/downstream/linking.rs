//! What a program does not use, it does not link.

use crate::scratch::{Scratch, grammar_by_path};

/// It calls every method that builds on the parse state.
const PROGRAM: &str = r#"
grammar::grammar! {
    #[parser(glr)]
    struct Sums;
    LEVELS
    pub rule sum { sum "+" sum, "x", "(" error ")" }
}

fn main() {
    let text = std::env::args().collect::<String>();
    println!("{:?} {:?}", Sums.sum().parse(&text), Sums.sum().recover(&text));
    println!("{} {}", Sums.sum().tree(&text), Sums.sum().trace(&text));
    println!("{:?}", Sums.sum().expected_after(&text));
}
"#;

#[test]
#[ignore = "runs cargo"]
fn a_grammar_without_a_fork_links_nothing_for_forks() {
    let scratch = Scratch::new("linking", 2024, &grammar_by_path());
    scratch.write("src/bin/with-fork.rs", &PROGRAM.replace("LEVELS", ""));
    scratch.write("src/bin/without-fork.rs", &PROGRAM.replace("LEVELS", r#"left "+";"#));
    scratch.cargo("build");
    let functions_for_forks = |program| {
        let listing = std::process::Command::new("nm").arg("-C").arg(Scratch::program(program).get_program()).output();
        let listing = crate::scratch::succeeded(listing.unwrap());
        let modules = ["::glr::", "::fork::", "::forking::", "::trials::", "::popping::", "::split::"];
        let is_for_forks = |name: &&str| name.contains("grammar_runtime") && modules.iter().any(|it| name.contains(it));
        listing.lines().filter(is_for_forks).map(String::from).collect::<Vec<_>>()
    };
    assert!(functions_for_forks("with-fork").len() > 50);
    assert_eq!(functions_for_forks("without-fork"), [""; 0]);
}
