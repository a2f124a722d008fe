//! The LR(0) automaton.
//!
//! States are numbered breadth first, taking symbols in the order in which they follow the dot in a
//! state's items. That gives the numbering of the textbooks.

use super::transitions::find;
use super::{Item, Items, TooLarge};
use crate::analysis::{First, Useful};
use crate::budget::Budget;
use crate::id::{Id, IdVec, ids};
use crate::intern::Interner;
use crate::model::{Grammar, ProductionId, RuleId, Symbol, TerminalId, TerminalSet};
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

ids! {
    /// A state of the LR(0) automaton.
    pub struct CoreId;
}

/// A set of LR(0) items.
pub struct Core {
    /// The items that it was entered with, in order.
    pub kernel: Vec<Item>,
    /// Its transitions on terminals, in order of terminal.
    pub shifts: Vec<(TerminalId, CoreId)>,
    /// Its transitions on rules, in order of rule. These are the rules that its closure adds.
    pub gotos: Vec<(RuleId, CoreId)>,
    /// The terminals of `shifts`, and the end of input if it accepts.
    pub taken: TerminalSet,
    /// The productions of its finished items, in order.
    pub reductions: Vec<ProductionId>,
}

impl Core {
    /// Whether it holds S' → S •.
    pub fn accepts(&self) -> bool {
        self.taken.contains(TerminalId::END)
    }

    /// The core after `symbol`.
    pub fn goto(&self, symbol: Symbol) -> Option<CoreId> {
        match symbol {
            Symbol::Terminal(terminal) => find(&self.shifts, terminal).map(|index| self.shifts[index].1),
            Symbol::Rule(rule) => find(&self.gotos, rule).map(|index| self.gotos[index].1),
        }
    }

    /// The cores that its transitions lead to: those on terminals, then those on rules.
    pub fn successors(&self) -> impl Iterator<Item = CoreId> {
        self.shifts.iter().map(|&(_, to)| to).chain(self.gotos.iter().map(|&(_, to)| to))
    }
}

/// The LR(0) automaton of a grammar, with the analyses that the other constructions share.
pub struct Lr0<'g> {
    /// The grammar.
    pub grammar: &'g Grammar,
    /// Its useful productions. The rest have no part in the automaton.
    pub useful: Useful,
    /// Its FIRST sets.
    pub first: First,
    /// Its items.
    pub items: Items,
    /// The states.
    pub cores: IdVec<CoreId, Core>,
    predecessors: OnceCell<IdVec<CoreId, Vec<CoreId>>>,
    /// The answers of [`Self::starts_with`] so far.
    corners: RefCell<BTreeMap<(RuleId, RuleId), bool>>,
}

impl<'g> Lr0<'g> {
    /// Builds the automaton.
    pub fn new(grammar: &'g Grammar, budget: &Budget) -> Result<Self, TooLarge> {
        let useful = Useful::new(grammar);
        let first = First::new(grammar, useful.all_productions());
        let items = Items::new(grammar);
        let cores = Builder::new(grammar, &useful, &items).run(budget)?;
        Ok(Self { grammar, useful, first, items, cores, predecessors: OnceCell::new(), corners: RefCell::default() })
    }

    /// All the items of a core: its kernel, then the others as the textbook adds them.
    pub fn closure(&self, core: CoreId) -> Vec<Item> {
        let mut items = self.cores[core].kernel.clone();
        let mut added = IdVec::filled(false, self.grammar.rules.len());
        let mut done = 0;
        while done < items.len() {
            if let Some(Symbol::Rule(rule)) = self.items.next(items[done])
                && !std::mem::replace(&mut added[rule], true)
            {
                items.extend(self.useful.productions[rule].iter().map(|&production| self.items.first(production)));
            }
            done += 1;
        }
        items
    }

    /// Whether the symbol after the dot can start with `terminal`.
    pub fn can_start(&self, item: Item, terminal: TerminalId) -> bool {
        match self.items.next(item) {
            Some(Symbol::Terminal(next)) => next == terminal,
            Some(Symbol::Rule(rule)) => self.first.sets[rule].contains(terminal),
            None => false,
        }
    }

