//! Parse speed, beside the peers.

use grammar_benches::race::{self, Table};
use grammar_benches::{arithmetic, c, inputs, json, lua, python, toml, wanted};

fn main() {
    race::steady_the_heap();
    if wanted("json") {
        let mut table = Table::new("JSON");
        for input in inputs::json() {
            table.add(&input.name, race::run(&json::contenders(), input.text.as_str()));
        }
        print!("{table}");
    }
    if wanted("arithmetic") {
        let mut table = Table::new("arithmetic");
        table.add("2 MB", race::run(&arithmetic::contenders(), inputs::arithmetic(2_000_000).as_str()));
        print!("{table}");
    }
    if wanted("lua") {
        let (mut table, (name, files)) = (Table::new("Lua"), inputs::lua());
        table.add(name, race::run(&lua::contenders(), &files));
        print!("{table}");
    }
    if wanted("glr") {
        let mut table = Table::new("JSON");
        for input in inputs::json() {
            table.add(&input.name, race::run(&json::glr_contenders(), input.text.as_str()));
        }
        print!("{table}");
        let (mut table, (name, files)) = (Table::new("Lua"), inputs::lua());
        table.add(name, race::run(&lua::glr_contenders(), &files));
        print!("{table}");
    }
    if wanted("toml") {
        let mut table = Table::new("TOML");
        for (name, files) in toml::inputs::all() {
            table.add(name, race::run(&toml::contenders(), &files));
        }
        print!("{table}");
    }
    if wanted("c") {
        let (mut table, (name, mut files)) = (Table::new("C"), inputs::c());
        let all = files.len();
        files.retain(|file| c::suits_the_peers(file));
        table.add(&format!("{name}, {} of {all} files", files.len()), c::race(&files));
        print!("{table}");
    }
    if wanted("python") {
        let mut table = Table::new("Python");
        for (name, mut files) in inputs::python() {
            let all = files.len();
            files.retain(|file| python::suits_both(file));
            table.add(&format!("{name}, {} of {all} files", files.len()), python::race(&files));
        }
        print!("{table}");
    }
    if wanted("tiny") {
        let mut table = Table::new("ten bytes, a million times");
        table.add("JSON", race::run_often(&json::contenders(), r#"{"a":true}"#, 1_000_000));
        table.add("arithmetic", race::run_often(&arithmetic::contenders(), "2 * (3+40)", 1_000_000));
        print!("{table}");
    }
}
