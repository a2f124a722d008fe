//! The engines that run what `grammar!` generates, and the types that its parsers return.
//!
//! Depend on the `grammar` crate, which re-exports everything here. This crate is `no_std` and
//! needs only `alloc`.

#![no_std]

extern crate alloc;

mod actions;
mod cursor;
mod diagnose;
mod driver;
mod error;
mod evaluate;
mod lexer;
mod ll;
mod lr;
mod machine;
mod parser;
mod position;
mod push;
mod recover;
mod shortcuts;
mod source;
mod span;
mod stack;
mod table;
mod trace;
mod tree;
mod unbuilt;
mod values;

pub use driver::Entry;
pub use error::{BoxError, Error, ErrorKind};
pub use parser::Parser;
pub use push::Push;
pub use recover::{Recovered, Recovery};
pub use source::{Spanned, Tokens};
pub use span::Span;
pub use trace::Trace;
pub use tree::{Node, NodeKind, Tree};

/// What generated code and the other crates of this project need. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use crate::actions::{Actions, Attempts, Spans, Stop};
    pub use crate::driver::{Driver, Goal, parser};
    pub use crate::lexer::{Lexeme, Lexicon, PatternRow, Token, Word, char_width, run};
    pub use crate::ll::{Backtracking, Control, Descent, Extent, LlTables, Slot};
    pub use crate::lr::{Action, Codes, LrTables};
    pub use crate::machine::{Language, Machine, Settings};
    pub use crate::table::{Cell, Details, Matrix, NONE, Reader};
    pub use crate::table::{Production, Rule, Shape, Symbol, Symbols, Terminal};
    pub use crate::tree::escaped as dot_escaped;
    pub use crate::unbuilt::unbuilt;
    pub use crate::values::{appended, list_of, pop, push, push_onto_top};
    pub use crate::{BoxError, Entry, Parser, Span, Tokens};
    pub use alloc::vec::Vec;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, usize};
    pub use core::result::Result::{self, Err, Ok};
}
