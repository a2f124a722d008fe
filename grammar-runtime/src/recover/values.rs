//! Builds the value of a parse with errors in it.
//!
//! A symbol that was given up on has no value. Nor has whatever it is part of, whose action does not
//! run, but all other actions still do.

use super::Mender;
use crate::cursor::Sink;
use crate::driver::Driver;
use crate::error::Fault;
use crate::evaluate::Evaluator;
use crate::table::{Production, Rule, Symbol, Terminal};
use crate::{Error, Span};
use alloc::vec::Vec;

/// In the order in which they spread to what a symbol is part of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Health {
    Whole,
    /// It holds an inserted token. If an action fails on it, the user's text is not to blame.
    Mended,
    Missing,
}

pub(crate) struct Values<D: Driver> {
    pub evaluator: Evaluator<D>,
    symbols: Vec<(Symbol, Health)>,
    pub errors: Vec<Error<D::Error>>,
}

impl<D: Driver> Values<D> {
    pub fn new(driver: D) -> Self {
        Self { evaluator: Evaluator::new(driver), symbols: Vec::new(), errors: Vec::new() }
    }

    /// Whether the one symbol left has a value.
    pub fn has_value(&self) -> bool {
        self.symbols.last().is_some_and(|&(_, health)| health != Health::Missing)
    }

    fn discard_last(&mut self) {
        if let Some((symbol, Health::Whole | Health::Mended)) = self.symbols.pop() {
            self.evaluator.driver.discard(symbol);
        }
    }
}

impl<D: Driver> Sink<D::Token> for Values<D> {
    fn shift(&mut self, terminal: Terminal, span: Span, token: D::Token) {
        self.symbols.push((Symbol::Terminal(terminal), Health::Whole));
        self.evaluator.shift(terminal, span, token);
    }

    fn reduce(&mut self, production: Production, next: usize) -> Result<(), Fault> {
        let shape = self.evaluator.driver.language().symbols.shape(production);
        let (symbol, first) = (Symbol::Rule(Rule(shape.rule as u16)), self.symbols.len() - shape.len);
        let mut health = self.symbols[first..].iter().map(|&(_, health)| health).max().unwrap_or(Health::Whole);
        if health == Health::Missing {
            self.give_up(symbol, shape.len, next);
            return Ok(());
        }
        if let Err(fault) = self.evaluator.reduce(production, next) {
            let error = Error::new(fault, self.evaluator.error.take());
            self.errors.extend((health == Health::Whole).then_some(error));
            self.evaluator.spans.reduce(shape.len, next);
            health = Health::Missing;
        }
        self.symbols.truncate(first);
        self.symbols.push((symbol, health));
        Ok(())
    }
}

impl<D: Driver> Mender<D::Token> for Values<D> {
    fn errors(&self) -> usize {
        self.errors.len()
    }

    fn report(&mut self, index: usize, fault: Fault) {
        self.errors.insert(index, Error::new(fault, None));
    }

    fn insert(&mut self, terminal: Terminal, at: usize, token: Option<D::Token>) {
        self.symbols.push((Symbol::Terminal(terminal), Health::Mended));
        self.evaluator.spans.shift(Span::new(at, at));
        if let Some(token) = token {
            self.evaluator.driver.shift(terminal, token);
        }
    }

    fn skip(&mut self, _: Terminal, _: Span) {}

    fn pop(&mut self) {
        self.discard_last();
        self.evaluator.spans.pop();
    }

    fn take_error(&mut self, span: Span) {
        self.symbols.push((Symbol::Terminal(Terminal::ERROR), Health::Whole));
        self.evaluator.spans.shift(span);
    }

    fn give_up(&mut self, symbol: Symbol, len: usize, next: usize) {
        (0..len).for_each(|_| self.discard_last());
        self.symbols.push((symbol, Health::Missing));
        self.evaluator.spans.reduce(len, next);
    }
}
