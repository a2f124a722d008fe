//! Readable names for functions, locals and terminals.

use super::outline::Outline;
use crate::emit::ident;
use grammar_core::id::IdVec;
use grammar_core::ll::{NodeId, Role, Table};
use grammar_core::model::{Grammar, RuleKind, Symbol, TerminalId};
use grammar_core::naming::{Namer, words};
use proc_macro2::Ident;
use std::collections::BTreeMap;

pub(super) struct Names {
    pub functions: BTreeMap<NodeId, Ident>,
    pub terminals: IdVec<TerminalId, Ident>,
}

impl Names {
    pub fn new(grammar: &Grammar, table: &Table, outline: &Outline) -> Self {
        let mut namer = Namer::default();
        let mut functions: Vec<_> = table.plan.nodes.entries().filter(|&(id, _)| outline.is_function[id]).collect();
        // The user's rules get their own names, whatever else would like them.
        functions.sort_by_key(|(_, node)| (node.role != Role::Rule, grammar.rules[node.rule].kind.is_helper()));
        let functions = functions.into_iter().map(|(id, node)| {
            let suffix = if node.role == Role::Rule { "" } else { "_rest" };
            (id, ident(namer.name(stem(grammar, Symbol::Rule(node.rule)) + suffix)))
        });
        let functions = functions.collect();
        let mut namer = Namer::default();
        let terminal = |id| ident(namer.name(stem(grammar, Symbol::Terminal(id)).to_uppercase()));
        Self { functions, terminals: grammar.terminals.ids().map(terminal).collect() }
    }
}

/// A name in snake case for `symbol`, or for its value.
pub(super) fn stem(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.name(symbol);
    let words: Vec<_> = match symbol {
        Symbol::Rule(rule) => match grammar.rules[rule].kind {
            RuleKind::Repetition => return "items".into(),
            RuleKind::Choice if name.ends_with(['*', '>']) => return "list".into(),
            RuleKind::Choice if name.ends_with('?') => return "optional".into(),
            RuleKind::Choice | RuleKind::Tail => return "group".into(),
            RuleKind::Written | RuleKind::Inline => words(name),
        },
        Symbol::Terminal(terminal) => match &grammar.terminals[terminal].sample {
            Some(text) if name.starts_with('"') => words(text),
            _ => words(name),
        },
    };
    let stem = words.into_iter().filter(|word| word.is_ascii()).take(4).collect::<Vec<_>>().join("_").to_lowercase();
    if stem.starts_with(|c: char| c.is_ascii_alphabetic()) { stem } else { format!("symbol{stem}") }
}
