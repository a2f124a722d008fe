//! The methods that users call. Each picks a source and a sink, and runs the one into the other.

use crate::document::{Document, Setup, Tuning};
use crate::engine::{Actions, Driver, Evaluator, FailedAction, Goal, Ignore, ParseState, Replay, Seek, Settings};
use crate::engine::{
    LexerErrors, Source, Spanned, Syntax, Tee, TextSource, TokenSource, Tokens, first_error, run_to_error,
};
use crate::entry::{Entry, Start};
use crate::error::{BoxError, Error, locate_all};
use crate::push::Push;
use crate::recovery::{Recovered, Recovery, Values, recover};
use crate::tables::Tables;
use crate::text::{AnyText, Text};
use crate::text_tokens::{TextToken, TextTokens};
use crate::trace::{Trace, trace};
use crate::tree::{Builder, Forest, Gaps, Tree, Vocabulary};
use alloc::vec::Vec;
use core::fmt;

type SyntaxOf<R> = <<R as Entry>::Driver as Driver>::Syntax;

/// A parser for one entry rule, as the rule's method on the grammar's struct returns it.
///
/// Making one is free. Set any limits, then call one method, such as `parse`, `recover` or `tree`.
#[must_use = "a parser does nothing until a method such as `parse` is called"]
pub struct Parser<R> {
    rule: R,
    settings: Settings,
    recovery: Recovery,
}

/// What [`tree_and_value`](Parser::tree_and_value) returns.
#[derive(Debug)]
#[must_use]
#[non_exhaustive]
pub struct TreeAndValue<'input, T, E = BoxError, X: Text + ?Sized = str> {
    /// The tree, which holds all the text whatever has failed. Its own errors are only the syntax errors.
    pub tree: Tree<'input, BoxError, X>,
    /// The value of the input as mended. There is none if an action failed or a rule was given up on.
    pub value: Option<T>,
    /// Every error, those of actions too, in the order found.
    pub errors: Vec<Error<E>>,
}

/// The parser for entry rule number `ENTRY` of `driver`.
#[inline]
pub fn parser<const ENTRY: usize, D: Goal<ENTRY>>(
    driver: D,
) -> Parser<impl Entry<Input = D::Input, Value = D::Value, Error = D::Error>> {
    let settings = Settings { entry: ENTRY, ..Settings::default() };
    Parser { rule: Start::<D, ENTRY>(driver), settings, recovery: Recovery::default() }
}

/// [`Parser::document`], with other sizes.
pub fn tuned_document<'input, T: Text + ?Sized, R: Entry<Input = &'input T>>(
    parser: Parser<R>,
    text: &T,
    tuning: Tuning,
) -> Document<T> {
    const {
        assert!(
            R::Driver::CAN_OWN_GUARDS,
            "a document asks guards of its own clone of the grammar's struct, \
             which must be `Clone`, `Send` and `Sync`, and have no generic parameter"
        );
    }
    let Parser { rule, settings, recovery } = parser;
    let driver = rule.into_driver();
    let Some(guards) = driver.owned_guards() else { unreachable!("that has been checked while compiling") };
    Document::new(driver.syntax(), Setup { vocabulary: vocabulary(&driver), settings, recovery, guards }, tuning, text)
}

impl<R> fmt::Debug for Parser<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}

impl<R: Entry> Parser<R> {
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

    /// Sets how many steps `backtracking`, or a stack that is split at a fork, may take before the parse ends with
    /// [`ErrorKind::TooManySteps`]. All other work takes linear time, and does not count.
    ///
    /// The default is 2<sup>22</sup>, and 200 more for each token that is read in those ways. With forks it is also
    /// 8 more for each byte of the text so far, or each token of an `extern` lexer.
    ///
    /// [`ErrorKind::TooManySteps`]: crate::ErrorKind::TooManySteps
    #[inline]
    pub fn max_steps(mut self, steps: usize) -> Self {
        self.settings.max_steps = Some(steps);
        self
    }

    /// Sets how the methods that recover or build a tree go on after an error.
    #[inline]
    pub fn recovery(mut self, recovery: Recovery) -> Self {
        self.recovery = recovery;
        self
    }
}

