//! The fixes that are worth trying for a group of LR conflicts, likeliest first.

use super::causes::{Group, alternatives, shifting_items};
use crate::budget::Budget;
use crate::explain::Fix;
use crate::explain::operators::{self, Choices};
use crate::explain::rank::is_juxtaposition;
use crate::lr::{Item, Lr0, Table};
use crate::model::{AlternativeId, Grammar, Production, RuleId, RuleKind, Symbol};
use std::collections::BTreeSet;

/// A rule with more productions than this is no small rule to write out.
const MOST_TO_INLINE: usize = 12;
/// How many alternatives `#[greedy]` is tried on singly, and how many conflicts are traced to find them.
const MOST_GREEDY: usize = 4;
/// How many of the alternatives that end, and of those that take the token, `#[fork]` is tried on singly.
const MOST_FORKS: usize = 3;

pub(super) struct Candidates<'a> {
    /// The grammar before its EBNF was written out.
    pub written: &'a Grammar,
    pub lr0: &'a Lr0<'a>,
    pub table: &'a Table,
    pub group: &'a Group<'a>,
    pub budget: &'a Budget,
}

impl Candidates<'_> {
    /// The fixes that choose between parses.
    pub fn settling(&self) -> Vec<Fix> {
        self.hidden_operators().into_iter().chain(self.levels()).chain(self.greedy()).collect()
    }

    /// The productions that could end.
    fn ending(&self) -> Vec<&Production> {
        let ids: BTreeSet<_> = self.group.conflicts.iter().flat_map(|conflict| &conflict.reductions).collect();
        ids.into_iter().map(|&id| &self.lr0.grammar.productions[id]).collect()
    }

    /// For `expr op expr`, where a rule hides the operators from precedence.
    fn hidden_operators(&self) -> Option<Fix> {
        let grammar = self.lr0.grammar;
        let is_operator =
            |production: &Production| !production.symbols.is_empty() && production.rules().next().is_none();
        let is_operators = |&rule: &RuleId| can_inline(grammar, rule) && grammar.productions_of(rule).all(is_operator);
        let before_operand = |production: &Production| match production.symbols[..] {
            [.., Symbol::Rule(operator), Symbol::Rule(operand)]
                if self.lr0.starts_with(operand, production.rule, self.budget) =>
            {
                Some(operator)
            }
            _ => None,
        };
        let rules: BTreeSet<_> = self.ending().into_iter().filter_map(before_operand).filter(is_operators).collect();
        if rules.is_empty() {
            return None;
        }
        let hidden = rules.iter().flat_map(|&rule| grammar.productions_of(rule)).flat_map(|it| &it.symbols);
        let hidden = hidden.filter_map(|symbol| symbol.terminal());
        let lines = operators::guess_binary(grammar, hidden.chain(self.group.terminals()));
        Some(Fix::Expose(rules.into_iter().collect(), lines))
    }

    fn levels(&self) -> Vec<Fix> {
        if !self.group.among_operators {
            return Vec::new();
        }
        let (grammar, taken) = (self.lr0.grammar, self.group.terminals());
        let is_taking = |production: &&Production| self.group.taking.binary_search(&production.alternative).is_ok();
        let taking = grammar.productions.iter().filter(is_taking).collect();
        let (ending, mut operand_starts) = (self.ending(), grammar.empty_set());
        for juxtaposition in ending.iter().filter(|production| is_juxtaposition(production)) {
            self.lr0.first.add_to(&mut operand_starts, &juxtaposition.symbols[1..]);
        }
        let lines = operators::guess(grammar, &Choices { ending, taking, taken: taken.clone(), operand_starts });
        let mut fixes = Vec::new();
        if !lines.is_empty() {
            fixes.push(Fix::Levels(lines));
        }
        fixes.extend(Fix::associate(grammar, taken));
        fixes
    }

    /// `#[greedy]` on one alternative if that will do, and else on all that take the token.
    fn greedy(&self) -> Vec<Fix> {
        let Self { lr0, table, group, budget, .. } = *self;
        let mut taking: BTreeSet<AlternativeId> = group.taking.iter().copied().collect();
        for conflict in group.conflicts.iter().filter(|conflict| !conflict.shift).take(MOST_GREEDY) {
            // Between two reductions, the token is taken by what one of them leads to, and that
            // goes on with what it has just matched.
            let core = table.states[conflict.state].core;
            let targets = conflict.reductions.iter().flat_map(|&production| lr0.after_reducing(core, production));
            for next in targets.take_while(|_| budget.spend(1).is_ok()) {
                for item in shifting_items(lr0, next, conflict.terminal, budget) {
                    if self.extends_operand(item) {
                        taking.extend(alternatives(lr0, next, item, budget));
                    }
                }
            }
        }
        let ending = group.ending.iter().filter(|&ending| !group.taking.is_empty() && !taking.contains(ending));
        let singly = taking.iter().chain(ending).take(MOST_GREEDY).map(|&alternative| vec![alternative]);
        let together = (taking.len() > 1).then(|| taking.iter().copied().collect());
        singly.chain(together).map(Fix::Greedy).collect()
    }

    fn extends_operand(&self, item: Item) -> bool {
        let Self { lr0, budget, .. } = *self;
        let Some(production) = lr0.items.production(item).map(|id| &lr0.grammar.productions[id]) else { return false };
        lr0.items.dot(item) == 1
            && production.symbols[0].rule().is_some_and(|first| lr0.starts_with(first, production.rule, budget))
    }

    /// The sets of alternatives to try `#[fork]` on, smallest first. One action of a choice can go without it.
    pub fn forking(&self) -> Vec<Vec<AlternativeId>> {
        let Group { ending, taking, .. } = self.group;
        let mut sets: Vec<Vec<AlternativeId>> = Vec::new();
        let mut add = |set: &[AlternativeId]| {
            if !set.is_empty() && !sets.iter().any(|known| known == set) {
                sets.push(set.to_vec());
            }
        };
        for &alternative in ending.iter().take(MOST_FORKS).chain(taking.iter().take(MOST_FORKS)) {
            add(&[alternative]);
        }
        add(&ending[1..]);
        add(ending);
        add(taking);
        sets
    }

    /// `#[inline]` on the small rules that are reduced too early.
    pub fn inlining(&self) -> Vec<Fix> {
        let grammar = self.lr0.grammar;
        let is_small = |&id: &RuleId| {
            can_inline(grammar, id)
                && grammar.rules[id].productions.len() <= MOST_TO_INLINE
                && grammar.productions_of(id).all(|production| production.rules().all(|used| used != id))
        };
        let rules: BTreeSet<_> = self.ending().iter().map(|production| production.rule).filter(is_small).collect();
        let rules: Vec<_> = rules.into_iter().collect();
        // A reduce/reduce conflict goes only when neither rule is reduced.
        let singly = rules.iter().filter(|_| !self.group.taking.is_empty() && rules.len() > 1).map(|&rule| vec![rule]);
        singly
            .chain((!rules.is_empty()).then(|| rules.clone()))
            .map(|rules| Fix::Inline(self.with_other_instances(&rules)))
            .collect()
    }

    /// The attribute goes on the rule as written, so it applies whatever the arguments.
    fn with_other_instances(&self, rules: &[RuleId]) -> Vec<RuleId> {
        let grammar = self.written;
        let first = |rule: RuleId| grammar.productions_of(rule).next().map(|production| production.alternative);
        let firsts: BTreeSet<_> = rules.iter().map(|&rule| first(rule)).collect();
        let is_instance =
            |&other: &RuleId| grammar.rules[other].kind == RuleKind::Written && firsts.contains(&first(other));
        grammar.rules.ids().filter(is_instance).collect()
    }
}

/// Whether the macro would take `#[inline]` on `rule`.
fn can_inline(grammar: &Grammar, rule: RuleId) -> bool {
    grammar.rules[rule].kind == RuleKind::Written
        && !grammar.entries.contains(&rule)
        && grammar.productions_of(rule).all(|production| production.preference == 0)
}
