//! A grammar as the oracles read it.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Letter(char),
    Rule(usize),
}

/// A plain grammar. Rule 0 is the start, and productions are in order of rule.
#[derive(Clone, Debug)]
pub struct Bnf {
    pub productions: Vec<(usize, Vec<Symbol>)>,
}
