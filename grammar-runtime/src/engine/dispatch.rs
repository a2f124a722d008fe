//! Picks the loop for each kind of table.

use super::diagnose::{Replay, diagnose};
use super::sink::Sink;
use super::source::Source;
use super::state::{Halt, ParseState};
use super::syntax::Syntax;
use super::{backtracking, predictive, shift_reduce};
use crate::error::Fault;
use crate::tables::{Backtracking, Forking, Language, LlTables, LrTables, Tables};

/// A kind of table, with the loop that runs it.
pub trait Engine: Tables + Sized {
    /// Parses until the input is accepted or the parse halts. It is inlined into its caller.
    fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
    where
        X: Syntax<Machine = Self>,
        S: Source,
        K: Sink<S::Value>;

    /// Finds out why `parse` stopped, from the tables alone. It is not generic, so users' crates do not compile it.
    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault;
}

impl Engine for LrTables {
    #[inline(always)]
    fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
    where
        X: Syntax<Machine = Self>,
        S: Source,
        K: Sink<S::Value>,
    {
        shift_reduce::run(state, sink)
    }

    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault {
        diagnose(language, replay, shift_reduce::run)
    }
}

impl Engine for Forking {
    #[inline(always)]
    fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
    where
        X: Syntax<Machine = Self>,
        S: Source,
        K: Sink<S::Value>,
    {
        shift_reduce::run(state, sink)
    }

    #[inline]
    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault {
        diagnose(language, replay, shift_reduce::run)
    }
}

impl Engine for LlTables {
    #[inline(always)]
    fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
    where
        X: Syntax<Machine = Self>,
        S: Source,
        K: Sink<S::Value>,
    {
        predictive::run(state, sink)
    }

    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault {
        diagnose(language, replay, predictive::run)
    }
}

impl Engine for Backtracking {
    #[inline(always)]
    fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
    where
        X: Syntax<Machine = Self>,
        S: Source,
        K: Sink<S::Value>,
    {
        backtracking::run(state, sink)
    }

    #[inline]
    fn diagnose(language: &'static Language<Self>, replay: Replay<'_>) -> Fault {
        diagnose(language, replay, backtracking::run)
    }
}

/// Parses until the input is accepted or the parse halts. After a rejection it may be called again.
#[inline(never)]
pub(crate) fn run<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Halt>
where
    X: Syntax<Machine: Engine>,
    S: Source,
    K: Sink<S::Value>,
{
    X::Machine::run(state, sink)
}

/// Finds out why `parse` stopped.
pub(crate) fn first_error<X: Syntax<Machine: Engine>>(syntax: X, replay: Replay<'_>) -> Fault {
    if X::HAS_EOF || X::HAS_STAGES {
        diagnose(syntax, replay, run)
    } else {
        Engine::diagnose(syntax.language(), replay)
    }
}

/// Parses up to the first error, and returns that. It is `None` if the sink stopped the parse.
pub(crate) fn run_to_error<X, S, K>(state: &mut ParseState<X, S>, sink: &mut K) -> Result<(), Option<Fault>>
where
    X: Syntax<Machine: Engine>,
    S: Source,
    K: Sink<S::Value>,
{
    run(state, sink).map_err(|halt| state.explain(halt))
}
