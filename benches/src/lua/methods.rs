//! The methods that take text, on Lua.

use super::ast::Block;
use super::contextual;
use super::syntax::Lua;
use crate::methods::{Method, Outcome, on_each};

pub fn lr1<'a>() -> Vec<Method<'a, Block<'a>>> {
    vec![
        Method {
            name: "`parse`",
            run: |files| on_each(files, |file| Outcome::Parsed(Lua.block().parse(file).unwrap())),
        },
        Method { name: "`recover`", run: |files| on_each(files, |file| Outcome::Recovered(Lua.block().recover(file))) },
        Method { name: "`tree`", run: |files| on_each(files, |file| Outcome::Tree(Lua.block().tree(file))) },
        Method {
            name: "`parse`, contextual `local`",
            run: |files| on_each(files, |file| Outcome::Parsed(contextual::Lua.block().parse(file).unwrap())),
        },
    ]
}
