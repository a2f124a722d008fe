//! What a node is, packed with one number into eight bytes. Names are looked up when they are asked for.

use crate::tables::{Production, Rule, SkipId, Terminal};

/// What a node is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Label {
    Token(Terminal),
    /// The text that is left when a limit has ended the parse.
    Unparsed,
    Skipped,
    NamedSkip(SkipId),
    Rule(Production),
    /// A rule that recovery cut short.
    PartialRule(Rule),
    MissingToken(Terminal),
    MissingRule(Rule),
    Error,
    /// Only while building: stands for nodes that recovery has moved out of the way.
    Detached,
}

impl Label {
    /// Whether recovery has made the node.
    #[inline]
    pub fn is_damage(self) -> bool {
        !matches!(self, Self::Token(_) | Self::Skipped | Self::NamedSkip(_) | Self::Rule(_))
    }
}

#[derive(Clone, Copy)]
enum Tag {
    Token,
    Unparsed,
    Skipped,
    NamedSkip,
    Rule,
    PartialRule,
    MissingToken,
    MissingRule,
    Error,
    Detached,
}

/// A [`Label`], and a number of 40 bits: enough for an offset in a text of one TiB.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
pub(super) struct Labelled {
    low: u32,
    high: u8,
    tag: Tag,
    id: u16,
}

impl Labelled {
    #[inline(always)]
    pub fn new(label: Label, number: usize) -> Self {
        let (tag, id) = match label {
            Label::Token(terminal) => (Tag::Token, terminal.0),
            Label::Unparsed => (Tag::Unparsed, 0),
            Label::Skipped => (Tag::Skipped, 0),
            Label::NamedSkip(name) => (Tag::NamedSkip, name.0),
            Label::Rule(production) => (Tag::Rule, production.0),
            Label::PartialRule(rule) => (Tag::PartialRule, rule.0),
            Label::MissingToken(terminal) => (Tag::MissingToken, terminal.0),
            Label::MissingRule(rule) => (Tag::MissingRule, rule.0),
            Label::Error => (Tag::Error, 0),
            Label::Detached => (Tag::Detached, 0),
        };
        Self { low: 0, high: 0, tag, id }.with_number(number)
    }

    #[inline]
    pub fn label(self) -> Label {
        match self.tag {
            Tag::Token => Label::Token(Terminal(self.id)),
            Tag::Unparsed => Label::Unparsed,
            Tag::Skipped => Label::Skipped,
            Tag::NamedSkip => Label::NamedSkip(SkipId(self.id)),
            Tag::Rule => Label::Rule(Production(self.id)),
            Tag::PartialRule => Label::PartialRule(Rule(self.id)),
            Tag::MissingToken => Label::MissingToken(Terminal(self.id)),
            Tag::MissingRule => Label::MissingRule(Rule(self.id)),
            Tag::Error => Label::Error,
            Tag::Detached => Label::Detached,
        }
    }

    /// Whether it is a leaf with a place of its own in the text: a token, even an empty one, or the unparsed rest.
    #[inline(always)]
    pub fn is_token(self) -> bool {
        matches!(self.tag, Tag::Token | Tag::Unparsed)
    }

    #[inline(always)]
    pub fn number(self) -> usize {
        ((self.high as u64) << 32 | self.low as u64) as usize
    }

    #[inline(always)]
    pub fn with_number(self, number: usize) -> Self {
        debug_assert!((number as u64) < 1 << 40);
        Self { low: number as u32, high: (number as u64 >> 32) as u8, ..self }
    }
}
