//! Which children of a node its alternative binds to which names. Only a program that builds trees links it.
//!
//! Groups, repetitions and `#[inline]` rules have no nodes, so a node's children are a sentence of its alternative, read
//! as a regular expression over tokens and rules. That expression is stored as a *form*: a program in the style of
//! Thompson's construction. So a tree need hold nothing for its fields.

use super::ids::{Rule, Symbol, Terminal};
use super::reader::{Lists, Longs, Reader, Strings, Words, optional};
use core::ops::Range;

/// An alternative of a rule that shows in trees. A rule with parameters has its own for each use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Form(pub u16);

/// The name of a binding.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Field(pub u16);

/// All the fields that one child is in. There are several if an `#[inline]` rule with bindings is itself bound.
#[derive(Clone, Copy)]
pub struct FieldSet(pub u16);

/// An instruction of a [`Form`]. Addresses count from the form's start.
#[derive(Clone, Copy)]
pub enum FormStep {
    /// Match a child that stands for `symbol`, or with `None` any child.
    Child {
        /// The number of a terminal, or of a rule plus the count of terminals.
        symbol: Option<u16>,
        /// The fields that the child is then in.
        fields: FieldSet,
    },
    /// Go on at the first address and, if that fails, at the second.
    Either(u16, u16),
    /// The children must be over.
    End,
}

impl FormStep {
    const CHILD: u16 = 0;
    const EITHER: u16 = 1;
    const END: u16 = 2;

    /// How it is stored.
    pub fn to_words(self) -> [u16; 3] {
        match self {
            Self::Child { symbol, fields } => [Self::CHILD, symbol.unwrap_or(super::reader::NONE), fields.0],
            Self::Either(first, second) => [Self::EITHER, first, second],
            Self::End => [Self::END, 0, 0],
        }
    }

    fn from_words(words: [u16; 3]) -> Self {
        match words {
            [Self::CHILD, symbol, fields] => Self::Child { symbol: optional(symbol), fields: FieldSet(fields) },
            [Self::EITHER, first, second] => Self::Either(first, second),
            _ => Self::End,
        }
    }
}

/// The forms of a grammar.
#[derive(Clone, Copy)]
pub struct Schema {
    /// A hash of the grammar's symbols and forms, by which a view knows the nodes of its own grammar.
    pub(crate) fingerprint: u32,
    terminals: usize,
    field_names: Strings,
    field_sets: Lists,
    /// For each rule, its first form, the number of that form's alternative, and how many forms it has.
    rules: Words,
    /// For each rule, the symbols that `#[collapse]` can leave in its place.
    stand_ins: Lists,
    /// Where each form's steps start, and then where the last one's end. One that nothing needs has none.
    starts: Longs,
    steps: Words,
}

impl Schema {
    /// Reads the table.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let mut reader = Reader::new(bytes);
        Self {
            fingerprint: reader.number() as u32,
            terminals: reader.number(),
            field_names: reader.strings(),
            field_sets: reader.lists(),
            rules: reader.words(),
            stand_ins: reader.lists(),
            starts: reader.longs(),
            steps: reader.words(),
        }
    }

    pub(crate) fn field(&self, name: &str) -> Option<Field> {
        (0..self.field_names.len()).find(|&index| self.field_names.at(index) == name).map(|index| Field(index as u16))
    }

    pub(crate) fn holds(&self, set: FieldSet, field: Field) -> bool {
        self.field_sets.at(set.0 as usize).any(|member| member == field.0)
    }

    /// The form of the alternative with this number, which is one of `rule`'s.
    pub(crate) fn form(&self, rule: Rule, alternative: usize) -> Form {
        let [first, first_alternative, _] = self.rules.record(rule.0 as usize);
        Form(first + (alternative as u16 - first_alternative))
    }

    pub(crate) fn forms(&self, rule: Rule) -> impl Iterator<Item = Form> + Clone + use<> {
        let [first, _, count] = self.rules.record(rule.0 as usize);
        (first..first + count).map(Form)
    }

    fn addresses(&self, form: Form) -> Range<usize> {
        self.starts.at(form.0 as usize) as usize..self.starts.at(form.0 as usize + 1) as usize
    }

    /// How many steps `form` has.
    pub(crate) fn len(&self, form: Form) -> usize {
        self.addresses(form).len()
    }

    pub(crate) fn step(&self, form: Form, address: u16) -> FormStep {
        FormStep::from_words(self.steps.record(self.addresses(form).start + address as usize))
    }

    /// Whether a node of the symbol `found` can be where a form has the symbol numbered `wanted`.
    pub(crate) fn stands_for(&self, found: Symbol, wanted: u16) -> bool {
        let found = match found {
            Symbol::Terminal(Terminal(terminal)) => terminal,
            Symbol::Rule(Rule(rule)) => self.terminals as u16 + rule,
        };
        let rule = (wanted as usize).checked_sub(self.terminals);
        found == wanted || rule.is_some_and(|rule| self.stand_ins.at(rule).any(|symbol| symbol == found))
    }
}