    /// [`Grammar::starts_with`], for callers that ask the same many times.
    pub fn starts_with(&self, outer: RuleId, inner: RuleId, budget: &Budget) -> bool {
        budget.count(2);
        let search = || {
            budget.count(self.grammar.productions.len() / 8);
            self.grammar.starts_with(outer, inner)
        };
        outer == inner || *self.corners.borrow_mut().entry((outer, inner)).or_insert_with(search)
    }

    /// The items of `core` that have `rule` after the dot, other than its own.
    pub fn users(&self, core: CoreId, rule: RuleId) -> impl Iterator<Item = Item> {
        let uses_it = move |&item: &Item| {
            self.items.next(item) == Some(Symbol::Rule(rule)) && self.items.rule(self.grammar, item) != Some(rule)
        };
        self.closure(core).into_iter().filter(uses_it)
    }

    /// The cores that reducing `production` in `core` can lead to.
    pub fn after_reducing(&self, core: CoreId, production: ProductionId) -> Vec<CoreId> {
        let production = &self.grammar.productions[production];
        let origins = self.origins(core, production.symbols.len()).into_iter();
        let mut targets: Vec<_> =
            origins.filter_map(|origin| self.cores[origin].goto(Symbol::Rule(production.rule))).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }

    /// The cores that have a transition to `core`.
    pub fn predecessors(&self, core: CoreId) -> &[CoreId] {
        &self.predecessors.get_or_init(|| {
            let mut predecessors = IdVec::<CoreId, Vec<_>>::filled(Vec::new(), self.cores.len());
            for (id, core) in self.cores.entries() {
                core.successors().for_each(|to| predecessors[to].push(id));
            }
            predecessors
        })[core]
    }

    /// The cores that lie `steps` transitions before `core`.
    pub fn origins(&self, core: CoreId, steps: usize) -> Vec<CoreId> {
        (0..steps).fold(vec![core], |cores, _| {
            let mut earlier: Vec<_> = cores.iter().flat_map(|&core| self.predecessors(core)).copied().collect();
            earlier.sort_unstable();
            earlier.dedup();
            earlier
        })
    }
}

/// Symbols are numbered here with the terminals first, so that one array serves for both kinds.
struct Builder<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    /// For each item, the number of its next symbol, or `FINISHED`.
    next: Vec<usize>,
    /// For each symbol, the items that its closure adds.
    openings: Vec<Vec<u32>>,
    kernels: Interner,
    /// The core whose kernel is just this item, once known. Most transitions lead to such a core.
    alone: Vec<u32>,
    /// For each symbol: how many items of the current closure have it next, and the last of them.
    counts: Vec<u32>,
    lasts: Vec<u32>,
    /// For each symbol that several items have next, those items advanced.
    buckets: Vec<Vec<u32>>,
    targets: Vec<u32>,
}

/// What the closure of a kernel holds.
struct Closure {
    /// The symbols that follow a dot.
    symbols: Vec<usize>,
    finished: Vec<Item>,
    /// How many items it has.
    items: usize,
}

