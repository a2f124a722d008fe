//! Words the warning about a dead end, and chooses its help.

use super::flow::DeadEnd;
use super::moves::Moves;
use super::stack::Stack;
use crate::analysis::{First, Useful};
use crate::budget::Budget;
use crate::diagnostic::{Diagnostic, listed};
use crate::lexer::{Dfa, describe};
use crate::model::{Grammar, ModeId, Pattern, Patterns, RuleId, Symbol, TerminalId};
use std::collections::BTreeSet;

pub(super) struct Reporter<'a> {
    dfa: &'a Dfa,
    patterns: &'a Patterns,
    grammar: &'a Grammar,
    moves: Moves<'a>,
    budget: Budget,
    /// The entry rules that can read no first token. Starting one in another mode loses no input.
    stalled: Vec<RuleId>,
}

impl<'a> Reporter<'a> {
    pub fn new(dfa: &'a Dfa, patterns: &'a Patterns, grammar: &'a Grammar, moves: Moves<'a>, budget: Budget) -> Self {
        let first = First::new(grammar, Useful::new(grammar).all_productions());
        let is_stalled = |&entry: &RuleId| {
            let stack = Stack::MAIN.with(patterns.first_mode(&grammar.rules[entry].name));
            first.sets[entry].iter().all(|terminal| moves.after_token(&stack, terminal, &budget).is_empty())
        };
        let stalled = grammar.entries.iter().copied().filter(is_stalled).collect();
        Self { dfa, patterns, grammar, moves, budget, stalled }
    }

    /// There is none once the steps have run out.
    pub fn warning(&self, dead_end: &DeadEnd) -> Option<Diagnostic> {
        let grammar = self.grammar;
        let DeadEnd { element, symbol, obstacle } = dead_end;
        let mut current = BTreeSet::new();
        for stack in obstacle.stacks.iter().flat_map(|stack| self.moves.after_skips(stack, &self.budget)) {
            current.insert(stack.top()?);
        }
        let name = grammar.name(*symbol);
        let (site, place) = match element.map(|element| &grammar.alternatives[element.alternative]) {
            Some(alternative) => (alternative.site, format!("here in `{}`", alternative.rule)),
            None => (grammar.rules[symbol.rule()?].site, "as an entry rule".into()),
        };
        let homes = self.moves.patterns_of[obstacle.terminal].iter().map(|pattern| pattern.mode).collect();
        let token = &grammar.terminals[obstacle.terminal].name;
        let (modes, homes) = (self.name_modes(&current, "or"), self.name_modes(&homes, "and"));
        let note = match symbol {
            Symbol::Terminal(_) => {
                format!("the lexer is then in the mode {modes}, and `{token}` is a token only of {homes}")
            }
            Symbol::Rule(_) => format!("it needs `{token}` in the mode {modes}, and that is a token only of {homes}"),
        };
        let warning = Diagnostic::warning(site, format!("`{name}` can never be matched {place}")).note(note);
        if let Some(entry) = self.stalled_entry(dead_end) {
            let mode = &self.patterns.modes[self.moves.patterns_of[obstacle.terminal][0].mode];
            let entry = &grammar.rules[entry].name;
            return Some(
                warning.help(format!("to start the lexer in `{mode}`, give `{entry}` the attribute `#[mode({mode})]`")),
            );
        }
        let warning = match self.rival(obstacle.terminal, &current) {
            Some(rival) => warning.note(format!("there its text goes to {}", describe(rival, grammar))),
            None => warning.help(self.modes_help(obstacle.terminal, &current)),
        };
        Some(
            warning
                .help("if the lexer should be in another mode, check the `#[push]` and `#[pop]` of the tokens before"),
        )
    }

    fn name_modes(&self, modes: &BTreeSet<ModeId>, conjunction: &str) -> String {
        listed(modes.iter().map(|&mode| format!("`{}`", self.patterns.modes[mode])), conjunction)
    }

    /// A stalled entry rule that starts with the dead end.
    fn stalled_entry(&self, dead_end: &DeadEnd) -> Option<RuleId> {
        let grammar = self.grammar;
        let rule = match dead_end.element {
            None => dead_end.symbol.rule()?,
            Some(element) if element.position == 0 && !self.stalled.is_empty() => element.rule(grammar)?,
            Some(_) => return None,
        };
        if grammar.entries.contains(&rule) {
            return self.stalled.contains(&rule).then_some(rule);
        }
        let is_affordable = |_: &RuleId| self.budget.spend(grammar.rules.len()).is_ok();
        self.stalled.iter().copied().take_while(is_affordable).find(|&entry| grammar.starts_with(entry, rule))
    }

    /// A pattern that `terminal` would tie with or lose to, were it a token of `modes` too.
    fn rival(&self, terminal: TerminalId, modes: &BTreeSet<ModeId>) -> Option<&Pattern> {
        let own = self.moves.patterns_of[terminal][0];
        let sample = self.grammar.terminals[self.patterns.lexed_as(terminal)].sample.as_ref()?;
        let states = modes.iter().filter_map(|&mode| self.dfa.walk(self.dfa.start(mode, true), sample));
        let mut matches = states.flat_map(|state| &self.dfa.states[state].matches).map(|&id| &self.patterns.list[id]);
        matches.find(|other| other.rank() >= own.rank())
    }

    fn modes_help(&self, terminal: TerminalId, current: &BTreeSet<ModeId>) -> String {
        // A token may have several declarations. The first gains the modes, and the others stay.
        let own = &self.moves.patterns_of[terminal];
        let declared = own.iter().filter(|pattern| pattern.site == own[0].site).map(|pattern| pattern.mode);
        let modes: BTreeSet<_> = declared.chain(current.iter().copied()).collect();
        let modes = modes.iter().map(|&mode| self.patterns.modes[mode].as_str()).collect::<Vec<_>>().join(", ");
        let name = &self.grammar.terminals[self.patterns.lexed_as(terminal)].name;
        if name.starts_with('"') {
            format!("to make it a token there too, declare it under a new name: `#[modes({modes})] token .. = {name};`")
        } else {
            format!("to make it a token there too, declare `{name}` outside any `mode` block, with `#[modes({modes})]`")
        }
    }
}
