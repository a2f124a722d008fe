//! LR and LL tables as nondeterministic machines.

use crate::budget::{Budget, OutOfSteps};
use crate::id::Id;
use crate::ll::{Step, VariantId};
use crate::lr::{self, StateId};
use crate::model::{Grammar, ProductionId, Symbol, TerminalId};
use crate::tables::TopDown;
use std::collections::BTreeSet;

/// A sentence, which ends with the end of input, or the start of one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Input {
    /// The number of its entry rule.
    pub entry: usize,
    pub terminals: Vec<TerminalId>,
}

/// A table in which each conflict is a choice.
#[derive(Clone, Copy)]
pub enum Machine<'a> {
    /// A grammar and its [reopened](lr::Table::reopened) table.
    Lr(&'a Grammar, &'a lr::Table),
    /// The same, but it never nests an empty rule in itself, and so may miss some input. Where left recursion
    /// hides behind an empty rule, the ways to take one token are endless.
    ShallowLr(&'a Grammar, &'a lr::Table),
    /// A table with no left recursion.
    Ll(&'a TopDown),
}

/// What a stack holds: states under LR, and what is still to be done under LL.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Entry {
    State(StateId),
    Take(TerminalId),
    Call(VariantId),
    Reduce(ProductionId),
}

pub type Stack = Vec<Entry>;

/// One way to take a token.
#[derive(Clone)]
pub struct Way {
    pub stack: Stack,
    /// What is reduced before the token is taken.
    pub reduced: Vec<ProductionId>,
}

/// All the ways to take a token.
#[derive(Default)]
pub struct Ways {
    pub ways: Vec<Way>,
    /// Whether `nonassoc` stopped some other way.
    pub forbidden: bool,
}

/// What a machine makes of some input.
pub enum Outcome {
    /// It takes all of it, and has one of these stacks.
    Taken(BTreeSet<Stack>),
    /// `nonassoc` makes it an error, which is what the grammar's author asked for.
    Forbidden,
    Rejected,
}

/// What it costs to copy a stack or to put one in a set, besides its entries.
const STACK_COST: usize = 4;

fn cost(stack: &Stack) -> usize {
    STACK_COST + stack.len() / 8
}

impl<'a> Machine<'a> {
    pub fn grammar(self) -> &'a Grammar {
        match self {
            Self::Lr(grammar, _) | Self::ShallowLr(grammar, _) => grammar,
            Self::Ll(built) => &built.grammar,
        }
    }

    pub fn start(self, entry: usize) -> Stack {
        match self {
            Self::Lr(..) | Self::ShallowLr(..) => vec![Entry::State(StateId::new(entry))],
            Self::Ll(_) => vec![Entry::Take(TerminalId::END), Entry::Call(VariantId::new(entry))],
        }
    }

    pub fn take(self, stack: &Stack, terminal: TerminalId, budget: &Budget) -> Result<Ways, OutOfSteps> {
        let mut found = Ways::default();
        let mut pending = vec![Way { stack: stack.clone(), reduced: Vec::new() }];
        while let Some(mut way) = pending.pop() {
            budget.spend(cost(&way.stack) + way.reduced.len() / 8)?;
            match (self, way.stack.pop()) {
                (Self::ShallowLr(..), Some(top)) if is_nested(&way.stack, top, stack.len()) => {}
                (Self::Lr(grammar, table) | Self::ShallowLr(grammar, table), Some(Entry::State(top))) => {
                    way.stack.push(Entry::State(top));
                    let state = &table.states[top];
                    for reduction in state.reductions.iter().filter(|it| it.lookahead.contains(terminal)) {
                        pending.extend(reduce(grammar, table, way.clone(), reduction.production));
                    }
                    found.forbidden |= table.forbidden[top].contains(&terminal);
                    if let Some(next) = state.successor(Symbol::Terminal(terminal)) {
                        way.stack.push(Entry::State(next));
                        found.ways.push(way);
                    } else if terminal == TerminalId::END && table.accepting.contains(&top) {
                        found.ways.push(way);
                    }
                }
                (Self::Ll(built), Some(Entry::Call(variant))) => {
                    let decision = &built.table.decisions[variant];
                    budget.count(decision.selectors.len() / 8);
                    for (branch, selector) in decision.selectors.iter().enumerate() {
                        if selector.contains(terminal) {
                            pending.push(expand(built, way.clone(), variant, branch));
                        }
                    }
                    found.forbidden |= decision.forbidden.contains(terminal);
                }
                (_, Some(Entry::Reduce(production))) => {
                    way.reduced.push(production);
                    pending.push(way);
                }
                (_, Some(Entry::Take(expected))) if expected == terminal => found.ways.push(way),
                _ => {}
            }
        }
        Ok(found)
    }

    /// Takes `terminal` from each of `stacks`.
    pub fn advance(
        self,
        stacks: &BTreeSet<Stack>,
        terminal: TerminalId,
        budget: &Budget,
    ) -> Result<Outcome, OutOfSteps> {
        let mut next = BTreeSet::new();
        let mut forbidden = false;
        for stack in stacks {
            let found = self.take(stack, terminal, budget)?;
            forbidden |= found.forbidden;
            next.extend(found.ways.into_iter().map(|way| way.stack));
        }
        Ok(match (next.is_empty(), forbidden) {
            (false, _) => Outcome::Taken(next),
            (true, true) => Outcome::Forbidden,
            (true, false) => Outcome::Rejected,
        })
    }
}

/// Whether `stack` has `top` already, above the `height` that it had when the last token was taken.
fn is_nested(stack: &Stack, top: Entry, height: usize) -> bool {
    stack.iter().skip(height).any(|&entry| entry == top)
}

fn reduce(grammar: &Grammar, table: &lr::Table, mut way: Way, id: ProductionId) -> Option<Way> {
    let production = &grammar.productions[id];
    way.stack.truncate(way.stack.len().checked_sub(production.symbols.len())?);
    let &Entry::State(below) = way.stack.last()? else { return None };
    way.stack.push(Entry::State(table.states[below].successor(Symbol::Rule(production.rule))?));
    way.reduced.push(id);
    Some(way)
}

fn expand(built: &TopDown, mut way: Way, variant: VariantId, branch: usize) -> Way {
    let variant = &built.table.variants[variant];
    let steps = &built.table.plan.nodes[variant.node].branches[branch];
    for (&step, &callee) in steps.iter().zip(&variant.callees[branch]).rev() {
        way.stack.extend(match step {
            Step::Take { terminal, .. } => Some(Entry::Take(terminal)),
            Step::Call { .. } => callee.map(Entry::Call),
            Step::Reduce(production) => Some(Entry::Reduce(production)),
        });
    }
    way
}

/// Runs `input` from the start.
pub fn run(machine: Machine<'_>, input: &Input, budget: &Budget) -> Result<Outcome, OutOfSteps> {
    let mut stacks = BTreeSet::from([machine.start(input.entry)]);
    for &terminal in &input.terminals {
        match machine.advance(&stacks, terminal, budget)? {
            Outcome::Taken(next) => stacks = next,
            stuck => return Ok(stuck),
        }
    }
    Ok(Outcome::Taken(stacks))
}