/// What a core costs, in steps, besides one for each item.
const CORE_COST: usize = 40;
const FINISHED: usize = usize::MAX;
const UNKNOWN: u32 = u32::MAX;

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar, useful: &Useful, items: &'a Items) -> Self {
        let terminals = grammar.terminals.len();
        let number = |item| match items.next(Item::new(item)) {
            Some(Symbol::Terminal(terminal)) => terminal.index(),
            Some(Symbol::Rule(rule)) => terminals + rule.index(),
            None => FINISHED,
        };
        let mut openings = vec![Vec::new(); terminals];
        openings.extend(useful.productions.iter().map(|ids| ids.iter().map(|&id| items.first(id).0).collect()));
        let symbols = openings.len();
        Self {
            grammar,
            items,
            next: (0..items.len()).map(number).collect(),
            openings,
            kernels: Interner::default(),
            alone: vec![UNKNOWN; items.len()],
            counts: vec![0; symbols],
            lasts: vec![0; symbols],
            buckets: vec![Vec::new(); symbols],
            targets: vec![UNKNOWN; symbols],
        }
    }

    fn run(mut self, budget: &Budget) -> Result<IdVec<CoreId, Core>, TooLarge> {
        for entry in 0..self.grammar.entries.len() {
            self.kernels.intern(&[Items::start(entry).0]);
        }
        let (mut cores, mut transitions) = (IdVec::default(), 0);
        while cores.len() < self.kernels.len() {
            let kernel = self.kernels.get(cores.len()).to_vec();
            let Closure { symbols, finished, items } = self.close(&kernel);
            transitions += symbols.len();
            TooLarge::check(self.kernels.len(), transitions)?;
            budget.spend(CORE_COST + items)?;
            self.find_targets(&symbols);
            cores.push(self.core(kernel, &symbols, &finished));
        }
        Ok(cores)
    }

    /// Sorts the closure of `kernel` by next symbol.
    fn close(&mut self, kernel: &[u32]) -> Closure {
        let (next, counts, lasts) = (&*self.next, &mut *self.counts, &mut *self.lasts);
        let (mut symbols, mut finished) = (Vec::new(), Vec::new());
        let (mut items, mut opened) = (kernel, 0);
        let mut rules = Vec::new();
        let mut count = 0;
        loop {
            count += items.len();
            while let [item, rest @ ..] = items {
                items = rest;
                let symbol = next[*item as usize];
                if symbol == FINISHED {
                    finished.push(Item(*item));
                    continue;
                }
                match counts[symbol] {
                    0 if symbol < self.grammar.terminals.len() => symbols.push(symbol),
                    0 => {
                        symbols.push(symbol);
                        rules.push(symbol);
                    }
                    1 => self.buckets[symbol].extend([lasts[symbol], *item + 1]),
                    _ => self.buckets[symbol].push(*item + 1),
                }
                counts[symbol] += 1;
                lasts[symbol] = *item + 1;
            }
            let Some(&rule) = rules.get(opened) else { return Closure { symbols, finished, items: count } };
            (items, opened) = (&self.openings[rule], opened + 1);
        }
    }

    fn find_targets(&mut self, mut symbols: &[usize]) {
        let (counts, lasts, alone, targets) = (&mut *self.counts, &*self.lasts, &mut *self.alone, &mut *self.targets);
        while let [symbol, rest @ ..] = symbols {
            let (symbol, item) = (*symbol, lasts[*symbol]);
            targets[symbol] = if counts[symbol] > 1 {
                let bucket = &mut self.buckets[symbol];
                bucket.sort_unstable();
                let target = self.kernels.intern(bucket);
                bucket.clear();
                target as u32
            } else {
                if alone[item as usize] == UNKNOWN {
                    alone[item as usize] = self.kernels.intern(&[item]) as u32;
                }
                alone[item as usize]
            };
            counts[symbol] = 0;
            symbols = rest;
        }
    }

    fn core(&self, kernel: Vec<u32>, mut symbols: &[usize], finished: &[Item]) -> Core {
        let (terminals, targets) = (self.grammar.terminals.len(), &*self.targets);
        let (mut taken, mut gotos) = (self.grammar.empty_set(), Vec::new());
        while let [symbol, rest @ ..] = symbols {
            if *symbol < terminals {
                taken.insert(TerminalId(*symbol as u32));
            } else {
                gotos.push((RuleId::new(symbol - terminals), CoreId(targets[*symbol])));
            }
            symbols = rest;
        }
        gotos.sort_unstable_by_key(|&(rule, _)| rule.0);
        let shifts = taken.iter().map(|terminal| (terminal, CoreId(targets[terminal.0 as usize]))).collect();
        let mut reductions = Vec::new();
        for &item in finished {
            match self.items.production(item) {
                Some(production) => reductions.push(production),
                None => taken.insert(TerminalId::END),
            }
        }
        reductions.sort_unstable();
        Core { kernel: kernel.into_iter().map(Item).collect(), shifts, gotos, taken, reductions }
    }
}
