//! The readers of the three notations. Each yields the same plain grammar.

mod decode;
mod detect;
mod rust;
mod textbook;
mod yacc;

pub(crate) use decode::decode;
pub(crate) use detect::detect;
pub(crate) use rust::rust;
pub use textbook::{Brackets, Marks, Symbols, TextbookFlags};
pub(crate) use textbook::{as_textbook, plain_input, textbook};
pub(crate) use yacc::{Foreign, yacc};

use grammar_core::diagnostic::Site;
use grammar_core::id::IdVec;
use grammar_core::model::{Grammar, Options, Pattern, PatternText, Patterns, TerminalId};
use std::collections::BTreeSet;
use std::ops::Range;

/// The bytes of the file that each site stands for.
pub(crate) type Places = IdVec<Site, Range<usize>>;

/// A grammar, and what its file says of how to run it.
pub(crate) struct Reading {
    pub grammar: Grammar,
    pub options: Options,
    /// How INPUT is split into tokens.
    pub patterns: Patterns,
    /// The sites whose warnings are not wanted.
    pub allowed: Vec<Site>,
    /// What a yacc file holds besides its grammar.
    pub foreign: Foreign,
}

impl Reading {
    /// For a grammar with no lexer: in INPUT a token is written as its sample, its name, or one of
    /// its `aliases`, and white space is skipped.
    fn with_named_tokens(grammar: Grammar, options: Options, aliases: Vec<(TerminalId, String)>) -> Self {
        let declared = || grammar.terminals.entries().filter(|&(id, _)| id.is_declared() && grammar.eof != Some(id));
        let samples = declared().filter_map(|(id, terminal)| Some((id, terminal.sample.clone()?)));
        let spellings = samples.chain(declared().map(|(id, terminal)| (id, terminal.name.clone()))).chain(aliases);
        let (mut patterns, mut seen) = (Patterns::default(), BTreeSet::new());
        let whitespace = PatternText::Regex { written: r"\s+".into(), expanded: r"\s+".into() };
        patterns.list.push(Pattern::new(whitespace, None, grammar.site));
        for (id, text) in spellings.filter(|(_, text)| !text.trim().is_empty() && seen.insert(text.clone())) {
            patterns.list.push(Pattern::new(PatternText::Literal(text), Some(id), grammar.terminals[id].site));
        }
        Self { grammar, options, patterns, allowed: Vec::new(), foreign: Foreign::default() }
    }
}
