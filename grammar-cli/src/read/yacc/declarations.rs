//! The directives that bear on the grammar: tokens, precedence, the start rule and expected conflicts.

use super::Reader;
use super::syntax::{Argument, Directive, Name};
use grammar::Span;
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::{Algorithm, Associativity, Expectation, Level, Terminal, TerminalId};

/// Directives that concern only the generated code.
const HARMLESS: &str = "code debug defines destructor error-verbose file-prefix fixed-output-files header initial-action \
    language lex-param locations name-prefix no-lines nterm output param parse-param printer pure-parser require skeleton \
    token-table type union verbose yacc default-prec ident";

impl<'a> Reader<'a> {
    pub(super) fn directive(&mut self, directive: &Directive<'a>) {
        let word = directive.name[1..].replace('_', "-");
        match word.as_str() {
            "token" | "term" => self.tokens(directive),
            "left" => self.level(directive, Associativity::Left),
            "right" => self.level(directive, Associativity::Right),
            "nonassoc" | "binary" => self.level(directive, Associativity::NonAssociative),
            "precedence" => self.level(directive, Associativity::Undeclared),
            "expect" => self.options.shift_reduce = self.expectation(directive),
            "expect-rr" => self.options.reduce_reduce = self.expectation(directive),
            "start" => self.start(directive),
            "define" => self.define(directive),
            "glr-parser" | "nondeterministic-parser" => {
                self.cannot_honour(directive.span, "a GLR parser", "conflicts are reported, not explored")
            }
            "no-default-prec" => {
                self.cannot_honour(directive.span, "`%no-default-prec`", "a rule still has the level of its last token")
            }
            word if HARMLESS.split_whitespace().any(|harmless| harmless == word) => {}
            word => {
                let known = HARMLESS.split_whitespace().chain([
                    "token",
                    "left",
                    "right",
                    "nonassoc",
                    "precedence",
                    "expect",
                    "start",
                    "define",
                ]);
                let warning = Diagnostic::warning(
                    self.site(directive.span),
                    format!("`{}` is no directive that is known, so it is skipped", directive.name),
                );
                self.diagnostics.push(warning.suggest(word, known));
            }
        }
    }

    /// The terminal that `name` stands for, which this declares if nothing has yet.
    pub(super) fn terminal(&mut self, name: &Name<'a>, span: Span) -> TerminalId {
        if let Some(&known) = self.terminals.get(name) {
            return known;
        }
        let (spelling, text) = match name {
            Name::Identifier(name) => ((*name).to_owned(), None),
            Name::Character(c) => (format!("{c:?}"), Some(c.to_string())),
            Name::String(text) => (format!("{text:?}"), Some(text.clone())),
        };
        let terminal = Terminal::new(spelling, self.site(span));
        let typable = text
            .clone()
            .filter(|text| !text.is_empty() && !text.contains(|c: char| c.is_whitespace() || c.is_control()));
        let id = self.grammar.terminals.push(Terminal { sample: typable, ..terminal });
        self.foreign.aliases.extend(text.map(|text| (id, text)));
        self.terminals.insert(name.clone(), id);
        id
    }

    /// `%token <tag> NAME 300 "alias" ...`
    fn tokens(&mut self, directive: &Directive<'a>) {
        let mut last = None;
        for (argument, span) in &directive.arguments {
            match (argument, last) {
                (Argument::Name(alias @ Name::String(text)), Some(terminal)) => {
                    self.terminals.entry(alias.clone()).or_insert(terminal);
                    self.foreign.aliases.entry(terminal).or_insert_with(|| text.clone());
                    last = None;
                }
                (Argument::Name(name), _) => {
                    last = Some(self.terminal(name, *span)).filter(|_| !matches!(name, Name::String(_)))
                }
                (Argument::Number(0), Some(terminal)) => self.ends.push(terminal),
                (Argument::Number(_), None) => self.error(*span, "this number follows no token"),
                _ => {}
            }
        }
    }

    fn level(&mut self, directive: &Directive<'a>, associativity: Associativity) {
        let site = self.site(directive.extent);
        let level = self.grammar.levels.push(Level { associativity, label: None, site });
        let names = directive.arguments.iter().filter_map(|(argument, span)| {
            if let Argument::Name(name) = argument { Some((name, *span)) } else { None }
        });
        if names.clone().next().is_none() {
            self.error(directive.span, format!("`{}` needs a token", directive.name));
        }
        for (name, span) in names {
            let is_new = !self.terminals.contains_key(name);
            let id = self.terminal(name, span);
            self.foreign.labels.extend(is_new.then_some(id));
            if self.grammar.terminals[id].level.replace(level).is_some() {
                self.error(span, format!("{} already has a level", self.grammar.terminals[id].name));
            }
        }
    }

    fn expectation(&mut self, directive: &Directive<'a>) -> Option<Expectation> {
        let [(Argument::Number(count), _)] = directive.arguments[..] else {
            self.error(directive.extent, format!("`{}` takes one number", directive.name));
            return None;
        };
        Some(Expectation { count, site: self.site(directive.extent) })
    }

    fn start(&mut self, directive: &Directive<'a>) {
        for (argument, span) in &directive.arguments {
            match argument {
                Argument::Name(Name::Identifier(name)) => self.starts.push((name, *span)),
                _ => self.error(*span, "`%start` takes the name of a rule"),
            }
        }
        if directive.arguments.is_empty() {
            self.error(directive.span, "`%start` takes the name of a rule");
        }
    }

    fn define(&mut self, directive: &Directive<'a>) {
        let word = |index: usize| match directive.arguments.get(index) {
            Some((Argument::Name(Name::Identifier(word)), _)) => *word,
            Some((Argument::Name(Name::String(word)), _)) => word,
            _ => "",
        };
        match (word(0), word(1)) {
            ("lr.type", "lalr") => self.options.algorithm = Algorithm::Lalr1,
            ("lr.type", "ielr") => self.options.algorithm = Algorithm::Lr1,
            ("lr.type", "canonical-lr") => self.options.algorithm = Algorithm::CanonicalLr1,
            ("lr.type", _) => self.cannot_honour(
                directive.extent,
                "this `lr.type`",
                "the types are `lalr`, `ielr` and `canonical-lr`",
            ),
            ("lr.keep-unreachable-state", "" | "true") => {
                self.cannot_honour(directive.extent, "`lr.keep-unreachable-state`", "such states are not counted")
            }
            _ => {}
        }
    }
}
