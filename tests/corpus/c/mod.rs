//! The C example on the system's headers and Lua's sources, with `gcc` as the oracle.

#[path = "../../../examples/c/arena.rs"]
mod arena;
#[path = "../../../examples/c/ast.rs"]
mod ast;
mod edits;
mod gcc;
#[path = "../../../examples/c/hash.rs"]
mod hash;
mod recovery;
#[path = "../../../examples/c/scopes.rs"]
mod scopes;
mod sources;
#[path = "../../../examples/c/syntax.rs"]
mod syntax;

use edits::{Edit, Unit};
use syntax::C;

/// Why the example refuses `text`, if it does.
fn first_error(text: &str) -> Option<grammar::Error> {
    C::default().translation_unit().parse(text).err()
}

#[test]
#[ignore = "needs gcc"]
fn the_headers_are_accepted() {
    let settings: [&[&str]; 3] =
        [&["-P"], &["-D_XOPEN_SOURCE=700", "-C", "-dD"], &["-D_GNU_SOURCE", "-D_FORTIFY_SOURCE=2", "-O2"]];
    for flags in settings {
        let text = sources::headers(sources::HEADERS.split_whitespace(), flags);
        assert!(gcc::accepts(&text) && text.len() > 100_000, "{flags:?}");
        assert_eq!(first_error(&text).map(|error| error.report("headers", &text)), None, "{flags:?}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn luas_sources_are_accepted() {
    for text in sources::lua() {
        assert_eq!(first_error(&text).map(|error| error.report("Lua", &text)), None);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn no_one_token_edit_is_refused_that_gcc_accepts() {
    const EDITS: usize = 2000;
    let some_headers = ["ctype.h", "setjmp.h", "stdatomic.h", "stdio.h", "string.h", "time.h"];
    let headers = some_headers.map(|header| sources::headers([header], &["-P", "-O2"]));
    let groups = [
        vec![Unit::whole(sources::RARE.to_owned())],
        headers.map(Unit::whole).into(),
        sources::small_lua().map(|text| Unit::functions(sources::with_shadowing(&text))).collect(),
    ];
    for unit in groups.iter().flatten() {
        assert!(gcc::accepts(&unit.text), "gcc would refuse every edit of {}", unit.text);
    }

    let refused: Vec<_> = edits::of(&groups).take(EDITS).filter(|edit| first_error(&edit.text).is_some()).collect();
    let valid: Vec<_> = refused.iter().filter(|edit| gcc::accepts(&edit.text)).map(Edit::to_string).collect();
    println!("of {EDITS} edits the example refuses {}, of which gcc accepts {}", refused.len(), valid.len());
    assert!(valid.is_empty(), "{}", valid.join("\n"));
    assert!(refused.len() >= EDITS * 2 / 3, "most edits are syntax errors");
}
