//! Runs the runtime's engines on tables built at run time, for the command and for tests.
//!
//! The engines take `'static` tables, so each [`Interpreter`] leaks its own.

use crate::compile::{Compiled, Machine};
use crate::encode;
use crate::lexer::Dfa;
use crate::model::{Patterns, ProductionId};
use grammar_runtime::__private as rt;
use std::convert::Infallible;
use std::marker::PhantomData;

/// A parser for a grammar's first entry rule. Its value is the productions reduced, in order.
pub struct Interpreter(Languages);

enum Languages {
    Lr(&'static rt::Language<rt::LrTables>),
    Ll(&'static rt::Language<rt::LlTables>),
    Backtracking(&'static rt::Language<rt::Backtracking>),
}

/// Something to do with a parser, whatever its type.
pub trait Job<'t> {
    /// What it gives.
    type Output;

    /// Does it.
    fn run(
        self,
        parser: rt::Parser<impl rt::Entry<Input = &'t str, Value = Vec<ProductionId>, Error = Infallible>>,
    ) -> Self::Output;
}

/// There is no Rust here to call, so a `#[scan]` token is just what its pattern matched.
fn no_scan(_: &str, matched: usize) -> Option<usize> {
    Some(matched)
}

impl Interpreter {
    /// Loads the tables.
    pub fn new(compiled: &Compiled, dfa: &Dfa, patterns: &Patterns) -> Self {
        let labels =
            compiled.grammar.terminals.iter().map(|terminal| &*terminal.label.clone().leak()).collect::<Vec<_>>();
        let symbols = rt::Symbols::read(encode::symbols(&compiled.grammar).leak(), labels.leak());
        let scans = vec![
            no_scan as fn(&str, usize) -> _;
            patterns.list.iter().filter(|pattern| pattern.scan.is_some()).count()
        ];
        let lexicon = rt::Lexicon::read(encode::lexicon(dfa, patterns).leak(), scans.leak());
        fn leak<M>(symbols: rt::Symbols, lexicon: rt::Lexicon, machine: M) -> &'static rt::Language<M> {
            Box::leak(Box::new(rt::Language { symbols, lexicon, machine }))
        }
        let bytes = compiled.encode().leak();
        Self(match compiled.machine() {
            Machine::Lr => Languages::Lr(leak(symbols, lexicon, rt::LrTables::read(bytes))),
            Machine::Ll => Languages::Ll(leak(symbols, lexicon, rt::LlTables::read(bytes))),
            Machine::Backtracking => Languages::Backtracking(leak(symbols, lexicon, rt::Backtracking::read(bytes))),
        })
    }

    /// Does `job` with a new parser.
    pub fn run<'t, J: Job<'t>>(&self, job: J) -> J::Output {
        match self.0 {
            Languages::Lr(language) => job.run(rt::parser(Recorder::new(language))),
            Languages::Ll(language) => job.run(rt::parser(Recorder::new(language))),
            Languages::Backtracking(language) => job.run(rt::parser(Recorder::new(language))),
        }
    }

    /// Parses `text`.
    pub fn parse(&self, text: &str) -> Result<Vec<ProductionId>, grammar_runtime::Error<Infallible>> {
        struct Parse<'t>(&'t str);
        impl<'t> Job<'t> for Parse<'t> {
            type Output = Result<Vec<ProductionId>, grammar_runtime::Error<Infallible>>;

            fn run(
                self,
                parser: rt::Parser<impl rt::Entry<Input = &'t str, Value = Vec<ProductionId>, Error = Infallible>>,
            ) -> Self::Output {
                parser.parse(self.0)
            }
        }
        self.run(Parse(text))
    }
}

struct Recorder<'t, M: 'static> {
    language: &'static rt::Language<M>,
    reduced: Vec<ProductionId>,
    attempts: rt::Attempts<Infallible>,
    text: PhantomData<&'t str>,
}

impl<M> Recorder<'_, M> {
    fn new(language: &'static rt::Language<M>) -> Self {
        Self { language, reduced: Vec::new(), attempts: rt::Attempts::default(), text: PhantomData }
    }
}

impl<'t, M> rt::Actions for Recorder<'t, M> {
    type Token = rt::Lexeme<'t>;
    type Error = Infallible;
    const SPANS: bool = false;

    fn shift(&mut self, _: rt::Terminal, _: Self::Token) {}

    fn reduce(&mut self, production: rt::Production, _: &rt::Spans) -> Result<Option<rt::Shape>, rt::Stop> {
        self.reduced.push(ProductionId(production.0.into()));
        Ok(None)
    }

    fn discard(&mut self, _: rt::Symbol) {}

    fn attempts(&mut self) -> &mut rt::Attempts<Infallible> {
        &mut self.attempts
    }
}

impl<'t, M: rt::Machine> rt::Driver for Recorder<'t, M> {
    type Input = &'t str;
    type Machine = M;

    fn language(&self) -> &'static rt::Language<M> {
        self.language
    }
}

impl<'t, M: rt::Machine> rt::Goal<0> for Recorder<'t, M> {
    type Value = Vec<ProductionId>;

    fn finish(&mut self) -> Self::Value {
        std::mem::take(&mut self.reduced)
    }

    fn run(&mut self, settings: rt::Settings, text: &'t str) -> Result<Self::Value, rt::Stop> {
        M::run(self, settings, text).map(|()| self.finish())
    }
}
