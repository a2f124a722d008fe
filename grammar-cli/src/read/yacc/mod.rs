//! yacc and Bison. Counts come out as Bison's do: an action in the middle of a rule is a rule.

mod code;
mod declarations;
mod rules;
mod syntax;

use super::{Places, Reading, syntax_error};
use grammar::Span;
use grammar_core::diagnostic::{Diagnostic, Site};
use grammar_core::model::{Grammar, Notation, Options, ProductionId, RuleId, TerminalId};
use std::collections::BTreeMap;
use syntax::{Item, Name};

/// What a yacc file holds besides its grammar.
#[derive(Default)]
pub(crate) struct Foreign {
    /// The code of each production's action.
    pub actions: BTreeMap<ProductionId, String>,
    /// The text of each token that is a character or a string, or is also known by a string.
    pub aliases: BTreeMap<TerminalId, String>,
    /// The tokens that no lexer yields unless a rule uses them: the end of input, and those that only
    /// a line of precedence declares.
    pub labels: Vec<TerminalId>,
}

struct Reader<'a> {
    grammar: Grammar,
    options: Options,
    foreign: Foreign,
    terminals: BTreeMap<Name<'a>, TerminalId>,
    rules: BTreeMap<&'a str, RuleId>,
    /// The names that `%token NAME 0` gives to the end of input.
    ends: Vec<TerminalId>,
    starts: Vec<(&'a str, Span)>,
    places: &'a mut Places,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn site(&mut self, span: Span) -> Site {
        self.places.push(span.range())
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        let site = self.site(span);
        self.diagnostics.push(Diagnostic::error(site, message));
    }

    fn cannot_honour(&mut self, span: Span, what: &str, so: &str) {
        let site = self.site(span);
        self.diagnostics.push(Diagnostic::warning(site, format!("{what} cannot be honoured")).note(so));
    }
}

pub(crate) fn yacc(text: &str, places: &mut Places, diagnostics: &mut Vec<Diagnostic>) -> Option<Reading> {
    let (marker, items) =
        syntax::Yacc.file().parse(text).map_err(|error| diagnostics.push(syntax_error(&error, places))).ok()?;
    let grammar = Grammar { notation: Notation::Yacc, ..Grammar::new(places.push(marker.range())) };
    let terminals = BTreeMap::from([
        (Name::Identifier("error"), TerminalId::ERROR),
        (Name::Identifier("YYerror"), TerminalId::ERROR),
    ]);
    let (options, foreign, rules, ends, starts) = Default::default();
    let mut reader = Reader { grammar, options, foreign, terminals, rules, ends, starts, places, diagnostics };

    let (mut directives, mut rules) = (Vec::new(), Vec::new());
    for item in items {
        match item {
            Item::Directive(directive) => directives.push(directive),
            Item::Rule(rule) => rules.push(rule),
        }
    }
    // An alias may be used before it is declared.
    directives.sort_by_key(|directive| !matches!(directive.name, "%token" | "%term"));
    directives.iter().for_each(|directive| reader.directive(directive));
    if rules.is_empty() {
        reader.error(marker, "this file has no rules");
    }
    reader.rules(&rules);

    reader.foreign.labels.append(&mut reader.ends);
    let aliases = reader
        .foreign
        .aliases
        .iter()
        .flat_map(|(&id, alias)| [(id, alias.clone()), (id, format!("{alias:?}"))])
        .collect();
    Some(Reading { foreign: reader.foreign, ..Reading::with_named_tokens(reader.grammar, reader.options, aliases) })
}
