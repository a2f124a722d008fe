//! The engines that run what `grammar!` generates, and the types that its parsers return.
//!
//! Depend on the `grammar` crate, which re-exports everything here. This crate is `no_std` and
//! needs only `alloc`.
//!
//! # Layers
//!
//! Each uses only those below it.
//!
//! | modules | job |
//! |---|---|
//! | `parser`, `push`, `text_tokens`, `entry` | What users call |
//! | `document` | A tree that is kept up to date through edits |
//! | `recovery`, `tree`, `trace` | Each is written against the parse state and a sink |
//! | `engine` | The parse state, a loop for each kind of table, sources and sinks |
//! | `glr` | Several stacks at once, and the choice among their parses |
//! | `lexer` | Text to tokens |
//! | `tables` | Read-only data, and one move on it |
//! | `error`, `span`, `text` | What every layer reads and reports |
//! | `rope`, `lazy` | Containers |
//!
//! # Glossary
//!
//! | word | meaning |
//! |---|---|
//! | terminal | A kind of token. A *token* is one of them in some input |
//! | rule, symbol, production | A nonterminal; a terminal or a rule; a rule with a plain sequence of symbols |
//! | lookahead | The next token, which decides the parser's moves |
//! | take, shift | To consume the lookahead, once the reductions before it are made. *Reject* is the opposite |
//! | state | An entry on the parser's stack: a state of an LR automaton, or an address in a top-down program |
//! | row | A row of a parse table. Top-down it is a nonterminal, and a *branch* is one of its right sides |
//! | step | One move of a table: a shift, a reduction, an expansion or a return |
//! | source | Where tokens come from. An *offset* is how much of it has been consumed |
//! | position | An offset, and the lexer's state there |
//! | sink | What hears of shifts and reductions: it builds values, a tree, a trace or nothing |
//! | parse state | The stack and the position, between two tokens |
//! | overlay | A stack that shares its lower entries with the real one. A *trial* is an overlay being moved |
//! | checkpoint | An overlay and a position: a parse state to try moves on, or to go to |
//! | snapshot | A parse state with no offsets, which a parse of another text can go on from |
//! | segment | The stretch of a document between two snapshots. Its *reach* is how much text it has looked at |
//! | entry, block | A node as a document holds it; a run of those, with their text |
//! | fork | A cell of an LR table with several actions. There the stack *splits*, and later it *joins* again |
//! | graph | All the stacks while there are several. Its *heads* are their tops, and a *level* is what one token adds |
//! | phrase | A stretch of input in the shared forest, with all its *derivations* |
//! | scanner | The lexer run from its tables, as against the lexer as generated code |
//! | stage | What stands between the scanner and the parser: hooks, or `layout` |
//! | effect | What a token that the code has read does to the lexer's state: it changes the mode, or ends a line |
//! | condition | The pattern in a `#[followed_by]` or a `#[not_followed_by]` |
//! | body | The inside of a string or a comment, as a state of the lexer's DFA |
//! | guard | Rust that makes a token out of another, its *base*. A token's *readings* are all that it could be |
//! | `END`, `EOF` | The terminal that a source ends with; the grammar's symbol for that, which is taken just before it |
//! | boundary | The point between two symbols that are not yet reduced |
//! | form | An alternative, as a regular expression over the children of its node. A *field* is a binding in it |
//! | fault | An error, less what its action failed with |
//! | repair | Insertions and deletions of tokens that let a parse go on |

#![no_std]

extern crate alloc;

mod document;
mod engine;
mod entry;
mod error;
mod glr;
mod lazy;
mod lexer;
mod parser;
mod probe;
mod push;
mod recovery;
mod rope;
mod span;
mod tables;
mod text;
mod text_tokens;
mod trace;
mod tree;
mod unbuilt;

pub use document::{Document, EditError};
pub use engine::{Spanned, Tokens};
pub use entry::Entry;
pub use error::{BoxError, Error, ErrorKind, Repair};
pub use lexer::{Lex, LexerMode, TokenKind};
pub use parser::{Parser, TreeAndValue};
pub use push::Push;
pub use recovery::{Recovered, Recovery};
pub use span::Span;
pub use text::Text;
pub use text_tokens::TextToken;
pub use trace::Trace;
pub use tree::{Encoding, Forest, LineColumn, Node, NodeKind, Tree, WalkEvent};

/// What generated code and the other crates of this project need. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use crate::document::Tuning;
    pub use crate::engine::OwnedGuards;
    pub use crate::engine::{Actions, Attempts, Descent, Driver, Engine, Extent, Goal, Settings, Spans, Stop, Syntax};
    pub use crate::engine::{appended, list_of, parse_text, pop, push, push_onto_top};
    pub use crate::error::{printable, starts_line};
    pub use crate::lexer::{
        Effect, LayoutTokens, Lexed, Lexeme, Stages, Word, call_hook, char_width, lexer_mode, run, token_kind,
    };
    pub use crate::parser::{parser, tuned_document};
    pub use crate::probe::{Probe, Unkept};
    pub use crate::tables::{
        Action, Backtracking, Cell, Codes, Control, Details, Forking, Guard, Language, Lexicon, LlTables,
    };
    pub use crate::tables::{ConditionId, Extra, HookId, PatternId, SkipId, Symbol, Symbols, Terminal};
    pub use crate::tables::{Field, FieldSet, Form, FormStep, Schema, Showing};
    pub use crate::tables::{LrTables, Mode, ModeChange, NONE, Pattern, Production, Rule, ScanId, Shape, Slot};
    pub use crate::text::{AnyText, Text};
    pub use crate::tree::{Identity, View, escaped as dot_escaped, identity};
    pub use crate::unbuilt::unbuilt;
    pub use crate::{BoxError, Entry, Lex, LexerMode, Node, Parser, Span, TokenKind, Tokens};
    pub use alloc::vec::Vec;
    pub use core::convert::From;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, usize};
    pub use core::result::Result::{self, Err, Ok};
}
