//! Grammars from text, through the macro's own front end.

use grammar_core::diagnostic::Diagnostic;
use grammar_core::explain::Effort;
use grammar_core::interpret::Interpreter;
use grammar_core::load::Loaded;
use grammar_core::lr::Table;
use grammar_core::model::{Algorithm, Grammar, RuleKind};
use grammar_core::tables::{Compiled, flatten, lr_table};

pub fn load(words: &str, items: &str) -> Loaded {
    Loaded::new(format!("#[parser({words})] struct Test; {items}").parse().unwrap())
}

/// The grammar as written, which must have no error of syntax.
pub fn grammar(items: &str) -> Grammar {
    let loaded = load("", items);
    loaded.lowered.unwrap_or_else(|| panic!("{:?} in\n{items}", loaded.diagnostics)).grammar
}

/// The table of an LR algorithm, conflicts and all.
pub fn table(grammar: &Grammar, algorithm: Algorithm) -> Table {
    lr_table(&flatten(grammar).unwrap(), algorithm).unwrap().1
}

/// The errors that the macro would give.
pub fn errors(words: &str, items: &str) -> Vec<Diagnostic> {
    let mut loaded = load(words, items);
    loaded.compile(Effort::MACRO);
    loaded.diagnostics.into_iter().filter(Diagnostic::is_error).collect()
}

pub struct Parser {
    pub compiled: Compiled,
    pub interpreter: Interpreter,
    pub warnings: Vec<Diagnostic>,
}

/// Where a parse failed, and what it expected there.
#[derive(Debug, PartialEq)]
pub struct Stuck {
    pub at: usize,
    pub expected: Vec<&'static str>,
}

impl<E> From<&grammar::Error<E>> for Stuck {
    fn from(error: &grammar::Error<E>) -> Self {
        Self { at: error.span().start, expected: error.expected().to_vec() }
    }
}

impl Parser {
    /// A parser, unless the grammar has errors. They are not explained, which would only take time.
    pub fn new(words: &str, items: &str) -> Option<Self> {
        let mut loaded = load(words, items);
        let compiled = loaded.compile(Effort::NONE)?;
        let lowered = loaded.lowered?;
        let interpreter = Interpreter::new(&lowered.grammar, &compiled, &loaded.dfa?, &lowered.patterns);
        Some(Self { compiled, interpreter, warnings: loaded.diagnostics })
    }

    /// The numbers of the alternatives reduced.
    pub fn right_parse(&self, text: &str) -> Result<Vec<usize>, Stuck> {
        let grammar = &self.compiled.grammar;
        let reduced = self
            .interpreter
            .parse(text)
            .map_err(|error| Stuck::from(&error))?
            .into_iter()
            .map(|id| &grammar.productions[id]);
        Ok(reduced
            .filter(|p| grammar.rules[p.rule].kind == RuleKind::Written)
            .map(|p| p.alternative.0 as usize + 1)
            .collect())
    }
}
