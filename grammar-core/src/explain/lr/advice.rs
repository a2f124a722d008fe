//! Finds a change that removes a group of LR conflicts.

use super::causes::{Group, alternatives, group, shifting_items};
use crate::explain::{Effort, Example, Fix};
use crate::lr::{self, Lr0, Settler, Table};
use crate::model::{Algorithm, AlternativeId, Grammar, Precedence, RuleId, RuleKind};
use crate::tables::{flatten, ll_table, lr_table};
use std::cell::OnceCell;

/// A rule with more productions than this is no small rule to write out.
const MOST_TO_INLINE: usize = 12;

pub(super) struct Adviser<'a> {
    written: &'a Grammar,
    lr0: &'a Lr0<'a>,
    table: &'a Table,
    algorithm: Algorithm,
    /// How many more productions may be compiled to try changes out.
    allowance: usize,
    lr1: OnceCell<Option<Table>>,
    backtracks: OnceCell<bool>,
}

impl<'a> Adviser<'a> {
    pub fn new(written: &'a Grammar, lr0: &'a Lr0<'a>, table: &'a Table, algorithm: Algorithm, effort: Effort) -> Self {
        Self {
            written,
            lr0,
            table,
            algorithm,
            allowance: effort.trial_productions,
            lr1: OnceCell::new(),
            backtracks: OnceCell::new(),
        }
    }

    /// Changes that keep the language come first. Settling is for ambiguities: elsewhere it loses input.
    pub fn find_fix(&mut self, group: &Group<'_>, example: Option<&Example>) -> Option<Fix> {
        if self.lr1_lacks(group) {
            return Some(Fix::Use(Algorithm::Lr1));
        }
        let ambiguous = example.is_some_and(|example| example.unifying);
        let grammar = self.lr0.grammar;
        let reduced = group.conflicts.iter().map(|conflict| &grammar.productions[conflict.reductions[0]]);
        if let Some(fix) =
            Fix::for_hidden_operators(grammar, reduced).filter(|fix| ambiguous && self.removes(fix, group))
        {
            return Some(fix);
        }
        if ambiguous || group.among_operators {
            let settling = self.levels(group).into_iter().chain(self.greedy(group));
            if let Some(fix) = settling.into_iter().find(|fix| self.settles(fix, group)) {
                return Some(fix);
            }
        }
        if let Some(fix) = self.inlining(group).into_iter().find(|fix| !ambiguous && self.removes(fix, group)) {
            return Some(fix);
        }
        let backtracks =
            || ll_table(self.written, Algorithm::Backtracking, false).is_ok_and(|built| built.can_backtrack());
        let affordable = self.written.productions.len() <= self.allowance / 4 || self.backtracks.get().is_some();
        (!ambiguous && affordable && *self.backtracks.get_or_init(backtracks))
            .then_some(Fix::Use(Algorithm::Backtracking))
    }

    fn lr1_lacks(&self, group: &Group<'_>) -> bool {
        if !matches!(self.algorithm, Algorithm::Slr1 | Algorithm::Lalr1) {
            return false;
        }
        let Some(lr1) = self.lr1.get_or_init(|| lr::build(self.lr0, Algorithm::Lr1).ok()) else { return false };
        let place = |table: &Table, conflict: &lr::Conflict| (table.states[conflict.state].core, conflict.terminal);
        let ours: std::collections::BTreeSet<_> =
            group.conflicts.iter().map(|conflict| place(self.table, conflict)).collect();
        !lr1.conflicts.iter().any(|conflict| ours.contains(&place(lr1, conflict)))
    }

    fn levels(&self, group: &Group<'_>) -> Vec<Fix> {
        let grammar = self.lr0.grammar;
        let ends = group.conflicts.iter().filter_map(|conflict| {
            match grammar.productions[conflict.reductions[0]].precedence {
                Precedence::Terminal(terminal) => Some(terminal),
                _ => None,
            }
        });
        let operators: Vec<_> = group.terminals().into_iter().chain(ends).collect();
        if group.among_operators { Fix::for_operators(grammar, &operators) } else { Vec::new() }
    }

