//! The grammar's symbols and productions, as every engine numbers them.

use super::{Longs, Matrix, Reader, Words};
use crate::error::Expected;
use alloc::vec::Vec;

/// A kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Terminal(pub u16);

impl Terminal {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The grammar's `error` symbol. No lexer yields it.
    pub const ERROR: Self = Self(1);
    /// Input that is no token. No production holds it.
    pub const INVALID: Self = Self(2);
    /// The first of the grammar's own terminals.
    pub const FIRST: Self = Self(3);
}

/// A rule, whether the user wrote it or it stands for a piece of EBNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule(pub u16);

/// A plain production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub u16);

/// A terminal or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A terminal.
    Terminal(Terminal),
    /// A rule.
    Rule(Rule),
}

/// What a reduction does to a stack of symbols. Narrower fields would be packed into one register
/// by each reduction, only to be unpacked by the engine.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// How many symbols it takes off.
    pub len: usize,
    /// The number of the rule that it puts in their place.
    pub rule: usize,
}

/// What every engine knows of the grammar.
#[derive(Clone, Copy)]
pub struct Symbols {
    names: &'static [&'static str],
    lens: Words,
    rules: Words,
    attempts: Words,
    /// For each rule with a `#[name]`, outermost first: where its FIRST set starts in `firsts`. Its
    /// name comes after the terminals' in `names`.
    first_starts: Longs,
    firsts: Words,
    /// For each row of the parse table and each such rule, 1 if the rule can start there.
    openings: Matrix,
    terminals: u16,
}

impl Symbols {
    /// Reads the table. `names` holds what messages call each terminal, and each named rule.
    pub const fn read(bytes: &'static [u8], names: &'static [&'static str]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            names,
            terminals: reader.number() as u16,
            lens: reader.words(),
            rules: reader.words(),
            attempts: reader.words(),
            first_starts: reader.longs(),
            firsts: reader.words(),
            openings: Matrix::read(&mut reader),
        }
    }

    /// What messages call `terminal`.
    pub fn name(&self, terminal: Terminal) -> &'static str {
        self.names[terminal.0 as usize]
    }

    /// What messages call `terminals`. Several may go by one name.
    pub(crate) fn names(&self, terminals: &[Terminal]) -> Vec<&'static str> {
        distinct(terminals.iter().map(|&terminal| self.name(terminal)))
    }

    /// Whether any rule has a `#[name]`.
    pub(crate) fn has_named_rules(&self) -> bool {
        self.names.len() > self.terminals as usize
    }

    /// `terminals`, which were reached through these `rows` of the parse table, as an error holds them.
    pub(crate) fn expected(&self, terminals: &[Terminal], rows: &[u16]) -> Expected {
        let mut words: Vec<_> = terminals.iter().map(|&terminal| (terminal, self.name(terminal), false)).collect();
        for (rule, &name) in self.names[self.terminals as usize..].iter().enumerate() {
            let first = || self.firsts.list(self.first_starts.at(rule) as usize).map(Terminal);
            if rows.iter().any(|&row| self.openings.at(row, rule as u16) == 1)
                && first().all(|terminal| terminals.contains(&terminal))
            {
                let covered = words
                    .iter_mut()
                    .filter(|(terminal, _, renamed)| !renamed && first().any(|other| other == *terminal));
                covered.for_each(|word| *word = (word.0, name, true));
            }
        }
        let summary =
            words.iter().any(|&(.., renamed)| renamed).then(|| distinct(words.into_iter().map(|(_, name, _)| name)));
        Expected { tokens: self.names(terminals), summary }
    }

    /// The terminals that input can hold, in the order that messages list them.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (Terminal::FIRST.0..self.terminals).map(Terminal).chain([Terminal::END])
    }

    /// The length and the left side of `production`.
    #[inline(always)]
    pub fn shape(&self, production: Production) -> Shape {
        let index = production.0 as usize;
        Shape { len: self.lens.at(index) as usize, rule: self.rules.at(index) as usize }
    }

    /// How many actions that can fail run when `production` is reduced.
    pub(crate) fn attempts(&self, production: Production) -> usize {
        self.attempts.at(production.0 as usize) as usize
    }
}

fn distinct(names: impl ExactSizeIterator<Item = &'static str>) -> Vec<&'static str> {
    let mut distinct = Vec::with_capacity(names.len());
    for name in names {
        if !distinct.contains(&name) {
            distinct.push(name);
        }
    }
    distinct
}
