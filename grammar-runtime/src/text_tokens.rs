//! The lexer with no parser.

use crate::engine::{Driver, Ignore, Source, Syntax, TextSource};
use crate::error::{Error, Expected, Fault, Locator};
use crate::span::Span;
use crate::tables::{Symbol, Terminal};
use crate::text::{AnyText, Text};

/// A token, as [`Parser::tokens`](crate::Parser::tokens) yields it.
#[derive(Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TextToken<'input, T: ?Sized = str> {
    /// Its kind as the grammar spells it: `NUM`, or `"+"` with the quotes.
    pub name: &'static str,
    /// Its text.
    pub text: &'input T,
    /// Where it lies.
    pub span: Span,
}

impl<T: ?Sized> Clone for TextToken<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for TextToken<'_, T> {}

pub(crate) struct TextTokens<'t, D: Driver> {
    driver: D,
    source: TextSource<'t, D::Syntax>,
    offset: usize,
    locator: Locator<'t>,
}

impl<'t, D: Driver> TextTokens<'t, D> {
    pub fn new(driver: D, entry: usize, text: AnyText<'t>) -> Self {
        let source = TextSource::new(driver.syntax(), entry, text);
        Self { driver, offset: source.start(), source, locator: Locator::new(text) }
    }

    /// The error for the invalid token at the offset, which is then passed.
    #[cold]
    fn pass_invalid(&mut self) -> Error<D::Error> {
        let unexpected = self.source.describe(self.offset, &mut |_| true).unexpected;
        self.offset = self.source.scan(self.offset).end;
        let mut fault = Fault::unexpected(unexpected, Expected::default());
        fault.locate(&mut self.locator, usize::MAX);
        Error::new(fault, None)
    }
}

impl<'t, T: Text + ?Sized, D: Driver<Input = &'t T>> Iterator for TextTokens<'t, D> {
    type Item = Result<TextToken<'t, T>, Error<D::Error>>;

    fn next(&mut self) -> Option<Self::Item> {
        let language = self.driver.syntax().language();
        let guards = |terminal, text: AnyText<'_>| self.driver.guard(terminal, text);
        let next = self.source.next(self.offset, |_| true, &mut Ignore { symbols: &language.symbols, guards: &guards });
        let token = next.token;
        if token.terminal == Terminal::INVALID {
            self.source.put_back(self.offset, next);
            return Some(Err(self.pass_invalid()));
        }
        self.offset = token.end;
        if token.is_end() {
            return None;
        }
        let text = self.source.text.slice(token.span());
        let terminal = language.lexicon.refine(token.terminal, |terminal| guards(terminal, text));
        Some(Ok(TextToken {
            name: self.driver.details().name(Symbol::Terminal(terminal)),
            text: T::from_any(text),
            span: token.span(),
        }))
    }
}
