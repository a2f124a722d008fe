//! What generated code implements, and how it becomes a [`Parser`].

use crate::actions::{Actions, Stop};
use crate::lexer::{Lexeme, Token};
use crate::machine::{Language, Machine, Settings};
use crate::table::{Details, Terminal};
use crate::{Parser, Tokens};

/// A grammar's tables and actions.
pub trait Driver: Actions + Sized {
    /// `&str`, or [`Tokens`].
    type Input: Input<Token = Self::Token>;
    /// The kind of parse table.
    type Machine: Machine;

    /// The tables. Generated code returns a constant, which folds into the engine.
    fn language(&self) -> &'static Language<Self::Machine>;

    /// The tables that only recovery, trees and traces need.
    fn details(&self) -> &'static Details;

    /// The lexer as code: the first token from `start` on, in lexer mode `mode`. It may leave any
    /// token to the lexer's tables, by returning [`Token::deferred`].
    #[inline(always)]
    fn lex(_text: &str, start: usize, _mode: u16) -> Token {
        Token::deferred(start)
    }

    /// Whether a space before a token can be dropped without asking the lexer.
    const SPACED: bool = false;

    /// The number of the terminal that `byte` is a whole token of, whatever follows it, or else 0.
    #[inline(always)]
    fn lone(_byte: u8) -> u8 {
        0
    }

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

/// An entry rule of a grammar, bound to its struct. Only `grammar!` implements it.
///
/// Name it to write a function that works with any parser:
///
/// ```
/// # use grammar_runtime::{Entry, Parser};
/// fn accepts<'t>(parser: Parser<impl Entry<Input = &'t str>>, text: &'t str) -> bool {
///     parser.parse(text).is_ok()
/// }
/// ```
pub trait Entry: Sized + Sealed {
    /// `&str`, or [`Tokens`] for a grammar with an `extern` lexer.
    type Input: Input;
    /// The rule's type.
    type Value;
    /// What `?` in an action converts to.
    type Error;

    #[doc(hidden)]
    type Driver: Driver<Token = <Self::Input as Input>::Token, Error = Self::Error>;

    #[doc(hidden)]
    fn into_driver(self) -> Self::Driver;

    #[doc(hidden)]
    fn finish(driver: &mut Self::Driver) -> Self::Value;

    #[doc(hidden)]
    fn run(driver: &mut Self::Driver, settings: Settings, text: Self::Input) -> Result<Self::Value, Stop>;
}

/// Nothing outside this crate can name it.
pub trait Sealed {}

struct Start<D, const ENTRY: usize>(D);

impl<D, const ENTRY: usize> Sealed for Start<D, ENTRY> {}

impl<D: Goal<ENTRY>, const ENTRY: usize> Entry for Start<D, ENTRY> {
    type Input = D::Input;
    type Value = D::Value;
    type Error = D::Error;
    type Driver = D;

    #[inline]
    fn into_driver(self) -> D {
        self.0
    }

    #[inline]
    fn finish(driver: &mut D) -> D::Value {
        driver.finish()
    }

    #[inline]
    fn run(driver: &mut D, settings: Settings, text: D::Input) -> Result<D::Value, Stop> {
        driver.run(settings, text)
    }
}

/// The parser for entry rule number `ENTRY` of `driver`.
#[inline]
pub fn parser<const ENTRY: usize, D: Goal<ENTRY>>(
    driver: D,
) -> Parser<impl Entry<Input = D::Input, Value = D::Value, Error = D::Error>> {
    Parser::new(Start::<D, ENTRY>(driver), Settings { entry: ENTRY, ..Settings::default() })
}
