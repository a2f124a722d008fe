//! Tokens from a lexer of the user's own.

use crate::driver::Driver;
use crate::error::Found;
use crate::evaluate::Evaluator;
use crate::machine::Settings;
use crate::table::Terminal;
use crate::{Error, Span};
use alloc::format;
use alloc::string::String;
use core::fmt::Debug;
use core::marker::PhantomData;
use core::ops::Range;

/// The [`Input`](crate::Entry::Input) of a grammar with an `extern` lexer whose tokens are `T`.
pub struct Tokens<T>(PhantomData<T>);

/// What an `extern` lexer yields: `(T, Range<usize>)` or `(Result<T, E>, Range<usize>)`.
///
/// A lexer's error is kept as its `Debug` text, since that is all that logos's default has.
pub trait Spanned<T>: sealed::Sealed {
    #[doc(hidden)]
    fn split(self) -> (Result<T, String>, Span);
}

mod sealed {
    pub trait Sealed {}
    impl<T> Sealed for (T, core::ops::Range<usize>) {}
}

impl<T> Spanned<T> for (T, Range<usize>) {
    #[inline]
    fn split(self) -> (Result<T, String>, Span) {
        (Ok(self.0), self.1.into())
    }
}

impl<T, E: Debug> Spanned<T> for (Result<T, E>, Range<usize>) {
    #[inline]
    fn split(self) -> (Result<T, String>, Span) {
        (self.0.map_err(|error| format!("{error:?}")), self.1.into())
    }
}

/// Parses `tokens`, and returns the driver with the value on its stack.
pub(crate) fn parse<D: Driver>(
    driver: D,
    settings: Settings,
    tokens: impl Iterator<Item: Spanned<D::Token>>,
) -> Result<D, Error<D::Error>> {
    let mut evaluator = Evaluator::new(driver, settings);
    let mut end = 0;
    for item in tokens {
        let (token, span) = item.split();
        let token = token.map_err(|error| reject(&mut evaluator, Found::LexerError(error), span))?;
        let terminal = D::classify(&token);
        if !evaluator.cursor.takes(terminal) {
            let name = evaluator.driver.language().symbols.name(terminal);
            return Err(reject(&mut evaluator, Found::Named(name), span));
        }
        evaluator.advance(terminal, span, Some(token))?;
        end = span.end;
    }
    let span = Span::new(end, end);
    if !evaluator.cursor.takes(Terminal::END) {
        return Err(reject(&mut evaluator, Found::End, span));
    }
    evaluator.advance(Terminal::END, span, None)?;
    Ok(evaluator.driver)
}

fn reject<D: Driver>(evaluator: &mut Evaluator<D>, found: Found, span: Span) -> Error<D::Error> {
    Error::new(evaluator.cursor.unexpected(found, span), None)
}
