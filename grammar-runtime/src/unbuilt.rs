//! A stand-in for the parser of a grammar that has errors, so that its callers still type-check.

use crate::engine::{Actions, Attempts, Driver, Goal, Input, Spans, Stop};
use crate::entry::Entry;
use crate::parser::{Parser, parser};
use crate::tables::{Details, Language, LrTables, Production, Schema, Shape, Symbol, Terminal};
use core::marker::PhantomData;

struct Unbuilt<I, T, E>(PhantomData<(I, T, E)>);

fn never() -> ! {
    unreachable!("a grammar with errors does not compile")
}

/// Only ever emitted beside a compile error.
pub fn unbuilt<I: Input, T, E>() -> Parser<impl Entry<Input = I, Value = T, Error = E>> {
    parser(Unbuilt(PhantomData))
}

impl<I: Input, T, E> Actions for Unbuilt<I, T, E> {
    type Token = I::Token;
    type Error = E;
    const SPANS: bool = false;

    fn shift(&mut self, _: Terminal, _: I::Token) {
        never()
    }

    fn reduce(&mut self, _: Production, _: &Spans) -> Result<Option<Shape>, Stop> {
        never()
    }

    fn discard(&mut self, _: Symbol) {
        never()
    }

    fn attempts(&mut self) -> &mut Attempts<E> {
        never()
    }
}

impl<I: Input, T, E> Driver for Unbuilt<I, T, E> {
    type Input = I;
    type Syntax = &'static Language<LrTables>;

    fn details(&self) -> &'static Details {
        never()
    }

    fn schema(&self) -> &'static Schema {
        never()
    }

    fn syntax(&self) -> Self::Syntax {
        never()
    }
}

impl<I: Input, T, E> Goal<0> for Unbuilt<I, T, E> {
    type Value = T;

    fn finish(&mut self) -> T {
        never()
    }
}
