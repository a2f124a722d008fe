//! What only recovery, trees and traces need. A program that just parses never links it.

use super::{Longs, Matrix, Production, Reader, Rule, Symbol, Terminal, Words};

/// Names and facts about the grammar and its tables.
#[derive(Clone, Copy)]
pub struct Details {
    /// All the strings, end to end, and where each starts. They come in the order of the getters.
    text: &'static [u8],
    text_starts: Longs,
    terminals: usize,
    rules: usize,
    /// For each terminal: 0 if recovery may not insert it, 1 if it has one spelling, and 2 if many.
    insertable: Words,
    /// For each rule, 1 if it shows in trees.
    shown: Words,
    /// For each production: the number of its alternative, or 0 for a helper's.
    alternatives: Words,
    /// For each production, where its symbols start in `symbols`.
    symbol_starts: Longs,
    symbols: Words,
    entries: Words,
    /// Whether some production holds `error`.
    pub(crate) has_error: bool,
    /// Two words for each LR code (its symbol, and its state's number), or for each top-down node
    /// (its rule, and how many symbols it inherits).
    places: Words,
    /// For each row and terminal, what the textbook's table has where this one has a default.
    pub(crate) cells: Matrix,
    /// For each LR row and rule, 1 if it has a transition on the rule.
    pub(crate) gotos: Matrix,
}

/// The values in [`Details`]' cells.
pub struct Cell;

impl Cell {
    /// The cell is empty.
    pub const BLANK: u16 = 0;
    /// It has an action.
    pub const FILLED: u16 = 1;
    /// It is empty, and its terminal can follow its node.
    pub const SYNC: u16 = 2;
}

impl Details {
    /// Reads the table.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            text: reader.bytes(),
            text_starts: reader.longs(),
            terminals: reader.number(),
            rules: reader.number(),
            insertable: reader.words(),
            shown: reader.words(),
            alternatives: reader.words(),
            symbol_starts: reader.longs(),
            symbols: reader.words(),
            entries: reader.words(),
            has_error: reader.number() == 1,
            places: reader.words(),
            cells: Matrix::read(&mut reader),
            gotos: Matrix::read(&mut reader),
        }
    }

    fn string(&self, index: usize) -> &'static str {
        let range = self.text_starts.at(index) as usize..self.text_starts.at(index + 1) as usize;
        core::str::from_utf8(&self.text[range]).unwrap_or_default()
    }

    /// Symbols are stored with the terminals first.
    pub(crate) fn symbol(&self, word: u16) -> Symbol {
        word.checked_sub(self.terminals as u16)
            .map_or(Symbol::Terminal(Terminal(word)), |rule| Symbol::Rule(Rule(rule)))
    }

    /// How the grammar spells `symbol`.
    pub(crate) fn name(&self, symbol: Symbol) -> &'static str {
        match symbol {
            Symbol::Terminal(terminal) => self.string(terminal.0 as usize),
            Symbol::Rule(rule) => self.string(self.terminals + rule.0 as usize),
        }
    }

    /// The text that an inserted `terminal` has, if it may be inserted.
    pub(crate) fn sample(&self, terminal: Terminal) -> Option<&'static str> {
        (self.insertable.at(terminal.0 as usize) != 0)
            .then(|| self.string(self.terminals + self.rules + terminal.0 as usize))
    }

    pub(crate) fn is_literal(&self, terminal: Terminal) -> bool {
        self.insertable.at(terminal.0 as usize) == 1
    }

    /// The name of a top-down node.
    pub(crate) fn node_name(&self, node: u16) -> &'static str {
        self.string(2 * self.terminals + self.rules + node as usize)
    }

    pub(crate) fn rules(&self) -> impl DoubleEndedIterator<Item = Rule> + use<> {
        (0..self.rules as u16).map(Rule)
    }

    pub(crate) fn is_shown(&self, rule: Rule) -> bool {
        self.shown.at(rule.0 as usize) == 1
    }

    /// The number, from 1, of the alternative that `production` comes from, unless it is a helper's.
    pub(crate) fn alternative(&self, production: Production) -> Option<u16> {
        Some(self.alternatives.at(production.0 as usize)).filter(|&number| number != 0)
    }

    pub(crate) fn right_side(&self, production: Production) -> impl Iterator<Item = Symbol> {
        self.symbols.list(self.symbol_starts.at(production.0 as usize) as usize).map(|word| self.symbol(word))
    }

    pub(crate) fn entry(&self, entry: usize) -> Rule {
        Rule(self.entries.at(entry))
    }

    pub(crate) fn place(&self, index: u16) -> [u16; 2] {
        [self.places.at(2 * index as usize), self.places.at(2 * index as usize + 1)]
    }
}
