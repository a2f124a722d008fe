//! The directives that bear on the grammar: tokens, precedence, the start rule, the algorithm and expected conflicts.

use super::Reader;
use super::dialect::Dialect;
use super::syntax::{Argument, Directive, Name};
use grammar_core::diagnostic::Diagnostic;
use grammar_core::model::{Algorithm, Associativity, Expectation, Level};

/// Directives that concern only the generated code.
const HARMLESS: &str = "code debug defines destructor error-verbose file-prefix fixed-output-files header initial-action \
    language lex-param locations name-prefix no-lines output param parse-param printer pure-parser require skeleton \
    struct token-table type union verbose yacc ident";
/// The other directives that a misspelt one may be meant for.
const COMMON: &str = "token nterm left right nonassoc precedence expect start define default-prec glr-parser";

/// What a string after a name means in `%token`.
#[derive(Clone, Copy, PartialEq)]
enum Strings {
    Aliases,
    Tokens,
}

impl Strings {
    /// goyacc has no aliases, and takes only strings of one character. Other yaccs for Go do as Bison does.
    fn of(dialect: Dialect, declarations: &[&Directive<'_>]) -> Self {
        let mut names = declarations.iter().flat_map(|directive| directive.names());
        let is_long = |name: &Name<'_>| matches!(name, Name::String(string) if string.text.chars().count() != 1);
        if dialect == Dialect::Bison || names.any(|(name, _)| is_long(name)) { Self::Aliases } else { Self::Tokens }
    }
}

fn asks_for_glr(directive: &Directive<'_>) -> bool {
    matches!(directive.name.replace('_', "-").as_str(), "%glr-parser" | "%nondeterministic-parser")
}

impl<'a> Reader<'a> {
    /// `%token` goes first, since an alias may be used before it is declared.
    pub(super) fn declarations(&mut self, directives: &[Directive<'a>]) {
        let (tokens, others): (Vec<_>, Vec<_>) =
            directives.iter().partition(|directive| matches!(directive.name, "%token" | "%term"));
        let strings = Strings::of(self.dialect, &tokens);
        for directive in tokens {
            self.tokens(directive, strings);
        }
        if others.iter().any(|directive| asks_for_glr(directive)) {
            self.options.algorithm = Algorithm::Glr;
        }
        for directive in others {
            self.directive(directive);
        }
    }

    /// The symbols that only `%type` and its like speak of. It runs when all others are known.
    pub(super) fn mentions(&mut self, directives: &[Directive<'a>]) {
        let lists_symbols =
            |directive: &&Directive<'a>| matches!(directive.name, "%type" | "%nterm" | "%destructor" | "%printer");
        for (name, span) in directives.iter().filter(lists_symbols).flat_map(Directive::names) {
            match name {
                _ if self.terminals.contains_key(name) => {}
                Name::Identifier(name) if self.rules.contains_key(name) || self.is_predefined(name) => {}
                Name::Identifier(name) => self.warn(span, format!("`{name}` is no token, and has no rules")),
                Name::Character(_) | Name::String(_) => {
                    let id = self.terminal(name, span);
                    self.foreign.labels.push(id);
                }
            }
        }
    }

    fn directive(&mut self, directive: &Directive<'a>) {
        let word = directive.name[1..].replace('_', "-");
        match word.as_str() {
            "nterm" => self.nonterminals(directive),
            "left" => self.level(directive, Associativity::Left),
            "right" => self.level(directive, Associativity::Right),
            "nonassoc" | "binary" => self.level(directive, Associativity::NonAssociative),
            "precedence" => self.level(directive, Associativity::Undeclared),
            "expect" => self.options.shift_reduce = self.expectation(directive),
            "expect-rr" => self.options.reduce_reduce = self.expectation(directive),
            "start" => self.start(directive),
            "define" => self.define(directive),
            _ if asks_for_glr(directive) => {}
            "default-prec" => self.has_default_precedence = true,
            "no-default-prec" => self.has_default_precedence = false,
            word if HARMLESS.split_whitespace().any(|harmless| harmless == word) => {}
            word => {
                let known = HARMLESS.split_whitespace().chain(COMMON.split_whitespace());
                let warning = Diagnostic::warning(
                    self.site(directive.span),
                    format!("`{}` is no directive that is known, so it is skipped", directive.name),
                );
                self.diagnostics.push(warning.suggest(word, known));
            }
        }
    }

    /// `%token <tag> NAME 300 "alias" ...`
    fn tokens(&mut self, directive: &Directive<'a>, strings: Strings) {
        let mut last = None;
        for (argument, span) in &directive.arguments {
            match (argument, last) {
                (Argument::Name(Name::String(string)), Some(terminal)) if strings == Strings::Aliases => {
                    self.alias(terminal, string, *span);
                    last = None;
                }
                (Argument::Name(name), _) => {
                    let takes_more = strings == Strings::Tokens || !matches!(name, Name::String(_));
                    last = Some(self.terminal(name, *span)).filter(|_| takes_more);
                }
                (&Argument::Number(number), Some(terminal)) => self.number(terminal, number, *span),
                (Argument::Number(_), None) => self.error(*span, "this number follows no token"),
                _ => {}
            }
        }
    }

    /// `%nterm <tag> name ...`
    fn nonterminals(&mut self, directive: &Directive<'a>) {
        for (argument, span) in &directive.arguments {
            match argument {
                Argument::Name(Name::Identifier(name)) => {
                    self.nonterminals.entry(name).or_insert(*span);
                }
                Argument::Other => {}
                _ => self.error(*span, "`%nterm` takes only the names of rules"),
            }
        }
    }

    /// `%left <tag> NAME 300 "alias" ...`, where a string is never a new alias.
    fn level(&mut self, directive: &Directive<'a>, associativity: Associativity) {
        if directive.names().next().is_none() {
            return self.warn(directive.span, format!("`{}` names no token, so it is skipped", directive.name));
        }
        let site = self.site(directive.extent);
        let level = self.grammar.levels.push(Level { associativity, names: Vec::new(), label: None, site });
        let mut last = None;
        for (argument, span) in &directive.arguments {
            match argument {
                Argument::Name(name) => {
                    let is_new = !self.terminals.contains_key(name);
                    let id = self.terminal(name, *span);
                    self.foreign.labels.extend(is_new.then_some(id));
                    self.grammar.levels[level].names.push(self.grammar.terminals[id].name.clone());
                    if self.grammar.terminals[id].level.replace(level).is_some() {
                        self.error(*span, format!("{} already has a level", self.grammar.terminals[id].name));
                    }
                    last = Some(id);
                }
                &Argument::Number(number) => match last.take() {
                    Some(id) => self.number(id, number, *span),
                    None => self.error(*span, "this number follows no token"),
                },
                Argument::Code(_) | Argument::Other => {}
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

    /// In Bison each `%start` adds entry rules. In goyacc the last one stands.
    fn start(&mut self, directive: &Directive<'a>) {
        if self.dialect == Dialect::Goyacc {
            self.starts.clear();
        }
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
            Some((Argument::Name(Name::String(word)), _)) => word.spelling,
            Some((Argument::Code(code), _)) => code.trim_matches(['{', '}']).trim(),
            _ => "",
        };
        let is_glr = self.options.algorithm == Algorithm::Glr;
        match (word(0), word(1)) {
            ("lr.type", "ielr") if is_glr => {}
            ("lr.type", _) if is_glr => {
                self.cannot_honour(directive.extent, "this `lr.type`", "a GLR parser always has the table of `ielr`")
            }
            ("lr.type", "lalr") => self.options.algorithm = Algorithm::Lalr1,
            ("lr.type", "ielr") => self.options.algorithm = Algorithm::Lr1,
            ("lr.type", "canonical-lr") => self.options.algorithm = Algorithm::CanonicalLr1,
            ("lr.type", _) => self.cannot_honour(
                directive.extent,
                "this `lr.type`",
                "the types are `lalr`, `ielr` and `canonical-lr`",
            ),
            (
                "lr.keep-unreachable-state" | "lr.keep-unreachable-states" | "lr.keep_unreachable_states",
                "" | "true",
            ) => self.cannot_honour(directive.extent, "`lr.keep-unreachable-state`", "such states are not counted"),
            _ => {}
        }
    }
}
