//! How lookaheads flow from the kernel of a core to its other items.
//!
//! It depends only on the core, so the LR(1) closure of any state with that core is a few unions.

use super::transitions::find;
use super::{CoreId, Item, Lr0};
use crate::analysis::graph::Graph;
use crate::id::{Id, IdVec, ids};
use crate::model::{RuleId, Symbol, TerminalSet};
use std::cell::OnceCell;

ids! {
    /// A place among a core's transitions on rules.
    struct GotoPlace;
}

/// Where the lookahead of an item comes from.
#[derive(Clone)]
pub(super) struct Source {
    /// Terminals that it has in every state with this core.
    pub always: TerminalSet,
    /// The places in the kernel of the items whose lookaheads it has too, in order.
    pub kernel: Vec<usize>,
}

/// The flow of each core, worked out when first asked for.
pub(super) struct Flows<'a> {
    lr0: &'a Lr0<'a>,
    /// For each core, the source for each of the rules that its closure adds.
    rules: IdVec<CoreId, OnceCell<IdVec<GotoPlace, Source>>>,
    /// For each place in a kernel, the source that is just that item.
    places: Vec<Source>,
    /// For each rule, how its productions pass lookaheads to the rules that they start with.
    openings: IdVec<RuleId, Vec<Opening>>,
}

/// An item with a rule after its dot.
struct Opening {
    rule: RuleId,
    /// FIRST of what comes after that rule.
    first: TerminalSet,
    /// Whether what comes after can match nothing, so that the item's own lookahead follows.
    passes_on: bool,
}

fn opening(lr0: &Lr0<'_>, item: Item) -> Option<Opening> {
    let rule = lr0.items.next(item).and_then(Symbol::rule)?;
    let mut first = lr0.grammar.empty_set();
    let passes_on = lr0.first.add_to(&mut first, lr0.items.beyond_next(lr0.grammar, item));
    Some(Opening { rule, first, passes_on })
}

impl<'a> Flows<'a> {
    pub fn new(lr0: &'a Lr0<'a>) -> Self {
        let widest = lr0.cores.iter().map(|core| core.kernel.len()).max().unwrap_or(0);
        let openings = |ids: &Vec<_>| ids.iter().filter_map(|&id| opening(lr0, lr0.items.first(id))).collect();
        Self {
            lr0,
            rules: IdVec::filled(OnceCell::new(), lr0.cores.len()),
            places: (0..widest).map(|place| Source { always: lr0.grammar.empty_set(), kernel: vec![place] }).collect(),
            openings: lr0.useful.productions.iter().map(openings).collect(),
        }
    }

    /// The source for `item`, which is in the closure of `core`.
    pub fn source(&self, core: CoreId, item: Item) -> &Source {
        let lr0 = self.lr0;
        match lr0.items.rule(lr0.grammar, item) {
            Some(rule) if lr0.items.dot(item) == 0 => {
                &self.rules[core].get_or_init(|| self.close(core))[self.place_of(core, rule)]
            }
            _ => &self.places[lr0.cores[core].kernel.partition_point(|&other| other < item)],
        }
    }

    /// The lookahead of `item` in a state of `core` whose kernel has `lookaheads`.
    pub fn lookahead(&self, core: CoreId, item: Item, lookaheads: &[TerminalSet]) -> TerminalSet {
        let source = self.source(core, item);
        let mut set = source.always.clone();
        for &place in &source.kernel {
            set.add(&lookaheads[place]);
        }
        set
    }

    fn place_of(&self, core: CoreId, rule: RuleId) -> GotoPlace {
        GotoPlace::new(find(&self.lr0.cores[core].gotos, rule).expect("the closure holds the rule"))
    }

    fn close(&self, id: CoreId) -> IdVec<GotoPlace, Source> {
        let core = &self.lr0.cores[id];
        let nothing = Source { always: self.lr0.grammar.empty_set(), kernel: Vec::new() };
        let mut sources = IdVec::<GotoPlace, _>::filled(nothing, core.gotos.len());
        for (place, &item) in core.kernel.iter().enumerate() {
            if let Some(opening) = opening(self.lr0, item) {
                let source = &mut sources[self.place_of(id, opening.rule)];
                source.always.add(&opening.first);
                source.kernel.extend(opening.passes_on.then_some(place));
            }
        }
        // An edge from each rule to those whose lookaheads it inherits.
        let mut inherits = Graph::unconnected(sources.len());
        for (place, &(rule, _)) in sources.ids().zip(&core.gotos) {
            for opening in &self.openings[rule] {
                let heir = self.place_of(id, opening.rule);
                sources[heir].always.add(&opening.first);
                if opening.passes_on && heir != place {
                    inherits[heir].push(place);
                }
            }
        }
        for component in inherits.components().into_iter().filter(|members| !inherits[members[0]].is_empty()) {
            let mut union = sources[component[0]].clone();
            for &from in component.iter().flat_map(|&member| &inherits[member]) {
                union.always.add(&sources[from].always);
                union.kernel.extend(&sources[from].kernel);
            }
            union.kernel.sort_unstable();
            union.kernel.dedup();
            for member in component {
                sources[member].clone_from(&union);
            }
        }
        sources
    }
}
