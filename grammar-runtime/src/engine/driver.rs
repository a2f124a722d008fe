//! What generated code implements.

use super::actions::Actions;
use super::dispatch::Engine;
use super::sink::{OwnedGuards, Stop};
use super::spanned::{Tokens, Undeclared};
use super::state::Settings;
use super::syntax::Syntax;
use crate::lexer::Lexeme;
use crate::tables::{Details, Schema, Terminal};
use crate::text::Text;
use alloc::boxed::Box;

/// A grammar's actions, with its tables.
pub trait Driver: Actions + Sized {
    /// `&str`, `&[u8]`, or [`Tokens`].
    type Input: Input<Token = Self::Token>;
    /// The tables and the lexer.
    type Syntax: Syntax<Machine: Engine>;

    /// Whether [`owned_guards`](Self::owned_guards) gives the grammar's guards. It does if there are none.
    const CAN_OWN_GUARDS: bool = !Self::Syntax::GUARDED;

    /// The tables and the lexer.
    fn syntax(&self) -> Self::Syntax;

    /// The tables that only recovery, trees and traces need.
    fn details(&self) -> &'static Details;

    /// The table that only trees need.
    fn schema(&self) -> &'static Schema;

    /// The guards, over a copy of the grammar's struct.
    fn owned_guards(&self) -> Option<OwnedGuards> {
        Some(Box::new(|_, _| false))
    }

    /// Keeps the value of an `EOF`, if it has one.
    fn shift_eof(&mut self, eof: Terminal) {
        if let Some(value) = Self::Input::eof() {
            self.shift(eof, value);
        }
    }

    /// The terminal of a token from an `extern` lexer.
    fn classify(_token: &Self::Token) -> Terminal {
        Terminal::INVALID
    }

    /// Converts an error of an `extern` lexer.
    fn convert(_error: <Self::Input as Input>::Error) -> Self::Error {
        unreachable!("only a grammar with `#[error(..)]` keeps its lexer's errors")
    }
}

/// A driver's entry rule number `ENTRY`.
pub trait Goal<const ENTRY: usize>: Driver {
    /// The rule's type.
    type Value;

    /// Takes the value of a finished parse.
    fn finish(&mut self) -> Self::Value;

    /// Parses a text at full speed. A grammar with an `extern` lexer has no use for it.
    fn run(&mut self, _settings: Settings, _text: Self::Input) -> Result<Self::Value, Stop> {
        Err(Stop)
    }
}

/// A kind of input.
pub trait Input {
    /// What each of its tokens carries.
    type Token;
    /// What its lexer fails with.
    type Error;

    /// What `EOF` carries.
    fn eof() -> Option<Self::Token>;
}

impl<'t, T: Text + ?Sized> Input for &'t T {
    type Token = Lexeme<'t>;
    type Error = Undeclared;

    fn eof() -> Option<Lexeme<'t>> {
        Some(Lexeme::invented(T::EMPTY.as_any()))
    }
}

impl<T, E> Input for Tokens<T, E> {
    type Token = T;
    type Error = E;

    fn eof() -> Option<T> {
        None
    }
}
