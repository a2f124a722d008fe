//! Runs actions beside a careful engine, for input that is not read twice.

use crate::Span;
use crate::actions::Spans;
use crate::cursor::Sink;
use crate::driver::Driver;
use crate::error::Fault;
use crate::table::{Production, Terminal};

/// A [`Sink`] that builds the value.
pub(crate) struct Evaluator<D: Driver> {
    pub driver: D,
    pub spans: Spans,
    /// What the last action to fail gave.
    pub error: Option<D::Error>,
}

impl<D: Driver> Evaluator<D> {
    pub fn new(driver: D) -> Self {
        Self { driver, spans: Spans::default(), error: None }
    }
}

impl<D: Driver> Sink<D::Token> for Evaluator<D> {
    #[inline]
    fn shift(&mut self, terminal: Terminal, span: Span, token: D::Token) {
        self.spans.shift(span);
        self.driver.shift(terminal, token);
    }

    #[inline]
    fn reduce(&mut self, production: Production, next: usize) -> Result<(), Fault> {
        let len = self.driver.language().symbols.shape(production).len;
        if self.driver.reduce(production, &self.spans).is_err()
            && let Some(failure) = self.driver.attempts().failure.take()
        {
            self.error = Some(failure.error);
            return Err(Fault::action(self.spans.of(len, failure.symbols)));
        }
        self.spans.reduce(len, next);
        Ok(())
    }
}
