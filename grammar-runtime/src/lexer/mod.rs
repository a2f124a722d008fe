//! Text to tokens. The lexer knows nothing of the parser, but can ask it one question: [`Takes`].
//!
//! A grammar's DFA is emitted twice. As code, it is inlined into the engine and handles the common
//! case: it runs forward and stops in a state that accepts. It defers all else to the [`Scanner`],
//! which runs the same DFA from tables: backing up, conditions, `scan` functions and errors.
//!
//! Hooks and `layout` are [`Stages`] on top of the scanner. The code defers each token that has a hook. It reports a
//! change of mode or a line end as an [`Effect`], and at the start of a line `layout` calls it for a [`Shortcut`].
//!
//! All that the lexer carries from one token to the next is a [`LexerState`], which is `Copy`. What
//! else it holds are facts about the text and values that states refer to, which stay true wherever it is rewound to.

mod arena;
mod blocks;
mod broken;
mod conditions;
mod describe;
mod hooks;
mod layout;
mod lex;
mod modes;
mod run;
mod run_cache;
mod saved;
mod scan_cache;
mod scanner;
mod sight;
mod stage;
mod staged;
mod state;
mod token;
mod word;

pub(crate) use broken::{Cut, CutKind};
pub use layout::LayoutTokens;
pub use lex::{Lex, LexerMode, TokenKind, call_hook, lexer_mode, token_kind};
pub(crate) use modes::ModeStack;
pub(crate) use saved::SavedLexer;
pub use saved::SavedValue;
pub(crate) use scan_cache::MOST_FREE_REFUSALS;
pub(crate) use scanner::{Request, Scanned, Scanner};
pub(crate) use sight::{Observed, Origin, Sight, WholeText};
pub use stage::Stages;
pub(crate) use stage::{Adjustment, Invented, MainCode, Shortcut};
pub(crate) use staged::Lexer;
pub(crate) use state::LexerState;
pub use token::{Effect, Lexed, Lexeme, Skipped, Token};
pub(crate) use token::{Flaw, Takes};
pub use word::{Word, char_width, run};
