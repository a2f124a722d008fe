//! Keeps a grammar's own text from being taken for the page's.
//!
//! Messages mark code with backquotes, and a token may hold one. By then the two cannot be told apart. So the page
//! is made from a copy of the grammar in which another character stands for the backquote.

use crate::read::{Foreign, Reading};
use grammar_core::model::Grammar;
use grammar_runtime::__private::printable;
use std::collections::BTreeSet;

/// The search for a free character starts at these letters, which are one column wide and never escaped.
const FIRST_STAND_IN: char = '\u{1401}';

pub(super) struct Disguised {
    /// None of its names holds a backquote, a control character or a change of direction.
    pub reading: Reading,
    backquote: char,
}

impl Disguised {
    /// `title` is the page's only other text that is not ours.
    pub fn new(reading: &Reading, title: &str) -> Self {
        let mut grammar = reading.grammar.clone();
        let mut texts = texts(&mut grammar);
        let taken: BTreeSet<_> = texts.iter().flat_map(|text| text.chars()).chain(title.chars()).collect();
        let backquote = (FIRST_STAND_IN..=char::MAX).find(|c| !taken.contains(c)).unwrap_or(FIRST_STAND_IN);
        for text in &mut texts {
            **text = printable(text).replace('`', &backquote.to_string());
        }
        let reading = Reading {
            grammar,
            options: reading.options,
            patterns: reading.patterns.clone(),
            allowed: reading.allowed.clone(),
            foreign: Foreign::default(),
        };
        Self { reading, backquote }
    }

    /// `page`, with the grammar's backquotes put back.
    pub fn reveal(&self, page: &str) -> String {
        page.replace(self.backquote, "`")
    }
}

/// Every text in `grammar` that a page can show.
fn texts(grammar: &mut Grammar) -> Vec<&mut String> {
    let mut texts = Vec::new();
    for terminal in grammar.terminals.iter_mut() {
        texts.extend([&mut terminal.name, &mut terminal.label]);
        texts.extend(&mut terminal.sample);
    }
    for rule in grammar.rules.iter_mut() {
        texts.push(&mut rule.name);
        texts.extend(&mut rule.label);
    }
    for alternative in grammar.alternatives.iter_mut() {
        texts.extend([&mut alternative.rule, &mut alternative.text]);
    }
    for level in grammar.levels.iter_mut() {
        texts.extend(&mut level.names);
        texts.extend(&mut level.label);
    }
    texts
}
