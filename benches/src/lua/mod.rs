//! Lua 5.4 into the example's own syntax tree.

#[path = "../../../examples/lua/ast.rs"]
pub mod ast;
pub mod methods;
#[path = "../../../examples/lua/syntax.rs"]
pub mod syntax;
#[path = "../../../examples/lua/text.rs"]
pub mod text;
mod with_lalrpop;

/// The example's grammar with `local` declared contextual, as build.rs writes it.
mod contextual {
    include!(concat!(env!("OUT_DIR"), "/contextual_lua.rs"));
}

/// The example's grammar under `glr`.
mod glr {
    include!(concat!(env!("OUT_DIR"), "/glr_lua.rs"));
}

use crate::race::Contender;

pub fn contenders<'a>() -> Vec<Contender<&'a [String], Vec<ast::Block<'a>>>> {
    vec![
        Contender {
            name: "grammar, `lr1`",
            run: |files| files.iter().map(|file| syntax::Lua.block().parse(file).unwrap()).collect(),
        },
        Contender {
            name: "LALRPOP + logos, tables",
            run: |files| files.iter().map(|file| with_lalrpop::tables(file).unwrap()).collect(),
        },
    ]
}

pub fn glr_contenders<'a>() -> Vec<Contender<&'a [String], Vec<ast::Block<'a>>>> {
    vec![
        Contender {
            name: "`lr1`",
            run: |files| files.iter().map(|file| syntax::Lua.block().parse(file).unwrap()).collect(),
        },
        Contender {
            name: "`glr`",
            run: |files| files.iter().map(|file| glr::Lua.block().parse(file).unwrap()).collect(),
        },
    ]
}
