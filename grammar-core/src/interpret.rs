//! Runs the runtime's engines on tables built at run time, for the command and for tests.
//!
//! The engines take `'static` tables, so each [`Interpreter`] leaks its own.
//!
//! Its methods are `#[inline]` so that the engines are compiled for their callers, and not into the macro.

use crate::encode;
use crate::forms::Forms;
use crate::lexer::Dfa;
use crate::model::{Alphabet, Grammar, Patterns, ProductionId};
use crate::tables::{Compiled, Machine};
use grammar_runtime::{__private as rt, BoxError, Document, Error, Forest, Recovered, Recovery, Text, Trace, Tree};
use std::convert::Infallible;
use std::marker::PhantomData;

/// A parser for a grammar's first entry rule. Its value is the productions reduced, in order.
///
/// Call [`for_bytes`](Self::for_bytes) if the grammar has `#[parser(bytes)]`.
pub struct Interpreter<T: ?Sized = str> {
    language: Languages,
    layout: Option<rt::LayoutTokens>,
    details: &'static rt::Details,
    schema: &'static rt::Schema,
    max_steps: Option<usize>,
    kind: PhantomData<T>,
}

#[derive(Clone, Copy)]
enum Languages {
    Lr(&'static rt::Language<rt::LrTables>),
    Forking(&'static rt::Language<rt::Forking>),
    Ll(&'static rt::Language<rt::LlTables>),
    Backtracking(&'static rt::Language<rt::Backtracking>),
}

/// The parser has a different type for each kind of table.
macro_rules! with_parser {
    ($interpreter:ident, $parser:ident => $call:expr) => {
        match $interpreter.language {
            Languages::Lr(language) => with_parser!(@ $interpreter, language, $parser => $call),
            Languages::Forking(language) => with_parser!(@ $interpreter, language, $parser => $call),
            Languages::Ll(language) => with_parser!(@ $interpreter, language, $parser => $call),
            Languages::Backtracking(language) => with_parser!(@ $interpreter, language, $parser => $call),
        }
    };
    (@ $interpreter:ident, $language:ident, $parser:ident => $call:expr) => {{
        let $parser = rt::parser(Recorder::new(Loaded { language: $language, layout: $interpreter.layout }, $interpreter));
        let $parser = match $interpreter.max_steps {
            Some(steps) => $parser.max_steps(steps),
            None => $parser,
        };
        $call
    }};
}

/// There is no Rust here to call, so a `#[scan]` token is just what its pattern matched. Nor does any hook run.
fn no_scan<T: ?Sized>(_: &T, matched: usize) -> Option<usize> {
    Some(matched)
}

impl Interpreter {
    /// Loads the tables. `written` is the grammar that they were compiled from.
    #[inline]
    pub fn new(written: &Grammar, compiled: &Compiled, dfa: &Dfa, patterns: &Patterns) -> Self {
        let encode::Symbols { bytes, names } = encode::symbols(compiled);
        let mut symbols = rt::Symbols::read(
            bytes.leak(),
            names.into_iter().map(|name| &*name.to_owned().leak()).collect::<Vec<_>>().leak(),
        );
        if let Some(eof) = compiled.grammar.eof {
            symbols = symbols.with_eof(rt::Terminal(eof.0 as u16));
        }
        let details = Box::leak(Box::new(rt::Details::read(encode::details(compiled, dfa, patterns).leak())));
        let schema = encode::schema(written, patterns, &Forms::new(written));
        let schema = Box::leak(Box::new(rt::Schema::read(schema.bytes.leak())));
        let scans = patterns.list.iter().filter(|pattern| pattern.scan.is_some()).count();
        let tables = encode::lexicon(dfa, patterns).leak();
        let mut lexicon = match patterns.alphabet {
            Alphabet::Characters => rt::Lexicon::read(tables, vec![no_scan as fn(&str, _) -> _; scans].leak()),
            Alphabet::Bytes => rt::Lexicon::read_for_bytes(tables, vec![no_scan as fn(&[u8], _) -> _; scans].leak()),
        };
        if let Some(extras) = encode::extras(dfa, patterns, &compiled.grammar) {
            let mode_names = patterns.modes.iter().map(|name| &*name.clone().leak());
            lexicon = lexicon.with_extras(extras.leak(), mode_names.collect::<Vec<_>>().leak());
        }
        let layout = patterns.layout.map(|layout| {
            let [newline, indent, dedent] =
                [layout.newline, layout.indent, layout.dedent].map(|id| rt::Terminal(id.0 as u16));
            rt::LayoutTokens { newline, indent, dedent }
        });
        fn leak<M>(symbols: rt::Symbols, lexicon: rt::Lexicon, machine: M) -> &'static rt::Language<M> {
            Box::leak(Box::new(rt::Language { symbols, lexicon, machine }))
        }
        let bytes = encode::machine(compiled).leak();
        let language = match compiled.machine() {
            Machine::Lr => Languages::Lr(leak(symbols, lexicon, rt::LrTables::read(bytes))),
            Machine::Forking => Languages::Forking(leak(symbols, lexicon, rt::Forking::read(bytes))),
            Machine::Ll => Languages::Ll(leak(symbols, lexicon, rt::LlTables::read(bytes))),
            Machine::Backtracking => Languages::Backtracking(leak(symbols, lexicon, rt::Backtracking::read(bytes))),
        };
        Self { language, layout, details, schema, max_steps: None, kind: PhantomData }
    }

    /// The same parser, for input that is bytes.
    pub fn for_bytes(&self) -> Interpreter<[u8]> {
        let Self { language, layout, details, schema, max_steps, .. } = *self;
        Interpreter { language, layout, details, schema, max_steps, kind: PhantomData }
    }
}

impl<T: Text + ?Sized> Interpreter<T> {
    /// `Parser::max_steps`, for every later parse.
    pub fn set_max_steps(&mut self, steps: usize) {
        self.max_steps = Some(steps);
    }

    /// `Parser::parse`.
    #[inline]
    pub fn parse(&self, text: &T) -> Result<Vec<ProductionId>, Error<Infallible>> {
        with_parser!(self, parser => parser.parse(text))
    }

    /// `Parser::parse`, after `Parser::max_steps`.
    #[inline]
    pub fn parse_within(&self, text: &T, steps: usize) -> Result<Vec<ProductionId>, Error<Infallible>> {
        with_parser!(self, parser => parser.max_steps(steps).parse(text))
    }

    /// Whether it searches for a parse, and so may take more than linear time.
    pub fn backtracks(&self) -> bool {
        matches!(self.language, Languages::Backtracking(_))
    }

    /// Whether it can split its stack, and so may take more than linear time.
    pub fn forks(&self) -> bool {
        matches!(self.language, Languages::Forking(_))
    }

    /// `Parser::forest`.
    #[inline]
    pub fn forest<'t>(&self, text: &'t T) -> Result<Forest<'t, T>, Error<Infallible>> {
        with_parser!(self, parser => parser.forest(text))
    }

    /// `Parser::forest`, after `Parser::max_steps`.
    #[inline]
    pub fn forest_within<'t>(&self, text: &'t T, steps: usize) -> Result<Forest<'t, T>, Error<Infallible>> {
        with_parser!(self, parser => parser.max_steps(steps).forest(text))
    }

    /// `Parser::recover`.
    #[inline]
    pub fn recover(&self, text: &T, recovery: Recovery) -> Recovered<Vec<ProductionId>, Infallible> {
        with_parser!(self, parser => parser.recovery(recovery).recover(text))
    }

    /// `Parser::tree`.
    #[inline]
    pub fn tree<'t>(&self, text: &'t T, recovery: Recovery) -> Tree<'t, BoxError, T> {
        with_parser!(self, parser => parser.recovery(recovery).tree(text))
    }

    /// `Parser::document`, with the sizes in `tuning`.
    #[inline]
    pub fn document(&self, text: &T, recovery: Recovery, tuning: rt::Tuning) -> Document<T> {
        with_parser!(self, parser => rt::tuned_document(parser.recovery(recovery), text, tuning))
    }

    /// `Parser::trace`.
    #[inline]
    pub fn trace(&self, text: &T) -> Trace {
        with_parser!(self, parser => parser.trace(text))
    }
}