/// The methods of a grammar that has its own lexer. `T` is `str` or, with `#[parser(bytes)]`, `[u8]`. Their examples use this rule:
///
/// ```text
/// pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
/// ```
impl<'input, T: Text + ?Sized, R: Entry<Input = &'input T>> Parser<R> {
    /// Parses all of `text`, and returns the rule's value.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// assert_eq!(Lists.numbers().parse("[1,2]").unwrap(), ["1", "2"]);
    /// assert_eq!(Lists.numbers().parse("[1,]").unwrap_err().expected(), ["NUM"]);
    /// ```
    ///
    /// # Errors
    ///
    /// The first place where the text leaves the grammar, is ambiguous, an action fails, or a limit is passed.
    #[inline]
    pub fn parse(self, text: &'input T) -> Result<R::Value, Error<R::Error>> {
        let mut driver = self.rule.into_driver();
        // A second reading would cost a search too much, and with no action run, guards would answer otherwise.
        if !<SyntaxOf<R> as Syntax>::Machine::DETERMINISTIC || SyntaxOf::<R>::GUARDED {
            let source = TextSource::new(driver.syntax(), self.settings.entry, text.as_any());
            return evaluate::<R, _>(driver, self.settings, source).map_err(|error| error.located(text.as_any()));
        }
        match R::run(&mut driver, self.settings, text) {
            Ok(value) => Ok(value),
            Err(_) => Err(explain(driver, self.settings, text.as_any())),
        }
    }

    /// Parses all of `text`, going on after each error as [`recovery`](Self::recovery) says.
    ///
    /// Each action runs at most once. Under `backtracking`, a grammar that is not LL(1) stops at its
    /// first syntax error.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// let recovered = Lists.numbers().recover("[1,2");
    /// assert_eq!(recovered.value.unwrap(), ["1", "2"]);
    /// assert_eq!(recovered.errors[0].repairs()[0].text, "]");
    /// ```
    pub fn recover(self, text: &'input T) -> Recovered<R::Value, R::Error> {
        let text = text.as_any();
        let driver = self.rule.into_driver();
        let source = TextSource::new(driver.syntax(), self.settings.entry, text);
        let mut recovered = recover_value::<R, _>(driver, self.settings, self.recovery, source);
        locate_all(&mut recovered.errors, text);
        recovered
    }

