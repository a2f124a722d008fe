//! Carries the stack of modes through the rules, by the tabulation of Reps, Horwitz and Sagiv, "Precise
//! interprocedural dataflow analysis via graph reachability" (1995).
//!
//! A rule is followed once for each stack that it starts with, and the stacks that it ends with go back to just those
//! callers. Precedence and the longest match are ignored: they only rule out more.

use super::moves::Moves;
use super::stack::Stack;
use crate::budget::{Budget, OutOfSteps};
use crate::id::{IdVec, ids};
use crate::model::{AlternativeId, Grammar, Patterns, ProductionId, RuleId, Symbol, TerminalId};
use std::collections::{BTreeMap, BTreeSet};

ids! {
    struct CallId;
}

/// One element of an alternative as it is written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Element {
    pub alternative: AlternativeId,
    pub position: usize,
}

impl Element {
    /// The rule that it is in. Of a rule with parameters, that is the first instance.
    pub fn rule(self, grammar: &Grammar) -> Option<RuleId> {
        let productions = grammar.productions.iter().filter(|production| production.alternative == self.alternative);
        productions.map(|production| production.rule).find(|&rule| !grammar.rules[rule].kind.is_helper())
    }
}

/// A rule, and the stack that it starts with.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Start {
    rule: RuleId,
    stack: Stack,
    /// The element that a helper stands for. Equal pieces of EBNF share a helper, and are judged apart.
    within: Option<Element>,
}

/// What has come of a [`Start`].
struct Call {
    within: Option<Element>,
    ends: BTreeSet<Stack>,
    /// The items that wait for it.
    callers: Vec<Item>,
    callees: Vec<CallId>,
    /// The first token that one of its own productions could not get.
    obstacle: Option<Obstacle>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Item {
    call: CallId,
    production: ProductionId,
    dot: usize,
    stack: Stack,
}

/// What has happened at one use of a token or a written rule.
#[derive(Default)]
struct Use {
    is_passed: bool,
    /// For a token, the stacks that it could not be read with.
    refused: BTreeSet<Stack>,
    /// For a rule, its first call.
    call: Option<CallId>,
}

/// A token, and stacks that it cannot be read with.
#[derive(Clone)]
pub(super) struct Obstacle {
    pub terminal: TerminalId,
    pub stacks: BTreeSet<Stack>,
}

/// A use of a symbol that a parse can come to, and none can get past.
pub(super) struct DeadEnd {
    /// There is none for an entry rule as a whole.
    pub element: Option<Element>,
    pub symbol: Symbol,
    pub obstacle: Obstacle,
}

struct Flow<'a> {
    grammar: &'a Grammar,
    moves: &'a Moves<'a>,
    budget: &'a Budget,
    starts: BTreeMap<Start, CallId>,
    calls: IdVec<CallId, Call>,
    uses: BTreeMap<(Option<Element>, Symbol), Use>,
    seen: BTreeSet<Item>,
    pending: Vec<Item>,
}

/// The dead ends of a grammar, in written order.
pub(super) fn dead_ends(
    grammar: &Grammar,
    patterns: &Patterns,
    moves: &Moves<'_>,
    budget: &Budget,
) -> Result<Vec<DeadEnd>, OutOfSteps> {
    let mut flow = Flow {
        grammar,
        moves,
        budget,
        starts: BTreeMap::new(),
        calls: IdVec::default(),
        uses: BTreeMap::new(),
        seen: BTreeSet::new(),
        pending: Vec::new(),
    };
    let mut entries = Vec::new();
    for &rule in &grammar.entries {
        let stack = Stack::MAIN.with(patterns.first_mode(&grammar.rules[rule].name));
        entries.push((rule, flow.call(Start { rule, stack, within: None })));
    }
    while let Some(item) = flow.pending.pop() {
        budget.check()?;
        match grammar.productions[item.production].symbols.get(item.dot) {
            Some(&Symbol::Terminal(terminal)) => flow.read(&item, terminal),
            Some(&Symbol::Rule(rule)) => flow.descend(item, rule),
            None => flow.finish(&item),
        }
    }
    for (rule, call) in entries {
        let used = Use { is_passed: !flow.calls[call].ends.is_empty(), call: Some(call), ..Use::default() };
        flow.uses.insert((None, Symbol::Rule(rule)), used);
    }
    let found = flow.dead_ends();
    budget.check().map(|()| found)
}

