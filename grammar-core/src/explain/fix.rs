//! Changes to a grammar that might remove a conflict. One is advised only once it has been tried.

use super::operators::{Line, Place, guess_associativity};
use crate::id::IdVec;
use crate::model::{
    Algorithm, AlternativeId, Associativity, Grammar, Level, LevelId, Precedence, RuleId, RuleKind, TerminalId,
};
use std::collections::BTreeSet;

/// A change to a grammar.
#[derive(Clone, Debug)]
pub enum Fix {
    /// Add these lines of precedence, each in its place.
    Levels(Vec<Line>),
    /// Give each of these `precedence` lines an associativity.
    Associate(Vec<(LevelId, Associativity)>),
    /// Put `#[greedy]` on these alternatives.
    Greedy(Vec<AlternativeId>),
    /// Put `#[inline]` on these rules.
    Inline(Vec<RuleId>),
    /// Put `#[inline]` on these rules of operators, and add these lines for those that have no level.
    Expose(Vec<RuleId>, Vec<Line>),
    /// Put `#[fork]` on these alternatives, and use `lr1` in place of a top-down algorithm.
    Fork(Vec<AlternativeId>),
    /// Use this algorithm.
    Use(Algorithm),
    /// Use `lr1`, which has conflicts too, but not this one.
    UseLr1ForThis,
    /// Remove `as_written`.
    Rewrite,
}

impl Fix {
    /// An associativity for each level of `terminals` that has none, if there is such a level.
    pub(super) fn associate(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> Option<Self> {
        let mut levels: BTreeSet<_> = terminals.into_iter().filter_map(|id| grammar.terminals[id].level).collect();
        levels.retain(|&level| grammar.levels[level].associativity == Associativity::Undeclared);
        let guesses = levels.iter().map(|&level| (level, guess_associativity(grammar, level))).collect();
        (!levels.is_empty()).then_some(Self::Associate(guesses))
    }

    /// Whether it chooses between parses. The others keep them all.
    pub fn settles(&self) -> bool {
        matches!(self, Self::Levels(_) | Self::Associate(_) | Self::Greedy(_) | Self::Expose(..))
    }

    /// A copy of `grammar` with the change made, if it is one to the grammar.
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let mut changed = grammar.clone();
        match self {
            Self::Levels(lines) => add_levels(&mut changed, lines),
            Self::Associate(levels) => {
                for &(level, associativity) in levels {
                    changed.levels[level].associativity = associativity;
                }
            }
            Self::Greedy(alternatives) => {
                // A shared helper is greedy only through the alternative that it is used in.
                let is_own =
                    |rule: RuleId| !matches!(grammar.rules[rule].kind, RuleKind::Choice | RuleKind::Repetition);
                for production in changed.productions.iter_mut() {
                    if is_own(production.rule) && alternatives.contains(&production.alternative) {
                        production.make_greedy();
                    }
                }
            }
            Self::Fork(alternatives) => {
                for production in changed.productions.iter_mut() {
                    let is_own = !grammar.rules[production.rule].kind.is_helper();
                    if is_own && alternatives.contains(&production.alternative) {
                        production.forks.push(grammar.alternatives[production.alternative].site);
                    }
                }
            }
            Self::Inline(rules) => make_inline(&mut changed, rules),
            Self::Expose(rules, lines) => {
                make_inline(&mut changed, rules);
                add_levels(&mut changed, lines);
            }
            Self::Use(_) | Self::UseLr1ForThis | Self::Rewrite => {}
        }
        changed
    }
}

fn make_inline(grammar: &mut Grammar, rules: &[RuleId]) {
    for &rule in rules {
        grammar.rules[rule].kind = RuleKind::Inline;
    }
}

/// A level's number is its place in the order, so those after a new line are numbered anew.
fn add_levels(grammar: &mut Grammar, lines: &[Line]) {
    let old_levels = std::mem::take(&mut grammar.levels);
    let mut renumbered = IdVec::<LevelId, LevelId>::default();
    let mut placed = Vec::new();
    let mut add_lines = |grammar: &mut Grammar, place: Place| {
        for line in lines.iter().filter(|line| line.place == place) {
            if !matches!(place, Place::In(_)) {
                let (associativity, names) = (line.associativity, line.label.iter().cloned().collect());
                grammar.levels.push(Level { associativity, names, label: None, site: grammar.site });
            }
            placed.extend(grammar.levels.ids().next_back().map(|level| (line, level)));
        }
    };
    add_lines(grammar, Place::First);
    for (old, level) in old_levels.entries() {
        renumbered.push(grammar.levels.push(level.clone()));
        add_lines(grammar, Place::In(old));
        add_lines(grammar, Place::After(old));
    }

    for terminal in grammar.terminals.iter_mut() {
        terminal.level = terminal.level.map(|old| renumbered[old]);
    }
    for production in grammar.productions.iter_mut() {
        if let Precedence::Level(old) = production.precedence {
            production.precedence = Precedence::Level(renumbered[old]);
        }
    }
    for (line, level) in placed {
        for &terminal in &line.terminals {
            grammar.terminals[terminal].level = Some(level);
            grammar.levels[level].names.push(grammar.terminals[terminal].name.clone());
        }
        for production in grammar.productions.iter_mut() {
            if line.alternatives.contains(&production.alternative) && !grammar.rules[production.rule].kind.is_helper() {
                production.precedence = Precedence::Level(level);
            }
        }
    }
}