    /// Builds a lossless tree of `text`, recovering from errors. No action runs.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// let tree = Lists.numbers().tree("[1]");
    /// assert_eq!(tree.root().children().map(|node| node.text()).collect::<Vec<_>>(), ["[", "1", "]"]);
    /// ```
    pub fn tree(self, text: &'input T) -> Tree<'input, BoxError, T> {
        let text = text.as_any();
        let driver = self.rule.into_driver();
        let (syntax, details) = (driver.syntax(), driver.details());
        let state = start_of_text(syntax, self.settings, text);
        let guards = |terminal, text: AnyText<'_>| driver.guard(terminal, text);
        let builder = Builder::new(text, vocabulary(&driver), &guards);
        let (builder, is_complete) = recover(state, details, self.recovery, builder);
        builder.finish(details.entry(self.settings.entry), is_complete).retyped()
    }

    /// Builds the [`tree`](Self::tree) of a copy of `text`, in a form that can be kept and [edited](Document::edit).
    ///
    /// The document keeps this parser's limits and its way of recovering. If the grammar has a guard it keeps a clone of
    /// the struct too, which must then be `Clone`, `Send` and `Sync`, and have no generic parameter.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// let mut document = Lists.numbers().document("[1]");
    /// document.edit(2..2, ",2").unwrap();
    /// assert_eq!(document.to_string(), Lists.numbers().tree("[1,2]").to_string());
    /// ```
    ///
    /// # Panics
    ///
    /// If `text` has 4 GiB or more.
    pub fn document(self, text: impl AsRef<T>) -> Document<T> {
        tuned_document(self, text.as_ref(), Tuning::default())
    }

    /// Runs actions as [`recover`](Self::recover) does, and builds the [`tree`](Self::tree) in the same pass.
    ///
    /// Guards see the struct as the actions leave it, so the tree has the tokens that the value was made from.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// let parsed = Lists.numbers().tree_and_value("[1,2");
    /// assert_eq!(parsed.value.unwrap(), ["1", "2"]);
    /// assert_eq!((parsed.tree.text(), parsed.errors.len()), ("[1,2", 1));
    /// ```
    pub fn tree_and_value(self, text: &'input T) -> TreeAndValue<'input, R::Value, R::Error, T> {
        let text = text.as_any();
        let driver = self.rule.into_driver();
        let (syntax, details) = (driver.syntax(), driver.details());
        let state = start_of_text(syntax, self.settings, text);
        let builder = Builder::new(text, vocabulary(&driver), &|_, _| false);
        let sinks = Tee { main: Values::new(driver), side: builder };
        let (Tee { main: values, side: mut builder }, is_complete) = recover(state, details, self.recovery, sinks);

        let Recovered { value, mut errors } = values.into_recovered(is_complete, R::finish);
        builder.copy_errors(&errors);
        locate_all(&mut errors, text);
        TreeAndValue { tree: builder.finish(details.entry(self.settings.entry), is_complete).retyped(), value, errors }
    }

    /// Finds every parse of `text`, whatever `#[prefer]` says. No action runs.
    ///
    /// Only a grammar that forks can have more than one. Precedence, `#[greedy]` and the written order under
    /// `backtracking` have ruled out theirs already.
    ///
    /// ```
    /// grammar_macro::grammar! {
    ///     #[parser(glr)]
    ///     struct Sums;
    ///     pub rule sum { sum "+" sum, "x" }
    /// }
    /// let forest = Sums.sum().forest("x+x+x").unwrap();
    /// assert_eq!(forest.count(), 2);
    /// let mut left_parses: Vec<_> = forest.trees().map(|tree| tree.left_parse()).collect();
    /// left_parses.sort();
    /// assert_eq!(left_parses, [[1, 1, 2, 2, 2], [1, 2, 1, 2, 2]]);
    /// ```
    ///
    /// # Errors
    ///
    /// The first place where the text leaves the grammar, or a limit is passed.
    pub fn forest(self, text: &'input T) -> Result<Forest<'input, T>, Error<R::Error>> {
        let text = text.as_any();
        let driver = self.rule.into_driver();
        let state = start_of_text(driver.syntax(), self.settings, text);
        Forest::parse(text, state, vocabulary(&driver), &|terminal, text| driver.guard(terminal, text))
            .map_err(|fault| Error::new(fault, None).located(text))
    }

    /// Records the parser's moves on `text`, up to the first error. No action runs.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// assert_eq!(Lists.numbers().trace("[]").actions().last(), Some("accept"));
    /// ```
    pub fn trace(self, text: &T) -> Trace {
        let text = text.as_any();
        let driver = self.rule.into_driver();
        let state = start_of_text(driver.syntax(), self.settings, text);
        trace(state, driver.details(), &|terminal, text| driver.guard(terminal, text))
    }

    /// Runs the lexer alone, from the mode that this rule starts in. It goes on after an error.
    ///
    /// With no parser to ask, every `#[contextual]` token counts. Guards see the struct as it is.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// let tokens: Vec<_> = Lists.numbers().tokens("]12").collect::<Result<_, _>>().unwrap();
    /// assert_eq!((tokens[1].name, tokens[1].text, tokens[1].span.start), ("NUM", "12", 1));
    /// ```
    pub fn tokens(self, text: &'input T) -> impl Iterator<Item = Result<TextToken<'input, T>, Error<R::Error>>> {
        TextTokens::new(self.rule.into_driver(), self.settings.entry, text.as_any())
    }

    /// Exactly the tokens that may follow `prefix`, named as in [`Error::expected`]. No action runs.
    ///
    /// The last token of `prefix` is taken to be whole, so leave out a word that is still being typed.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Lists;
    /// #     token NUM = r"[0-9]+";
    /// #     pub rule numbers -> Vec<&'input str> { "[" list<NUM, ","> "]" }
    /// # }
    /// assert_eq!(Lists.numbers().expected_after("[1").unwrap(), [r#"",""#, r#""]""#]);
    /// ```
    ///
    /// # Errors
    ///
    /// If no input starts with `prefix`, or it ends inside a token.
    pub fn expected_after(self, prefix: &T) -> Result<Vec<&'static str>, Error<R::Error>> {
        let prefix = prefix.as_any();
        let driver = self.rule.into_driver();
        let syntax = driver.syntax();
        let mut state =
            ParseState::new(syntax, self.settings, TextSource::new(syntax, self.settings.entry, prefix).into_prefix());
        let guards = |terminal, text: AnyText<'_>| driver.guard(terminal, text);
        match run_to_error(&mut state, &mut Ignore { symbols: &syntax.language().symbols, guards: &guards }) {
            Err(Some(fault)) => fault.expected_at_end().map_err(|fault| Error::new(fault, None).located(prefix)),
            Ok(()) | Err(None) => unreachable!("a prefix has no end to accept"),
        }
    }
}

/// The methods of a grammar that has an `extern` lexer. Their examples use this one:
///
/// ```text
/// extern char { "(" = '(', "." = '.', ")" = ')' }
/// pub rule count -> usize { "(" dots:"."* ")" => dots.len() }
/// ```
impl<T, E, R: Entry<Input = Tokens<T, E>>> Parser<R> {
    /// Parses all the tokens of an `extern` lexer, and returns the rule's value.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Dots;
    /// #     extern char { "(" = '(', "." = '.', ")" = ')' }
    /// #     pub rule count -> usize { "(" dots:"."* ")" => dots.len() }
    /// # }
    /// assert_eq!(Dots.count().parse_tokens([('(', 0..1), ('.', 1..2), (')', 2..3)]).unwrap(), 1);
    /// ```
    ///
    /// # Errors
    ///
    /// The first place where the lexer fails, the tokens leave the grammar, an action fails, or a
    /// limit is passed.
    pub fn parse_tokens(self, tokens: impl IntoIterator<Item: Spanned<T, E>>) -> Result<R::Value, Error<R::Error>> {
        let driver = self.rule.into_driver();
        let symbols = &driver.syntax().language().symbols;
        let mut kept = LexerErrors::new();
        let source = TokenSource::new(symbols, tokens.into_iter(), R::Driver::classify, &mut kept);
        evaluate::<R, _>(driver, self.settings, source).map_err(|error| kept.attach(error, R::Driver::convert))
    }

    /// As [`recover`](Self::recover), over the tokens of an `extern` lexer. Only a token that has no
    /// value is ever inserted.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Dots;
    /// #     extern char { "(" = '(', "." = '.', ")" = ')' }
    /// #     pub rule count -> usize { "(" dots:"."* ")" => dots.len() }
    /// # }
    /// let recovered = Dots.count().recover_tokens([('(', 0..1), ('.', 1..2)]);
    /// assert_eq!((recovered.value, recovered.errors.len()), (Some(1), 1));
    /// ```
    pub fn recover_tokens(self, tokens: impl IntoIterator<Item: Spanned<T, E>>) -> Recovered<R::Value, R::Error> {
        let driver = self.rule.into_driver();
        let symbols = &driver.syntax().language().symbols;
        let mut kept = LexerErrors::new();
        let source = TokenSource::new(symbols, tokens.into_iter(), R::Driver::classify, &mut kept);
        let Recovered { value, errors } = recover_value::<R, _>(driver, self.settings, self.recovery, source);
        Recovered { value, errors: errors.into_iter().map(|error| kept.attach(error, R::Driver::convert)).collect() }
    }

    /// As [`tree`](Self::tree), over the tokens that an `extern` lexer has made of `text`. The gaps between them
    /// are skipped text.
    ///
    /// A span that reaches back over the token before it, past the text or into a character is moved or cut
    /// to fit, and may be left empty.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Dots;
    /// #     extern char { "(" = '(', "." = '.', ")" = ')' }
    /// #     pub rule count -> usize { "(" dots:"."* ")" => dots.len() }
    /// # }
    /// let tree = Dots.count().tree_tokens("( )", [('(', 0..1), (')', 2..3)]);
    /// assert_eq!(tree.root().children().map(|node| node.name()).collect::<Vec<_>>(), [r#""(""#, "skip", r#"")""#]);
    /// ```
    pub fn tree_tokens(self, text: &str, tokens: impl IntoIterator<Item: Spanned<T, E>>) -> Tree<'_, R::Error> {
        let driver = self.rule.into_driver();
        let (syntax, details) = (driver.syntax(), driver.details());
        let symbols = &syntax.language().symbols;
        let mut gaps = Gaps::new(text);
        let mut kept = LexerErrors::new();
        let source = TokenSource::new(symbols, gaps.between(tokens.into_iter()), R::Driver::classify, &mut kept);
        let state = ParseState::new(syntax, self.settings, source);
        let builder = Builder::new(AnyText::Str(text), vocabulary(&driver), &|_, _| false);
        let (mut builder, is_complete) = recover(state, details, self.recovery, builder);

        builder.skip_gaps(gaps.into_pieces());
        let tree = builder.finish(details.entry(self.settings.entry), is_complete);
        tree.map_errors(|error| kept.attach(Error::new(error.into_fault(), None), R::Driver::convert))
    }

    /// As [`forest`](Self::forest), over the tokens that an `extern` lexer has made of `text`. They are fitted to the
    /// text as by [`tree_tokens`](Self::tree_tokens).
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Dots;
    /// #     extern char { "(" = '(', "." = '.', ")" = ')' }
    /// #     pub rule count -> usize { "(" dots:"."* ")" => dots.len() }
    /// # }
    /// assert_eq!(Dots.count().forest_tokens("( )", [('(', 0..1), (')', 2..3)]).unwrap().count(), 1);
    /// ```
    ///
    /// # Errors
    ///
    /// The first place where the lexer fails, the tokens leave the grammar, or a limit is passed.
    pub fn forest_tokens(
        self,
        text: &str,
        tokens: impl IntoIterator<Item: Spanned<T, E>>,
    ) -> Result<Forest<'_>, Error<R::Error>> {
        let driver = self.rule.into_driver();
        let symbols = &driver.syntax().language().symbols;
        let mut gaps = Gaps::new(text);
        let mut kept = LexerErrors::new();
        let source = TokenSource::new(symbols, gaps.between(tokens.into_iter()), R::Driver::classify, &mut kept);
        let state = ParseState::new(driver.syntax(), self.settings, source);
        let mut forest = Forest::parse(AnyText::Str(text), state, vocabulary(&driver), &|_, _| false)
            .map_err(|fault| kept.attach(Error::new(fault, None).located(AnyText::Str(text)), R::Driver::convert))?;
        forest.skip_gaps(gaps.into_pieces());
        Ok(forest)
    }

    /// Starts a parse whose tokens will arrive one at a time.
    ///
    /// ```
    /// # grammar_macro::grammar! {
    /// #     struct Dots;
    /// #     extern char { "(" = '(', "." = '.', ")" = ')' }
    /// #     pub rule count -> usize { "(" dots:"."* ")" => dots.len() }
    /// # }
    /// let mut dots = Dots;
    /// let mut parser = dots.count().push();
    /// parser.feed('(', 0..1).unwrap();
    /// parser.feed(')', 1..2).unwrap();
    /// assert_eq!(parser.finish().unwrap(), 0);
    /// ```
    pub fn push(self) -> Push<R> {
        Push::new(self.rule.into_driver(), self.settings)
    }
}

#[inline]
fn vocabulary(driver: &impl Driver) -> Vocabulary {
    Vocabulary { symbols: &driver.syntax().language().symbols, details: driver.details(), schema: driver.schema() }
}

#[inline]
fn start_of_text<X: Syntax>(syntax: X, settings: Settings, text: AnyText<'_>) -> ParseState<X, TextSource<'_, X>> {
    ParseState::new(syntax, settings, TextSource::new(syntax, settings.entry, text))
}

fn recover_value<R, S>(
    driver: R::Driver,
    settings: Settings,
    recovery: Recovery,
    source: S,
) -> Recovered<R::Value, R::Error>
where
    R: Entry<Driver: Driver<Token = S::Value>>,
    S: Seek,
{
    let state = ParseState::new(driver.syntax(), settings, source);
    let (values, is_complete) = recover(state, driver.details(), recovery, Values::new(driver));
    values.into_recovered(is_complete, R::finish)
}

/// Parses input that is read only once, up to its first error.
fn evaluate<R, S>(driver: R::Driver, settings: Settings, source: S) -> Result<R::Value, Error<R::Error>>
where
    R: Entry<Driver: Driver<Token = S::Value>>,
    S: Source,
{
    let mut state = ParseState::new(driver.syntax(), settings, source);
    let mut evaluator = Evaluator::new(driver);
    match run_to_error(&mut state, &mut evaluator) {
        Ok(()) => Ok(R::finish(&mut evaluator.driver)),
        Err(fault) => Err(evaluator.error(fault)),
    }
}

/// The error of a `parse` that has stopped.
#[cold]
fn explain<D: Driver>(mut driver: D, settings: Settings, text: AnyText<'_>) -> Error<D::Error> {
    let attempt = driver.attempts().count;
    let failure = driver.attempts().failure.take();
    let failed = failure.as_ref().map(|failure| FailedAction { attempt, symbols: failure.symbols.clone() });
    let fault = first_error(driver.syntax(), Replay { text, settings, failed });
    Error::new(fault, failure.map(|failure| failure.error)).located(text)
}
