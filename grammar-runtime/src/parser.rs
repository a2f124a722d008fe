use crate::diagnose::{FailedAction, Replay};
use crate::driver::Driver;
use crate::machine::{Machine, Settings};
use crate::position::Locator;
use crate::{Entry, Error, Spanned, Tokens, external};

/// A parser for one entry rule, as the rule's method on the grammar's struct returns it.
///
/// Making one is free. Chain any settings, then call one verb.
#[must_use = "a parser does nothing until a method such as `parse` is called"]
pub struct Parser<R> {
    rule: R,
    settings: Settings,
}

impl<R: Entry> Parser<R> {
    #[inline]
    pub(crate) fn new(rule: R, settings: Settings) -> Self {
        Self { rule, settings }
    }

    /// Sets how deep the input may nest before the parse ends with [`ErrorKind::TooDeep`].
    ///
    /// The depth is the number of entries on the engine's stack, 2<sup>24</sup> by default.
    ///
    /// [`ErrorKind::TooDeep`]: crate::ErrorKind::TooDeep
    #[inline]
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.settings.max_depth = depth;
        self
    }
}

impl<'input, R: Entry<Input = &'input str>> Parser<R> {
    /// Parses all of `text`, and returns the rule's value.
    ///
    /// # Errors
    ///
    /// The first place where the text leaves the grammar, an action fails, or a limit is passed.
    #[inline]
    pub fn parse(self, text: &'input str) -> Result<R::Value, Error<R::Error>> {
        let mut driver = self.rule.into_driver();
        match R::run(&mut driver, self.settings, text) {
            Ok(value) => Ok(value),
            Err(_) => Err(explain(driver, self.settings, text)),
        }
    }
}

impl<T, R: Entry<Input = Tokens<T>>> Parser<R> {
    /// Parses all the tokens of an `extern` lexer, and returns the rule's value.
    ///
    /// # Errors
    ///
    /// The first place where the lexer fails, the tokens leave the grammar, an action fails, or a
    /// limit is passed. No token after that is asked for.
    pub fn parse_tokens(self, tokens: impl IntoIterator<Item: Spanned<T>>) -> Result<R::Value, Error<R::Error>> {
        let mut driver = external::parse(self.rule.into_driver(), self.settings, tokens.into_iter())?;
        Ok(R::finish(&mut driver))
    }
}

#[cold]
fn explain<D: Driver>(mut driver: D, settings: Settings, text: &str) -> Error<D::Error> {
    let attempt = driver.attempts().count;
    let failure = driver.attempts().failure.take();
    let failed = failure.as_ref().map(|failure| FailedAction { attempt, symbols: failure.symbols.clone() });
    let fault = D::Machine::diagnose(driver.language(), &Replay { text, settings, failed });
    Error::new(fault.locate(&mut Locator::new(text)), failure.map(|failure| failure.error))
}
