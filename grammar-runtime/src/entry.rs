//! An entry rule of a grammar, as a type.

use crate::engine::{Driver, Goal, Input, Settings, Stop};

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
    /// `&str`, `&[u8]` with `#[parser(bytes)]`, or [`Tokens`](crate::Tokens) for a grammar with an `extern` lexer.
    type Input: Input;
    /// The rule's type.
    type Value;
    /// What `?` in an action converts to.
    type Error;

    #[doc(hidden)]
    type Driver: Driver<Input = Self::Input, Token = <Self::Input as Input>::Token, Error = Self::Error>;

    #[doc(hidden)]
    fn into_driver(self) -> Self::Driver;

    #[doc(hidden)]
    fn finish(driver: &mut Self::Driver) -> Self::Value;

    #[doc(hidden)]
    fn run(driver: &mut Self::Driver, settings: Settings, text: Self::Input) -> Result<Self::Value, Stop>;
}

/// Nothing outside this crate can name it.
pub trait Sealed {}

/// Entry rule number `ENTRY` of a driver.
pub(crate) struct Start<D, const ENTRY: usize>(pub D);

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
