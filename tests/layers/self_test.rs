//! The search for cycles, on made-up crates.

use crate::{cycles, modules};
use std::collections::BTreeMap;

fn report<const N: usize>(files: [(&str, &str); N]) -> String {
    let files = BTreeMap::from(files);
    cycles::report(&modules::load(&|file| files.get(file).map(|text| text.to_string())))
}

/// Whether `code`, as the module `b`, closes a cycle with a module `a` that uses `b`.
fn uses_a(code: &str) -> bool {
    let root = "mod a; mod b; mod c; pub use a::A as Renamed; pub use c::*;";
    let a = "use crate::b; pub struct A; pub struct Globbed; pub fn f() {}";
    let c = "pub use crate::a::Globbed; pub struct C;";
    report([("lib.rs", root), ("a.rs", a), ("b.rs", code), ("c.rs", c)]).contains("a -> b -> a")
}

#[test]
fn a_cycle_is_printed_with_one_path_for_each_edge() {
    let report = report([
        ("lib.rs", "mod a; mod b; mod c; mod d; pub use c::C;"),
        ("a.rs", "use crate::{b::B, d::D}; pub struct A;"),
        ("b/mod.rs", "mod inner; pub struct B;"),
        ("b/inner.rs", "use crate::C;"),
        ("c.rs", "pub struct C(super::a::A);"),
        ("d.rs", "pub struct D;"),
    ]);
    let expected =
        ["a -> b -> c -> a", "    a.rs uses crate::b::B", "    b/inner.rs uses crate::C", "    c.rs uses super::a::A"];
    assert_eq!(report.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn siblings_in_a_folder_form_a_cycle_through_its_re_exports() {
    let report = report([
        ("lib.rs", "mod folder;"),
        ("folder/mod.rs", "mod x; mod y; pub use x::X; use y::*;"),
        ("folder/x.rs", "use super::Y; pub struct X;"),
        ("folder/y.rs", "use crate::folder::X; pub struct Y;"),
    ]);
    assert_eq!(report.lines().next(), Some("folder::x -> folder::y -> folder::x"));
}

#[test]
fn a_folder_and_its_children_may_use_one_another() {
    let report = report([
        ("lib.rs", "mod folder;"),
        ("folder/mod.rs", "mod x; mod y; pub use x::*; pub struct Shared(X, y::Y);"),
        ("folder/x.rs", "use super::{Shared, y::Y}; pub struct X;"),
        ("folder/y.rs", "use super::*; pub struct Y; fn f(x: Shared) -> Shared { x }"),
    ]);
    assert_eq!(report, "");
}

#[test]
fn every_way_to_name_an_item_is_a_use() {
    for code in [
        "use crate::{c::C, a::{self as other}};",
        "use crate::a::*;",
        "use crate::Renamed;",
        "use crate::Globbed;",
        "use crate::*; struct B(Renamed);",
        "use crate::c; struct B(c::Globbed);",
        "struct B(Vec<crate::a::A>);",
        "impl super::Renamed {}",
        "fn g() { use crate::a::f; }",
        "fn g() { assert!(matches!(1, _ if crate::a::f())); }",
        "macro_rules! m { () => { $crate::a::f() }; }",
        "mod inner { use super::super::a::A; }",
        "#[cfg(not(test))] use crate::a::A;",
    ] {
        assert!(uses_a(code), "{code}");
    }
}

#[test]
fn comments_strings_tests_and_other_crates_are_not_uses() {
    for code in [
        "// use crate::a::A;",
        "/// See [`crate::a::A`].\nstruct B;",
        "const TEXT: &str = \"crate::a::A\";",
        "#[cfg(test)] mod tests { use crate::a::A; }",
        "#[cfg(test)] mod in_a_file;",
        "use a::A;",
        "use crate::C;",
    ] {
        assert!(!uses_a(code), "{code}");
    }
}
