//! What generated code implements.

use super::actions::Actions;
use super::dispatch::Engine;
use super::sink::Stop;
use super::state::Settings;
use super::syntax::Syntax;
use super::tokens::Tokens;
use crate::lexer::Lexeme;
use crate::tables::{Details, Terminal};

/// A grammar's actions, with its tables.
pub trait Driver: Actions + Sized {
    /// `&str`, or [`Tokens`].
    type Input: Input<Token = Self::Token>;
    /// The tables and the lexer.
    type Syntax: Syntax<Machine: Engine>;

    /// The tables and the lexer.
    fn syntax(&self) -> Self::Syntax;

    /// The tables that only recovery, trees and traces need.
    fn details(&self) -> &'static Details;

    /// The terminal of a token from an `extern` lexer.
    fn classify(_token: &Self::Token) -> Terminal {
        Terminal::INVALID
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
}

impl<'t> Input for &'t str {
    type Token = Lexeme<'t>;
}

impl<T> Input for Tokens<T> {
    type Token = T;
}
