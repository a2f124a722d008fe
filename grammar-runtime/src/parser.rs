use crate::diagnose::{FailedAction, Replay};
use crate::driver::Driver;
use crate::evaluate::Evaluator;
use crate::lexer::Scanner;
use crate::machine::{Machine, Settings};
use crate::position::Locator;
use crate::source::{Source, TextSource, TokenSource};
use crate::{Entry, Error, Spanned, Tokens};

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
