//! Searches for an input that shows a conflict, after Isradisaikul and Myers, "Finding
//! counterexamples from parsing conflicts" (2015).
//!
//! Two parsers start at the conflict, and one takes each of its choices. They read the same symbols
//! from there on, and what came before is made up only when a reduction reaches back for it. If their
//! stacks ever become equal, the symbols have two derivations. The cheapest input is tried first.
//!
//! The paper's parsers follow items. These follow the table's states, so they need no steps into
//! productions, and they obey the lookaheads and precedence that the real parser would. The states
//! that the input might have begun in are kept as a set, which is split only when they disagree.

use super::atlas::Atlas;
use super::moves::{Move, Side};
use super::witness;
use crate::budget::Budget;
use crate::explain::Derivation;
use crate::intern::Interner;
use crate::lr::{Conflict, StateId};
use crate::model::{ProductionId, Symbol, TerminalId, TerminalSet};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

/// What a token adds to the cost. A move adds 1, so that of two inputs of one length the simpler wins.
const TOKEN: usize = 64;
/// What it adds to start a rule that neither parser is waiting for as such. Ambiguities seldom need
/// it, and it is where the search would spread widest.
const DETOUR: usize = 2 * TOKEN;
/// No example is worth showing that needs more moves, and derivations are walked recursively.
const MAX_MOVES: usize = 400;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Both parsers have taken the conflict's token.
    Diverge,
    /// They have, and their stacks are equal.
    Unify,
}

#[derive(Clone, PartialEq)]
struct Stack {
    /// How many of the symbols before the conflict it has reduced away.
    reach: usize,
    /// The states that it has pushed in their place. With none, it is still at the conflict.
    states: Vec<StateId>,
}

#[derive(Clone)]
struct Configuration {
    /// The symbols before the conflict, nearest first, and the states that they might start from.
    before: Rc<Vec<Symbol>>,
    origins: Rc<Vec<StateId>>,
    stacks: [Stack; 2],
    /// What the reductions since the last shift allow next.
    allowed: Option<TerminalSet>,
    past_token: bool,
    /// The first parser does its reductions before the second, so no order is tried twice.
    turn: Side,
    cost: usize,
    moves: usize,
    came_from: Option<(usize, Move)>,
}

struct Search<'a> {
    atlas: &'a Atlas<'a>,
    conflict: &'a Conflict,
    budget: &'a Budget,
    configurations: Vec<Configuration>,
    pending: BinaryHeap<Reverse<u64>>,
    seen: Interner,
}

/// Two derivations that part at `conflict`. Each step taken comes off `budget`.
pub(super) fn search(atlas: &Atlas<'_>, conflict: &Conflict, goal: Goal, budget: &Budget) -> Option<[Derivation; 2]> {
    let mut search = Search {
        atlas,
        conflict,
        budget,
        configurations: Vec::new(),
        pending: BinaryHeap::new(),
        seen: Interner::default(),
    };
    search.start();
    while budget.left() > 0 {
        let index = search.pending.pop()?.0 as u32 as usize;
        if !search.is_new(index) {
            continue;
        }
        let Configuration { stacks, past_token, before, origins, .. } = &search.configurations[index];
        let accepts = |stack: &Stack| stack.states.last().is_some_and(|top| atlas.table.accepting.contains(top));
        let at_end = conflict.terminal == TerminalId::END && stacks.iter().all(accepts);
        if at_end || (*past_token && (goal == Goal::Diverge || stacks[0] == stacks[1])) {
            let origin = origins.iter().copied().min_by_key(|&origin| atlas.distances[origin])?;
            return witness::derivations(atlas, origin, before, &search.moves_to(index), budget);
        }
        search.expand(index);
    }
    None
}

