use crate::cursor::Ignore;
use crate::diagnose::{FailedAction, Replay};
use crate::driver::Driver;
use crate::error::{Fault, locate_all};
use crate::evaluate::Evaluator;
use crate::lexer::Scanner;
use crate::machine::{Machine, Settings};
use crate::position::Locator;
use crate::recover::{Values, recover};
use crate::source::{Prefix, Source, TextSource, TokenSource};
use crate::trace::trace;
use crate::tree::Builder;
use crate::{Entry, Error, Push, Recovered, Recovery, Spanned, Tokens, Trace, Tree};
use alloc::vec::Vec;
use core::fmt;

/// A parser for one entry rule, as the rule's method on the grammar's struct returns it.
///
/// Making one is free. Chain any settings, then call one verb.
#[must_use = "a parser does nothing until a method such as `parse` is called"]
pub struct Parser<R> {
    rule: R,
    settings: Settings,
}

impl<R> fmt::Debug for Parser<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}

impl<R: Entry> Parser<R> {
    #[inline]
    pub(crate) fn new(rule: R, settings: Settings) -> Self {
        Self { rule, settings }
    }

    /// Sets how deep the input may nest before the parse ends with [`ErrorKind::TooDeep`].
    ///
    /// Under `recursive_descent` the depth counts the brackets and the like that are open, up to 1000
    /// by default. Under the other algorithms it counts the entries on the engine's stack, up to
    /// 2<sup>24</sup>. No setting can overflow the thread's stack, but dropping a deep value might.
    ///
    /// [`ErrorKind::TooDeep`]: crate::ErrorKind::TooDeep
    #[inline]
    pub fn max_depth(mut self, depth: usize) -> Self {
        self.settings.max_depth = Some(depth);
        self
    }

    /// Sets how many steps `backtracking` may take before the parse ends with
    /// [`ErrorKind::TooManySteps`]. Other algorithms take linear time, and ignore it.
    ///
    /// The default is 2<sup>22</sup>, and 200 more for each token read.
    ///
    /// [`ErrorKind::TooManySteps`]: crate::ErrorKind::TooManySteps
    #[inline]
    pub fn max_steps(mut self, steps: usize) -> Self {
        self.settings.max_steps = Some(steps);
        self
    }

    /// Sets how `recover`, `recover_tokens` and `tree` go on after an error.
    #[inline]
    pub fn recovery(mut self, recovery: Recovery) -> Self {
        self.settings.recovery = recovery;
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
        if !<R::Driver as Driver>::Machine::DETERMINISTIC {
            let source = TextSource::of(&driver, text);
            return evaluate::<R, _>(driver, self.settings, source)
                .map_err(|error| error.locate(&mut Locator::new(text)));
        }
        match R::run(&mut driver, self.settings, text) {
            Ok(value) => Ok(value),
            Err(_) => Err(explain(driver, self.settings, text)),
        }
    }

    /// Parses all of `text`, going on after each error as [`recovery`](Self::recovery) says.
    ///
    /// Each action runs at most once. Under `backtracking`, a grammar that is not LL(1) stops at its
    /// first syntax error.
    pub fn recover(self, text: &'input str) -> Recovered<R::Value, R::Error> {
        let driver = self.rule.into_driver();
        let source = TextSource::of(&driver, text);
        let mut recovered = recover_value::<R, _>(driver, self.settings, source);
        locate_all(&mut recovered.errors, text);
        recovered
    }

