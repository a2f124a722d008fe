//! Runs actions beside a [`Cursor`], for input that cannot be read twice.

use crate::actions::Spans;
use crate::cursor::Cursor;
use crate::driver::Driver;
use crate::error::Fault;
use crate::machine::Settings;
use crate::table::Terminal;
use crate::{Error, Span};

/// A parse that is given one token at a time.
pub(crate) struct Evaluator<D: Driver> {
    pub driver: D,
    pub cursor: Cursor<D::Machine>,
    spans: Spans,
}

impl<D: Driver> Evaluator<D> {
    pub fn new(driver: D, settings: Settings) -> Self {
        Self { cursor: Cursor::new(driver.language(), settings), driver, spans: Spans::default() }
    }

    /// Moves past a token that the cursor takes. The end of input has no `token`.
    #[inline]
    pub fn advance(&mut self, next: Terminal, span: Span, token: Option<D::Token>) -> Result<(), Error<D::Error>> {
        let Self { driver, cursor, spans } = self;
        let mut error = None;
        let advanced = cursor.advance(next, span, |production| {
            let len = driver.language().symbols.shape(production).len;
            if driver.reduce(production, spans).is_err()
                && let Some(failure) = driver.attempts().failure.take()
            {
                error = Some(failure.error);
                return Err(Fault::action(spans.of(len, failure.symbols)));
            }
            spans.reduce(len, span.start);
            Ok(())
        });
        advanced.map_err(|fault| Error::new(fault, error))?;
        spans.shift(span);
        if let Some(token) = token {
            driver.shift(next, token);
        }
        Ok(())
    }
}
