//! Changes to a grammar that might remove a conflict. One is advised only once it has been tried.

use super::operators::{self, Line};
use super::quote;
use crate::diagnostic::Diagnostic;
use crate::model::{Algorithm, AlternativeId, Associativity, Grammar, Level, LevelId, RuleId, RuleKind, TerminalId};

/// A change to a grammar.
#[derive(Clone, Debug)]
pub enum Fix {
    /// Add these lines of precedence after any others.
    Levels(Vec<Line>),
    /// Change this `precedence` line to `left`.
    Associate(LevelId),
    /// Put `#[greedy]` on these alternatives.
    Greedy(Vec<AlternativeId>),
    /// Put `#[inline]` on these rules.
    Inline(Vec<RuleId>),
    /// Use this algorithm.
    Use(Algorithm),
    /// Remove `as_written`.
    Rewrite,
}

impl Fix {
    /// The ways in which precedence might settle conflicts among `operators`.
    pub(super) fn for_operators(grammar: &Grammar, operators: &[TerminalId]) -> Vec<Self> {
        let lines = operators::guess(grammar, operators.iter().copied().filter(|terminal| terminal.is_declared()));
        let levels = operators.iter().filter_map(|&terminal| grammar.terminals[terminal].level);
        let undeclared =
            levels.into_iter().find(|&level| grammar.levels[level].associativity == Associativity::Undeclared);
        (!lines.is_empty()).then_some(Self::Levels(lines)).into_iter().chain(undeclared.map(Self::Associate)).collect()
    }

    /// A copy of `grammar` with the change made, if it is one to the grammar.
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let mut changed = grammar.clone();
        match self {
            Self::Levels(lines) => {
                for line in lines {
                    let level = changed.levels.push(Level { associativity: line.associativity, site: grammar.site });
                    line.terminals.iter().for_each(|&terminal| changed.terminals[terminal].level = Some(level));
                }
            }
            Self::Associate(level) => changed.levels[*level].associativity = Associativity::Left,
            Self::Greedy(alternatives) => {
                // A shared helper is greedy only through the alternative that it is used in.
                let is_own =
                    |rule: RuleId| !matches!(grammar.rules[rule].kind, RuleKind::Choice | RuleKind::Repetition);
                let productions =
                    changed.productions.iter_mut().filter(|p| is_own(p.rule) && alternatives.contains(&p.alternative));
                productions.for_each(|production| production.make_greedy());
            }
            Self::Inline(rules) => rules.iter().for_each(|&rule| changed.rules[rule].kind = RuleKind::Inline),
            Self::Use(_) | Self::Rewrite => {}
        }
        changed
    }

    /// Adds the advice to `error`.
    pub(super) fn advise(&self, grammar: &Grammar, error: Diagnostic) -> Diagnostic {
        error.help(match self {
            Self::Levels(lines) => {
                let line = |line: &Line| {
                    let word = if line.associativity == Associativity::Right { "right" } else { "left" };
                    let names: Vec<_> =
                        line.terminals.iter().map(|&terminal| grammar.terminals[terminal].name.as_str()).collect();
                    format!("\n    {word} {};", names.join(" "))
                };
                let place =
                    if grammar.levels.is_empty() { "loosest first" } else { "in their places among the other levels" };
                format!("say how the operators bind, {place}:{}", lines.iter().map(line).collect::<String>())
            }
            Self::Associate(_) => {
                "`precedence` gives no associativity: change that line to `left`, `right` or `nonassoc`".into()
            }
            Self::Greedy(alternatives) => {
                let places: Vec<_> = alternatives.iter().map(|&alternative| quote(grammar, alternative)).collect();
                format!("to take the token whenever it can, put `#[greedy]` on {}", places.join(" and on "))
            }
            Self::Inline(rules) => {
                let name =
                    |&rule: &RuleId| format!("`{}`", grammar.alternative_of(grammar.rules[rule].productions[0]).rule);
                format!(
                    "to put the choice off, put `#[inline]` on {}",
                    rules.iter().map(name).collect::<Vec<_>>().join(" and on ")
                )
            }
            Self::Use(Algorithm::Backtracking) => {
                "`backtracking` takes this grammar, and tries each way in turn".into()
            }
            Self::Use(algorithm) => format!("this is LR(1): use `{}`", algorithm.word()),
            Self::Rewrite => "remove `as_written`, and the grammar is rewritten for you".into(),
        })
    }
}
