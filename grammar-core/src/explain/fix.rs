//! Changes to a grammar that might remove a conflict. One is advised only once it has been tried.

use super::operators::{self, Line};
use super::quote;
use crate::diagnostic::Diagnostic;
use crate::model::{
    Algorithm, AlternativeId, Associativity, Grammar, Level, LevelId, Notation, Production, RuleId, RuleKind, Symbol,
    TerminalId,
};
use std::collections::BTreeSet;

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
    /// Put `#[inline]` on these rules of operators, and add these lines for those that have no level.
    Expose(Vec<RuleId>, Vec<Line>),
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

    /// For `expr op expr` among `productions`, where a rule hides the operators from precedence.
    pub(super) fn for_hidden_operators<'g>(
        grammar: &'g Grammar,
        productions: impl Iterator<Item = &'g Production>,
    ) -> Option<Self> {
        let last_terminal = |production: &Production| production.symbols.last()?.terminal();
        let is_operators = |&rule: &RuleId| {
            grammar.rules[rule].kind == RuleKind::Written
                && !grammar.entries.contains(&rule)
                && grammar
                    .productions_of(rule)
                    .all(|production| production.symbols.len() == 1 && last_terminal(production).is_some())
        };
        let before_operand = |production: &Production| match production.symbols[..] {
            [.., Symbol::Rule(operator), Symbol::Rule(operand)] if grammar.starts_with(operand, production.rule) => {
                Some(operator)
            }
            _ => None,
        };
        let rules: BTreeSet<_> = productions.filter_map(before_operand).filter(is_operators).collect();
        let lines = operators::guess(
            grammar,
            rules.iter().flat_map(|&rule| grammar.productions_of(rule)).filter_map(last_terminal),
        );
        (!rules.is_empty()).then(|| Self::Expose(rules.into_iter().collect(), lines))
    }

    /// A copy of `grammar` with the change made, if it is one to the grammar.
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let mut changed = grammar.clone();
        match self {
            Self::Levels(lines) => {
                for line in lines {
                    let level = changed.levels.push(Level {
                        associativity: line.associativity,
                        label: None,
                        site: grammar.site,
                    });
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
            Self::Expose(rules, lines) => {
                return Self::Levels(lines.clone()).apply(&Self::Inline(rules.clone()).apply(grammar));
            }
            Self::Use(_) | Self::Rewrite => {}
        }
        changed
    }

    /// Adds the advice to `error`.
    pub(super) fn advise(&self, grammar: &Grammar, error: Diagnostic) -> Diagnostic {
        let inline = |rules: &[RuleId]| {
            let name =
                |&rule: &RuleId| format!("`{}`", grammar.alternative_of(grammar.rules[rule].productions[0]).rule);
            let mut names: Vec<_> = rules.iter().map(name).collect();
            names.dedup();
            format!("put `#[inline]` on {}", names.join(" and on "))
        };
        let help = match self {
            Self::Expose(rules, lines) => {
                let error = error.help(format!("so that precedence can see the operators, {}", inline(rules)));
                return if lines.is_empty() { error } else { Self::Levels(lines.clone()).advise(grammar, error) };
            }
            Self::Levels(lines) => {
                let line = |line: &Line| {
                    let word = if line.associativity == Associativity::Right { "right" } else { "left" };
                    let name = |&id: &TerminalId| match &grammar.terminals[id].sample {
                        Some(text) if grammar.notation == Notation::Textbook => format!("{text:?}"),
                        _ => grammar.terminals[id].name.clone(),
                    };
                    let names: Vec<_> = line.terminals.iter().map(name).collect();
                    if grammar.notation == Notation::Yacc {
                        format!("\n    %{word} {}", names.join(" "))
                    } else {
                        format!("\n    {word} {};", names.join(" "))
                    }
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
            Self::Inline(rules) => format!("to put the choice off, {}", inline(rules)),
            Self::Use(Algorithm::Backtracking) => {
                "`backtracking` takes this grammar, and tries each way in turn".into()
            }
            Self::Use(algorithm) => format!("this is LR(1): use `{}`", algorithm.word()),
            Self::Rewrite => "remove `as_written`, and the grammar is rewritten for you".into(),
        };
        let needs_macro = match self {
            Self::Use(_) | Self::Rewrite => false,
            Self::Levels(_) | Self::Associate(_) => grammar.notation == Notation::Textbook,
            _ => grammar.notation != Notation::Macro,
        };
        error.help(if needs_macro { format!("after `grammar import`: {help}") } else { help })
    }
}
