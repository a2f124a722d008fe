//! The grammar's symbols and productions, as every engine numbers them.

use super::{Reader, Words};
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
}

impl Symbols {
    /// Reads the table. `names` holds what messages call each terminal.
    pub const fn read(bytes: &'static [u8], names: &'static [&'static str]) -> Self {
        let mut reader = Reader::new(bytes);
        Self { names, lens: reader.words(), rules: reader.words(), attempts: reader.words() }
    }

    /// What messages call `terminal`.
    pub fn name(&self, terminal: Terminal) -> &'static str {
        self.names[terminal.0 as usize]
    }

    /// What messages call `terminals`. Several may go by one name.
    pub(crate) fn names(&self, terminals: &[Terminal]) -> Vec<&'static str> {
        let mut names = Vec::new();
        for name in terminals.iter().map(|&terminal| self.name(terminal)) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// The terminals that input can hold, in the order that messages list them.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        (Terminal::FIRST.0..self.names.len() as u16).map(Terminal).chain([Terminal::END])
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