    /// Builds a lossless tree of `text`, recovering from errors. No action runs.
    pub fn tree(self, text: &'input str) -> Tree<'input> {
        let driver = self.rule.into_driver();
        let (language, details) = (driver.language(), driver.details());
        let mut source = TextSource::keeping_skipped(Scanner::new(&language.lexicon, text));
        let mut builder = Builder::new(&language.symbols, details);
        let is_complete = recover((language, details), self.settings, &mut source, &mut builder);
        builder.finish(text, details.entry(self.settings.entry), &source.skipped.unwrap_or_default(), is_complete)
    }

    /// Records the parser's moves on `text`, up to the first error. No action runs.
    pub fn trace(self, text: &str) -> Trace {
        let driver = self.rule.into_driver();
        trace((driver.language(), driver.details()), self.settings, TextSource::of(&driver, text), text)
    }

    /// Exactly the tokens that may follow `prefix`, named as in [`Error::expected`]. No action runs.
    ///
    /// The last token of `prefix` is taken to be whole, so leave out a word that is still being typed.
    ///
    /// # Errors
    ///
    /// If no input starts with `prefix`, or it ends inside a token.
    pub fn expected_after(self, prefix: &str) -> Result<Vec<&'static str>, Error<R::Error>> {
        let driver = self.rule.into_driver();
        let mut source = Prefix(TextSource::of(&driver, prefix));
        let fault = Machine::drive(driver.language(), self.settings, &mut source, &mut Ignore).err();
        let expected = fault.map_or(Ok(Vec::new()), Fault::expected_at_end);
        expected.map_err(|fault| Error::new(fault, None).locate(&mut Locator::new(prefix)))
    }
}

impl<T, R: Entry<Input = Tokens<T>>> Parser<R> {
    /// Parses all the tokens of an `extern` lexer, and returns the rule's value.
    ///
    /// # Errors
    ///
    /// The first place where the lexer fails, the tokens leave the grammar, an action fails, or a
    /// limit is passed.
    pub fn parse_tokens(self, tokens: impl IntoIterator<Item: Spanned<T>>) -> Result<R::Value, Error<R::Error>> {
        let driver = self.rule.into_driver();
        let source = TokenSource::new(&driver, tokens.into_iter());
        evaluate::<R, _>(driver, self.settings, source)
    }

    /// As [`recover`](Self::recover), over the tokens of an `extern` lexer. Only a token that has no
    /// value is ever inserted.
    pub fn recover_tokens(self, tokens: impl IntoIterator<Item: Spanned<T>>) -> Recovered<R::Value, R::Error> {
        let driver = self.rule.into_driver();
        let source = TokenSource::new(&driver, tokens.into_iter());
        recover_value::<R, _>(driver, self.settings, source)
    }

    /// Starts a parse whose tokens will arrive one at a time.
    pub fn push(self) -> Push<R> {
        Push::new(self.rule.into_driver(), self.settings)
    }
}

fn recover_value<R, S>(driver: R::Driver, settings: Settings, mut source: S) -> Recovered<R::Value, R::Error>
where
    R: Entry<Driver: Driver<Token = S::Token>>,
    S: Source,
{
    let (tables, mut values) = ((driver.language(), driver.details()), Values::new(driver));
    let has_value = recover(tables, settings, &mut source, &mut values) && values.has_value();
    Recovered { value: has_value.then(|| R::finish(&mut values.evaluator.driver)), errors: values.errors }
}

/// Parses on a careful engine.
fn evaluate<R, S>(driver: R::Driver, settings: Settings, mut source: S) -> Result<R::Value, Error<R::Error>>
where
    R: Entry<Driver: Driver<Token = S::Token>>,
    S: Source,
{
    let (language, mut evaluator) = (driver.language(), Evaluator::new(driver));
    match Machine::drive(language, settings, &mut source, &mut evaluator) {
        Ok(()) => Ok(R::finish(&mut evaluator.driver)),
        Err(fault) => Err(Error::new(fault, evaluator.error)),
    }
}

#[cold]
fn explain<D: Driver>(mut driver: D, settings: Settings, text: &str) -> Error<D::Error> {
    let (language, attempt, failure) = (driver.language(), driver.attempts().count, driver.attempts().failure.take());
    let failed = failure.as_ref().map(|failure| FailedAction { attempt, symbols: failure.symbols.clone() });
    let source = TextSource::new(Scanner::new(&language.lexicon, text));
    let fault = D::Machine::diagnose(language, Replay { source, settings, failed });
    Error::new(fault, failure.map(|failure| failure.error)).locate(&mut Locator::new(text))
}
