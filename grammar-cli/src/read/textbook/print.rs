//! Prints a grammar so that it reads back as itself.
//!
//! Whether a terminal needs quotes depends on the whole grammar: `;` does if it ends every rule, and `aSb` does if `S`
//! is a rule. So the reader is the judge. The text is read again, with more quotes each time, until nothing is guessed.

use super::flags::TextbookFlags;
use super::passes;
use super::spellings::{is_name_character, quoted};
use crate::read::Places;
use grammar_core::id::IdVec;
use grammar_core::model::{Grammar, Notation, Production, RuleId, Symbol, TerminalId};
use std::collections::HashSet;

/// Which terminals get quotes, besides those that always have them.
#[derive(Clone, Copy)]
enum Quotes {
    None,
    Signs,
    All,
}

struct Printer<'g> {
    grammar: &'g Grammar,
    /// The start symbol is first.
    order: Vec<RuleId>,
    names: IdVec<RuleId, String>,
}

/// A line for each of `rules`.
pub(crate) fn as_textbook(grammar: &Grammar, rules: &[RuleId]) -> String {
    let mut order = rules.to_vec();
    order.sort_by_key(|rule| grammar.entries.first() != Some(rule));
    let printer = Printer { grammar, names: rule_names(grammar, &order), order };
    for quotes in [Quotes::None, Quotes::Signs] {
        let text = printer.text(quotes);
        if printer.reads_back(&text) {
            return text;
        }
    }
    printer.text(Quotes::All)
}

/// Rust source and yacc have rules such as `("," item)*` and `$@1`, whose names are no symbols here.
fn rule_names(grammar: &Grammar, order: &[RuleId]) -> IdVec<RuleId, String> {
    let mut names: IdVec<RuleId, String> = grammar.rules.iter().map(|rule| rule.name.clone()).collect();
    if grammar.notation == Notation::Textbook {
        return names;
    }
    let terminals = grammar.terminals.iter().map(|terminal| &terminal.name);
    let taken: HashSet<_> = grammar.rules.iter().map(|rule| &rule.name).chain(terminals).collect();
    let mut fresh = (1..).map(|number| format!("part_{number}")).filter(|name| !taken.contains(name));
    for &rule in order {
        let is_symbol = names[rule].chars().all(|c| is_name_character(c) || "'-.".contains(c));
        if !is_symbol || names[rule].starts_with('\'') {
            names[rule] = fresh.next().unwrap_or_default();
        }
    }
    names
}

impl Printer<'_> {
    fn text(&self, quotes: Quotes) -> String {
        let mut text = String::new();
        for &rule in &self.order {
            let (name, original) = (&self.names[rule], &self.grammar.rules[rule].name);
            if name != original {
                text += &format!("# {name} is {}\n", original.replace('\n', " "));
            }
            let alternatives = self.grammar.productions_of(rule).map(|production| self.alternative(production, quotes));
            text += &format!("{name} → {}\n", alternatives.collect::<Vec<_>>().join(" | "));
        }
        text
    }

    fn alternative(&self, production: &Production, quotes: Quotes) -> String {
        if production.symbols.is_empty() {
            return "ε".into();
        }
        let symbols = production.symbols.iter().map(|&symbol| match symbol {
            Symbol::Rule(rule) => self.names[rule].clone(),
            Symbol::Terminal(terminal) => self.terminal(terminal, quotes),
        });
        symbols.collect::<Vec<_>>().join(" ")
    }

    fn terminal(&self, terminal: TerminalId, quotes: Quotes) -> String {
        let name = &self.grammar.terminals[terminal].name;
        let has_quotes =
            name.len() > 2 && ['"', '\''].iter().any(|&mark| name.starts_with(mark) && name.ends_with(mark));
        let wants_quotes = match quotes {
            Quotes::None => false,
            Quotes::Signs => !name.chars().all(|c| c.is_ascii() && is_name_character(c)),
            Quotes::All => true,
        };
        if wants_quotes && !has_quotes { quoted(name) } else { name.clone() }
    }

    /// Whether `text` gives the same productions, with nothing guessed.
    fn reads_back(&self, text: &str) -> bool {
        let mut diagnostics = Vec::new();
        let read = passes::read(text, TextbookFlags::default(), &mut Places::default(), &mut diagnostics);
        let Some(read) = read.filter(|_| diagnostics.is_empty()) else { return false };
        let is_same_symbol = |(&ours, &theirs): (&Symbol, &Symbol)| match (ours, theirs) {
            (Symbol::Rule(ours), Symbol::Rule(theirs)) => self.names[ours] == read.rules[theirs].name,
            (Symbol::Terminal(ours), Symbol::Terminal(theirs)) => {
                let (name, theirs) = (&self.grammar.terminals[ours].name, &read.terminals[theirs]);
                name.starts_with(['"', '\'']) || theirs.sample.as_ref() == Some(name)
            }
            _ => false,
        };
        let is_same = |(ours, theirs): (&&Production, &Production)| {
            ours.symbols.len() == theirs.symbols.len() && ours.symbols.iter().zip(&theirs.symbols).all(is_same_symbol)
        };
        let ours: Vec<_> = self.order.iter().flat_map(|&rule| self.grammar.productions_of(rule)).collect();
        ours.len() == read.productions.len() && ours.iter().zip(read.productions.iter()).all(is_same)
    }
}
