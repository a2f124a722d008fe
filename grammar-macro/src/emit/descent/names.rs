//! Readable names for functions, locals and terminals.

use super::outline::Outline;
use grammar_core::id::IdVec;
use grammar_core::ll::{NodeId, Role, Table};
use grammar_core::model::{Grammar, RuleKind, Symbol, TerminalId};
use proc_macro2::{Ident, Span};
use std::collections::{BTreeMap, BTreeSet};

const PUNCTUATION: &str = "+-*/%^&|!~=<>()[]{},.;:?@#$'\"\\`";
const PUNCTUATION_NAMES: &str = "plus minus star slash percent caret and bar bang tilde equals less greater \
    open_paren close_paren open_bracket close_bracket open_brace close_brace comma dot semicolon colon \
    question at hash dollar apostrophe quote backslash backquote";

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
            (id, namer.name(stem(grammar, Symbol::Rule(node.rule)) + suffix))
        });
        let functions = functions.collect();
        let mut namer = Namer::default();
        let terminal = |id| namer.name(stem(grammar, Symbol::Terminal(id)).to_uppercase());
        Self { functions, terminals: grammar.terminals.ids().map(terminal).collect() }
    }
}

/// Hands out identifiers that differ from one another.
#[derive(Default)]
pub(super) struct Namer(BTreeSet<String>);

impl Namer {
    /// A namer that never gives one of `taken`.
    pub fn avoiding(taken: &[&str]) -> Self {
        Self(taken.iter().map(|&name| name.to_owned()).collect())
    }

    pub fn name(&mut self, stem: String) -> Ident {
        let is_keyword = stem == "gen" || syn::parse_str::<Ident>(&stem).is_err();
        let stem = if is_keyword { stem + "_" } else { stem };
        let numbered = (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem}{count}") });
        let name = numbered.into_iter().find(|name| !self.0.contains(name)).unwrap_or_default();
        let ident = Ident::new(&name, Span::mixed_site());
        self.0.insert(name);
        ident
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
            Some(text) if name.starts_with('"') && !text.contains(char::is_alphanumeric) => {
                text.chars().filter_map(|c| PUNCTUATION_NAMES.split_whitespace().nth(PUNCTUATION.find(c)?)).collect()
            }
            _ => words(name),
        },
    };
    let stem = words.into_iter().take(4).collect::<Vec<_>>().join("_").to_lowercase();
    if stem.starts_with(|c: char| c.is_ascii_alphabetic()) { stem } else { format!("symbol{stem}") }
}

fn words(name: &str) -> Vec<&str> {
    name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect()
}
