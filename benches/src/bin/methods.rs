//! The speed of each method: beside `parse` on text, and beside LALRPOP on the tokens of one lexer.
//!
//! Arguments choose among `json`, `lua` and `tokens`.

use grammar_benches::inputs::Input;
use grammar_benches::json::Json;
use grammar_benches::methods::{self, Method};
use grammar_benches::race::{self, Table};
use grammar_benches::{arithmetic, inputs, json, lua, wanted};
use std::slice;

fn print_json<'a>(title: &str, contenders: &[Method<'a, Json<'a>>], files: &'a [Input]) {
    let mut table = Table::new(title);
    for file in files {
        table.add(&file.name, methods::run(contenders, slice::from_ref(&file.text)));
    }
    print!("{table}");
}

fn main() {
    race::steady_the_heap();
    if wanted("json") {
        let files = inputs::json();
        print_json("JSON, `lr1`", &json::methods::lr1(), &files);
        print_json("JSON, `ll1`", &json::methods::ll1(), &files);
        print_json("JSON, `recursive_descent`", &json::methods::recursive_descent(), &files);
    }
    if wanted("lua") {
        let (name, files) = inputs::lua();
        let mut table = Table::new("Lua, `lr1`");
        table.add(name, methods::run(&lua::methods::lr1(), &files));
        print!("{table}");
    }
    if wanted("tokens") {
        let mut table = Table::new("JSON over logos");
        for file in inputs::json() {
            table.add(&file.name, race::run(&json::over_logos::contenders(), file.text.as_str()));
        }
        print!("{table}");

        let text = inputs::arithmetic(2_000_000);
        let mut table = Table::new("arithmetic over logos");
        table.add("2 MB", race::run(&arithmetic::over_logos::contenders(), text.as_str()));
        print!("{table}");
    }
}
