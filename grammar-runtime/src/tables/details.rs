//! What only recovery, trees and traces need. A program that just parses never links it.

use super::ids::{Mode, Production, Row, Rule, SkipId, State, Symbol, Terminal};
use super::lexicon::ModeChange;
use super::matrix::Matrix;
use super::reader::{Lists, Reader, Strings, Words, optional};
use crate::text::AnyText;

/// Names and facts about the grammar and its tables.
#[derive(Clone, Copy)]
pub struct Details {
    /// The names of terminals and of rules, the text of each insertion,
    /// the names of top-down rows, and those of skips from the last to the first.
    strings: Strings,
    terminals: usize,
    rules: usize,
    /// A record for each [`Insertion`], in order of terminal.
    insertions: Words,
    /// A [`Showing`] for each rule.
    shown: Words,
    /// For each production, the number of its alternative, or 0 for a helper's.
    alternatives: Words,
    right_sides: Lists,
    /// For each production, the positions of the symbols whose values it reads.
    reads: Lists,
    entries: Words,
    /// Whether some production holds `error`.
    pub(crate) has_error: bool,
    /// Whether the grammar has `#[parser(bytes)]`.
    is_bytes: bool,
    /// For each [`Group`], its length and then its symbols.
    groups: Lists,
    /// For each LR state, the symbol that leads to it and its number in the textbook's order.
    states: Words,
    /// For each top-down row, its rule and then the symbols that it goes on from.
    rows: Lists,
    /// A [`Cell`] for each terminal and each LR state or top-down row.
    cells: Matrix,
    /// For each LR row and rule that shows in trees, 1 if it has a transition on the rule.
    gotos: Matrix,
}

/// What the textbook's table has where the real one has a default.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    /// The cell is empty.
    Blank,
    /// It has an action.
    Filled,
    /// It is empty, and its terminal can follow its row.
    Synchronising,
}

/// When a rule has a node in trees.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Showing {
    /// It is a piece of EBNF, or `#[inline]`.
    Never,
    /// It is an ordinary rule.
    Always,
    /// It has `#[collapse]`, and so no node that would have just one child.
    UnlessLone,
}

/// An [`Insertion`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct InsertionId(u16);

/// A token that recovery may insert.
#[derive(Clone, Copy)]
pub(crate) struct Insertion {
    pub id: InsertionId,
    pub terminal: Terminal,
    /// The mode that the lexer must be in.
    pub mode: Mode,
    pub change: ModeChange,
    /// Whether the terminal has just one spelling.
    pub is_literal: bool,
}

const INSERTION_WORDS: usize = 5;

/// A group, an option or an `#[inline]` rule that has been written out in a production.
pub(crate) struct Group<I> {
    /// How many symbols it has.
    pub len: usize,
    /// The production's symbols from the group's last back to the production's first.
    pub backwards: I,
}

