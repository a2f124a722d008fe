//! The grammar's terminals and productions, and what messages call them.

use super::ids::{Production, Row, Rule, Terminal};
use super::matrix::Matrix;
use super::reader::{Lists, Reader, Words};
use crate::error::Expected;
use alloc::vec::Vec;

/// What a reduction does to a stack of symbols. Narrower fields would be packed into one register
/// by each reduction, only to be unpacked by the engine.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// How many symbols it takes off.
    pub len: usize,
    /// The number of the rule that it puts in their place.
    pub rule: usize,
}

impl Shape {
    #[inline(always)]
    pub(crate) fn rule(self) -> Rule {
        Rule(self.rule as u16)
    }
}

/// What every engine knows of the grammar.
///
/// A *label* is the `#[name]` of a rule or of a level of precedence. It stands for a set of terminals.
#[derive(Clone, Copy)]
pub struct Symbols {
    /// The names of the terminals, and then the labels.
    names: &'static [&'static str],
    terminals: u16,
    /// The terminal for `EOF`, if a rule uses it.
    pub(crate) eof: Option<Terminal>,
    lens: Words,
    rules: Words,
    attempts: Words,
    /// The terminals of each label. Those of rules come first, outermost first.
    labelled: Lists,
    /// How many of the labels are of rules.
    rule_labels: usize,
    /// For each row of the parse table and each rule with a label, 1 if the rule can start there.
    openings: Matrix,
}

impl Symbols {
    /// Reads the table.
    pub const fn read(bytes: &'static [u8], names: &'static [&'static str]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            names,
            terminals: reader.number() as u16,
            eof: None,
            lens: reader.words(),
            rules: reader.words(),
            attempts: reader.words(),
            labelled: reader.lists(),
            rule_labels: reader.number(),
            openings: Matrix::read(&mut reader),
        }
    }

    /// Says which terminal is `EOF`.
    pub const fn with_eof(self, eof: Terminal) -> Self {
        Self { eof: Some(eof), ..self }
    }

    /// What messages call `terminal`.
    pub(crate) fn name(&self, terminal: Terminal) -> &'static str {
        self.names[terminal.0 as usize]
    }

    /// What messages call `terminals`. Several may go by one name.
    pub(crate) fn names(&self, terminals: &[Terminal]) -> Vec<&'static str> {
        let mut names = Vec::with_capacity(terminals.len());
        for &terminal in terminals {
            add_once(&mut names, self.name(terminal));
        }
        names
    }

    /// Whether any rule has a `#[name]`.
    pub(crate) fn has_named_rules(&self) -> bool {
        self.rule_labels > 0
    }

    /// `terminals`, which were reached through these `rows` of the parse table, as the error at `found`
    /// holds them.
    pub(crate) fn expected(&self, terminals: &[Terminal], rows: &[Row], found: Terminal) -> Expected {
        let instead = (found != Terminal::INVALID).then(|| self.name(found));
        Expected { tokens: self.names(terminals), summary: self.summary(terminals, rows, found), instead }
    }

    /// The names of `terminals`, with a label in place of those that it stands for. A label applies
    /// where all of its terminals are expected and, if it is a rule's, where the rule can start. A level's
    /// name is not used if a level of that name holds what was `found`.
    fn summary(&self, terminals: &[Terminal], rows: &[Row], found: Terminal) -> Option<Vec<&'static str>> {
        let mut labels = Vec::new();
        for label in 0..self.labelled.len() {
            let is_open = if label < self.rule_labels {
                rows.iter().any(|row| self.openings.at(row.0, label as u16) == 1)
            } else {
                !self.has_level_named(found, self.label_name(label))
            };
            if is_open && self.labelled.at(label).all(|member| terminals.contains(&Terminal(member))) {
                labels.push(label);
            }
        }
        if labels.is_empty() {
            return None;
        }
        let mut summary = Vec::new();
        for &terminal in terminals {
            let label = labels.iter().find(|&&label| self.labelled.at(label).any(|member| member == terminal.0));
            let name = match label {
                Some(&label) => self.label_name(label),
                None => self.name(terminal),
            };
            add_once(&mut summary, name);
        }
        Some(summary)
    }

    fn label_name(&self, label: usize) -> &'static str {
        self.names[self.terminals as usize + label]
    }

    fn has_level_named(&self, terminal: Terminal, name: &str) -> bool {
        let mut levels = self.rule_labels..self.labelled.len();
        levels.any(|level| self.label_name(level) == name && self.labelled.at(level).any(|member| member == terminal.0))
    }

    /// The terminals that input can hold, in the order that messages list them.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Terminal> + use<> {
        let eof = self.eof;
        (Terminal::FIRST.0..self.terminals).map(Terminal).filter(move |&own| Some(own) != eof).chain([Terminal::END])
    }

    /// The terminal for `EOF`, if the grammar has one and `next` is the end of input.
    #[inline(always)]
    pub(crate) fn eof_before(&self, next: Terminal) -> Option<Terminal> {
        if next.0 == Terminal::END.0 { self.eof } else { None }
    }

    /// The length and the left side of `production`.
    #[inline(always)]
    pub(crate) fn shape(&self, production: Production) -> Shape {
        let index = production.0 as usize;
        Shape { len: self.lens.at(index) as usize, rule: self.rules.at(index) as usize }
    }

    /// How many actions that can fail run when `production` is reduced.
    pub(crate) fn attempts(&self, production: Production) -> usize {
        self.attempts.at(production.0 as usize) as usize
    }
}

fn add_once(names: &mut Vec<&'static str>, name: &'static str) {
    if !names.contains(&name) {
        names.push(name);
    }
}