impl Flow<'_> {
    fn add(&mut self, item: Item) {
        self.budget.count(1);
        if self.seen.insert(item.clone()) {
            self.pending.push(item);
        }
    }

    fn call(&mut self, start: Start) -> CallId {
        if let Some(&known) = self.starts.get(&start) {
            return known;
        }
        let call = self.calls.push(Call {
            within: start.within,
            ends: BTreeSet::new(),
            callers: Vec::new(),
            callees: Vec::new(),
            obstacle: None,
        });
        for &production in self.grammar.rules[start.rule].productions.iter().rev() {
            self.add(Item { call, production, dot: 0, stack: start.stack.clone() });
        }
        self.starts.insert(start, call);
        call
    }

    fn element(&self, item: &Item) -> Element {
        let alternative = self.grammar.productions[item.production].alternative;
        self.calls[item.call].within.unwrap_or(Element { alternative, position: item.dot })
    }

    /// The use of the symbol after the dot.
    fn use_at(&mut self, item: &Item) -> &mut Use {
        let symbol = self.grammar.productions[item.production].symbols[item.dot];
        self.uses.entry((Some(self.element(item)), symbol)).or_default()
    }

    fn advance(&mut self, item: &Item, stack: Stack) {
        self.use_at(item).is_passed = true;
        self.add(Item { call: item.call, production: item.production, dot: item.dot + 1, stack });
    }

    fn read(&mut self, item: &Item, terminal: TerminalId) {
        let ends = self.moves.after_token(&item.stack, terminal, self.budget);
        if ends.is_empty() {
            self.use_at(item).refused.insert(item.stack.clone());
            let stacks = BTreeSet::from([item.stack.clone()]);
            self.calls[item.call].obstacle.get_or_insert(Obstacle { terminal, stacks });
        }
        for end in ends {
            self.advance(item, end);
        }
    }

    fn descend(&mut self, item: Item, rule: RuleId) {
        let within = self.grammar.rules[rule].kind.is_helper().then(|| self.element(&item));
        let callee = self.call(Start { rule, stack: item.stack.passed(), within });
        if within.is_none() {
            self.use_at(&item).call.get_or_insert(callee);
        }
        for end in self.calls[callee].ends.clone() {
            self.advance(&item, item.stack.resumed(&end));
        }
        self.calls[item.call].callees.push(callee);
        self.calls[callee].callers.push(item);
    }

    fn finish(&mut self, item: &Item) {
        if self.calls[item.call].ends.insert(item.stack.clone()) {
            for caller in self.calls[item.call].callers.clone() {
                self.advance(&caller, caller.stack.resumed(&item.stack));
            }
        }
    }

    fn dead_ends(&self) -> Vec<DeadEnd> {
        let mut can_end = IdVec::<RuleId, _>::filled(false, self.grammar.rules.len());
        for (start, &call) in &self.starts {
            can_end[start.rule] |= !self.calls[call].ends.is_empty();
        }
        let mut found = Vec::new();
        for (&(element, symbol), used) in self.uses.iter().filter(|(_, used)| !used.is_passed) {
            let obstacle = match symbol {
                Symbol::Terminal(terminal) => Some(Obstacle { terminal, stacks: used.refused.clone() }),
                Symbol::Rule(rule) if can_end[rule] => used.call.and_then(|call| self.obstacle_under(call)),
                // The cause is inside the rule, and is reported there.
                Symbol::Rule(_) => None,
            };
            found.extend(obstacle.map(|obstacle| DeadEnd { element, symbol, obstacle }));
        }
        found
    }

    /// A token that keeps `call` from ending.
    fn obstacle_under(&self, call: CallId) -> Option<Obstacle> {
        let mut seen = BTreeSet::from([call]);
        let mut pending = vec![call];
        while let Some(call) = pending.pop() {
            let Call { obstacle, callees, .. } = &self.calls[call];
            self.budget.spend(1 + callees.len()).ok()?;
            if obstacle.is_some() {
                return obstacle.clone();
            }
            pending.extend(callees.iter().filter(|&&callee| self.calls[callee].ends.is_empty() && seen.insert(callee)));
        }
        None
    }
}
