//! Guesses levels for operators from their spelling and their use, so that the advice is usually the
//! one wanted.

use crate::model::{AlternativeId, Associativity, Grammar, LevelId, Precedence, Production, Symbol, TerminalId};
use std::collections::{BTreeMap, BTreeSet};

/// The customary levels, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// The last token of `"let" NAME "=" e "in" e`, whose operand goes as far as it can.
    OpenEnded,
    Sequence,
    Assignment,
    Conditional,
    Or,
    And,
    Comparison,
    Unknown,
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
const CUSTOMARY: [(Rank, &[&str]); 12] = [
    (Rank::Sequence, &[",", ";"]),
    (Rank::Assignment, &["=", ":=", "+=", "-=", "*=", "/=", "->", "=>", "assign"]),
    (Rank::Conditional, &["?", ":"]),
    (Rank::Or, &["||", "or", "∨"]),
    (Rank::And, &["&&", "and", "∧"]),
    (Rank::Comparison, &["==", "!=", "~=", "<>", "<", "<=", ">", ">=", "eq", "ne", "lt", "le", "gt", "ge"]),
    (Rank::Shift, &["<<", ">>"]),
    (Rank::Sum, &["+", "-", "plus", "minus", "add", "sub"]),
    (Rank::Product, &["*", "/", "//", "%", "×", "÷", "times", "star", "mul", "slash", "div", "divide", "mod"]),
    (Rank::Prefix, &["!", "~", "not", "¬"]),
    (Rank::Power, &["^", "**", "pow", "power"]),
    (Rank::Postfix, &[".", "(", "["]),
];

impl Rank {
    fn of_spelling(grammar: &Grammar, terminal: TerminalId) -> Self {
        let terminal = &grammar.terminals[terminal];
        let spelling = terminal.sample.as_ref().unwrap_or(&terminal.name).to_ascii_lowercase();
        CUSTOMARY.iter().find(|(_, known)| known.contains(&spelling.as_str())).map_or(Self::Unknown, |&(rank, _)| rank)
    }

    /// The rank of a level that the grammar has. One with no token is mostly for a prefix operator.
    fn of_level(grammar: &Grammar, level: LevelId) -> Self {
        let has_it = |production: &Production| production.precedence == Precedence::Level(level);
        if grammar.productions.iter().any(|production| has_it(production) && is_juxtaposition(production)) {
            return Self::Juxtaposition;
        }
        let members = grammar.terminals.ids().filter(|&terminal| grammar.terminals[terminal].level == Some(level));
        let ranks = members.map(|terminal| Self::of_spelling(grammar, terminal));
        ranks.min_by_key(|&rank| rank == Self::Unknown).unwrap_or(Self::Prefix)
    }

    fn associativity(self) -> Associativity {
        match self {
            Self::OpenEnded | Self::Assignment | Self::Conditional | Self::Prefix | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }
}

/// Where a [`Line`] goes among the levels that the grammar has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Before them all.
    First,
    /// Its tokens join this level.
    In(LevelId),
    /// Between this level and the next.
    After(LevelId),
}

/// A line of precedence. Lines with the same place are in order, loosest first.
#[derive(Clone, Debug)]
pub struct Line {
    /// Its first word.
    pub associativity: Associativity,
    /// Its tokens.
    pub terminals: Vec<TerminalId>,
    /// Where it goes.
    pub place: Place,
    /// The alternatives that have no token, and so need `#[prec(..)]` to get its level.
    pub alternatives: Vec<AlternativeId>,
}

fn is_juxtaposition(production: &Production) -> bool {
    matches!(production.symbols[..], [Symbol::Rule(_), Symbol::Rule(_)])
}

/// Lines that settle the choices between ending one of `ending` and taking one of `taken` in one of `taking`.
pub(super) fn guess(
    grammar: &Grammar,
    ending: &[&Production],
    taking: &[&Production],
    taken: &[TerminalId],
) -> Vec<Line> {
    let juxtapositions: Vec<_> = ending.iter().filter(|production| is_juxtaposition(production)).collect();
    let mut ranks = BTreeMap::new();
    for &terminal in taken {
        let follows_operand = |production: &&&Production| matches!(production.symbols[..], [Symbol::Rule(_), Symbol::Terminal(second), ..] if second == terminal);
        let rank = match taking.iter().filter(follows_operand).map(|production| production.symbols.len()).max() {
            None if !juxtapositions.is_empty() => Rank::Juxtaposition,
            Some(2) => Rank::Postfix,
            _ => Rank::of_spelling(grammar, terminal),
        };
        ranks.insert(terminal, rank);
    }
    for production in ending {
        let Precedence::Terminal(terminal) = production.precedence else { continue };
        let is_bracket = matches!(grammar.terminals[terminal].sample.as_deref(), Some(")" | "]" | ">"));
        let rank = match production.symbols[..] {
            // A cast.
            [Symbol::Terminal(_), _, _, ..] if is_bracket => Rank::Prefix,
            [Symbol::Terminal(_), _, _, ..] => Rank::OpenEnded,
            _ => Rank::of_spelling(grammar, terminal),
        };
        ranks.entry(terminal).or_insert(rank);
    }
    let unleveled = juxtapositions.iter().filter(|production| production.precedence == Precedence::None);
    lines(grammar, ranks, &unleveled.map(|production| production.alternative).collect())
}

/// Lines for `operators`, which are all binary.
pub(super) fn guess_binary(grammar: &Grammar, operators: impl Iterator<Item = TerminalId>) -> Vec<Line> {
    lines(
        grammar,
        operators.map(|terminal| (terminal, Rank::of_spelling(grammar, terminal))).collect(),
        &BTreeSet::new(),
    )
}

/// `left` or `right`, for a level that has neither.
pub(super) fn guess_associativity(grammar: &Grammar, level: LevelId) -> Associativity {
    match Rank::of_level(grammar, level) {
        // A level with no token may be for anything.
        Rank::Prefix => Associativity::Left,
        rank => rank.associativity(),
    }
}

/// A line for each rank that has a token with no level.
fn lines(grammar: &Grammar, ranks: BTreeMap<TerminalId, Rank>, juxtapositions: &BTreeSet<AlternativeId>) -> Vec<Line> {
    let mut by_rank = BTreeMap::<_, Vec<_>>::new();
    for (terminal, rank) in ranks {
        if terminal.is_declared() && grammar.terminals[terminal].level.is_none() {
            by_rank.entry(rank).or_default().push(terminal);
        }
    }
    let levels: Vec<_> = grammar.levels.ids().map(|level| (level, Rank::of_level(grammar, level))).collect();
    let line = |(rank, terminals): (Rank, Vec<TerminalId>)| {
        let alternatives = juxtapositions.iter().copied().filter(|_| rank == Rank::Juxtaposition).collect();
        let can_join = |&&(level, theirs): &&(LevelId, Rank)| {
            let nests = matches!(grammar.levels[level].associativity, Associativity::Left | Associativity::Right);
            theirs == rank && rank != Rank::Unknown && nests
        };
        if let Some(&(level, _)) = levels.iter().find(can_join) {
            let associativity = grammar.levels[level].associativity;
            return Line { associativity, terminals, place: Place::In(level), alternatives };
        }
        let looser = levels.iter().rfind(|&&(_, theirs)| theirs <= rank);
        let place = looser.map_or(Place::First, |&(level, _)| Place::After(level));
        Line { associativity: rank.associativity(), terminals, place, alternatives }
    };
    by_rank.into_iter().map(line).collect()
}