    /// `#[greedy]` on one alternative if that will do, and else on all that take the token.
    fn greedy(&self, group: &Group<'_>) -> Vec<Fix> {
        let mut taking = group.taking.clone();
        for conflict in group.conflicts.iter().filter(|conflict| !conflict.shift).take(4) {
            // Between two reductions, the token is taken by what one of them leads to, and that
            // goes on with what it has just matched.
            let core = self.table.states[conflict.state].core;
            for next in conflict.reductions.iter().flat_map(|&production| self.lr0.after_reducing(core, production)) {
                let items = shifting_items(self.lr0, next, conflict.terminal)
                    .into_iter()
                    .filter(|&item| self.extends_operand(item));
                taking.extend(items.flat_map(|item| alternatives(self.lr0, next, item)));
            }
        }
        taking.sort();
        taking.dedup();
        let singly = taking.iter().chain(group.ending.iter().filter(|_| !group.taking.is_empty())).take(4);
        singly
            .map(|&alternative| vec![alternative])
            .chain((taking.len() > 1).then(|| taking.clone()))
            .map(Fix::Greedy)
            .collect()
    }

    fn extends_operand(&self, item: lr::Item) -> bool {
        let grammar = self.lr0.grammar;
        let Some(production) = self.lr0.items.production(item).map(|id| &grammar.productions[id]) else { return false };
        self.lr0.items.dot(item) == 1
            && production.symbols[0].rule().is_some_and(|first| grammar.starts_with(first, production.rule))
    }

    fn settles(&self, fix: &Fix, group: &Group<'_>) -> bool {
        let changed = fix.apply(self.lr0.grammar);
        let settler = Settler::new(self.lr0, &changed);
        group.conflicts.iter().all(|c| settler.settles(self.table.states[c.state].core, c.terminal, &c.reductions))
    }

    /// `#[inline]` on the small rules that are reduced too early.
    fn inlining(&self, group: &Group<'_>) -> Vec<Fix> {
        let grammar = self.lr0.grammar;
        let reduced = group.conflicts.iter().flat_map(|conflict| &conflict.reductions);
        let mut rules: Vec<RuleId> = reduced.map(|&id| grammar.productions[id].rule).collect();
        rules.retain(|&id| {
            let rule = &grammar.rules[id];
            let recurs = grammar.productions_of(id).any(|production| production.rules().any(|used| used == id));
            rule.kind == RuleKind::Written
                && !grammar.entries.contains(&id)
                && rule.productions.len() <= MOST_TO_INLINE
                && !recurs
        });
        rules.sort();
        rules.dedup();
        // A reduce/reduce conflict goes only when neither rule is reduced.
        let singly = rules.iter().filter(|_| !group.taking.is_empty() && rules.len() > 1).map(|&rule| vec![rule]);
        singly
            .chain((!rules.is_empty()).then(|| rules.clone()))
            .map(|rules| Fix::Inline(self.with_other_instances(&rules)))
            .collect()
    }

    /// The attribute goes on the rule as written, so it applies whatever the arguments.
    fn with_other_instances(&self, rules: &[RuleId]) -> Vec<RuleId> {
        let grammar = self.written;
        let first = |rule: RuleId| grammar.productions_of(rule).next().map(|production| production.alternative);
        let is_instance = |&other: &RuleId| {
            grammar.rules[other].kind == RuleKind::Written && rules.iter().any(|&rule| first(rule) == first(other))
        };
        grammar.rules.ids().filter(is_instance).collect()
    }

    /// Whether the changed grammar has fewer causes of conflict, and none on these terminals that is new.
    fn removes(&mut self, fix: &Fix, ours: &Group<'_>) -> bool {
        let Some(allowance) = self.allowance.checked_sub(self.lr0.grammar.productions.len()) else { return false };
        self.allowance = allowance;
        let Ok(flat) = flatten(&fix.apply(self.written)) else { return false };
        let Ok((lr0, table)) = lr_table(&flat, self.algorithm) else { return false };
        let key = |group: &Group<'_>| -> (Vec<AlternativeId>, Vec<AlternativeId>) {
            (group.ending.clone(), group.taking.clone())
        };
        let others: Vec<_> = group(self.lr0, self.table).iter().map(key).filter(|other| *other != key(ours)).collect();
        let terminals = ours.terminals();
        let is_ours = |after: &Group<'_>| after.terminals().iter().any(|terminal| terminals.contains(terminal));
        let after = group(&lr0, &table);
        after.len() <= others.len() && after.iter().all(|after| others.contains(&key(after)) || !is_ours(after))
    }
}

/// What to say when no change was found.
pub(super) fn in_general(example: Option<&Example>) -> &'static str {
    if example.is_some_and(|example| example.unifying) {
        "change the rules so that only one of these parses is possible"
    } else {
        "let one rule match the part that is alike, and tell the two apart later or in an action"
    }
}
