//! Builds the tables that a command needs.
//!
//! The macro refuses rules that never finish or that derive themselves. Here they are only warned
//! of, unless the grammar is the macro's: Bison takes them, and textbooks have exercises on them.

use crate::read::Reading;
use crate::terminal::with_progress;
use crate::{Failure, Status};
use grammar_core::analysis::{self, Useful};
use grammar_core::compile::{Refusal, compile};
use grammar_core::diagnostic::{Diagnostic, Severity, counted};
use grammar_core::explain::{self, Effort, Explanation, Subject};
use grammar_core::interpret::Interpreter;
use grammar_core::lr::{Lr0, Table};
use grammar_core::model::{Algorithm, AlternativeId, Grammar, Notation, Options};
use grammar_core::tables::{Compiled, TopDown, flatten, ll_table, lr_table};

/// A table, with any conflicts.
pub(crate) enum Built<'g> {
    Lr(Box<Lr0<'g>>, Table),
    Ll(Box<TopDown>),
}

impl Built<'_> {
    /// A note on what a budget left out of the table.
    pub fn left_out(&self) -> Option<Diagnostic> {
        match self {
            Self::Lr(..) => None,
            Self::Ll(built) => built.left_out(),
        }
    }

    /// How many cells of the table are forks.
    pub fn forks(&self) -> usize {
        match self {
            Self::Lr(_, table) => table.forks.len(),
            Self::Ll(_) => 0,
        }
    }

    /// `2 forks`, if there are any.
    pub fn forks_in_words(&self) -> Option<String> {
        (self.forks() > 0).then(|| counted(self.forks(), "fork"))
    }
}

impl Reading {
    /// The warnings about useless rules, or the errors that leave nothing to build. No parser can
    /// run a rule that derives itself.
    pub fn check_rules(&self, needs_parser: bool) -> Result<Vec<Diagnostic>, Failure> {
        let grammar = &self.grammar;
        let useful = Useful::new(grammar);
        let mut found = analysis::unproductive(grammar, &useful);
        let is_lenient =
            grammar.notation != Notation::Macro && grammar.entries.iter().all(|&entry| useful.productive[entry]);
        let cycles = analysis::cycles(grammar, &useful);
        if is_lenient && needs_parser && !cycles.is_empty() {
            return Err(Failure::Grammar(Status::BadInput, cycles));
        }
        found.extend(cycles);
        if !is_lenient {
            return if found.is_empty() { Ok(found) } else { Err(Failure::Grammar(Status::BadInput, found)) };
        }
        found.iter_mut().for_each(|diagnostic| diagnostic.severity = Severity::Warning);
        let unreachable = grammar.rules.entries().filter(|&(id, _)| useful.productive[id] && !useful.reachable[id]);
        found.extend(
            unreachable
                .map(|(_, rule)| Diagnostic::warning(rule.site, format!("no sentence has a `{}` in it", rule.name))),
        );
        Ok(found)
    }

    /// The grammar with its EBNF written out.
    pub fn flat(&self) -> Result<Grammar, Failure> {
        Ok(flatten(&self.grammar)?)
    }

    pub fn build<'g>(&self, flat: &'g Grammar, options: &Options) -> Result<Built<'g>, Failure> {
        with_progress(&format!("building the {} table", options.algorithm.word()), || {
            if options.algorithm.is_top_down() {
                let built = ll_table(&self.grammar, options.algorithm, options.as_written.is_some())?;
                return Ok(Built::Ll(Box::new(built)));
            }
            let (lr0, table) = lr_table(flat, options.algorithm)?;
            Ok(Built::Lr(Box::new(lr0), table))
        })
    }

    pub fn subject<'a>(&'a self, options: &'a Options) -> Subject<'a> {
        Subject { grammar: &self.grammar, patterns: &self.patterns, options }
    }

    /// The conflicts that the algorithm cannot run with, and those that `expect` allows.
    pub fn explain(&self, built: &Built<'_>, options: &Options, effort: Effort) -> Explanation {
        let subject = self.subject(options);
        with_progress("looking for examples of the conflicts", || match built {
            Built::Lr(lr0, table) => explain::lr::explain(subject, lr0, table, effort),
            Built::Ll(built) if built.suits(options.algorithm) => Explanation::default(),
            Built::Ll(built) => explain::ll::explain(subject, built, effort),
        })
    }

    /// A parser on the runtime's engines. A yacc file's conflicts are settled as yacc would.
    pub fn parser(&self, effort: Effort) -> Result<(Compiled, Interpreter), Failure> {
        let (mut grammar, mut options, mut diagnostics) =
            (self.without_useless_productions(), self.options, Vec::new());
        if grammar.notation == Notation::Yacc && !options.algorithm.is_top_down() {
            options = self.expecting_its_conflicts(options.algorithm)?;
        }
        let dfa = grammar_core::lexer::build(&self.patterns, &mut grammar, &mut diagnostics);
        let subject = Subject { grammar: &grammar, patterns: &self.patterns, options: &options };
        let compiled = with_progress("building the parser", || compile(subject, effort, &mut diagnostics));
        diagnostics.retain(|diagnostic| diagnostic.severity != Severity::Warning);
        let (dfa, compiled) = match (dfa, compiled) {
            (Some(dfa), Ok(compiled)) => (dfa, compiled),
            (None, Ok(_)) => return Err(Failure::Grammar(Status::BadInput, diagnostics)),
            (_, Err(refusal)) => {
                let status = if matches!(refusal, Refusal::Conflicts(_)) { Status::Faulty } else { Status::BadInput };
                diagnostics.extend(refusal.into_errors());
                return Err(Failure::Grammar(status, diagnostics));
            }
        };
        let interpreter = Interpreter::new(&self.grammar, &compiled, &dfa, &self.patterns);
        Ok((compiled, interpreter))
    }

    /// Options under which the grammar's conflicts are just those expected.
    pub fn expecting_its_conflicts(&self, algorithm: Algorithm) -> Result<Options, Failure> {
        let counts = with_progress("counting the conflicts", || {
            Ok::<_, Failure>(lr_table(&self.flat()?, algorithm)?.1.counts())
        })?;
        let expect = |count| (count > 0).then_some(grammar_core::model::Expectation { count, site: self.grammar.site });
        Ok(Options {
            algorithm,
            as_written: None,
            shift_reduce: expect(counts.shift_reduce),
            reduce_reduce: expect(counts.reduce_reduce),
        })
    }

    /// A useless rule is left matching nothing, where nothing leads to it.
    fn without_useless_productions(&self) -> Grammar {
        let (mut grammar, useful) = (self.grammar.clone(), Useful::new(&self.grammar));
        let kept: std::collections::BTreeSet<_> = useful.all_productions().collect();
        grammar.productions = Default::default();
        grammar.rules.iter_mut().for_each(|rule| rule.productions.clear());
        for (id, production) in self.grammar.productions.entries() {
            if kept.contains(&id) {
                grammar.add_production(production.clone());
            } else if !useful.reachable[production.rule] && grammar.rules[production.rule].productions.is_empty() {
                grammar.add_production(grammar_core::model::Production::new(
                    production.rule,
                    Vec::new(),
                    production.alternative,
                ));
            }
        }
        for rule in self.grammar.rules.ids().filter(|&rule| self.grammar.rules[rule].productions.is_empty()) {
            grammar.add_production(grammar_core::model::Production::new(rule, Vec::new(), AlternativeId(0)));
        }
        grammar
    }
}
