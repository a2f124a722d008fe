//! A stand-in for the parser of a grammar that has errors, so that its callers still type-check.

use crate::actions::{Actions, Attempts, Spans, Stop};
use crate::driver::{Driver, Goal, Input, parser};
use crate::lr::LrTables;
use crate::machine::Language;
use crate::table::{Details, Production, Shape, Symbol, Terminal};
use crate::{Entry, Parser};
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
    type Machine = LrTables;

    fn details(&self) -> &'static Details {
        never()
    }

    fn language(&self) -> &'static Language<LrTables> {
        never()
    }
}

impl<I: Input, T, E> Goal<0> for Unbuilt<I, T, E> {
    type Value = T;

    fn finish(&mut self) -> T {
        never()
    }
}