/// Tables, and a lexer that has no code.
struct Loaded<M: 'static> {
    language: &'static rt::Language<M>,
    layout: Option<rt::LayoutTokens>,
}

impl<M> Clone for Loaded<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Loaded<M> {}

impl<M: rt::Engine> rt::Syntax for Loaded<M> {
    type Machine = M;

    const CONTEXTUAL: bool = true;
    const HAS_ERROR: bool = true;
    const HAS_EOF: bool = true;
    const HAS_STAGES: bool = true;

    fn language(self) -> &'static rt::Language<M> {
        self.language
    }

    fn stages(self) -> rt::Stages {
        self.layout.map_or_else(rt::Stages::default, |tokens| rt::Stages::default().with_layout(tokens))
    }
}

struct Recorder<'t, M: 'static, T: ?Sized> {
    syntax: Loaded<M>,
    details: &'static rt::Details,
    schema: &'static rt::Schema,
    reduced: Vec<ProductionId>,
    attempts: rt::Attempts<Infallible>,
    text: PhantomData<&'t T>,
}

impl<M, T: ?Sized> Recorder<'_, M, T> {
    fn new(syntax: Loaded<M>, &Interpreter { details, schema, .. }: &Interpreter<T>) -> Self {
        Self { syntax, details, schema, reduced: Vec::new(), attempts: rt::Attempts::default(), text: PhantomData }
    }
}

impl<'t, M, T: ?Sized> rt::Actions for Recorder<'t, M, T> {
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

impl<'t, M: rt::Engine, T: Text + ?Sized> rt::Driver for Recorder<'t, M, T> {
    type Input = &'t T;
    type Syntax = Loaded<M>;

    fn syntax(&self) -> Self::Syntax {
        self.syntax
    }

    fn details(&self) -> &'static rt::Details {
        self.details
    }

    fn schema(&self) -> &'static rt::Schema {
        self.schema
    }
}

impl<'t, M: rt::Engine, T: Text + ?Sized> rt::Goal<0> for Recorder<'t, M, T> {
    type Value = Vec<ProductionId>;

    fn finish(&mut self) -> Self::Value {
        std::mem::take(&mut self.reduced)
    }

    fn run(&mut self, settings: rt::Settings, text: &'t T) -> Result<Self::Value, rt::Stop> {
        rt::parse_text(self, settings, text.as_any()).map(|()| self.finish())
    }
}
