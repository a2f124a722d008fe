//! The customary order of operators, by their spelling.

use crate::model::{Associativity, Grammar, LevelId, Precedence, Production, Symbol, TerminalId};

/// The customary levels, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The last token of `"let" NAME "=" e "in" e`, whose operand goes as far as it can.
    OpenEnded,
    Sequence,
    Assignment,
    Conditional,
    Or,
    And,
    Comparison,
    Unknown,
    BitOr,
    BitAnd,
    Shift,
    Sum,
    Product,
    Prefix,
    Power,
    /// The tokens that start the second operand of `e e`.
    Juxtaposition,
    Postfix,
}

/// Spellings, and the names that tokens with no known text often have.
const CUSTOMARY: [(Rank, &[&str]); 14] = [
    (Rank::Sequence, &[",", ";"]),
    (Rank::Assignment, &["=", ":=", "+=", "-=", "*=", "/=", "->", "=>", "assign"]),
    (Rank::Conditional, &["?", ":"]),
    (Rank::Or, &["||", "or", "∨"]),
    (Rank::And, &["&&", "and", "∧"]),
    (Rank::Comparison, &["==", "!=", "~=", "<>", "<", "<=", ">", ">=", "eq", "ne", "lt", "le", "gt", "ge"]),
    (Rank::BitOr, &["|"]),
    (Rank::BitAnd, &["&"]),
    (Rank::Shift, &["<<", ">>"]),
    (Rank::Sum, &["+", "-", "plus", "minus", "add", "sub"]),
    (Rank::Product, &["*", "/", "//", "%", "×", "÷", "times", "star", "mul", "slash", "div", "divide", "mod"]),
    (Rank::Prefix, &["!", "~", "not", "¬"]),
    (Rank::Power, &["^", "**", "pow", "power"]),
    (Rank::Postfix, &[".", "(", "["]),
];

impl Rank {
    /// Of a name such as `T_BOOLEAN_OR`, the last word counts.
    pub fn of_spelling(grammar: &Grammar, terminal: TerminalId) -> Self {
        let spelling = spelling(grammar, terminal);
        let last_word = spelling.rsplit('_').next().unwrap_or_default();
        CUSTOMARY.iter().find(|(_, known)| known.contains(&last_word)).map_or(Self::Unknown, |&(rank, _)| rank)
    }

    /// The rank of an operator that comes only before its operand. A keyword may take a whole expression.
    pub fn of_prefix(grammar: &Grammar, terminal: TerminalId) -> Self {
        match Self::of_spelling(grammar, terminal) {
            Self::Unknown if spelling(grammar, terminal).contains(char::is_alphabetic) => Self::Unknown,
            loose if loose <= Self::Conditional => loose,
            _ => Self::Prefix,
        }
    }

    /// The rank of a level that the grammar has. One with no token is mostly for a prefix operator.
    pub fn of_level(grammar: &Grammar, level: LevelId) -> Self {
        let has_it = |production: &Production| production.precedence == Precedence::Level(level);
        if grammar.productions.iter().any(|production| has_it(production) && is_juxtaposition(production)) {
            return Self::Juxtaposition;
        }
        let members = grammar.terminals.ids().filter(|&terminal| grammar.terminals[terminal].level == Some(level));
        let ranks = members.map(|terminal| Self::of_spelling(grammar, terminal));
        ranks.min_by_key(|&rank| rank == Self::Unknown).unwrap_or(Self::Prefix)
    }

    pub fn associativity(self) -> Associativity {
        match self {
            Self::OpenEnded | Self::Assignment | Self::Conditional | Self::Prefix | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }
}

pub(super) fn is_juxtaposition(production: &Production) -> bool {
    matches!(production.symbols[..], [Symbol::Rule(_), Symbol::Rule(_)])
}

fn spelling(grammar: &Grammar, terminal: TerminalId) -> String {
    let terminal = &grammar.terminals[terminal];
    terminal.sample.as_ref().unwrap_or(&terminal.name).to_ascii_lowercase()
}
