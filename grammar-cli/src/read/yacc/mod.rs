//! yacc, Bison and goyacc. Counts come out as Bison's do: an action in the middle of a rule is a rule.

mod code;
mod declarations;
mod dialect;
mod literal;
mod parse;
mod rules;
mod scanner;
mod syntax;
mod tokens;

pub(super) use parse::opens_as_yacc;

use super::{Places, Reading};
use dialect::Dialect;
use grammar::Span;
use grammar_core::diagnostic::{Diagnostic, Site};
use grammar_core::model::{Algorithm, Grammar, Notation, Options, ProductionId, RuleId, TerminalId};
use std::collections::{BTreeMap, BTreeSet};
use syntax::{File, Name};
use tokens::TokenNumber;

/// What a yacc file holds besides its grammar.
#[derive(Default)]
pub(crate) struct Foreign {
    /// The code of each production's action.
    pub actions: BTreeMap<ProductionId, String>,
    /// The text of each token that is a character or a string, or is also known by a string.
    pub aliases: BTreeMap<TerminalId, String>,
    /// The tokens that no lexer yields unless a rule uses them: the end of input, and those that only
    /// a line of precedence or a `%type` declares.
    pub labels: Vec<TerminalId>,
}

struct Reader<'a> {
    dialect: Dialect,
    grammar: Grammar,
    options: Options,
    foreign: Foreign,
    terminals: BTreeMap<Name<'a>, TerminalId>,
    numbers: BTreeMap<TerminalId, TokenNumber>,
    /// The tokens that `%token` has given a string.
    aliased: BTreeSet<TerminalId>,
    /// The tokens for the end of input that no rule has used so far.
    unused_ends: BTreeSet<TerminalId>,
    rules: BTreeMap<&'a str, RuleId>,
    /// The names that `%nterm` declares, and where.
    nonterminals: BTreeMap<&'a str, Span>,
    starts: Vec<(&'a str, Span)>,
    /// Whether an alternative with no `%prec` has the level of its last token.
    has_default_precedence: bool,
    places: &'a mut Places,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn new(dialect: Dialect, mark: Span, places: &'a mut Places, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            dialect,
            grammar: Grammar { notation: Notation::Yacc, ..Grammar::new(places.push(mark.range())) },
            options: Options::default(),
            foreign: Foreign::default(),
            terminals: ["error", "YYerror"].map(|name| (Name::Identifier(name), TerminalId::ERROR)).into(),
            numbers: BTreeMap::new(),
            aliased: BTreeSet::new(),
            unused_ends: BTreeSet::new(),
            rules: BTreeMap::new(),
            nonterminals: BTreeMap::new(),
            starts: Vec::new(),
            has_default_precedence: true,
            places,
            diagnostics,
        }
    }

    fn read(mut self, file: &File<'a>, algorithm: Option<Algorithm>) -> Reading {
        self.declarations(&file.directives);
        self.options.algorithm = algorithm.unwrap_or(self.options.algorithm);
        if file.rules.is_empty() {
            self.error(file.mark, "this file has no rules");
        }
        self.rules(&file.rules);
        self.mentions(&file.directives);
        self.check_numbers();
        self.drop_ambiguous_samples();
        self.foreign.labels.extend(self.unused_ends);

        let spellings = |(&id, alias): (_, &String)| [(id, alias.clone()), (id, format!("{alias:?}"))];
        let aliases = self.foreign.aliases.iter().flat_map(spellings).collect();
        Reading { foreign: self.foreign, ..Reading::with_named_tokens(self.grammar, self.options, aliases) }
    }

    fn site(&mut self, span: Span) -> Site {
        self.places.push(span.range())
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        let site = self.site(span);
        self.diagnostics.push(Diagnostic::error(site, message));
    }

    fn warn(&mut self, span: Span, message: String) {
        let site = self.site(span);
        self.diagnostics.push(Diagnostic::warning(site, message));
    }

    fn cannot_honour(&mut self, span: Span, what: &str, so: &str) {
        let site = self.site(span);
        self.diagnostics.push(Diagnostic::warning(site, format!("{what} cannot be honoured")).note(so));
    }
}

/// `algorithm` overrules the file's own. It decides whether `%dprec` counts.
pub(crate) fn yacc(
    text: &str,
    algorithm: Option<Algorithm>,
    places: &mut Places,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Reading> {
    let dialect = Dialect::of(text);
    let file = parse::parse(text, dialect, places, diagnostics)?;
    Some(Reader::new(dialect, file.mark, places, diagnostics).read(&file, algorithm))
}