impl Details {
    /// Reads the table.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            strings: reader.strings(),
            terminals: reader.number(),
            rules: reader.number(),
            insertions: reader.words(),
            shown: reader.words(),
            alternatives: reader.words(),
            right_sides: reader.lists(),
            reads: reader.lists(),
            entries: reader.words(),
            has_error: reader.number() == 1,
            is_bytes: reader.number() == 1,
            groups: reader.lists(),
            states: reader.words(),
            rows: reader.lists(),
            cells: Matrix::read(&mut reader),
            gotos: Matrix::read(&mut reader),
        }
    }

    /// Symbols are stored with the terminals first.
    fn symbol(&self, word: u16) -> Symbol {
        match word.checked_sub(self.terminals as u16) {
            Some(rule) => Symbol::Rule(Rule(rule)),
            None => Symbol::Terminal(Terminal(word)),
        }
    }

    /// How the grammar spells `symbol`.
    pub(crate) fn name(&self, symbol: Symbol) -> &'static str {
        match symbol {
            Symbol::Terminal(terminal) => self.strings.at(terminal.0 as usize),
            Symbol::Rule(rule) => self.strings.at(self.terminals + rule.0 as usize),
        }
    }

    pub(crate) fn skip_name(&self, id: SkipId) -> &'static str {
        self.strings.at(self.strings.len() - 1 - id.0 as usize)
    }

    #[inline]
    pub(crate) fn insertions(&self) -> impl Iterator<Item = Insertion> {
        (0..self.insertions.len() / INSERTION_WORDS).map(|index| self.insertion(InsertionId(index as u16)))
    }

    #[inline]
    pub(crate) fn insertion(&self, id: InsertionId) -> Insertion {
        let [terminal, mode, pop, push, is_literal] = self.insertions.record(id.0 as usize);
        let change = ModeChange::from_words(pop, push);
        Insertion { id, terminal: Terminal(terminal), mode: Mode(mode), change, is_literal: is_literal == 1 }
    }

    /// The text of an inserted token. It is empty for a named token of an `extern` lexer.
    #[inline]
    pub(crate) fn insertion_text(&self, id: InsertionId) -> AnyText<'static> {
        let index = self.terminals + self.rules + id.0 as usize;
        if self.is_bytes { AnyText::Bytes(self.strings.bytes_at(index)) } else { AnyText::Str(self.strings.at(index)) }
    }

    #[inline]
    pub(crate) fn rules(&self) -> impl Iterator<Item = Rule> + use<> {
        (0..self.rules as u16).map(Rule)
    }

    #[inline]
    pub(crate) fn showing(&self, rule: Rule) -> Showing {
        match self.shown.at(rule.0 as usize) {
            0 => Showing::Never,
            1 => Showing::Always,
            _ => Showing::UnlessLone,
        }
    }

    /// The number, from 1, of the alternative that `production` comes from, unless it is a helper's.
    #[inline]
    pub(crate) fn alternative(&self, production: Production) -> Option<usize> {
        let number = self.alternatives.at(production.0 as usize);
        (number != 0).then_some(number.into())
    }

    #[inline]
    pub(crate) fn right_side(&self, production: Production) -> impl Iterator<Item = Symbol> {
        self.right_sides.at(production.0 as usize).map(|word| self.symbol(word))
    }

    /// Whether the value of `production`, or one of its actions, reads the symbol at `position`.
    #[inline]
    pub(crate) fn reads(&self, production: Production, position: usize) -> bool {
        self.reads.at(production.0 as usize).any(|read| read as usize == position)
    }

    #[inline]
    pub(crate) fn entry(&self, entry: usize) -> Rule {
        Rule(self.entries.at(entry))
    }

    /// The groups of two symbols or more. They are listed only if the grammar has `error`.
    #[inline]
    pub(crate) fn groups(&self) -> impl Iterator<Item = Group<impl Iterator<Item = Symbol>>> {
        (0..self.groups.len()).map(|index| {
            let mut words = self.groups.at(index);
            let len = words.next().unwrap_or(0).into();
            Group { len, backwards: words.map(|word| self.symbol(word)) }
        })
    }

    /// The symbol that leads to an LR state, unless it is a first state.
    #[inline]
    pub(crate) fn accessing_symbol(&self, state: State) -> Option<Symbol> {
        let [symbol, _] = self.states.record(state.0 as usize);
        optional(symbol).map(|word| self.symbol(word))
    }

    /// The number that the textbook's construction gives an LR state.
    #[inline]
    pub(crate) fn state_number(&self, state: State) -> u16 {
        let [_, number] = self.states.record(state.0 as usize);
        number
    }

    /// Whether the textbook's LR table reduces in `state` on `terminal`.
    #[inline]
    pub(crate) fn reduces_on(&self, state: State, terminal: Terminal) -> bool {
        self.cells.at(state.0, terminal.0) == Cell::Filled as u16
    }

    /// Whether an LR row has a transition on `rule`, and the rule shows in trees.
    #[inline]
    pub(crate) fn has_goto(&self, row: Row, rule: Rule) -> bool {
        self.gotos.at(row.0, rule.0) == 1
    }

    #[inline]
    pub(crate) fn row_name(&self, row: Row) -> &'static str {
        self.strings.at(self.terminals + self.rules + self.insertions.len() / INSERTION_WORDS + row.0 as usize)
    }

    /// The rule that a top-down row finishes.
    #[inline]
    pub(crate) fn row_rule(&self, row: Row) -> Rule {
        Rule(self.rows.at(row.0 as usize).next().unwrap_or(0))
    }

    /// The symbols that are matched, and not yet reduced, when a top-down row starts.
    #[inline]
    pub(crate) fn inherited(&self, row: Row) -> impl Iterator<Item = Symbol> {
        self.rows.at(row.0 as usize).skip(1).map(|word| self.symbol(word))
    }

    /// A cell of the textbook's top-down table.
    #[inline]
    pub(crate) fn cell(&self, row: Row, terminal: Terminal) -> Cell {
        [Cell::Blank, Cell::Filled, Cell::Synchronising][self.cells.at(row.0, terminal.0) as usize]
    }
}
