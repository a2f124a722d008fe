//! The tables that give a tree's labels their meaning.

use super::label::Label;
use crate::tables::{Details, Schema, Symbol, Symbols};

#[derive(Clone, Copy)]
pub(crate) struct Vocabulary {
    pub symbols: &'static Symbols,
    pub details: &'static Details,
    pub schema: &'static Schema,
}

impl Vocabulary {
    /// The rule or the token that a node stands for.
    #[inline]
    pub(super) fn symbol(self, label: Label) -> Option<Symbol> {
        match label {
            Label::Token(terminal) | Label::MissingToken(terminal) => Some(Symbol::Terminal(terminal)),
            Label::Rule(production) => Some(Symbol::Rule(self.symbols.shape(production).rule())),
            Label::PartialRule(rule) | Label::MissingRule(rule) => Some(Symbol::Rule(rule)),
            Label::Skipped | Label::NamedSkip(_) | Label::Error | Label::Unparsed | Label::Detached => None,
        }
    }

    #[inline]
    pub(super) fn name(self, label: Label) -> &'static str {
        match (self.symbol(label), label) {
            (Some(symbol), _) => self.details.name(symbol),
            (None, Label::Skipped) => "skip",
            (None, Label::NamedSkip(name)) => self.details.skip_name(name),
            (None, _) => "error",
        }
    }
}
