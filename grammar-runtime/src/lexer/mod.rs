//! Text to tokens. The lexer knows nothing of the parser, but can ask it one question: [`Takes`].
//!
//! A grammar's DFA is emitted twice. As code, it is inlined into the engine and handles the common
//! case: it runs forward and stops in a state that accepts. It defers all else to the [`Scanner`],
//! which runs the same DFA from tables: backing up, modes, `scan` functions and errors.
//!
//! All that the lexer carries from one token to the next is a [`LexerState`], which is `Copy`. What
//! else the scanner holds are caches of facts about the text, which stay true wherever it is rewound to.

mod broken;
mod describe;
mod run;
mod run_cache;
mod scan_cache;
mod scanner;
mod state;
mod token;
mod word;

pub(crate) use broken::{Cut, CutKind};
pub(crate) use scanner::{Scanned, Scanner};
pub(crate) use state::{LexerState, ModeStack};
pub(crate) use token::{Flaw, Takes};
pub use token::{Lexed, Lexeme, Token};
pub use word::{Word, char_width, run};