impl Search<'_> {
    fn start(&mut self) {
        let stack = Stack { reach: 0, states: Vec::new() };
        let mut allowed = self.atlas.lr0.grammar.empty_set();
        allowed.insert(self.conflict.terminal);
        self.configurations.push(Configuration {
            before: Rc::default(),
            origins: Rc::new(vec![self.conflict.state]),
            stacks: [stack.clone(), stack],
            allowed: Some(allowed),
            past_token: false,
            turn: Side::First,
            cost: 0,
            moves: 0,
            came_from: None,
        });
        let conflict = self.conflict;
        for once in self.reduce(0, Side::First, conflict.reductions[0]) {
            if conflict.shift {
                self.add(once);
                continue;
            }
            self.configurations.push(once);
            for twice in self.reduce(self.configurations.len() - 1, Side::Second, conflict.reductions[1]) {
                self.add(Configuration { turn: Side::First, ..twice });
            }
        }
    }

    fn top(&self, stack: &Stack) -> StateId {
        stack.states.last().copied().unwrap_or(self.conflict.state)
    }

    fn add(&mut self, configuration: Configuration) {
        self.budget.count(4);
        let to_origin = configuration.origins.iter().map(|&origin| self.atlas.distances[origin]).min().unwrap_or(0);
        let owed = configuration.stacks.iter().map(|stack| self.atlas.still_owed(self.top(stack))).max().unwrap_or(0);
        let estimate = (configuration.cost + (to_origin + owed) * TOKEN).min(u32::MAX as usize);
        if configuration.moves <= MAX_MOVES {
            self.pending.push(Reverse((estimate as u64) << 32 | self.configurations.len() as u64));
            self.configurations.push(configuration);
        }
    }

    /// Symbols that both parsers have reduced away have no bearing on what can happen next.
    fn is_new(&mut self, index: usize) -> bool {
        let Configuration { before, origins, stacks, allowed, past_token, turn, .. } = &self.configurations[index];
        let common = stacks[0].reach.min(stacks[1].reach);
        let mut key = vec![u32::from(*past_token), *turn as u32, origins.len() as u32];
        key.extend(origins.iter().map(|origin| origin.0));
        for stack in stacks {
            key.extend([(stack.reach - common) as u32, stack.states.len() as u32]);
            key.extend(stack.states.iter().map(|state| state.0));
        }
        key.extend(before[common..].iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => terminal.0 << 1,
            Symbol::Rule(rule) => rule.0 << 1 | 1,
        }));
        allowed.iter().for_each(|allowed| allowed.write_key(&mut key));
        self.seen.len() == self.seen.intern(&key)
    }

    fn expand(&mut self, index: usize) {
        let Configuration { stacks, allowed, turn, .. } = self.configurations[index].clone();
        for side in [Side::First, Side::Second].into_iter().skip(turn as usize) {
            // The parser that shifts at the conflict must do so before anything else.
            let Some(&top) = stacks[side as usize].states.last() else { continue };
            for reduction in &self.atlas.table.states[top].reductions {
                let allowed = allowed
                    .as_ref()
                    .map_or_else(|| reduction.lookahead.clone(), |set| set.intersection(&reduction.lookahead));
                if !allowed.is_empty() {
                    for reduced in self.reduce(index, side, reduction.production) {
                        self.add(Configuration { allowed: Some(allowed.clone()), ..reduced });
                    }
                }
            }
        }
        self.shift(index);
    }

    fn successor(&self, index: usize, last: Move, added: usize) -> Configuration {
        let earlier = &self.configurations[index];
        Configuration {
            cost: earlier.cost + added + 1,
            moves: earlier.moves + 1,
            came_from: Some((index, last)),
            ..earlier.clone()
        }
    }

    fn shift(&mut self, index: usize) {
        let (atlas, Configuration { stacks, allowed, past_token, .. }) =
            (self.atlas, self.configurations[index].clone());
        let [first, second] = [&stacks[0], &stacks[1]].map(|stack| &atlas.table.states[self.top(stack)]);
        let kernels = [first, second].into_iter().flat_map(|state| &atlas.lr0.cores[state.core].kernel);
        let awaited: Vec<_> = kernels.filter_map(|&item| atlas.lr0.items.next(item)).collect();
        let mut terminals = atlas.lr0.cores[first.core].taken.intersection(&atlas.lr0.cores[second.core].taken);
        allowed.iter().for_each(|allowed| terminals.keep(allowed));
        let fits = |&&(rule, _): &&(_, StateId)| {
            past_token && allowed.as_ref().is_none_or(|set| set.intersects(&atlas.lr0.first.sets[rule]))
        };
        let rules = first.gotos.iter().filter(fits).map(|&(rule, _)| Symbol::Rule(rule));
        self.budget.count(1 + first.gotos.len() / 8 + awaited.len() / 16);
        for symbol in terminals.iter().map(Symbol::Terminal).chain(rules) {
            let (Some(a), Some(b)) = (first.successor(symbol), second.successor(symbol)) else { continue };
            let detour = if past_token && !awaited.contains(&symbol) { DETOUR } else { 0 };
            let mut next = self.successor(index, Move::Shift(symbol), atlas.shortest.len_of(symbol) * TOKEN + detour);
            next.stacks[0].states.push(a);
            next.stacks[1].states.push(b);
            self.add(Configuration { allowed: None, past_token: true, turn: Side::First, ..next });
        }
    }

    /// The outcomes of one parser's reduction: one for each state that it can lead to.
    fn reduce(&mut self, index: usize, side: Side, id: ProductionId) -> Vec<Configuration> {
        let (atlas, production) = (self.atlas, &self.atlas.lr0.grammar.productions[id]);
        let goto = |state: StateId| atlas.table.states[state].successor(Symbol::Rule(production.rule));
        let mut next = Configuration { turn: side, ..self.successor(index, Move::Reduce(side, id), 0) };
        let stack = &mut next.stacks[side as usize];
        let beyond = production.symbols.len().saturating_sub(stack.states.len());
        stack.states.truncate(stack.states.len() + beyond - production.symbols.len());
        if let Some(&below) = stack.states.last() {
            stack.states.extend(goto(below));
            return vec![next];
        }
        stack.reach += beyond;
        let reach = stack.reach;
        for &symbol in production.symbols[..reach.saturating_sub(next.before.len())].iter().rev() {
            let mut earlier: Vec<_> =
                next.origins.iter().flat_map(|&origin| &atlas.predecessors[origin]).copied().collect();
            earlier.sort_unstable_by_key(|state| state.0);
            earlier.dedup();
            next.origins = Rc::new(earlier);
            Rc::make_mut(&mut next.before).push(symbol);
            next.cost += atlas.shortest.len_of(symbol) * TOKEN;
        }
        self.budget.count(next.origins.len() * (1 + next.before.len() - reach) / 2);
        let mut by_target = BTreeMap::<_, Vec<_>>::new();
        for &origin in next.origins.iter() {
            let below = next.before[reach..]
                .iter()
                .rev()
                .try_fold(origin, |state, &symbol| atlas.table.states[state].successor(symbol));
            if let Some(target) = below.and_then(goto) {
                by_target.entry(target).or_default().push(origin);
            }
        }
        let outcome = |(target, origins)| {
            let mut outcome = Configuration { origins: Rc::new(origins), ..next.clone() };
            outcome.stacks[side as usize].states.push(target);
            outcome
        };
        by_target.into_iter().map(outcome).collect()
    }

    fn moves_to(&self, index: usize) -> Vec<Move> {
        let links = std::iter::successors(self.configurations[index].came_from, |&(earlier, _)| {
            self.configurations[earlier].came_from
        });
        let mut moves: Vec<_> = links.map(|(_, last)| last).collect();
        moves.reverse();
        moves
    }
}
