//! Guesses levels for operators from their spelling and their use, so that the advice is usually the
//! one wanted.

use super::rank::{Rank, is_juxtaposition};
use crate::model::{
    AlternativeId, Associativity, Grammar, LevelId, Precedence, Production, Symbol, TerminalId, TerminalSet,
};
use std::collections::{BTreeMap, BTreeSet};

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
    /// The alternatives that need `#[prec(..)]` to get its level: they have no token, or theirs has another use.
    pub alternatives: Vec<AlternativeId>,
    /// The name that `#[prec(..)]` gives it, if it has no tokens.
    pub label: Option<String>,
    /// Whether its tokens are together only because nothing is known of them.
    pub is_blind_guess: bool,
}

/// Choices between ending one of `ending`, and taking one of `taken` in one of `taking`.
pub(super) struct Choices<'a> {
    pub ending: Vec<&'a Production>,
    pub taking: Vec<&'a Production>,
    pub taken: Vec<TerminalId>,
    /// The tokens that can start the second operand of a juxtaposition among `ending`.
    pub operand_starts: TerminalSet,
}

impl Choices<'_> {
    fn rank_of_taken(&self, grammar: &Grammar, terminal: TerminalId) -> Rank {
        let follows_operand = |production: &&&Production| {
            production.symbols.get(1) == Some(&Symbol::Terminal(terminal)) && production.symbols[0].rule().is_some()
        };
        let rank = match self.taking.iter().filter(follows_operand).map(|production| production.symbols.len()).max() {
            None if self.operand_starts.contains(terminal) => Rank::Juxtaposition,
            Some(2) => Rank::Postfix,
            _ => Rank::of_spelling(grammar, terminal),
        };
        // If `[` bound tighter than juxtaposition, `f x []` would be `f (x [])`.
        if rank == Rank::Postfix && self.operand_starts.contains(terminal) { Rank::Juxtaposition } else { rank }
    }
}

/// What is to get each rank.
#[derive(Default)]
struct Ranking {
    terminals: BTreeMap<TerminalId, Rank>,
    alternatives: BTreeMap<Rank, BTreeSet<AlternativeId>>,
}

/// Lines that settle `choices`.
pub(super) fn guess(grammar: &Grammar, choices: &Choices<'_>) -> Vec<Line> {
    let mut ranking = Ranking::default();
    for &terminal in &choices.taken {
        ranking.terminals.insert(terminal, choices.rank_of_taken(grammar, terminal));
    }
    for production in &choices.ending {
        let mut mark = |rank| ranking.alternatives.entry(rank).or_default().insert(production.alternative);
        if is_juxtaposition(production) && production.precedence == Precedence::None {
            mark(Rank::Juxtaposition);
        }
        let Precedence::Terminal(terminal) = production.precedence else { continue };
        let is_bracket = matches!(grammar.terminals[terminal].sample.as_deref(), Some(")" | "]" | ">"));
        let has_other_use = choices.taken.contains(&terminal) && grammar.terminals[terminal].level.is_none();
        let rank = match production.symbols[..] {
            [Symbol::Terminal(_), _] if has_other_use => {
                mark(Rank::Prefix);
                continue;
            }
            [Symbol::Terminal(_), _] => Rank::of_prefix(grammar, terminal),
            // A cast.
            [Symbol::Terminal(_), _, _, ..] if is_bracket => Rank::Prefix,
            [Symbol::Terminal(_), _, _, ..] => Rank::OpenEnded,
            _ => Rank::of_spelling(grammar, terminal),
        };
        ranking.terminals.entry(terminal).or_insert(rank);
    }
    ranking.lines(grammar)
}

/// Lines for `operators`, which are all binary.
pub(super) fn guess_binary(grammar: &Grammar, operators: impl Iterator<Item = TerminalId>) -> Vec<Line> {
    let terminals = operators.map(|terminal| (terminal, Rank::of_spelling(grammar, terminal))).collect();
    Ranking { terminals, alternatives: BTreeMap::new() }.lines(grammar)
}

/// `left` or `right`, for a level that has neither.
pub(super) fn guess_associativity(grammar: &Grammar, level: LevelId) -> Associativity {
    match Rank::of_level(grammar, level) {
        // A level with no token may be for anything.
        Rank::Prefix => Associativity::Left,
        rank => rank.associativity(),
    }
}

impl Ranking {
    /// A line for each rank that has an alternative, or a token with no level.
    fn lines(mut self, grammar: &Grammar) -> Vec<Line> {
        let mut by_rank: BTreeMap<_, _> = self.alternatives.keys().map(|&rank| (rank, Vec::new())).collect();
        for (&terminal, &rank) in &self.terminals {
            if terminal.is_declared() && grammar.terminals[terminal].level.is_none() {
                by_rank.entry(rank).or_default().push(terminal);
            }
        }
        let levels: Vec<_> = grammar.levels.ids().map(|level| (level, Rank::of_level(grammar, level))).collect();
        let mut lines = Vec::new();
        for (rank, terminals) in by_rank {
            let place = place(grammar, &levels, rank);
            let (associativity, label) = match place {
                Place::In(level) => (grammar.levels[level].associativity, grammar.levels[level].name().to_owned()),
                _ => (rank.associativity(), new_label(grammar, rank)),
            };
            lines.push(Line {
                associativity,
                place,
                alternatives: self.alternatives.remove(&rank).into_iter().flatten().collect(),
                label: terminals.is_empty().then_some(label),
                is_blind_guess: rank == Rank::Unknown && terminals.len() > 1,
                terminals,
            });
        }
        lines
    }
}

/// Where `rank` goes among the grammar's `levels`, which have these ranks.
fn place(grammar: &Grammar, levels: &[(LevelId, Rank)], rank: Rank) -> Place {
    let can_join = |&&(level, theirs): &&(LevelId, Rank)| {
        let nests = matches!(grammar.levels[level].associativity, Associativity::Left | Associativity::Right);
        theirs == rank && rank != Rank::Unknown && nests
    };
    if let Some(&(level, _)) = levels.iter().find(can_join) {
        return Place::In(level);
    }
    let looser = levels.iter().rfind(|&&(_, theirs)| theirs <= rank);
    looser.map_or(Place::First, |&(level, _)| Place::After(level))
}

/// A name for a level of `rank`, which the grammar does not use yet.
fn new_label(grammar: &Grammar, rank: Rank) -> String {
    let mut taken: BTreeSet<_> = grammar.levels.iter().flat_map(|level| &level.names).collect();
    taken.extend(grammar.terminals.iter().map(|terminal| &terminal.name));
    taken.extend(grammar.rules.iter().map(|rule| &rule.name));
    let mut label = String::from(if rank == Rank::Prefix { "PREFIX" } else { "APPLY" });
    while taken.contains(&label) {
        label.push('_');
    }
    label
}
