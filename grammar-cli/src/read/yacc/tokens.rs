//! The tokens of a yacc file: their names, aliases and numbers, and those that need no declaration.

use super::Reader;
use super::dialect::Dialect;
use super::literal::StringLiteral;
use super::syntax::Name;
use grammar::Span;
use grammar_core::diagnostic::{Diagnostic, Severity};
use grammar_core::model::{Terminal, TerminalId};
use grammar_runtime::__private::printable;
use std::collections::{BTreeMap, BTreeSet};

/// The number by which a lexer names a token.
#[derive(Clone, Copy)]
pub(super) struct TokenNumber {
    value: usize,
    /// Where it is given.
    span: Span,
}

/// The number of the end of input.
const END: usize = 0;

impl<'a> Reader<'a> {
    /// The terminal that `name` stands for, which this declares if nothing has yet.
    pub(super) fn terminal(&mut self, name: &Name<'a>, span: Span) -> TerminalId {
        if let Some(&known) = self.terminals.get(name) {
            return known;
        }
        let (spelling, text) = match name {
            Name::Identifier(name) => ((*name).to_owned(), None),
            Name::Character(c) => (format!("{c:?}"), Some(c.to_string())),
            Name::String(string) => (string.name(), Some(string.text.clone())),
        };
        let site = self.site(span);
        let id = self.grammar.terminals.push(Terminal::new(spelling, site));
        self.terminals.insert(name.clone(), id);
        if let Some(text) = text {
            let is_typable = !text.is_empty() && !text.contains(char::is_whitespace) && printable(&text) == text;
            self.grammar.terminals[id].sample = is_typable.then(|| text.clone());
            self.foreign.aliases.insert(id, text);
        }
        if let Name::Character(c) = *name {
            self.numbers.insert(id, TokenNumber { value: c as usize, span });
        }
        id
    }

    /// Whether `name` is a token without being declared. A rule of that name hides it.
    pub(super) fn is_predefined(&self, name: &str) -> bool {
        match self.dialect {
            Dialect::Bison => matches!(name, "YYEOF" | "YYUNDEF"),
            Dialect::Goyacc => matches!(name, "$end" | "$unk"),
        }
    }

    /// The tokens that stand for the end of input.
    pub(super) fn ends(&self) -> BTreeSet<TerminalId> {
        let mut ends: BTreeSet<_> =
            self.numbers.iter().filter(|(_, number)| number.value == END).map(|(&id, _)| id).collect();
        let name = if self.dialect == Dialect::Bison { "YYEOF" } else { "$end" };
        ends.extend(self.terminals.get(&Name::Identifier(name)).filter(|id| !self.numbers.contains_key(id)));
        ends
    }

    /// A token has one alias, and an alias one token. The first declaration stands.
    pub(super) fn alias(&mut self, terminal: TerminalId, string: &StringLiteral<'a>, span: Span) {
        let alias = Name::String(string.clone());
        let name = &self.grammar.terminals[terminal].name;
        let has_alias = !terminal.is_declared() || name == "YYUNDEF" || self.aliased.contains(&terminal);
        let problem = match self.terminals.get(&alias) {
            Some(&owner) if owner == terminal => return,
            Some(&owner) => {
                let owner = &self.grammar.terminals[owner].name;
                format!("{} already stands for `{owner}`, so it is no alias of `{name}`", string.name())
            }
            None if has_alias => format!("`{name}` already has an alias, so {} is a token of its own", string.name()),
            None => {
                self.terminals.insert(alias, terminal);
                self.aliased.insert(terminal);
                self.foreign.aliases.entry(terminal).or_insert_with(|| string.text.clone());
                return;
            }
        };
        self.warn(span, problem);
    }

    /// goyacc lets a later number replace an earlier one.
    pub(super) fn number(&mut self, terminal: TerminalId, value: usize, span: Span) {
        let earlier = self.numbers.insert(terminal, TokenNumber { value, span });
        if let Some(earlier) = earlier.filter(|earlier| earlier.value != value && self.dialect == Dialect::Bison) {
            let name = &self.grammar.terminals[terminal].name;
            self.error(span, format!("`{name}` already has the number {}", earlier.value));
        }
    }

    /// No lexer could tell two tokens with one number apart. Only Bison refuses them.
    pub(super) fn check_numbers(&mut self) {
        let severity = if self.dialect == Dialect::Bison { Severity::Error } else { Severity::Warning };
        let mut numbers: Vec<_> = std::mem::take(&mut self.numbers).into_iter().collect();
        numbers.sort_by_key(|(_, number)| number.span.start);
        let mut owners = BTreeMap::new();
        for (id, TokenNumber { value, span }) in numbers {
            let owner = *owners.entry(value).or_insert(id);
            if owner != id {
                let [first, second] = [owner, id].map(|id| &self.grammar.terminals[id]);
                let message = format!("`{}` and `{}` both have the number {value}", first.name, second.name);
                let error = Diagnostic::error(self.places.push(span.range()), message);
                self.diagnostics.push(Diagnostic { severity, ..error.label(first.site, "the first is declared here") });
            }
        }
    }

    /// A token whose text is the name or the text of another, as in `A | 'A' | "A"`, is written by its own name.
    pub(super) fn drop_ambiguous_samples(&mut self) {
        let symbols = self.grammar.productions.iter().flat_map(|production| &production.symbols);
        let used: BTreeSet<_> = symbols.filter_map(|symbol| symbol.terminal()).collect();
        let mut taken: BTreeSet<_> = used.iter().map(|&id| self.grammar.terminals[id].name.clone()).collect();
        let unused = self.grammar.terminals.ids().filter(|id| !used.contains(id));
        for id in used.iter().copied().chain(unused).collect::<Vec<_>>() {
            self.grammar.terminals[id].sample.take_if(|sample| !taken.insert(sample.clone()));
        }
    }
}
