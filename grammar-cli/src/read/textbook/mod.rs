//! Textbook notation, as people write it: `E -> E + T | T`, `S→aSb|ε`, `<n> ::= <d><n>`, `e = t { "+" t } .`
//!
//! There is no standard, and most marks are somebody's terminal, so the reader weighs evidence from the whole file.
//! It works in five steps, which `passes` runs in order:
//!
//! | module | does | example |
//! |---|---|---|
//! | `paste` | Gives pasted text its plain form | `E′` is `E'` |
//! | `lines` | Finds the rules among titles and comments | `1. S -> a  # why` is `S -> a` |
//! | `marks` | Tells notation from terminals in a rule's body | `S -> a / λ ;` is `S -> a \| ε` |
//! | `symbols` | Cuts words into symbols | `aSb` is `a S b` |
//! | `build` | Makes the grammar | A symbol with no rule is a terminal |
//!
//! Every step keeps to two rules:
//!
//! - where spaces separate the symbols and a mark makes sense as a terminal, it is one;
//! - a guess is never silent. `guesses` gives it a note, or a warning if the other reading is likely too.
//!
//! The terms: a rule is a *head*, an arrow and a *body*. A *word* is a run of tokens with no space in it. A *sign* is
//! punctuation, and a *mark* is a sign or a word that may be notation. A *strong* arrow, such as `->`, is only ever an
//! arrow, and a *weak* one, such as `:`, is found in prose too.

mod build;
mod end_marker;
mod flags;
mod guesses;
mod input;
mod lexicon;
mod lines;
mod marks;
mod numbering;
mod passes;
mod paste;
mod print;
mod spellings;
mod symbols;
mod token;

pub use flags::{Brackets, Marks, Symbols, TextbookFlags};
pub(crate) use input::plain_input;
pub(crate) use print::as_textbook;

use super::{Places, Reading};
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::Options;

pub(crate) fn textbook(
    text: &str,
    flags: TextbookFlags,
    places: &mut Places,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Reading> {
    let grammar = passes::read(text, flags, places, diagnostics)?;
    Some(Reading::with_named_tokens(grammar, Options::default(), Vec::new()))
}
