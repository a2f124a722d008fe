//! What skipped text and a token may do to the stack of modes. Whatever a lexer can do is allowed for, and some more.

use super::stack::Stack;
use crate::budget::Budget;
use crate::id::IdVec;
use crate::model::{Grammar, ModeId, Pattern, Patterns, TerminalId};
use std::collections::BTreeSet;

pub(super) struct Moves<'a> {
    /// The patterns that yield each terminal, or its base.
    pub patterns_of: IdVec<TerminalId, Vec<&'a Pattern>>,
    /// The terminals that may come in any mode, with no match of their own.
    is_anywhere: IdVec<TerminalId, bool>,
    /// For each mode, the patterns that may change the mode and yield nothing.
    skips: IdVec<ModeId, Vec<&'a Pattern>>,
    /// The modes, such as that of a nested comment, which yield nothing and lead only back to where they were entered.
    is_comment: IdVec<ModeId, bool>,
    /// Whether any hook can get hold of a mode other than `main`. It may hand that to the others through `State`.
    hooks_know_modes: bool,
}

impl<'a> Moves<'a> {
    pub fn new(grammar: &Grammar, patterns: &'a Patterns) -> Self {
        let mut patterns_of = IdVec::<TerminalId, _>::filled(Vec::new(), grammar.terminals.len());
        let mut skips = IdVec::<ModeId, _>::filled(Vec::new(), patterns.modes.len());
        let mut is_comment = IdVec::filled(true, patterns.modes.len());
        is_comment[ModeId::MAIN] = false;
        let mut hooks_know_modes = patterns.hooks.iter().any(|hook| !hook.modes.is_empty());
        for pattern in patterns.list.iter() {
            if let Some(terminal) = pattern.terminal {
                patterns_of[terminal].push(pattern);
            }
            // `layout` skips the line ends that do not count.
            let may_be_skipped =
                pattern.terminal.is_none_or(|terminal| patterns.layout.is_some_and(|layout| layout.yields(terminal)));
            if pattern.hook.is_some() || (may_be_skipped && pattern.changes_mode()) {
                skips[pattern.mode].push(pattern);
            }
            let leads_on = pattern.push.is_some_and(|mode| mode != pattern.mode);
            is_comment[pattern.mode] &= pattern.terminal.is_none() && pattern.hook.is_none() && !leads_on;
            hooks_know_modes |= pattern.hook.is_some() && pattern.mode != ModeId::MAIN;
        }
        for guard in &patterns.guards {
            patterns_of[guard.terminal] = patterns_of[guard.base].clone();
        }
        let is_anywhere =
            |terminal| patterns_of[terminal].is_empty() || patterns.stages_yield(patterns.lexed_as(terminal));
        let is_anywhere = grammar.terminals.ids().map(|id| is_anywhere(id) || patterns.stages_yield(id)).collect();
        Self { patterns_of, is_anywhere, skips, is_comment, hooks_know_modes }
    }

    /// The stacks that the token after `stack` may be read with.
    pub fn after_skips(&self, stack: &Stack, budget: &Budget) -> BTreeSet<Stack> {
        let mut seen = BTreeSet::from([stack.clone()]);
        let mut pending = vec![stack.clone()];
        while let Some(stack) = pending.pop() {
            let Some(mode) = stack.top().filter(|&mode| budget.spend(1 + self.skips[mode].len()).is_ok()) else {
                return BTreeSet::from([Stack::UNKNOWN]);
            };
            for skip in &self.skips[mode] {
                let next = self.after_match(stack.clone(), skip);
                if seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        seen
    }

    /// The stacks after `terminal`. There are none if the lexer cannot yield it next.
    pub fn after_token(&self, stack: &Stack, terminal: TerminalId, budget: &Budget) -> Vec<Stack> {
        if terminal == TerminalId::ERROR {
            return vec![Stack::UNKNOWN];
        }
        let mut ends = Vec::new();
        for stack in self.after_skips(stack, budget) {
            budget.count(self.patterns_of[terminal].len());
            for pattern in &self.patterns_of[terminal] {
                match stack.top() {
                    Some(mode) if mode == pattern.mode => ends.push(self.after_match(stack.clone(), pattern)),
                    Some(_) => {}
                    None => ends.push(self.after_match(Stack::UNKNOWN.with(pattern.mode), pattern)),
                }
            }
            if self.is_anywhere[terminal] {
                ends.push(stack);
            }
        }
        ends
    }

    fn after_match(&self, mut stack: Stack, pattern: &Pattern) -> Stack {
        if pattern.pop {
            stack.pop();
        }
        if let Some(mode) = pattern.push.filter(|&mode| !self.is_comment[mode]) {
            stack = stack.with(mode);
        }
        // A hook may leave any number of modes, and enter any that it knows.
        if pattern.hook.is_some() && (self.hooks_know_modes || stack != Stack::MAIN) { Stack::UNKNOWN } else { stack }
    }
}
